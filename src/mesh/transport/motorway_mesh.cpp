#include "mesh/transport/motorway_mesh.hpp"

#include "detail/transport/motorway_furniture.hpp"
#include "mesh/props/sign_mesh.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

Paint galvanised() { return {Surface::Matt, rgb(0xa4a8aa)}; }

/// The cuts run along its middle.
void add_barrier(Barrier::Kind kind, std::span<const Cut> cuts, const StructureSite& site) {
  constexpr double kWallHeight = 3.6;
  MeshBuilder& mesh = *site.mesh;
  const auto add_posts = [&](int each, double height, double thickness, const Paint& paint) {
    for (std::size_t i = 1; !site.is_far && i < cuts.size(); ++i) {
      for (int post = 0; post < each; ++post) {
        const Vec3 foot = glm::mix(cuts[i - 1].at, cuts[i].at, (post + 0.5) / each);
        mesh_beam(paint, foot, foot + Vec3(0, 0, height), thickness, mesh);
      }
    }
  };
  if (kind == Barrier::Kind::GuardRail) {
    if (!site.is_far)
      extrude(cuts, {{-0.06, 0.52}, {-0.11, 0.67}, {0, 0.84}, {0.11, 0.67}, {0.06, 0.52}}, galvanised(), mesh);
    add_posts(2, 0.66, 0.1, galvanised());
    return;
  }
  // Its foot is upright, since a slope would lie in the paving where the two meet.
  extrude(cuts, {{-0.21, -0.05}, {-0.21, 0.25}, {-0.1, 0.92}, {0.1, 0.92}, {0.21, 0.25}, {0.21, -0.05}}, concrete(),
          mesh, true);
  if (kind != Barrier::Kind::NoiseWall) return;
  extrude(cuts, {{-0.05, 0.9}, {-0.05, kWallHeight}, {0.05, kWallHeight}, {0.05, 0.9}},
          {Surface::Siding, rgb(0x8f9c84)}, mesh, true);
  add_posts(2, kWallHeight - 0.03, 0.19, {Surface::Matt, rgb(0x55605a)});
}

void add_gantry(const Gantry& gantry, const StructureSite& site) {
  constexpr double kUnderside = 5.7;
  constexpr double kBoardHeight = 2.5;
  const Modeller modeller({.at = gantry.at, .ground = gantry.level}, true, *site.mesh);
  const double post = gantry.half_width - Section::kRim / 2;
  for (const double side : {-1.0, 1.0})
    modeller.box(galvanised(), {-0.22, side * post - 0.15, 0}, {0.22, side * post + 0.15, kUnderside + 2.1});
  for (const double up : {0.5, 1.7})
    modeller.box(galvanised(), {-0.12, -post, kUnderside + up}, {0.12, post, kUnderside + up + 0.24});
  const auto add_board = [&](double left, double half, std::string_view text, double slant) {
    modeller.box({Surface::Matt, Colour(0.8F)}, {-0.3, left - half, kUnderside},
                 {-0.13, left + half, kUnderside + kBoardHeight});
    modeller.decal(Decal::None, rgb(0x14509c), {-0.32, left, kUnderside + kBoardHeight / 2}, {0, 0.09 - half, 0},
                   {0, 0, kBoardHeight / 2 - 0.09});
    mesh_lettering(text, *site.fonts, {-0.34, left, kUnderside + 1.72}, {half - 0.2, 0.6}, -1, modeller);
    const Vec2 up = unit({slant, 1});
    const auto arrow = [&](double along, Vec2 size, int corners) {
      const double sign = corners == 3 ? -1 : 1;
      modeller.decal(Decal::None, Colour(0.9F), {-0.34, left + up.x * along, kUnderside + 0.62 + up.y * along},
                     Vec3(0, -up.y, up.x) * (sign * size.x), Vec3(0, up.x, up.y) * (sign * size.y), corners);
    };
    arrow(-0.17, {0.08, 0.24}, 4);
    arrow(0.25, {0.28, 0.18}, 3);
  };
  constexpr double kExitHalf = 2.9;
  add_board(gantry.exit_side * (post - 0.4 - kExitHalf), kExitHalf, gantry.exit, gantry.exit_side);
  const double half = std::min(2.2, post - kExitHalf - 0.7);
  add_board(-gantry.exit_side * (kExitHalf - 0.1), half, gantry.onward, 0);
}

}  // namespace

void mesh_motorway_furniture(int street, const StructureSite& site) {
  const Street& own = site.detail->city.network.streets[street];
  const std::vector<Cut> cuts = cuts_of(Roadbed(own), site.detail->index);
  for (const Barrier& barrier : barriers_of(street, *site.detail)) {
    std::vector<Cut> edge(cuts.begin() + barrier.first, cuts.begin() + barrier.last + 1);
    for (Cut& cut : edge) cut.at = cut.place({barrier.side * (own.section.width - Section::kRim) / 2, 0});
    add_barrier(barrier.kind, edge, site);
  }
  if (const std::optional<Gantry> gantry = site.is_far ? std::nullopt : gantry_of(street, *site.detail))
    add_gantry(*gantry, site);
}

}  // namespace cardo
