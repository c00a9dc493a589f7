#pragma once

#include "generate/places/map/tag_values.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

inline bool is_building(const MapFeature& feature) {
  return feature.has("building") && feature.tag("location") != "underground";
}

inline bool is_road(const MapFeature& feature) {
  return feature.has("highway") && !feature.is_area && !feature.has("area") && !feature.has("indoor") &&
         !is_among(feature.tag("highway"),
                   "proposed construction abandoned razed platform corridor elevator bus_stop rest_area services "
                   "via_ferrata");
}

inline bool is_water(const MapFeature& feature) {
  return feature.tag("natural") == "water" || is_among(feature.tag("waterway"), "riverbank dock") ||
         is_among(feature.tag("landuse"), "reservoir basin");
}

}  // namespace cardo
