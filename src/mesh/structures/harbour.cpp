#include "mesh/structures/harbour.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

void mesh_boat(const Boat& boat, double water, MeshBuilder& mesh) {
  const auto& [at, size, random] = boat;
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

}  // namespace

void mesh_jetty(const Jetty& jetty, MeshBuilder& mesh) {
  mesh.prism({Surface::Paving, rgb(0xa89f8e)},
             rectangle(jetty.root, -Jetty::kLanding, jetty.length, -Jetty::kHalfWidth, Jetty::kHalfWidth),
             jetty.deck - 0.9, jetty.deck);
  for (const Moorings& side : jetty.sides) {
    for (const Pile& pile : side.piles)
      mesh.prism({Surface::Matt, rgb(0x4b4136)}, rectangle(pile.at, -0.25, 0.25, -0.25, 0.25), pile.foot,
                 jetty.deck + 0.5);
    for (const Boat& boat : side.boats) mesh_boat(boat, jetty.water, mesh);
  }
}

}  // namespace cardo
