#include <string_view>

#include "base/lists.hpp"
#include "materials/lettering/lettering.hpp"
#include "materials/maps.hpp"
#include "materials/textures/facade_parts.hpp"
#include "materials/textures/opening_textures.hpp"

namespace cardo::textures {
namespace {

constexpr Random kShopRandom("shops");
constexpr Vec2 kShopBay{3.1, 4};

/// What shows through a shop's window.
enum class Display : std::uint8_t { Shelves, Loaves, Tables, Clothes, Flowers };

struct Shop {
  std::string_view sign;
  std::string_view wares;
  std::uint32_t paint;
  std::uint32_t letters;
  std::uint32_t light;
  Display display;
};

constexpr std::array<Shop, kShops> kTrades{{
    {"BAKERY", "Bread & Cakes", 0x54392cU, 0xe8dcc0U, 0xffd9a0U, Display::Loaves},
    {"BOOKS", "New & Used", 0x2f473eU, 0xdcc88eU, 0xf5d8a8U, Display::Shelves},
    {"CAFÉ", "Coffee · Tea", 0x622d2bU, 0xeee9dcU, 0xffc888U, Display::Tables},
    {"MARKET", "Open late", 0xc9c4b6U, 0x2d7a48U, 0xeef4ecU, Display::Shelves},
    {"TAILOR", "Made to measure", 0x2c374bU, 0xe4e0d4U, 0xfcecd4U, Display::Clothes},
    {"BISTRO", "Lunch & Dinner", 0x45474bU, 0xd9bd7eU, 0xf0b070U, Display::Tables},
    {"FLORIST", "Plants & Gifts", 0x74877bU, 0xf2efe6U, 0xf4f0d8U, Display::Flowers},
    {"FASHION", "Shoes · Bags", 0x2b2b2eU, 0xf09ab4U, 0xf4f0f0U, Display::Clothes},
}};

/// A room behind glass, drawn in perspective. It is dim by day, and glows at night.
class InteriorPainter {
 public:
  InteriorPainter(Canvas& canvas, const Box& pane, const Shop& shop, Random random)
      : canvas_(&canvas), pane_(pane), light_(rgb(shop.light)), random_(random) {}

  void paint(Display display) {
    paint_room();
    if (display == Display::Shelves) paint_shelves(part({0.2, 0.2}, {0.8, 0.66}), 5, 0.05);
    if (display == Display::Tables) paint_shelves(part({0.3, 0.42}, {0.7, 0.64}), 2, 0.04);
    if (display == Display::Loaves) paint_loaves(part({0.2, 0.3}, {0.8, 0.66}), 4, 0.11);
    if (display == Display::Clothes) paint_rail(part({0.2, 0.27}, {0.8, 0.55}));
    if (display == Display::Flowers) paint_shelves(part({0.2, 0.45}, {0.8, 0.66}), 2, 0.09);
    for (int i = 0; i < 3; ++i) {
      const Vec2 foot(mix(pane_.low.x, pane_.high.x, (i + 0.5) / 3), pane_.low.y);
      const Random draw = random_.with("display", i);
      if (display == Display::Tables) paint_table(foot, draw);
      if (display == Display::Clothes && draw.chance("there", 0.8)) paint_dummy(foot, draw);
      if (display == Display::Flowers) paint_flowers(foot, draw);
    }
    if (display == Display::Shelves) paint_shelves(part({0.03, 0.02}, {0.97, 0.15}), 1, 0.13);
    if (display == Display::Loaves) paint_loaves(part({0.03, 0.02}, {0.97, 0.22}), 2, 0.24);
  }

 private:
  Ink seen(Colour colour) const { return glowing(glass(0.5F * colour + 0.03F, 0.3F), 0.6F * colour * light_); }
  Box part(Vec2 low, Vec2 high) const { return {pane_.low + low * pane_.size(), pane_.low + high * pane_.size()}; }
  static Colour goods(Random draw) {
    return rgb(
        draw.pick("goods", std::array{0xc8a468U, 0xa8483cU, 0x4a6c94U, 0xdcd6c8U, 0x5c8454U, 0xc88438U, 0x3c3c44U}));
  }

