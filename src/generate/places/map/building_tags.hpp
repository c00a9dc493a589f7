#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/plan/city.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// What the tags of a building or of a part say about its section, in metres above the ground.
struct TaggedSize {
  std::optional<double> height;  ///< With the roof.
  std::optional<double> levels;  ///< From the ground, without the roof.
  double bottom = 0;
  std::optional<double> rise;
  std::optional<Roof> roof;
};

TaggedSize tagged_size_of(const MapFeature& feature);

/// The way down the main slope of a roof over a plan, as a unit vector; zero if the tags do not say.
Vec2 downhill_in(const MapFeature& feature, const Ring& plan);

/// Nothing if the tags do not say.
std::optional<Use> use_in(const MapFeature& building);

/// Whether it is a shed, a garage or the like, with one floor and no windows.
bool is_outbuilding(const MapFeature& building, double area);

/// The floors that its kind usually has, if that is telling.
std::optional<int> usual_floors(const MapFeature& building);

/// The styles that suit a building. `roofed` is whether its tags give it a pitched roof.
std::vector<WeightedStyle> styles_for(Use use, int floors, double area, bool roofed, const District& district,
                                      const City& city);

}  // namespace cardo
