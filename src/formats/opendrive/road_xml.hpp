#pragma once

#include <string>

#include "formats/opendrive/road_bands.hpp"

// The parts of OpenDRIVE's <road>, as text.
namespace cardo {

/// Its <planView> and <elevationProfile>. The track has its heights at equal steps.
std::string course_xml(const Alignment& axis, const Track& track);

/// A <lane> on either side.
struct LaneXml {
  int id = 0;
  Band band;
  std::string_view outer_mark = "none";
  double widening = 0;  ///< For each metre along it.
  std::string links;
  std::optional<double> speed;
};

/// Its <lanes>, from left to right, with the centre lane `offset` metres to the left of the axis, and moving that way
/// by `drift` for each metre.
std::string lanes_xml(const std::vector<LaneXml>& lanes, std::string_view centre_mark, double offset, double drift);

/// A <predecessor> or <successor> that is a road.
std::string road_link_xml(std::string_view element, int road, bool is_at_end);

/// Fit for an attribute's value.
std::string attribute_text(const std::string& text);

}  // namespace cardo
