#pragma once

#include <string_view>
#include <vector>

#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

/// One of OpenDRIVE's lanes.
struct Band {
  std::string_view type;
  double width = 0;
  int lane = -1;                        ///< In the graph.
  std::string_view left_mark = "none";  ///< Along its edge.
};

/// One of OpenDRIVE's roads, whose right lanes run along its axis. Where traffic keeps left, each way of a road is one
/// of its own, since few programs read the rule for that.
struct BandedRoad {
  int road = 0;
  bool is_reversed = false;
  Alignment axis;
  std::vector<Band> bands;  ///< From left to right.
  int first_right = 0;      ///< The first to the right of the centre lane.
  double left_edge = 0;     ///< Metres from the axis.

  int id_of(int band) const { return band < first_right ? first_right - band : first_right - band - 1; }
  /// Metres left of the axis.
  double left_of_band(int band) const;
  double middle_of_band(int band) const { return left_of_band(band) - bands[band].width / 2; }
};

std::vector<BandedRoad> banded_roads_of(const LaneGraph& graph, const City& city);

}  // namespace cardo
