#pragma once

#include "base/lists.hpp"
#include "support/support.hpp"

namespace cardo {

/// Level, dry land that is nearly all town, centred on the origin.
inline City flat_town(std::vector<std::string> settings, const Inputs& inputs = {}) {
  settings.insert(settings.begin(), {"size=1400", "terrain.method=flat", "terrain.water=none", "sites.centre=[0,0]",
                                     "districts.coverage=0.9", "districts.parks=0", "districts.industry=0"});
  return city_from(recipe_with(settings), 0, inputs);
}

/// A grey picture whose pixels are `grey(position)`, from 0 to 1, on a map `side` metres wide.
template <typename Grey>
Picture picture_of(double side, Grey grey, int pixels = 350) {
  Picture picture{Grid<std::uint16_t>(pixels, pixels)};
  for (glm::ivec2 at(0); at.y < pixels; ++at.y) {
    for (at.x = 0; at.x < pixels; ++at.x) {
      picture.samples[at] =
          round_to_int(Picture::kFull * saturate(grey(((Vec2(at) + 0.5) / Vec2(pixels) - 0.5) * Vec2(side, -side))));
    }
  }
  return picture;
}

/// The mean of `value(middle of a segment)` along the local streets, leaving out NaNs.
template <typename Value>
double mean_along(const City& city, Value value) {
  double sum = 0;
  double size = 0;
  for (const Street& street : city.network.streets) {
    const Polyline line = metres(street.points);
    for (int i = 1; i < count_of(line) && street.kind == StreetClass::Local; ++i) {
      const double own = value(Pose{mix(line[i - 1], line[i], 0.5), unit(line[i] - line[i - 1])});
      if (std::isnan(own)) continue;
      sum += own * distance(line[i - 1], line[i]);
      size += distance(line[i - 1], line[i]);
    }
  }
  return sum / size;
}

/// From 0 to 45: the degrees between a heading and the nearest of the four directions square to `axis`.
inline double degrees_off(Vec2 heading, Vec2 axis) {
  return std::abs(std::remainder(angle_between(axis, heading), kPi / 2)) / radians(1);
}

/// The share of junctions and dead ends that have so many arms.
inline double share_with_arms(const City& city, std::size_t arms) {
  const auto count = [&](auto test) { return static_cast<double>(std::ranges::count_if(city.network.nodes, test)); };
  return count([&](const Node& node) { return node.arms.size() == arms; }) /
         count([](const Node& node) { return node.arms.size() != 2; });
}

inline int loops_in(const City& city) { return count_of(city.network.streets) - count_of(city.network.nodes) + 1; }

}  // namespace cardo
