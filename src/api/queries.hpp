#pragma once

#include <span>

#include "api/live_city.hpp"

// The answers to the C API's questions, which cardo.h describes. All throw `InputError` for a name that is not known.
namespace cardo {

using Features = std::vector<Feature>;

Features features_in(const LiveCity& live, std::string_view layer, const Box& box);
Features chunk_features(const LiveCity& live, const std::vector<glm::ivec2>& chunks);
Features route_features(const Snapshot& whole, std::string_view mode, Vec2 from, Vec2 to);
Features setting_features(Recipe defaults);

void sample_field(const LiveCity& live, std::string_view field, const Box& box, int columns, std::span<float> values);

}  // namespace cardo
