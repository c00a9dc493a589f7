#include "detail/harbour.hpp"

#include <algorithm>

namespace cardo {
namespace {

constexpr double kJettySpacing = 30;
constexpr int kJettiesEachSide = 2;
/// A jetty's root seeks the shore in so many steps, of at most so many metres.
constexpr int kShoreSteps = 5;
constexpr double kShoreStep = 15;
/// The most metres of open water that it looks ahead for.
constexpr int kMostRoom = 170;

/// Metres of open water ahead, with no bridge near it.
double room_ahead(const Pose& root, const Terrain& terrain, const Ground& ground) {
  int ahead = 8;
  for (; ahead < kMostRoom; ahead += 4) {
    const Vec2 at = root.offset(ahead, 0);
    if (terrain.shore.at(at) > -3 || terrain.bounds().depth_of(at) < 12 || ground.distance_to_street(at) < 11) break;
  }
  return ahead;
}

/// Nothing if the water is too narrow or the bank too high. `root` is on the shore, heading out.
void add_jetty(const Pose& root, const Terrain& terrain, const Ground& ground, Random random,
               std::vector<Prop>& props) {
  const double reach = 0.36 * room_ahead(root, terrain, ground) * random.range("length", 0.85, 1);
  if (reach < 12) return;
  const double water = terrain.water_level.at(root.offset(5, 0));
  const double deck = std::max(water + 0.9, ground.height_at(root.offset(-Jetty::kLanding, 0)) + 0.1);
  if (deck > water + 4) return;
  const double bed =
      std::min({water, terrain.height.at(root.offset(reach, 0)), terrain.height.at(root.offset(reach / 2, 0))});
  props.push_back({PropKind::Jetty,
                   {root.offset((reach - Jetty::kLanding) / 2, 0), root.heading},
                   deck,
                   reach + Jetty::kLanding,
                   0,
                   0,
                   deck - bed + 1});
  for (const double side : {-1.0, 1.0}) {
    for (int i = 0; 17 * i + 14 < reach; ++i) {
      const Random draw = random.with(side > 0, i);
      const double size = draw.integer("size", 4, 7) * 2;
      Prop boat = prop_of(
          PropKind::Boat,
          {root.offset(reach - 6 - 17 * i, side * (Jetty::kHalfWidth + 0.7 + 0.16 * size)), root.heading}, draw);
      boat.ground = water;
      boat.size = size;
      if (draw.chance("moored", 0.75) && terrain.shore.at(boat.at.offset(-size / 2, 0)) < -2) props.push_back(boat);
    }
  }
}

}  // namespace

double harbour_reach() { return length(Vec2(kShoreSteps * kShoreStep + kMostRoom, kJettiesEachSide * kJettySpacing)); }

std::vector<Prop> harbour_props(const Pose& site, const City& city, const Ground& ground) {
  const Terrain& terrain = city.terrain;
  std::vector<Prop> props;
  for (int i = -kJettiesEachSide; i <= kJettiesEachSide; ++i) {
    // The jetties are parallel, so each finds the shore along its own line.
    Pose root{site.offset(0, i * kJettySpacing), site.heading};
    for (int step = 0; step < kShoreSteps; ++step)
      root.at = root.offset(std::clamp(terrain.shore.at(root.at), -kShoreStep, kShoreStep), 0);
    if (std::abs(terrain.shore.at(root.at)) > Jetty::kInland - Jetty::kLanding ||
        terrain.bounds().depth_of(root.at) < 12)
      continue;
    add_jetty(root, terrain, ground, city.random("jetties").with(i), props);
  }
  return props;
}

}  // namespace cardo
