#include "mesh/agents/carriage_mesh.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

struct Livery {
  std::array<double, 5> levels;  ///< The sill, the foot and the head of the windows, the eaves and the roof.
  std::array<std::uint32_t, 4> bands;
  std::uint32_t doors;
  int bays;  ///< Each has a window or a door.
};

constexpr std::uint32_t kCarriageGlass = 0x1a242b;
constexpr Livery kTramLivery{{0.2, 1.15, 2.45, 2.85, 3.2}, {0xe0b020, kCarriageGlass, 0xe8e6de, 0xc8c8c4}, 0x3a3f44, 5};
constexpr Livery kTrainLivery{
    {0.75, 1.85, 2.8, 3.35, 3.85}, {0x1f4c8c, kCarriageGlass, 0xe2e4e4, 0x8c9094}, 0xd8a820, 11};

/// `nose` is 1 if it has a cab ahead, -1 if behind, and else 0.
void add_shell(const Livery& livery, Vec2 half, double nose, const Modeller& modeller) {
  // For each level, the metres by which a cab leans back, and the sides lean in.
  constexpr std::array<Vec2, 5> kInsets{{{0.1, 0.05}, {0, 0}, {0.45, 0.03}, {0.7, 0.1}, {1.1, 0.5}}};
  const auto ring = [&](int level) {
    const Vec2 inset = kInsets.at(level);
    std::vector<Vec3> corners;
    for (const double end : {1.0, -1.0}) {
      const bool is_cab = end == nose;
      const double x = half.x - (is_cab ? inset.x : 0.15);
      const double y = half.y - inset.y;
      const Vec2 cut = is_cab ? Vec2(0.8, 0.38) : Vec2(0.1, 0.1);
      for (const Vec2 at : {Vec2(x - cut.x, -y), Vec2(x, cut.y - y), Vec2(x, y - cut.y), Vec2(x - cut.x, y)})
        corners.emplace_back(end * at, livery.levels.at(level));
    }
    return corners;
  };
  for (int band = 0; band < 4; ++band) {
    const std::vector<Vec3> low = ring(band);
    const std::vector<Vec3> high = ring(band + 1);
    for (int i = 0; i < count_of(low); ++i)
      modeller.mesh().face({Surface::Gloss, rgb(livery.bands.at(band))},
                           {low[i], cyclic(low, i + 1), cyclic(high, i + 1), high[i]});
  }
  modeller.mesh().face({Surface::Matt, rgb(livery.bands[3])}, ring(4));
}

void add_sides(const Livery& livery, Vec2 half, const Modeller& modeller) {
  const double bay = 2 * (half.x - 1.3) / livery.bays;
  for (const double side : {1.0, -1.0}) {
    const auto panel = [&](std::uint32_t colour, Vec2 along, Vec2 up, double out) {
      modeller.box({Surface::Gloss, rgb(colour)}, {along.x, side * (half.y - 0.1), up.x},
                   {along.y, side * (half.y - out), up.y});
    };
    for (int i = 0; i <= livery.bays; ++i) {
      const double x = (i - livery.bays / 2.0) * bay;
      panel(livery.bands[2], {x - 0.09, x + 0.09}, {livery.levels[1], livery.levels[2]}, -0.002);
      if (i != livery.bays / 4 && i != livery.bays - 1 - livery.bays / 4) continue;
      panel(livery.doors, {x + 0.1, x + bay - 0.1}, {livery.levels[0] + 0.1, livery.levels[2] + 0.1}, -0.006);
      for (const double leaf : {0.22, bay / 2 + 0.07})
        panel(kCarriageGlass, {x + leaf, x + leaf + bay / 2 - 0.29}, {livery.levels[1] - 0.2, livery.levels[2] - 0.05},
              -0.012);
    }
  }
}

}  // namespace

void mesh_carriage(AgentKind kind, int look, const Modeller& modeller) {
  const Livery& livery = kind == AgentKind::Tram ? kTramLivery : kTrainLivery;
  const Bulk bulk = bulk_of(kind, look);
  const Vec2 half = bulk.half - Vec2(0, 0.015);
  const double nose = 1 - look;
  const double roof = livery.levels[4];
  const Paint dark{Surface::Matt, rgb(0x242628)};
  add_shell(livery, half, nose, modeller);
  add_sides(livery, half, modeller);
  modeller.box({Surface::Matt, rgb(0xa8acac)}, {1, -0.55, roof}, {0.55 * half.x + 0.6, 0.55, roof + 0.25});
  for (const double end : {1.0, -1.0}) {
    modeller.box(dark, {end * (0.6 * half.x - 1.2), -0.9, 0.02},
                 {end * (0.6 * half.x + 1.2), 0.9, livery.levels[0] + 0.1});
    if (end != nose)
      modeller.box(dark, {end * (half.x - 0.2), -0.95, livery.levels[0] + 0.2}, {end * half.x, 0.95, livery.levels[3]});
    for (const double side : {0.55, -0.55}) {
      if (end == nose)
        modeller.decal(nose > 0 ? Decal::WhiteLamp : Decal::RedLamp, kWhite,
                       {end * half.x, side, livery.levels[1] - 0.25}, {0, end * 0.16, 0}, {0, 0, 0.08});
    }
  }
  if (look != kMiddleCarriage) return;
  const Vec3 knee(-2.2, 0, mix(roof, bulk.height, 0.5));
  const Vec3 shoe(-1, 0, bulk.height - 0.04);
  modeller.rod(dark, {-1, 0, roof}, knee, Vec2(0.04), 4);
  modeller.rod(dark, knee, shoe, Vec2(0.03), 4);
  modeller.box(dark, shoe - Vec3(0.12, 0.8, 0.02), shoe + Vec3(0.12, 0.8, 0.04));
}

}  // namespace cardo
