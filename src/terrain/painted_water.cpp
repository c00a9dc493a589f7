#include "terrain/painted_water.hpp"

#include "base/lists.hpp"
#include "geometry/resample.hpp"

namespace cardo {
namespace {

constexpr double kWidestRiver = 60;
constexpr double kSteepestFall = 0.06;

/// From 0 to 1 for each pixel.
Grid<float> wetness_of(const Picture& picture) {
  Grid<float> blue(picture.columns(), picture.rows());
  Grid<float> black = blue;
  for (int row = 0; row < picture.rows(); ++row) {
    for (int column = 0; column < picture.columns(); ++column) {
      const std::array<int, 4> colour = picture.colour(column, row);
      const double opacity = 1.0 * colour[3] / Picture::kFull;
      const double blueness = 1.0 * (colour[2] - std::max(colour[0], colour[1] - Picture::kFull / 4)) / Picture::kFull;
      blue(column, row) = static_cast<float>(opacity * smoothstep(0.06, 0.24, blueness));
      black(column, row) = static_cast<float>(opacity * (1 - picture.brightness(column, row)));
    }
  }
  return std::ranges::max(blue.values()) > 0.5 ? std::move(blue) : std::move(black);
}

void set_lake_level(Waters& waters, const std::vector<glm::ivec2>& patch, double lowest) {
  std::vector<float> beds;
  beds.reserve(patch.size());
  for (const glm::ivec2 at : patch) beds.push_back(waters.level.samples()[at]);
  std::ranges::sort(beds);
  const float level = std::max(static_cast<float>(lowest), beds[beds.size() / 8]);
  for (const glm::ivec2 at : patch) waters.level.samples()[at] = level;
}

void set_river_levels(Waters& waters, const std::vector<glm::ivec2>& patch, double lowest, Grid<char>& seen) {
  constexpr char kDone = 2;
  Grid<float>& levels = waters.level.samples();
  const glm::ivec2 mouth = std::ranges::min(patch, {}, [&](glm::ivec2 at) { return levels[at]; });
  const auto climb = static_cast<float>(kSteepestFall * waters.level.spacing().x);
  for (const glm::ivec2 at : patch_from(waters.dryness, mouth, seen)) {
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
  Grid<float> wetness = wetness_of(picture);
  const Vec2 pixel = grid.bounds().size() / Vec2(wetness.columns(), wetness.rows());
  box_blur(wetness, floor_to_int(0.5 * grid.spacing().x / std::max(pixel.x, pixel.y)));
  Field dryness = grid;
  dryness.fill([&](Vec2 place) {
    const Vec2 from_top_left(place.x - grid.bounds().low.x, grid.bounds().high.y - place.y);
    return 0.5 - interpolate(wetness, from_top_left / pixel - 0.5);
  });
  Field shore = distance_to_level(dryness, 0, 1e5);
  shore.soften(0.4 * std::min(pixel.x, pixel.y));
  return shore;
}

Waters painted_channels(const Field& shore, const Field& height, double lowest) {
  Waters waters{shore, shore};
  waters.level.fill([&](Vec2 place) { return height.at(place) - 1.5; });
  Grid<char> seen(shore.columns(), shore.rows());
  for_each_patch(shore, [&](const std::vector<glm::ivec2>& patch) {
    if (!waters.is_wet(patch[0])) return;
    const auto dryness = [&](glm::ivec2 at) { return shore.samples()[at]; };
    const double width = -2.0 * dryness(std::ranges::min(patch, {}, dryness));
    const double area = count_of(patch) * shore.spacing().x * shore.spacing().y;
    if (area < (width > kWidestRiver ? 12 : 4) * square(width)) {
      set_lake_level(waters, patch, lowest);
    } else {
      set_river_levels(waters, patch, lowest, seen);
    }
  });
  waters.level = levels_beside(waters, std::ranges::min(height.samples().values()));
  waters.level.blur(2);
  return waters;
}

}  // namespace cardo
