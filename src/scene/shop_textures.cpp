#include <string_view>

#include "base/lists.hpp"
#include "scene/facade_parts.hpp"
#include "scene/facade_textures.hpp"

namespace cardo::textures {
namespace {

constexpr Random kRandom("shops");
constexpr double kShopHeight = 4;

struct Shop {
  std::string_view sign;
  std::uint32_t paint;
  std::uint32_t letters;
};

constexpr std::array<Shop, kTileShops> kShops{{{"BAKERY", 0x54392cU, 0xe8dcc0U},
                                               {"BOOKS", 0x2f473eU, 0xdcc88eU},
                                               {"CAFE", 0x622d2bU, 0xeee9dcU},
                                               {"MARKET", 0xc9c4b6U, 0x35513fU},
                                               {"TAILOR", 0x2c374bU, 0xe4e0d4U},
                                               {"BISTRO", 0x45474bU, 0xd9bd7eU},
                                               {"FLORIST", 0x74877bU, 0xf2efe6U},
                                               {"CYCLES", 0x55595eU, 0xf0f0ecU}}};

/// A capital's strokes, as x from 0 to 4 and y from 0 to 6 for each point. A space lifts the pen.
std::string_view strokes_of(char letter) {
  constexpr std::string_view kLetters = "ABCEFIKLMORSTY";
  constexpr std::array kStrokes{"002640 1232",         "00063645443303 3342413000",
                                "4536160501103041",    "46060040 0333",
                                "460600 0333",         "2026 1030 1636",
                                "0006 460340",         "060040",
                                "0006224640",          "100105163645413010",
                                "00063645443303 2340", "453616050413334241301001",
                                "0646 2620",           "062346 2320"};
  return kStrokes.at(kLetters.find(letter));
}

void write(Canvas& canvas, std::string_view word, Vec2 middle, const Ink& ink) {
  constexpr Vec2 kUnit(0.042, 0.046);
  constexpr double kAdvance = 6.2;
  for (int i = 0; i < count_of(word); ++i) {
    const Vec2 origin = middle + Vec2((i - count_of(word) / 2.0) * kAdvance + 1.1, -3) * kUnit;
    const std::string_view strokes = strokes_of(word[i]);
    const auto point = [&](int at) { return origin + Vec2(strokes[at] - '0', strokes[at + 1] - '0') * kUnit; };
    for (int at = 0; at + 2 < count_of(strokes);) {
      const bool lift = strokes[at + 2] == ' ';
      if (!lift) canvas.stroke(point(at), point(at + 2), 0.042, ink);
      at += lift ? 3 : 2;
    }
  }
}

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
  Canvas canvas({bay * kTileBays, kShopHeight * kTileShops}, 1024, 2048, {Colour(0.55F)});
  canvas.courses({bay / 4, 0.4}, 0.015, {Colour(0.72F)}, 0.04, kRandom);
  for (int row = 0; row < kTileShops; ++row) {
    const Ink paint{rgb(kShops[row].paint)};
    for (int i = 0; i < kTileBays; ++i) {
      const Vec2 foot((i + 0.5) * bay, row * kShopHeight);
      canvas.fill(panel(foot, bay - 0.36, 0, 3.1), paint);
      canvas.shade(panel(foot, bay - 0.7, 0.1, 0.38), 0.75);
      paint_interior(canvas, panel(foot, bay - 0.56, 0.5, 2.98), kRandom.with(row, i));
      canvas.fill(panel(foot, bay - 0.5, 2.42, 2.49), paint);
      for (const double side : {-0.42, 0.42})
        canvas.fill(panel(foot + Vec2(side, 0), 0.05, row % 2 == 0 ? 2.45 : 0.5, 2.98), paint);
      canvas.shade(panel(foot, bay - 0.36, 2.7, 3.1), 1, 0.4);
      ledge(canvas, panel(foot, bay, 3.1, 3.7), paint);
      if (i == 0) write(canvas, kShops[row].sign, foot + Vec2(0, 3.4), matt(kShops[row].letters));
    }
  }
  return canvas;
}

}  // namespace cardo::textures
