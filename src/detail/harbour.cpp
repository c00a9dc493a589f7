#include "detail/harbour.hpp"

#include <algorithm>
#include <optional>
#include <utility>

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

/// `side` is 1 for its left and -1 for its right.
Moorings moorings_along(const Jetty& jetty, double side, const Terrain& terrain, Random random) {
  const Pose& root = jetty.root;
  Moorings moorings;
  for (int i = 0; 6 * i + 1 < jetty.length; ++i) {
    const Pose pile{root.offset(jetty.length - 0.5 - 6 * i, side * (Jetty::kHalfWidth + 0.1)), root.heading};
    moorings.piles.push_back({pile, std::min(jetty.water, terrain.height.at(pile.at)) - 1});
  }
  for (int i = 0; 17 * i + 14 < jetty.length; ++i) {
    const Random draw = random.with(side > 0, i);
    const double boat = draw.range("size", 8, 15);
    const Pose berth{root.offset(jetty.length - 6 - 17 * i, side * (Jetty::kHalfWidth + 0.7 + 0.15 * boat)),
                     root.heading};
    if (draw.chance("moored", 0.75) && terrain.shore.at(berth.offset(-boat / 2, 0)) < -2)
      moorings.boats.push_back({berth, boat, draw});
  }
  return moorings;
}

/// Nothing if the water is too narrow or the bank too high.
std::optional<Jetty> jetty_from(const Pose& root, const Terrain& terrain, const Ground& ground, Random random) {
  Jetty jetty{root, 0.36 * room_ahead(root, terrain, ground) * random.range("length", 0.85, 1)};
  if (jetty.length < 12) return std::nullopt;
  jetty.water = terrain.water_level.at(root.offset(5, 0));
  jetty.deck = std::max(jetty.water + 0.9, ground.height_at(root.offset(-Jetty::kLanding, 0)) + 0.1);
  if (jetty.deck > jetty.water + 4) return std::nullopt;
  jetty.sides = {moorings_along(jetty, -1, terrain, random), moorings_along(jetty, 1, terrain, random)};
  return jetty;
}

}  // namespace

double harbour_reach() { return length(Vec2(kShoreSteps * kShoreStep + kMostRoom, kJettiesEachSide * kJettySpacing)); }

std::vector<Jetty> jetties_at(const Pose& site, const City& city, const Ground& ground) {
  const Terrain& terrain = city.terrain;
  std::vector<Jetty> jetties;
  for (int i = -kJettiesEachSide; i <= kJettiesEachSide; ++i) {
    // The jetties are parallel, so each finds the shore along its own line.
    Pose root{site.offset(0, i * kJettySpacing), site.heading};
    for (int step = 0; step < kShoreSteps; ++step)
      root.at = root.offset(std::clamp(terrain.shore.at(root.at), -kShoreStep, kShoreStep), 0);
    if (std::abs(terrain.shore.at(root.at)) > Jetty::kInland - Jetty::kLanding ||
        terrain.bounds().depth_of(root.at) < 12)
      continue;
    if (std::optional<Jetty> jetty = jetty_from(root, terrain, ground, city.random("jetties").with(i)))
      jetties.push_back(std::move(*jetty));
  }
  return jetties;
}

}  // namespace cardo
