#include <string_view>

#include "materials/facade_parts.hpp"
#include "materials/lettering.hpp"
#include "materials/opening_textures.hpp"

namespace cardo::textures {
namespace {

constexpr Random kShopRandom("shops");
constexpr double kShopHeight = 4;

struct Shop {
  std::string_view sign;
  std::uint32_t paint;
  std::uint32_t letters;
};

constexpr std::array<Shop, kShops> kTrades{{{"BAKERY", 0x54392cU, 0xe8dcc0U},
                                            {"BOOKS", 0x2f473eU, 0xdcc88eU},
                                            {"CAFE", 0x622d2bU, 0xeee9dcU},
                                            {"MARKET", 0xc9c4b6U, 0x35513fU},
                                            {"TAILOR", 0x2c374bU, 0xe4e0d4U},
                                            {"BISTRO", 0x45474bU, 0xd9bd7eU},
                                            {"FLORIST", 0x74877bU, 0xf2efe6U},
                                            {"CYCLES", 0x55595eU, 0xf0f0ecU}}};

/// A dim room behind glass, with lamps, and with shelves or tables.
void paint_interior(Canvas& canvas, const Box& pane, Random random) {
  constexpr std::array kGoods{0x8a7e6aU, 0x745a50U, 0x5f6c76U, 0x94908aU, 0x68705aU, 0x86714fU};
  const Vec2 foot(pane.centre().x, pane.low.y);
  canvas.fill(pane, glass(rgb(0x6b6c6b), 0.42F));
  const int shelves = random.integer("shelves", 1, 3);
  for (int shelf = 0; shelf < shelves; ++shelf) {
    const double level = 0.28 + 0.46 * shelf;
    canvas.fill(panel(foot, pane.size().x - 0.3, level - 0.04, level), glass(rgb(0x777067), 0.3F));
    for (int item = 0; item < 13; ++item) {
      const Random draw = random.with(shelf, item);
      const Vec2 at(mix(pane.low.x + 0.27, pane.high.x - 0.27, item / 12.0), foot.y + level);
      if (draw.chance("sold", 0.2)) continue;
      canvas.fill(panel(at, draw.range("width", 0.09, 0.16), 0, draw.range("height", 0.14, 0.32)),
                  glass(rgb(draw.pick("goods", kGoods)), 0.3F));
    }
  }
  for (const double side : {-0.6, 0.6})
    canvas.ellipse(foot + Vec2(side, 1.68), {1, 0}, {0.11, 0.06}, glass(rgb(0xe6d2a0), 0.05F));
}

}  // namespace

Canvas shopfronts(double bay) {
  Canvas canvas({bay * kShopBays, kShopHeight * kShops}, 1024, 2048, {Colour(0.55F)});
  canvas.courses({bay / 4, 0.4}, 0.015, {Colour(0.72F)}, 0.04, kShopRandom);
  for (int row = 0; row < kShops; ++row) {
    const Ink paint{rgb(kTrades[row].paint)};
    for (int i = 0; i < kShopBays; ++i) {
      const Vec2 foot((i + 0.5) * bay, row * kShopHeight);
      canvas.fill(panel(foot, bay - 0.36, 0, 3.1), paint);
      canvas.shade(panel(foot, bay - 0.7, 0.1, 0.38), 0.75);
      paint_interior(canvas, panel(foot, bay - 0.56, 0.5, 2.98), kShopRandom.with(row, i));
      canvas.fill(panel(foot, bay - 0.5, 2.42, 2.49), paint);
      for (const double side : {-0.42, 0.42})
        canvas.fill(panel(foot + Vec2(side, 0), 0.05, row % 2 == 0 ? 2.45 : 0.5, 2.98), paint);
      canvas.shade(panel(foot, bay - 0.36, 2.7, 3.1), 1, 0.4);
      ledge(canvas, panel(foot, bay, 3.1, 3.7), paint);
      if (i == 0) write(canvas, kTrades[row].sign, foot + Vec2(0, 3.4), 0.276, matt(kTrades[row].letters));
    }
  }
  return canvas;
}

}  // namespace cardo::textures
