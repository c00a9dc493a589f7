#pragma once

#include <string>

#include "gameplay/feature.hpp"
#include "model/plan/city.hpp"

// The plan as a feature collection, one feature a line. Both follow the recipe's export settings, and throw
// `InputError` if those do not suit the map.
namespace cardo {

/// In metres.
std::string layout_text(const City& city);

using FeatureList = std::function<void(const FeatureSink&)>;

/// The same for the features of one tile.
std::string tile_layout_text(glm::ivec2 tile, const Box& box, std::string_view key, const std::string& credit,
                             const FeatureList& list);

/// In WGS 84, by RFC 7946.
std::string geojson_text(const City& city);

}  // namespace cardo
