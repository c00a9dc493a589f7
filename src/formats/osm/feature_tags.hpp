#pragma once

#include "formats/json_text.hpp"
#include "model/plan/real_map.hpp"

// Turns a feature's properties into OpenStreetMap's tags, from the words of Geofabrik, BBBike, Overture, ogr2ogr, osmnx
// and Cardo.
namespace cardo {

/// Null if it is no object, or lacks that key in any case. `key` is in lower case.
const Json& json_member(const Json& object, std::string_view key);

/// Of a list, its first item's. Empty for null.
std::string property_text(const Json& value);

enum class Recognition : std::uint8_t {
  Known,
  Unsaid,    ///< `add_subject_by_layer` gives it one.
  NotBuilt,  ///< It is a railway, a boundary or the like.
};

/// The feature has its lines already.
Recognition add_tags(const Json& properties, MapFeature& feature);

/// By the words in its layer's name, or else by its shape. Returns false if the layer is of what is not built.
bool add_subject_by_layer(std::string_view layer, MapFeature& feature);

}  // namespace cardo
