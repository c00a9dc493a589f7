#include "scene/palette.hpp"

#include "base/noise.hpp"

namespace cardo {
namespace {

constexpr std::array kPlasters{0xfff6e2U, 0xf7e6c3U, 0xf2d9a6U, 0xfbf8f1U, 0xf0d3bdU,
                               0xe2e2dcU, 0xdfe4d3U, 0xe8bfa3U, 0xfaf0d4U, 0xd8e0e4U};
constexpr std::array kConcretes{0xf3f0e8U, 0xdedad1U, 0xe9dcc4U, 0xbfc1c2U, 0xd6bda2U, 0xfbfaf6U};
constexpr std::array kGlasses{0xc9e2ffU, 0xbfe3e0U, 0xe6edf2U, 0x93abc6U, 0xe6dcc8U, 0xa5b3c0U};
constexpr std::array kCladdings{0xe6e6e2U, 0xc3c9ccU, 0x9fb2c2U, 0xd9d2bdU, 0xa3b0a2U, 0xb48a78U};
constexpr std::array kClayRoofs{0xac6f53U, 0x9f644dU, 0xb47f63U, 0x8e5f4dU, 0xa87961U, 0x7f5c4eU};
constexpr std::array kSlateRoofs{0x6c7077U, 0x7d7f83U, 0x5d6066U, 0x7a716aU};
constexpr std::array kFlatRoofs{0x9d9b96U, 0x808183U, 0xb9b5abU, 0x6f7072U, 0xcac8c2U};
constexpr std::array kDoors{0x8fb09cU, 0xc98578U, 0x8ea3c4U, 0xc9a884U, 0xffffffU, 0x9a9a9aU};

void set_walls(Palette& palette, Surface wall, Surface windows, Colour tint) {
  palette.wall = {wall, tint};
  palette.windows = {windows, tint};
}

void set_masonry_walls(Palette& palette, Style style, double brick_share, Random random) {
  if (random.chance("brick", brick_share)) {
    const Colour tint = glm::mix(kWhite, Colour(0.62F, 0.68F, 0.72F), static_cast<float>(random.unit("soot")));
    if (random.chance("buff", 0.4)) {
      set_walls(palette, Surface::BuffBrick, Surface::BuffBrickWindows, glm::mix(tint, kWhite, 0.5F));
    } else {
      set_walls(palette, Surface::Brick, Surface::BrickWindows, tint);
    }
    return;
  }
  Surface windows = random.chance("plain", 0.25) ? Surface::BalconyWindows : Surface::PlasterWindows;
  if (random.chance("shutters", style == Style::House ? 0.5 : 0.18)) windows = Surface::ShutterWindows;
  set_walls(palette, Surface::Plaster, windows,
            rgb(random.pick("plaster", kPlasters)) * static_cast<float>(random.range("age", 0.72, 0.95)));
}

void set_office_walls(Palette& palette, double glass_share, Random random) {
  constexpr std::array kWindows{Surface::RibbonWindows, Surface::PierWindows, Surface::PierWindows,
                                Surface::BalconyWindows};
  set_walls(palette, Surface::Plaster, random.pick("windows", kWindows),
            rgb(random.pick("concrete", kConcretes)) * 0.85F);
  if (!random.chance("glass", glass_share)) return;
  palette.windows = {Surface::CurtainWall, rgb(random.pick("tint", kGlasses))};
  palette.wall.tint = rgb(0xb4b9bd);
}

}  // namespace

Palette palette_of(const Building& building, const City& city) {
  const Random random = city.random("palette").with(building.id);
  const Vec2 at = building.masses[0].outline[0];
  const Random town = city.random("taste");
  const auto taste = [&](Key key) { return town.range(key, -0.4, 0.3) + Noise{town.bits32(key), 420}.at(at.x, at.y); };
  const bool clay = random.chance("clay", (building.style == Style::House ? 0.58 : 0.7) + 0.7 * taste("roofs"));
  const Colour tiles = rgb(clay ? random.pick("roof", kClayRoofs) : random.pick("roof", kSlateRoofs));
  Palette palette{.plinth = {Surface::Masonry, rgb(0xa19c93)},
                  .trim = {Surface::Matt, rgb(0xcbc7bd)},
                  .door = {Surface::Door, rgb(random.pick("door", kDoors))},
                  .pitched_roof = {Surface::RoofTiles, tiles},
                  .flat_roof = {Surface::RoofFelt, rgb(random.pick("flat roof", kFlatRoofs))}};
  const bool modern =
      building.style == Style::TownBlock && building.masses[0].roof == Roof::Flat && random.chance("modern", 0.45);
  if (building.style == Style::Shed) {
    set_walls(palette, Surface::Cladding, Surface::CladdingWindows, rgb(random.pick("cladding", kCladdings)));
    palette.pitched_roof = {Surface::Cladding, rgb(random.pick("sheets", kCladdings)) * 0.6F};
  } else if (building.style == Style::Tower || modern) {
    set_office_walls(palette, modern ? 0.08 : 0.25 + building.floors() / 70.0, random);
    palette.pitched_roof = {Surface::Cladding, rgb(random.pick("spire", std::array{0x7fa394U, 0x8d949bU}))};
    palette.trim.tint = palette.wall.tint * 0.6F;
    palette.door.tint = rgb(0x8d9094);
  } else {
    set_masonry_walls(palette, building.style, 0.33 + 0.6 * taste("walls"), random);
  }
  return palette;
}

}  // namespace cardo