  void paint_room() {
    const Box back = part({0.17, 0.2}, {0.83, 0.72});
    // The light falls off down the walls.
    constexpr int kBands = 24;
    const auto paint_wall = [&](const Box& wall, float brightest) {
      for (int band = kBands; band > 0; --band) {
        const auto share = static_cast<float>(band) / kBands;
        canvas_->fill({wall.low, {wall.high.x, mix(wall.low.y, wall.high.y, share)}},
                      seen(Colour(brightest * (0.25F + 0.75F * share * share))));
      }
    };
    paint_wall(pane_, 0.3F);
    canvas_->outline({{pane_.low, {pane_.high.x, pane_.low.y}, {back.high.x, back.low.y}, back.low}},
                     seen(rgb(0x584838)));
    canvas_->outline({{pane_.high, {pane_.low.x, pane_.high.y}, {back.low.x, back.high.y}, back.high}},
                     seen(Colour(0.24F)));
    paint_wall(back, 0.45F);
    for (int row = 0; row < 3; ++row) {
      for (const double side : {-1.0, 1.0}) {
        canvas_->ellipse({pane_.centre().x + side * (0.42 + 0.13 * row), back.high.y + 0.08 + 0.2 * row}, {1, 0},
                         Vec2(0.06, 0.018) * (1 + 0.35 * row), glowing(glass(light_, 0), light_));
      }
    }
  }

  void paint_shelves(const Box& box, int shelves, double width) {
    const double gap = box.size().y / shelves;
    const int items = floor_to_int(box.size().x / width);
    for (int shelf = 0; shelf < shelves; ++shelf) {
      const double level = box.low.y + gap * shelf;
      canvas_->fill({{box.low.x, level - 0.025}, {box.high.x, level}}, seen(Colour(0.12F)));
      for (int item = 0; item < items; ++item) {
        const Random run = random_.with(shelf + 10 * shelves, item / 3);
        const double height = gap * run.range("height", 0.4, 0.85);
        if (random_.with(shelf, item).chance("sold", 0.15)) continue;
        canvas_->fill(panel({box.low.x + width * (item + 0.5), level}, 0.8 * width, 0, height), seen(goods(run)));
      }
    }
  }

  void paint_loaves(const Box& box, int shelves, double width) {
    for (int shelf = 0; shelf < shelves; ++shelf) {
      const double level = box.low.y + box.size().y * shelf / shelves;
      canvas_->fill({{box.low.x, level - 0.04}, {box.high.x, level}}, seen(rgb(0x4a3422)));
      for (int item = 0; item < floor_to_int(box.size().x / width); ++item) {
        const Random draw = random_.with(shelf + 10 * shelves, item);
        const Vec2 half = width * Vec2(draw.range("length", 0.38, 0.5), draw.range("height", 0.22, 0.34));
        const Vec2 middle(box.low.x + width * (item + 0.5), level + half.y);
        const Colour crust = rgb(draw.pick("crust", std::array{0x8a5426U, 0xb07a3cU, 0x5e3a20U}));
        if (draw.chance("sold", 0.15)) continue;
        canvas_->ellipse(middle, {1, 0}, half, seen(crust));
        canvas_->ellipse(middle + Vec2(0, 0.35 * half.y), {1, 0}, half * Vec2(0.7, 0.4), seen(1.7F * crust));
      }
    }
  }

  void paint_rail(const Box& box) {
    constexpr double kHanger = 0.045;
    canvas_->fill({{box.low.x, box.high.y + 0.03}, {box.high.x, box.high.y + 0.05}}, seen(Colour(0.04F)));
    for (int i = 0; i < floor_to_int(box.size().x / kHanger); ++i) {
      const Random draw = random_.with("hanger", i);
      canvas_->fill(
          panel({box.low.x + kHanger * (i + 0.5), box.low.y}, kHanger, draw.range("hem", 0, 0.3), box.size().y),
          seen(goods(random_.with("run", i / 3)) * static_cast<float>(draw.range("shade", 0.2, 0.6))));
    }
  }

  void paint_table(Vec2 foot, Random draw) {
    const Ink wood = seen(Colour(0.05F, 0.03F, 0.02F));
    canvas_->fill(panel(foot, 0.05, 0, 0.3), wood);
    canvas_->ellipse(foot + Vec2(0, 0.32), {1, 0}, {0.27, 0.045}, seen(Colour(0.7F)));
    for (const double side : {-0.33, 0.33}) canvas_->fill(panel(foot + Vec2(side, 0), 0.07, 0, 0.48), wood);
    const double lamp = draw.range("lamp", 1.35, 1.6);
    canvas_->fill(panel(foot, 0.012, lamp, pane_.size().y), wood);
    canvas_->ellipse(foot + Vec2(0, lamp), {1, 0}, {0.11, 0.06}, glowing(glass(light_, 0), light_));
  }

