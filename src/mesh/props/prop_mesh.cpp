#include "mesh/props/prop_mesh.hpp"

#include "base/lists.hpp"
#include "mesh/props/sign_mesh.hpp"
#include "mesh/props/solids.hpp"
#include "mesh/props/vehicle_mesh.hpp"

namespace cardo {
namespace {

Paint iron() { return {Surface::Matt, rgb(solids::kIron)}; }

void mesh_lamp(const Prop& lamp, const Modeller& modeller) {
  const Paint steel{Surface::Matt, rgb(0x6a7073)};
  const double arm = 0.2 * lamp.size;
  const double top = lamp.size;
  if (modeller.is_close()) {
    modeller.rod(steel, {0, 0, -0.3}, {0, 0, 1.1}, {0.1, 0.095});
    modeller.rod(steel, {0, 0, 1.1}, {0, 0, top - 0.6}, {0.07, 0.045});
    modeller.rod(steel, {0, 0, top - 0.62}, {0, 0.3, top - 0.17}, {0.045, 0.04});
    modeller.rod(steel, {0, 0.28, top - 0.18}, {0, arm - 0.3, top}, {0.04, 0.035});
    modeller.ball(steel, {0, arm, top}, {0.18, 0.42, 0.085});
  } else {
    modeller.rod(steel, {0, 0, -0.3}, {0, 0, top - 0.2}, {0.12, 0.06});
    modeller.rod(steel, {0, 0, top - 0.25}, {0, arm + 0.35, top + 0.02}, {0.04, 0.12});
  }
  modeller.decal(top > 7 ? Decal::WhiteLamp : Decal::WarmLamp, kWhite, {0, arm + 0.03, top - 0.11}, {0.12, 0, 0},
                 {0, -0.27, 0}, modeller.is_close() ? 10 : 4);
}

void mesh_basin(const Modeller& modeller) {
  const Paint stone = modeller.is_close() ? Paint{Surface::Stone, rgb(0xd8d0c0)} : Paint{Surface::Matt, rgb(0xc4bcac)};
  const Polyline rim = circle({0, 0}, 1, modeller.is_close() ? 16 : 8);
  constexpr std::array<Vec2, 4> kProfile{{{kFountainRadius, -1}, {kFountainRadius, 0.7}, {3.55, 0.7}, {3.55, 0.45}}};
  std::vector<Vec3> water;
  for (int i = 0; i < count_of(rim); ++i) {
    const auto at = [&](int corner, int step) {
      return Vec3(cyclic(rim, corner) * kProfile.at(step).x, kProfile.at(step).y);
    };
    for (int step = 0; step < 3; ++step)
      modeller.face(stone, {at(i, step), at(i + 1, step), at(i + 1, step + 1), at(i, step + 1)},
                    Vec3(rim[i] * (1.0 - step), 0.1));
    water.emplace_back(rim[i] * kProfile[2].x, 0.5);
  }
  modeller.face({Surface::Gloss, rgb(0x47706e)}, water, {0, 0, 1});
}

void mesh_containers(const Prop& stack, const Modeller& modeller) {
  constexpr std::array kPaints{0x9a4a38U, 0x3e6284U, 0x9a9c9aU, 0x4f7260U, 0xb98a48U};
  for (int level = 0; level < stack.size; ++level) {
    const Colour paint = rgb(kPaints.at((stack.variant + 2 * level) % kPaints.size()));
    const double top = kContainerHeight * (level + 1);
    modeller.mesh().prism({Surface::Cladding, paint}, rectangle(stack.at, -3.05, 3.05, -1.22, 1.22),
                          stack.ground + (level == 0 ? -0.6 : top - kContainerHeight), stack.ground + top);
    for (const double left : {-0.85, -0.25, 0.25, 0.85}) {
      if (modeller.is_close())
        modeller.rod({Surface::Matt, rgb(solids::kSteel)}, {3.08, left, top - 2.5}, {3.08, left, top - 0.1},
                     Vec2(0.02));
    }
  }
}

void mesh_bicycle_wheels(const Modeller& modeller) {
  const Polyline rim = circle({0, 0}, 0.32, 12);
  for (const double left : {-0.82, 0.24}) {
    const Vec3 hub(0.12, left, 0.33);
    for (int i = 0; i < count_of(rim); ++i) {
      modeller.rod({Surface::Matt, Colour(0.015F)}, hub + Vec3(0, rim[i]), hub + Vec3(0, cyclic(rim, i + 1)),
                   Vec2(0.02), 3);
      if (i < 6)
        modeller.rod({Surface::Matt, Colour(0.4F)}, hub + Vec3(0, rim[i]), hub - Vec3(0, rim[i]), Vec2(0.003), 3);
    }
  }
}

void mesh_jetty(const Prop& jetty, const Modeller& modeller) {
  const Vec2 half = bulk_of(jetty).half;
  modeller.box({Surface::Matt, rgb(0x5c5040)}, {-half, -0.45}, {half, -0.02});
  const int bays = ceil_to_int(jetty.size / (modeller.is_close() ? 1.5 : 6));
  for (int i = 0; i < bays; ++i) {
    modeller.decal(Decal::Planks, rgb(0xb8a488), {jetty.size * (i + 0.5) / bays - half.x, 0, 0}, {0, -half.y, 0},
                   {half.x / bays, 0, 0});
  }
  for (int i = 0; 6 * i + 4 < jetty.size; ++i) {
    for (const double side : {-1.0, 1.0}) {
      const Vec2 at(half.x - 0.5 - 6 * i, side * (half.y + 0.1));
      modeller.rod({Surface::Matt, rgb(0x4b4136)}, {at, -jetty.depth}, {at, 0.6}, Vec2(0.2));
    }
  }
}

void mesh_railing(const Prop& railing, const Modeller& modeller) {
  const double half = railing.size / 2;
  const int bays = std::max(1, round_to_int(railing.size / 2));
  const Vec3 normal(-left_of(railing.at.heading), 0);
  const auto corner = [&](double way, double up) {
    return MeshBuilder::Corner{
        modeller.place({way * half, 0, 1.1 * up}), normal, {(way + 1) * bays, mix(0.005, 0.995, up)}, kWhite};
  };
  modeller.mesh().smooth(Surface::Railing, std::array{corner(-1, 0), corner(1, 0), corner(1, 1), corner(-1, 1)},
                         std::array{0, 1, 2, 0, 2, 3});
  if (!modeller.is_close()) return;
  modeller.box({Surface::Stone, rgb(0xc8c0b0)}, {-half, -0.22, -0.3}, {half, 0.3, 0.06});
  modeller.rod(iron(), {-half, 0, 1.1}, {half, 0, 1.1}, Vec2(0.03));
  for (int i = 0; i <= bays; ++i) {
    const double x = mix(0.04 - half, half - 0.04, 1.0 * i / bays);
    modeller.rod(iron(), {x, 0, 0}, {x, 0, 1.2}, {0.045, 0.035});
  }
}

/// Down along a quay's wall, from a landing.
void mesh_steps(const Prop& steps, const Modeller& modeller) {
  constexpr double kLanding = 1.2;
  const Paint stone =
      modeller.is_close() ? Paint{Surface::Masonry, rgb(0xb8b0a0)} : Paint{Surface::Matt, rgb(0x9c9484)};
  const Vec2 half = bulk_of(steps).half;
  const int count = ceil_to_int(steps.depth / 0.18);
  const double tread = (steps.size - kLanding) / count;
  for (int i = 0; i <= count; ++i) {
    const double end = kLanding + tread * i - half.x;
    modeller.box(stone, {i == 0 ? -half.x : end - tread, -half.y - 0.3, -steps.depth - 2.5},
                 {end, half.y, 0.02 - steps.depth * i / count});
  }
}

void mesh_wires(const Prop& wires, const Modeller& modeller) {
  const int lengths = modeller.is_close() ? 6 : 2;
  const auto at = [&](int i, double left) {
    const double along = 1.0 * i / lengths - 0.5;
    return Vec3(along * wires.size + 0.11, left, kWireHeight - 0.018 * wires.size * (1 - 4 * along * along));
  };
  for (const double left : {-0.55, 0.55}) {
    std::vector<Vec3> points;
    for (int i = 0; i <= lengths; ++i) {
      for (const Vec2 out : circle({0, 0}, modeller.is_close() ? 0.013 : 0.02, 3))
        points.push_back(at(i, left) + Vec3(0, out));
    }
    modeller.skin({Surface::Matt, Colour(0.015F)}, points, 3, true);
  }
}

solids::Livery livery_of(const Prop& prop) {
  constexpr std::array kPaints{0x2c6848U, 0x9c2c24U, 0x2c4c8cU};
  return {rgb(kPaints.at(prop.variant % kPaints.size())),
          static_cast<Decal>(static_cast<int>(Decal::Poster) + prop.variant % kPosters)};
}

}  // namespace

bool shows_from_afar(PropKind kind) {
  using enum PropKind;
  return kind == Car || kind == Container || kind == Fountain || kind == Boat || kind == Jetty;
}

void mesh_prop(const Prop& prop, Distance distance, MeshBuilder& mesh) {
  const Modeller modeller(prop, distance == Distance::Close, mesh);
  for (const auto table : {solids::of_street_prop, solids::of_yard_prop})
    solids::build(table(prop), modeller, livery_of(prop));
  switch (prop.kind) {
    case PropKind::Lamp:
      mesh_lamp(prop, modeller);
      break;
    case PropKind::Signal:
      mesh_signal(prop, modeller);
      break;
    case PropKind::Car:
      (distance == Distance::Far ? mesh_far_car : mesh_car)(prop, modeller);
      break;
    case PropKind::Container:
      mesh_containers(prop, modeller);
      break;
    case PropKind::Fountain:
      mesh_basin(modeller);
      break;
    case PropKind::Sign:
      mesh_road_sign(prop, modeller);
      break;
    case PropKind::NamePlate:
      mesh_name_plate(modeller);
      break;
    case PropKind::CycleRack:
      if (modeller.is_close()) mesh_bicycle_wheels(modeller);
      break;
    case PropKind::Boat:
      mesh_boat(prop, modeller);
      break;
    case PropKind::Jetty:
      mesh_jetty(prop, modeller);
      break;
    case PropKind::Railing:
      mesh_railing(prop, modeller);
      break;
    case PropKind::QuaySteps:
      mesh_steps(prop, modeller);
      break;
    case PropKind::Wire:
      mesh_wires(prop, modeller);
      break;
    default:
      break;
  }
}

}  // namespace cardo
