#include "mesh/agents/traffic_mesh.hpp"

#include "base/lists.hpp"
#include "mesh/props/solids.hpp"

namespace cardo {
namespace {

constexpr Chassis kBus{-2.5, 2.65, 0.47, {4.865, 1.18}, 0.76, 1.0, 0.72};
constexpr std::uint32_t kBusGlass = 0x1a242b;

/// What is fixed to a bus's shell. It has doors on both sides, for either side of the road.
std::span<const solids::Solid> bus_fittings() {
  using namespace solids;
  constexpr Place kLeft{0, 1, 0};
  constexpr Place kBack{-1, 0, 0};
  constexpr int kBoth = kClose | kSides;
  static constexpr std::array kFittings{box(0xd0d2d0, {-300, -75, 288}, {-60, 75, 305}),
                                        box(0xd0d2d0, {150, -45, 288}, {230, 45, 296}, kClose),
                                        box(kDark, {-440, -88, 26}, {440, 88, 110}, kClose),
                                        box(0x262626, {470, -100, 26}, {488, 100, 50}, kClose | kEnds),
                                        box(kGlossy | kBusGlass, {480, -94, 102}, {487, 94, 270}, kClose),
                                        box(kGlossy | kBusGlass, {340, 110, 36}, {446, 119, 240}, kBoth),
                                        box(kGlossy | kBusGlass, {-62, 110, 36}, {62, 119, 240}, kBoth),
                                        sheet(kBusGlass, {393, 119, 82}, kLeft, {53, 46}, kDistant | kSides),
                                        sheet(kBusGlass, {0, 119, 82}, kLeft, {62, 46}, kDistant | kSides),
                                        rod(kSteel, {393, 118, 36}, {393, 118, 240}, {2, 2}, kBoth, 4),
                                        rod(kSteel, {338, 118, 36}, {338, 118, 240}, {2, 2}, kBoth, 4),
                                        rod(kSteel, {0, 118, 36}, {0, 118, 240}, {2, 2}, kBoth, 4),
                                        rod(kSteel, {63, 118, 36}, {63, 118, 240}, {2, 2}, kBoth | kEnds, 4),
                                        sheet(0x484c50, {200, 119, 184}, kLeft, {4, 58}, kBoth | kEnds),
                                        sheet(0x484c50, {-335, 119, 184}, kLeft, {4, 58}, kBoth),
                                        rod(kDark, {462, 112, 250}, {478, 134, 240}, {1.5, 1.5}, kBoth, 4),
                                        box(kDark, {474, 126, 202}, {481, 144, 242}, kBoth),
                                        picture(Decal::AmberLamp, {488, -66, 254}, kAhead, {11, 8}),
                                        picture(Decal::AmberLamp, {488, 16, 254}, kAhead, {58, 4.5}),
                                        picture(Decal::Grille, {488, 0, 72}, kAhead, {46, 9}, kClose),
                                        picture(Decal::Grille, {-488, 0, 92}, kBack, {48, 24}, kClose),
                                        picture(Decal::Headlight, {487, 76, 72}, kAhead, {18, 6.5}, kBoth),
                                        picture(Decal::TailLight, {-487, 76, 100}, kBack, {18, 6.5}, kBoth),
                                        picture(Decal::NumberPlate, {489, 0, 40}, kAhead, {25, 5.6}, kClose),
                                        picture(Decal::NumberPlate, {-489, 0, 40}, kBack, {25, 5.6}, kClose)};
  return kFittings;
}

/// Its left side from front to back, with the height of the lower edge at each place.
std::vector<Vec3> bus_side(bool is_close, bool has_arches) {
  constexpr double kSill = 0.3;
  const Vec2 half = kBus.half;
  std::vector<Vec3> side{{half.x, half.y - 0.22, kSill}};
  if (is_close) side.emplace_back(half - 0.065, kSill);
  side.emplace_back(half.x - 0.22, half.y, kSill);
  const int corner = count_of(side);
  for (const double axle : {kBus.front_axle, kBus.rear_axle}) {
    for (int i = 0; has_arches && i <= 8; ++i) {
      const Vec2 out = (kBus.wheel + 0.08) * direction_at(kPi * i / 8);
      side.emplace_back(axle + out.x, half.y, i % 8 == 0 ? kSill : kBus.wheel + out.y);
    }
  }
  for (int i = corner - 1; i >= 0; --i) side.push_back(side[i] * Vec3(-1, 1, 1));
  return side;
}

void mesh_bus(int look, const Modeller& modeller) {
  constexpr std::array<std::array<std::uint32_t, 2>, 3> kLiveries{
      {{0xb8241e, 0xb8241e}, {0x1f5ca8, 0xe6e6e2}, {0x2c7c4c, 0xe8dcb0}}};
  constexpr std::array kLevels{0.0, 1.26, 2.42, 2.76, 2.9};
  const bool is_close = modeller.is_close();
  std::vector<Vec3> roof;
  for (int band = 0; band < 4; ++band) {
    std::vector<Vec3> ring = bus_side(is_close, is_close && band == 0);
    for (int i = count_of(ring) - 1; i >= 0; --i) ring.push_back(ring[i] * Vec3(1, -1, 1));
    const Paint paint{Surface::Gloss, rgb(kLiveries.at(look).at(band == 0 ? 0 : 1))};
    const auto top = [&](Vec3 at) {
      return Vec3(Vec2(at) * (band == 3 ? Vec2(0.975, 0.9) : Vec2(1)), kLevels.at(band + 1));
    };
    const auto foot = [&](Vec3 at) { return band == 0 ? at : Vec3(at.x, at.y, kLevels.at(band)); };
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec3 from = ring[i];
      const Vec3 to = cyclic(ring, i + 1);
      const bool is_glass = band == 1 && distance(from, to) > 1;
      modeller.mesh().face(is_glass ? Paint{Surface::Gloss, rgb(kBusGlass)} : paint,
                           {foot(from), foot(to), top(to), top(from)});
      if (band == 3) roof.push_back(top(from));
    }
  }
  modeller.mesh().face({Surface::Matt, rgb(0xdcdcd8)}, roof);
  solids::build(bus_fittings(), modeller);
  for (int i = 0; !is_close && i < 4; ++i) {
    const double side = i < 2 ? 1 : -1;
    modeller.decal(Decal::None, Colour(0.012F),
                   {i % 2 == 0 ? kBus.rear_axle : kBus.front_axle, side * (kBus.half.y + 0.01), kBus.wheel},
                   {-1.1 * side * kBus.wheel, 0, 0}, {0, 0, 1.15 * kBus.wheel}, 6);
  }
}

/// It has a hub on both sides.
void mesh_loose_wheel(double radius, const Modeller& modeller) {
  constexpr int kSides = 14;
  constexpr std::array<Vec2, 6> kProfile{{{0.85, 0.64}, {1, 0.87}, {0.6, 1}, {-0.6, 1}, {-1, 0.87}, {-0.85, 0.64}}};
  std::vector<Vec3> tyre;
  for (const Vec2 ring : kProfile) {
    for (const Vec2 at : circle({0, 0}, radius * ring.y, kSides)) tyre.emplace_back(at.x, kHalfTyre * ring.x, at.y);
  }
  modeller.skin({Surface::Matt, Colour(0.018F)}, tyre, kSides, true);
  for (const double side : {-1.0, 1.0}) {
    modeller.decal(Decal::Hub, kWhite, {0, 0.88 * side * kHalfTyre, 0}, {-0.67 * side * radius, 0, 0},
                   {0, 0, 0.67 * radius}, kSides);
  }
}

/// Laid over a vehicle's unlit lamps.
struct LitLamp {
  AgentPart part;
  Decal decal;
  std::int8_t way, side;
  std::array<std::int8_t, 2> at;    ///< Centimetres outwards from their middle, and layers off their glass.
  std::array<std::int8_t, 2> half;  ///< In centimetres.
};

void add_lit_lamps(AgentPart part, const Chassis& chassis, const Modeller& modeller) {
  using enum AgentPart;
  // A side of 0 is both. Those of `Car` are on every body, and glow at night.
  constexpr std::array<LitLamp, 7> kLamps{{{Car, Decal::WhiteLamp, 1, 0, {-2, 1}, {13, 5}},
                                           {Car, Decal::RedLamp, -1, 0, {-5, 1}, {7, 2}},
                                           {BrakeLights, Decal::RedLamp, -1, 0, {-3, 2}, {16, 7}},
                                           {LeftIndicator, Decal::AmberLamp, 1, 1, {13, 3}, {7, 7}},
                                           {LeftIndicator, Decal::AmberLamp, -1, 1, {13, 3}, {7, 7}},
                                           {RightIndicator, Decal::AmberLamp, 1, -1, {13, 3}, {7, 7}},
                                           {RightIndicator, Decal::AmberLamp, -1, -1, {13, 3}, {7, 7}}}};
  for (const LitLamp& lamp : kLamps) {
    for (const int side : {-1, 1}) {
      if (lamp.part != part || lamp.side == -side) continue;
      const Vec3 middle(lamp.way * (chassis.half.x + 0.006 + 0.007 * lamp.at[1]),
                        side * (chassis.lamp_aside + 0.01 * lamp.at[0]),
                        lamp.way > 0 ? chassis.front_lamps : chassis.rear_lamps);
      modeller.decal(lamp.decal, kWhite, middle, {0, 0.01 * lamp.way * lamp.half[0], 0}, {0, 0, 0.01 * lamp.half[1]});
    }
  }
}

}  // namespace

Chassis chassis_numbered(int number) { return number == kBusChassis ? kBus : chassis_of(static_cast<Body>(number)); }

void mesh_vehicle(AgentPart part, int look, const Modeller& modeller) {
  if (part == AgentPart::Wheel) {
    mesh_loose_wheel(chassis_numbered(look).wheel, modeller);
  } else if (part > AgentPart::Wheel) {
    add_lit_lamps(part, chassis_numbered(look), modeller);
  } else if (part >= AgentPart::Bus) {
    mesh_bus(look, modeller);
    add_lit_lamps(AgentPart::Car, kBus, modeller);
  } else {
    mesh_moving_car({.kind = PropKind::Car, .variant = look}, modeller);
    add_lit_lamps(AgentPart::Car, chassis_numbered(look / kCarPaints), modeller);
  }
}

}  // namespace cardo