  /// A dress on a tailor's stand, shaded in upright strips that gather at the waist.
  void paint_dummy(Vec2 foot, Random draw) {
    constexpr int kFolds = 9;
    const double hem = draw.range("hem", 0.17, 0.27);
    const std::array<Vec2, 7> side{{{hem, draw.range("length", 0.3, 0.55)},
                                    {0.17, 0.8},
                                    {0.125, 0.98},
                                    {0.17, 1.17},
                                    {0.2, 1.29},
                                    {0.17, 1.34},
                                    {0.05, 1.39}}};
    canvas_->fill(panel(foot, 0.025, 0, 0.7), seen(Colour(0.03F)));
    canvas_->fill(panel(foot, 0.08, 1.3, 1.47), seen(rgb(0xb8a488)));
    for (int fold = 0; fold < kFolds; ++fold) {
      const double left = 2.0 * fold / kFolds - 1;
      Polyline strip;
      for (const Vec2 at : side) strip.push_back(foot + at);
      for (int i = count_of(side) - 1; i >= 0; --i) strip.push_back(foot + side.at(i) * Vec2(left, 1));
      const double shade = (1.1 - 0.7 * square(left + 0.3)) * draw.with("fold").range(fold, 0.6, 1);
      canvas_->outline({strip}, seen(goods(draw) * static_cast<float>(std::max(0.15, shade))));
    }
  }

  void paint_flowers(Vec2 foot, Random draw) {
    constexpr std::array kPetals{0xe04858U, 0xf0d050U, 0xf0e8e8U, 0xa868c0U};
    const double stand = draw.range("stand", 0.25, 0.7);
    canvas_->fill(panel(foot, 0.34, 0, stand - 0.22), seen(rgb(0x3c3028)));
    canvas_->outline({{foot + Vec2(-0.08, stand - 0.22), foot + Vec2(0.08, stand - 0.22), foot + Vec2(0.12, stand),
                       foot + Vec2(-0.12, stand)}},
                     seen(rgb(0x70767a)));
    for (int i = 0; i < 260; ++i) {
      const bool is_leaf = i < 190;
      const Colour colour =
          rgb(is_leaf ? 0x487038 : draw.pick(0, kPetals)) * static_cast<float>(draw.with("shade").range(i, 0.25, 1));
      const Vec2 out = direction_at(draw.range(i, 0, kPi));
      canvas_->ellipse(foot + Vec2(0, stand) + out * Vec2(0.36, 0.6) * draw.with("reach").unit(i), out,
                       is_leaf ? Vec2(0.07, 0.018) : Vec2(0.024), seen(colour));
    }
  }

  Canvas* canvas_;
  Box pane_;
  Colour light_;
  Random random_;
};

Canvas shop_bay(int row, int bay, const Conditions& conditions) {
  const Shop& shop = kTrades.at(row);
  const Ink paint{rgb(shop.paint), 0.45F};
  const Vec2 foot(kShopBay.x / 2, 0);
  Canvas canvas(kShopBay, 256 * conditions.sharpness, 256 * conditions.sharpness, {Colour(0.55F)});
  canvas.courses({kShopBay.x / 4, 0.4}, 0.015, raised({Colour(0.72F)}, 0.008), 0.04, kShopRandom);
  canvas.fill(panel(foot, kShopBay.x - 0.36, 0, 3.1), raised(paint, 0.02));
  canvas.fill(panel(foot, kShopBay.x - 0.7, 0.1, 0.38), {0.75F * paint.colour, paint.roughness});
  InteriorPainter(canvas, panel(foot, kShopBay.x - 0.56, 0.5, 2.98), shop, kShopRandom.with(row, bay))
      .paint(shop.display);
  canvas.fill(panel(foot, kShopBay.x - 0.5, 2.42, 2.49), raised(paint, 0.02));
  for (const double side : {-0.42, 0.42})
    canvas.fill(panel(foot + Vec2(side, 0), 0.05, row % 2 == 0 ? 2.45 : 0.5, 2.98), raised(paint, 0.02));
  canvas.shade(panel(foot, kShopBay.x - 0.36, 2.8, 3.1), 1, 0.5);
  canvas.shade(panel(foot, kShopBay.x, 0, 0.45), 1 - 0.7 * conditions.wear, 1);
  ledge(canvas, panel(foot, kShopBay.x, 3.1, 3.7), glowing(paint, 0.25F * paint.colour));
  const Ink letters = raised(glowing(matt(shop.letters), rgb(shop.letters)), 0.095);
  if (bay == 0) write(canvas, Fonts().shape(shop.sign), foot + Vec2(0, 3.4), 0.33, letters);
  if (bay == 2) write(canvas, Fonts().shape(shop.wares), foot + Vec2(0, 3.41), 0.2, letters);
  return canvas;
}

}  // namespace

Material shopfronts(const Conditions& conditions) {
  Material sheet{"shopfront"};
  for (int row = 0; row < kShops; ++row) {
    for (int bay = 0; bay < kShopBays; ++bay) {
      const int emissive = conditions.lamplight > 0 ? 1 : 4;
      paste_cell(sheet, material_of("", shop_bay(row, bay, conditions), {2, 4, emissive}), {bay, kShops - 1 - row},
                 {kShopBays, kShops});
    }
  }
  return sheet;
}

}  // namespace cardo::textures
