#include "mesh/transport/station_mesh.hpp"

#include "base/lists.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/props/sign_mesh.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

Paint ironwork() { return {Surface::Matt, rgb(0x34504a)}; }

Modeller modeller_at(const Cut& cut, MeshBuilder& mesh) {
  return {{.at = {cut.at, -left_of(unit(cut.left))}, .ground = cut.at.z}, true, mesh};
}

/// It runs along x from the origin, up or down.
void add_stairs(const Modeller& modeller, double left, double rise, double way) {
  constexpr double kRiser = 0.18;
  constexpr double kTread = 0.28;
  const int steps = std::max(1, round_to_int(std::abs(rise) / kRiser));
  for (int i = 0; i < steps; ++i) {
    const double top = rise * (i + (rise > 0 ? 1 : 0)) / steps;
    modeller.box(concrete(), {way * kTread * i, left - 0.95, top - 0.35}, {way * kTread * (i + 1), left + 0.95, top});
  }
  for (const double side : {-1.0, 1.0}) {
    for (const double up : {-0.2, 0.55, 1.05})
      modeller.rod(ironwork(), {0, left + side, up}, {way * kTread * steps, left + side, rise + up},
                   Vec2(up < 0 ? 0.16 : 0.04), 4);
    for (int post = 0; post <= 4; ++post) {
      const Vec3 at(way * kTread * steps * post / 4, left + side, rise * post / 4);
      modeller.rod(ironwork(), {at.x, at.y, post % 2 == 0 ? std::min(rise, 0.0) - 0.3 : at.z}, at + Vec3(0, 0, 1.05),
                   Vec2(0.06), 4);
    }
  }
}

class StationMesher {
 public:
  StationMesher(const Station& station, const StructureSite& site)
      : station_(&station), site_(site), mesh_(site.mesh) {}

  void build() const {
    std::vector<std::vector<Cut>> platforms;
    for (const Platform& platform : station_->platforms) {
      const std::vector<Cut>& cuts = platforms.emplace_back(cuts_of(metres(platform.points), platform.heights));
      add_platform(cuts, platform.width / 2);
      if (station_->imported || cuts.size() < 5) continue;
      add_canopy(cuts, platform.width / 2);
      if (!site_.is_far) add_name_board(cuts[is_stop() ? 1 : 3]);
    }
    if (!station_->imported && !site_.is_far && platforms.size() == 2 && platforms[0].size() == platforms[1].size() &&
        platforms[0].size() >= 5)
      add_way_in(platforms[0][platforms[0].size() - 4], platforms[1][platforms[1].size() - 4]);
  }

 private:
  bool is_stop() const { return station_->type == RailType::Tram; }

  void add_platform(const std::vector<Cut>& cuts, double half) const {
    const double depth = is_stop() ? 0.6 : 1.6;
    const double edge = std::min(0.4, half / 3);
    extrude(cuts, {{-half, -depth}, {-half, 0}, {edge - half, 0}}, kerb_paint(), *mesh_);
    extrude(cuts, {{edge - half, 0}, {half - edge, 0}}, pavement_paint(), *mesh_);
    extrude(cuts, {{half - edge, 0}, {half, 0}, {half, -depth}}, kerb_paint(), *mesh_);
    for (const Cut& end : {cuts.front(), Cut{cuts.back().at, -cuts.back().left}})
      mesh_->face(kerb_paint(),
                  {end.place({-half, -depth}), end.place({-half, 0}), end.place({half, 0}), end.place({half, -depth})});
  }

  /// A butterfly roof on one row of posts.
  void add_canopy(const std::vector<Cut>& all, double half) const {
    const int bare = is_stop() ? 2 : count_of(all) / (station_->hall ? 5 : 3);
    const std::span<const Cut> cuts = std::span(all).subspan(bare, is_stop() ? 2 : all.size() - 2 * bare - 1);
    const double height = is_stop() ? 2.5 : 3.5;
    half -= is_stop() ? 0.3 : 0.1;
    extrude(
        cuts,
        {{-half, height + 0.3}, {-half, height + 0.48}, {0, height + 0.2}, {half, height + 0.48}, {half, height + 0.3}},
        {Surface::Cladding, rgb(0x9aa6a4)}, *mesh_);
    extrude(cuts, {{half, height + 0.3}, {0, height}, {-half, height + 0.3}}, {Surface::Matt, rgb(0xe6e2d6)}, *mesh_);
    for (std::size_t i = 0; i < cuts.size() && !site_.is_far; ++i) {
      mesh_beam(ironwork(), cuts[i].at, cuts[i].place({0, height + 0.1}), 0.18, *mesh_);
      if (i % 2 == 1 || i + 1 == cuts.size()) continue;
      modeller_at(cuts[i], *mesh_).box({Surface::Matt, rgb(0x8a6844)}, {2, -0.3, 0}, {4.4, 0.3, 0.45});
    }
  }

  void add_name_board(const Cut& cut) const {
    const Vec2 half = is_stop() ? Vec2(1, 0.17) : Vec2(1.5, 0.26);
    const Modeller modeller({.at = {cut.at, unit(cut.left)}, .ground = cut.at.z}, true, *mesh_);
    modeller.box({Surface::Matt, rgb(0x1c3c78)}, {-0.04, -half.x, 2.4 - half.y}, {0.04, half.x, 2.4 + half.y});
    for (const double side : {-1.0, 1.0}) {
      modeller.rod(ironwork(), {0, side * 0.8 * half.x, 0}, {0, side * 0.8 * half.x, 2.3}, Vec2(0.035));
      mesh_lettering(station_->name, *site_.fonts, {side * 0.05, 0, 2.4}, half, side, modeller);
    }
  }

  /// A footbridge over the wires; or from a viaduct, stairs down on both sides.
  void add_way_in(const Cut& right, const Cut& left) const {
    constexpr double kRise = 6.48;
    constexpr double kRun = 36 * 0.28;
    const Cut middle{(right.at + left.at) / 2.0, unit(Vec2(left.at - right.at))};
    const Modeller modeller = modeller_at(middle, *mesh_);
    const double half = distance(right.at, left.at) / 2;
    const Ground& ground = site_.detail->ground;
    if (middle.at.z - ground.height_at(middle.at) > 3) {
      for (const double side : {-1.0, 1.0}) {
        const double aside = side * (half + 4);
        modeller.box(concrete(), {-2, aside - side * 1.9, -0.35}, {0, aside + side, 0});
        add_stairs(modeller, aside, ground.height_at(middle.place({aside, 0})) - middle.at.z, 1);
      }
      return;
    }
    for (const double side : {-1.0, 1.0}) {
      add_stairs(modeller, side * (half + 0.9), kRise, 1);
      modeller.rod(ironwork(), {kRun + 2, side * (half + 0.9), 0}, {kRun + 2, side * (half + 0.9), kRise}, Vec2(0.16),
                   4);
    }
    modeller.box(concrete(), {kRun, -half - 1.9, kRise - 0.3}, {kRun + 2.2, half + 1.9, kRise});
    modeller.box(ironwork(), {kRun + 2.2, -half - 1.9, kRise - 0.35}, {kRun + 2.3, half + 1.9, kRise + 1.2});
    modeller.box(ironwork(), {kRun - 0.1, 0.1 - half, kRise - 0.35}, {kRun, half - 0.1, kRise + 1.2});
  }

  const Station* station_;
  StructureSite site_;
  MeshBuilder* mesh_;
};

}  // namespace

void mesh_station(const Station& station, const StructureSite& site) { StationMesher(station, site).build(); }

}  // namespace cardo
