#include "generate/terrain/water/painted_water.hpp"

#include "base/lists.hpp"
#include "generate/terrain/water/components.hpp"
#include "model/derived/painted_map.hpp"

namespace cardo {
namespace {

constexpr double kWidestRiver = 60;
constexpr double kSteepestFall = 0.06;

/// From 0 to 1 for each pixel.
Grid<float> wetness_of(const Picture& picture) {
  Grid<float> blue = pixel_values(picture, [&](int column, int row) {
    const auto [red, green, own, alpha] = picture.colour(column, row);
    const double blueness = 1.0 * (own - std::max(red, green - Picture::kFull / 4)) / Picture::kFull;
    return smoothstep(0.06, 0.24, blueness) * alpha / Picture::kFull;
  });
  Grid<float> black = greys_of(picture);
  for (float& value : black.values()) value = 1 - value;
  return std::ranges::max(blue.values()) > 0.5 ? std::move(blue) : std::move(black);
}

void set_lake_level(Waters& waters, const std::vector<glm::ivec2>& component, double lowest) {
  std::vector<float> beds;
  beds.reserve(component.size());
  for (const glm::ivec2 at : component) beds.push_back(waters.level.samples()[at]);
  std::ranges::sort(beds);
  const float level = std::max(static_cast<float>(lowest), beds[beds.size() / 8]);
  for (const glm::ivec2 at : component) waters.level.samples()[at] = level;
}

void set_river_levels(Waters& waters, const std::vector<glm::ivec2>& component, double lowest, Grid<char>& seen) {
  constexpr char kDone = 2;
  Grid<float>& levels = waters.level.samples();
  const glm::ivec2 mouth = std::ranges::min(component, {}, [&](glm::ivec2 at) { return levels[at]; });
  const auto climb = static_cast<float>(kSteepestFall * waters.level.spacing().x);
  for (const glm::ivec2 at : component_from(waters.dryness, mouth, seen)) {
    float below = at == mouth ? std::max(static_cast<float>(lowest), levels[at]) : std::numeric_limits<float>::max();
    for (const glm::ivec2 step : kFourSteps) {
      if (seen.holds(at + step) && seen[at + step] == kDone) below = std::min(below, levels[at + step]);
    }
    levels[at] = std::clamp(levels[at], below, below + climb);
    seen[at] = kDone;
  }
}

}  // namespace

Field painted_shore(const Picture& picture, const Field& grid) {
  const Vec2 pixel = grid.bounds().size() / Vec2(picture.columns(), picture.rows());
  const Field wetness = spread_over(wetness_of(picture), grid.bounds(), grid.spacing().x);
  Field dryness = grid;
  dryness.fill([&](Vec2 place) { return 0.5 - wetness.at(place); });
  Field shore = distance_to_level(dryness, 0, 1e5);
  shore.soften(0.4 * std::min(pixel.x, pixel.y));
  return shore;
}

Waters painted_channels(const Field& shore, const Field& height, double lowest,
                        const std::function<bool(const std::vector<glm::ivec2>&)>& is_dyked) {
  Waters waters{shore, shore};
  waters.level.fill([&](Vec2 place) { return height.at(place) - 1.5; });
  Grid<char> seen(shore.columns(), shore.rows());
  Grid<char> listed = seen;
  for (const Component& found : components_of(shore)) {
    if (!found.is_wet) continue;
    const std::vector<glm::ivec2> component = component_from(shore, {found.runs[0].first, found.runs[0].row}, listed);
    const auto dryness = [&](glm::ivec2 at) { return shore.samples()[at]; };
    const double width = -2.0 * dryness(std::ranges::min(component, {}, dryness));
    const double area = count_of(component) * shore.spacing().x * shore.spacing().y;
    const double least = is_dyked && is_dyked(component) ? -kInfinity : lowest;
    if (area < (width > kWidestRiver ? 12 : 4) * square(width)) {
      set_lake_level(waters, component, least);
    } else {
      set_river_levels(waters, component, least, seen);
    }
  }
  waters.level = levels_beside(waters, std::ranges::min(height.samples().values()));
  waters.level.blur(2);
  return waters;
}

}  // namespace cardo
