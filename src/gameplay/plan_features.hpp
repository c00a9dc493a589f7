#pragma once

#include <array>

#include "detail/streets/junctions.hpp"
#include "gameplay/feature.hpp"
#include "model/derived/city_index.hpp"

namespace cardo {

inline constexpr std::array<std::string_view, 8> kPlanLayers{"water",    "street", "block",   "lot",
                                                             "building", "rail",   "station", "marker"};

/// Those of one of these layers whose bounds meet the box.
void list_plan_features(const City& city, std::string_view layer, const Box& box, const FeatureSink& sink);

/// The one whose paving is at a place, or else one that ends in the junction there. Null if there is none.
const Street* street_at(const CityIndex& index, const Junctions& junctions, Vec2 place);

/// The building, lot, block, street and water at a place, in that order, as far as there are any.
void list_features_at(const CityIndex& index, const Junctions& junctions, Vec2 place, const FeatureSink& sink);

Feature feature_of(const Lot& lot, const City& city);
Feature feature_of(const Building& building, const City& city);
Feature polygon_feature(const char* layer, Id id, const Polygon& polygon);

/// The layer "marker", on the ground or the water. It needs a whole city.
std::vector<Feature> marker_features(const City& city, const Box& box);

}  // namespace cardo
