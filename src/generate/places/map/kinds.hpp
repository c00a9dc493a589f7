#pragma once

#include "generate/places/map/tag_values.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// A signal, sign, crossing or turn restriction of an OpenStreetMap file. It is no part of the map's shape.
inline bool is_traffic_rule(const MapFeature& feature) { return feature.has("traffic"); }

inline bool is_building(const MapFeature& feature) {
  return feature.has("building") && feature.tag("location") != "underground";
}

inline bool is_road(const MapFeature& feature) {
  return feature.has("highway") && !is_traffic_rule(feature) && !feature.is_area && !feature.has("area") &&
         !feature.has("indoor") &&
         !is_among(feature.tag("highway"),
                   "proposed construction abandoned razed platform corridor elevator bus_stop rest_area services "
                   "via_ferrata");
}

inline bool is_water(const MapFeature& feature) {
  return feature.tag("natural") == "water" || is_among(feature.tag("waterway"), "riverbank dock") ||
         is_among(feature.tag("landuse"), "reservoir basin");
}

}  // namespace cardo
