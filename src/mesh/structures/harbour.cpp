#include "mesh/structures/harbour.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kJettySpacing = 30;
constexpr double kHalfWidth = 2.2;

/// A boat `size` metres long, whose middle is at the pose.
void mesh_boat(const Pose& at, double size, double water, Random random, MeshBuilder& mesh) {
  constexpr std::array kHulls{0xe9e7e0U, 0x27405eU, 0xe9e7e0U, 0x8a3328U, 0x2f4a40U};
  constexpr std::array<Vec2, 7> kOutline{
      {{-0.5, -0.12}, {0.1, -0.15}, {0.34, -0.1}, {0.5, 0}, {0.34, 0.1}, {0.1, 0.15}, {-0.5, 0.12}}};
  const double deck = water + 0.4 + 0.05 * size;
  Convex hull;
  for (const Vec2 corner : kOutline) hull.push_back(at.offset(corner.x * size, corner.y * size));
  const Paint paint{Surface::Matt, rgb(random.pick("hull", kHulls))};
  for (int i = 0; i < count_of(hull); ++i) mesh.wall(paint, hull[i], cyclic(hull, i + 1), water - 0.4, deck);
  mesh.level_face({Surface::Matt, rgb(0xc2b69c)}, hull, deck);
  const double back = size * random.range("cabin", -0.35, -0.15);
  const Convex cabin = rectangle(at, back, back + 0.3 * size, -0.08 * size, 0.08 * size);
  const Paint white{Surface::Matt, rgb(0xefeeea)};
  mesh.prism(white, cabin, deck - 0.1, deck + 0.8);
  mesh.prism({Surface::Gloss, rgb(0x1d2429)}, inset(cabin, 0.08), deck + 0.7, deck + 1.5);
  mesh.prism(white, inset(cabin, -0.1), deck + 1.45, deck + 1.6);
}

/// Metres of open water ahead, with no bridge near it.
double room_ahead(const Pose& root, const Survey& survey) {
  const Terrain& terrain = survey.city().terrain;
  int ahead = 8;
  for (; ahead < 170; ahead += 4) {
    const Vec2 at = root.offset(ahead, 0);
    if (terrain.shore.at(at) > -3 || terrain.bounds().depth_of(at) < 12 || survey.ground().distance_to_street(at) < 11)
      break;
  }
  return ahead;
}

void mesh_jetty(const Pose& root, const Survey& survey, Random random, MeshBuilder& mesh) {
  const Terrain& terrain = survey.city().terrain;
  const double size = 0.36 * room_ahead(root, survey) * random.range("length", 0.85, 1);
  if (size < 12) return;
  const double water = terrain.water_level.at(root.offset(5, 0));
  const double deck = std::max(water + 0.9, survey.ground().height_at(root.offset(-3, 0)) + 0.1);
  if (deck > water + 4) return;
  mesh.prism({Surface::Paving, rgb(0xa89f8e)}, rectangle(root, -3, size, -kHalfWidth, kHalfWidth), deck - 0.9, deck);
  for (const double side : {-1.0, 1.0}) {
    for (int i = 0; 6 * i + 1 < size; ++i) {
      const Pose pile{root.offset(size - 0.5 - 6 * i, side * (kHalfWidth + 0.1)), root.heading};
      mesh.prism({Surface::Matt, rgb(0x4b4136)}, rectangle(pile, -0.25, 0.25, -0.25, 0.25),
                 std::min(water, terrain.height.at(pile.at)) - 1, deck + 0.5);
    }
    for (int i = 0; 17 * i + 14 < size; ++i) {
      const Random draw = random.with(side > 0, i);
      const double boat = draw.range("size", 8, 15);
      const Pose berth{root.offset(size - 6 - 17 * i, side * (kHalfWidth + 0.7 + 0.15 * boat)), root.heading};
      if (draw.chance("moored", 0.75) && terrain.shore.at(berth.offset(-boat / 2, 0)) < -2)
        mesh_boat(berth, boat, water, draw, mesh);
    }
  }
}

}  // namespace

void mesh_harbour(const Pose& site, const Survey& survey, MeshBuilder& mesh) {
  const Terrain& terrain = survey.city().terrain;
  for (int i = -2; i <= 2; ++i) {
    // The jetties are parallel, so each finds the shore along its own line.
    Pose root{site.offset(0, i * kJettySpacing), site.heading};
    for (int step = 0; step < 5; ++step) root.at = root.offset(std::clamp(terrain.shore.at(root.at), -15.0, 15.0), 0);
    if (std::abs(terrain.shore.at(root.at)) > 1 || terrain.bounds().depth_of(root.at) < 12) continue;
    mesh_jetty(root, survey, survey.city().random("jetties").with(i), mesh);
  }
}

}  // namespace cardo
