#include "materials/textures/opening_textures.hpp"

#include "materials/maps.hpp"
#include "materials/textures/facade_parts.hpp"

namespace cardo::textures {
namespace {

constexpr int kAtlasCells = 8;

/// The size in metres at which each kind is drawn; an opening of another size stretches it.
constexpr std::array<Vec2, kOpeningKinds> kSizes{{{1.1, 1.6},
                                                  {1.1, 1.55},
                                                  {1.2, 2.2},
                                                  {1.8, 1.55},
                                                  {2.2, 1.8},
                                                  {3, 3.5},
                                                  {3, 2.2},
                                                  {1.7, 3.4},
                                                  {0.5, 1.5},
                                                  {3, 3},
                                                  {3, 3},
                                                  {1.1, 2.15},
                                                  {1.8, 2.9},
                                                  {2.1, 2.3},
                                                  {3, 3}}};

class OpeningPainter {
 public:
  OpeningPainter(Canvas& canvas, const Opening& opening)
      : canvas_(&canvas),
        whole_{{0, 0}, kSizes.at(opening.kind)},
        origin_(opening.box.low),
        scale_(opening.box.size() / whole_.high),
        tint_(rgb(opening.colour)),
        depth_(static_cast<float>(opening.depth)),
        variant_(opening.variant) {}

  void paint(Pane pane) {
    const Ink white{Colour(0.85F)};
    switch (pane) {
      case Pane::Sash:
        window(white, 2, {0.5});
        return;
      case Pane::Casement:
        window(white, 2, {0.7});
        return;
      case Pane::French:
        window(white, 2, {0.27, 0.52, 0.8});
        return;
      case Pane::Picture:
        window(white, 3, {});
        return;
      case Pane::Office:
        office();
        return;
      case Pane::Curtain:
        curtain();
        return;
      case Pane::Industrial:
        fill(whole_, glowing(glass(rgb(0x66757d) * darkness()), Colour(0.4F, 0.46F, 0.44F)));
        bars(matt(0x45494c), 6, {0, 0.25, 0.5, 0.75, 1});
        return;
      case Pane::Arched:
        arched();
        return;
      case Pane::Shutter:
        slats(16, 0.05);
        return;
      case Pane::Clock:
        clock();
        return;
      default:
        fill(whole_, white);
        fill(part({0.37, 0.1}, {0.63, 0.9}), matt(0xd42a22));
        fill(part({0.1, 0.37}, {0.9, 0.63}), matt(0xd42a22));
    }
  }

  void paint(DoorKind door) {
    if (door == DoorKind::Roller) {
      slats(10, 0.06);
      return;
    }
    if (door == DoorKind::Glazed) {
      room(glass(rgb(0x59656b)), office_light());
      bars(matt(0x3d4144), 2, {0, 0.03, 0.91, 1});
      for (const double x : {0.45, 0.54}) fill(part({x, 0.35}, {x + 0.012, 0.6}), {Colour(0.8F), 0.4F});
      return;
    }
    fill(whole_, {Colour(0.5F), 0.55F});
    for (const double x : {0.14, 0.56}) {
      sunk_panel(part({x, 0.08}, {x + 0.3, 0.38}));
      if (door == DoorKind::Double) sunk_panel(part({x, 0.43}, {x + 0.3, 0.74}));
      fill(part({x, door == DoorKind::Double ? 0.82 : 0.54}, {x + 0.3, 0.93}),
           raised(glowing(glass(rgb(0x55626a)), 0.6F * home_light()), -0.015));
    }
    if (door == DoorKind::Double) shade(part({0.493, 0}, {0.507, 0.8}), 0.25, 0.25);
    fill(part({0.78, 0.455}, {0.9, 0.47}), {Colour(0.95F), 0.3F, 1, 1, 0.03F});
    if (door == DoorKind::Panelled) fill(part({0.38, 0.42}, {0.62, 0.445}), {rgb(0xe0c070), 0.3F, 1, 1, 0.005F});
    shade(part({0, 0}, {1, 0.07}), 0.6, 1);
  }

 private:
  Box placed(const Box& box) const { return {origin_ + box.low * scale_, origin_ + box.high * scale_}; }
  Ink tinted(Ink ink) const {
    ink.colour *= tint_;
    ink.height += depth_;
    return ink;
  }
  Box part(Vec2 low, Vec2 high) const { return {low * whole_.high, high * whole_.high}; }
  void fill(const Box& box, const Ink& ink) { canvas_->fill(placed(box), tinted(ink)); }
  void shade(const Box& box, double bottom, double top) { canvas_->shade(placed(box), bottom, top); }
  void disc(Vec2 centre, double radius, const Ink& ink) {
    canvas_->ellipse(origin_ + centre * scale_, {1, 0}, scale_ * radius, tinted(ink));
  }
  void stroke(Vec2 from, Vec2 to, double width, const Ink& ink) {
    canvas_->stroke(origin_ + from * scale_, origin_ + to * scale_, width * scale_.x, tinted(ink));
  }
  float darkness() const { return std::array{0.65F, 1.0F, 1.2F, 0.85F}.at(variant_); }
  Colour home_light() const { return rgb(std::array{0xf0c080U, 0xffb866U, 0xf5dcb0U, 0xe8a060U}.at(variant_)); }
  Colour office_light() const { return rgb(std::array{0xd8e0dcU, 0xe8dcbcU, 0xb8c8d4U, 0xccccb8U}.at(variant_)); }

  /// Glass with the back wall, ceiling, lamp and furniture of a room in it, which show faintly by day.
  void room(const Ink& pane, Colour light) {
    const auto lit = [&](double share) {
      Ink ink = glowing(pane, light * static_cast<float>(share));
      ink.colour *= static_cast<float>(0.7 + 0.6 * share);
      return ink;
    };
    const double aside = 0.1 + 0.07 * variant_;
    fill(whole_, lit(0.38));
    fill(part({aside, 0}, {aside + 0.6, 0.78}), lit(0.55));
    fill(part({0, 0.78}, {1, 1}), lit(0.72));
    fill(part({0.66 - aside, 0.42}, {0.84 - aside, 0.6}), lit(0.22));
    fill(part({1.6 * aside, 0}, {1.6 * aside + 0.34, 0.14 + 0.07 * variant_}), lit(0.1));
    shade(whole_, 0.6, 1);
    fill(part({0.4, 0.85}, {0.6, 0.89}), lit(1));
  }

  void drape(const Box& box, const Ink& cloth) {
    const int folds = round_to_int(box.size().x / 0.06);
    fill(box, cloth);
    for (int i = 0; i < folds; i += 2) {
      const double x = mix(box.low.x, box.high.x, 1.0 * i / folds);
      shade({{x, box.low.y}, {x + 0.035, box.high.y}}, 0.7, 0.8);
    }
  }

  void blind(const Box& box, const Ink& cloth) {
    fill(box, cloth);
    for (int i = 0; box.low.y + 0.07 * (i + 1) < box.high.y; ++i)
      shade({{box.low.x, box.low.y + 0.07 * i}, {box.high.x, box.low.y + 0.07 * i + 0.02}}, 0.7, 0.7);
  }

  /// Uprights between and beside the lights, and rails at shares of the height.
  void bars(Ink ink, int lights, std::initializer_list<double> rails) {
    ink.height = 0.025F;
    constexpr double kBar = 0.055;
    const Vec2 room = whole_.high - kBar;
    for (int i = 0; i <= lights; ++i)
      fill({{room.x * i / lights, 0}, {room.x * i / lights + kBar, whole_.high.y}}, ink);
    for (const double rail : rails) fill({{0, room.y * rail}, {whole_.high.x, room.y * rail + kBar}}, ink);
  }

  /// Glass with a room behind it: dark, curtained, or with a blind part-way down.
  void window(const Ink& frame, int lights, std::initializer_list<double> rails) {
    room(glass(rgb(0x4d5a63) * darkness()), home_light());
    const Ink cloth = glowing(glass(rgb(variant_ == 1 ? 0xa39a86 : 0x989a9b), 0.2F), 0.45F * home_light());
    if (variant_ == 1 || variant_ == 3) {
      drape(part({0, 0}, {0.2 + 0.03 * variant_, 1}), cloth);
      drape(part({0.74, 0}, {1, 1}), cloth);
    }
    if (variant_ == 2) blind(part({0, 0.55}, {1, 1}), cloth);
    bars(frame, lights, rails);
    bars(frame, 1, {0, 1});
  }

  void office() {
    room(glass(rgb(0x62798a) * darkness(), 0.65F), office_light());
    if (variant_ == 2) blind(part({0, 0.6}, {0.5, 1}), glowing(glass(rgb(0x8f9496), 0.35F), 0.3F * office_light()));
    bars(matt(0x3d4144), 2, {0, 1});
  }

  void curtain() {
    const Ink pane = glass(rgb(0xa4b8c4) * (0.7F + 0.3F * darkness()), 0.68F);
    fill(whole_, glowing(pane, 0.35F * office_light()));
    for (const double x : {0.12, 0.62}) fill(part({x, 0.88}, {x + 0.26, 0.91}), glowing(pane, office_light()));
    fill(part({0.1 + 0.1 * variant_, 0.26}, {0.5 + 0.1 * variant_, 0.4}), glowing(pane, 0.1F * office_light()));
    fill(part({0, 0}, {1, 0.26}), glass(rgb(0x74858f), 0.45F));
    bars({rgb(0x8f969b), 0.5F}, 2, {0, 0.26});
  }

  void arched() {
    const Ink stone = matt(0xb9b1a0);
    const Ink pane = glowing(glass(rgb(0x46525f)), 0.4F * home_light());
    const double radius = whole_.high.x / 2 - 0.1;
    const double spring = whole_.high.y - radius - 0.1;
    fill(whole_, stone);
    disc({radius + 0.1, spring}, radius, pane);
    fill({{0.1, 0.08}, {0.1 + 2 * radius, spring}}, pane);
    bars(stone, 3, {0.25, 0.5, 0.75});
  }

  void slats(int count, double frame) {
    fill(whole_, {Colour(0.85F), 0.7F});
    for (int i = 0; i < count; ++i) {
      shade(part({frame, (i + 0.78) / count}, {1 - frame, (i + 1.0) / count}), 0.7, 0.4);
      canvas_->slope(placed(part({frame, 1.0 * i / count}, {1 - frame, (i + 1.0) / count})), 0, -0.02);
    }
  }

  void clock() {
    const Vec2 hub = whole_.centre();
    const Ink iron = matt(0x22262b);
    fill(whole_, matt(0xb9b1a0));
    disc(hub, 1.42, iron);
    disc(hub, 1.3, glowing(matt(0xf3efe2), rgb(0xe0d8b0)));
    for (int hour = 0; hour < 12; ++hour)
      stroke(hub + direction_at(hour * kPi / 6) * 0.98, hub + direction_at(hour * kPi / 6) * 1.2, 0.09, iron);
    stroke(hub, hub + direction_at(0.5) * 1.05, 0.11, iron);
    stroke(hub, hub + direction_at(2.55) * 0.72, 0.15, iron);
  }

  void sunk_panel(const Box& box) {
    shade(box, 0.6, 0.6);
    shade(box.grown(-0.03), 1.55, 1.55);
    canvas_->slope(placed(box), -0.015, -0.015);
  }

  Canvas* canvas_;
  Box whole_;
  Vec2 origin_;
  Vec2 scale_;
  Colour tint_;
  float depth_;
  int variant_;
};

Box cell_of(int kind, int variant) {
  const int index = kind * kOpeningVariants + variant;
  const Vec2 low = glm::ivec2(index % kAtlasCells, index / kAtlasCells);
  return {low / double{kAtlasCells}, (low + 1.0) / double{kAtlasCells}};
}

constexpr Ink kClear{.colour = Colour(0.7F), .alpha = 0};

}  // namespace

void paint_opening(Canvas& canvas, const Opening& opening) {
  OpeningPainter painter(canvas, opening);
  const int door = opening.kind - opening_kind(DoorKind::Panelled);
  if (door < 0) {
    painter.paint(static_cast<Pane>(opening.kind));
  } else {
    painter.paint(static_cast<DoorKind>(door));
  }
}

Material openings(const Conditions& conditions, bool is_lit) {
  // At detail 1 it is little but doors: other windows are part of their facades.
  const int columns = conditions.sharpness > 1 ? 128 : 64;
  Material sheet{is_lit ? "lit_openings" : "openings"};
  for (int index = 0; index < kOpeningKinds * kOpeningVariants; ++index) {
    const int kind = index / kOpeningVariants;
    Canvas canvas(kSizes.at(kind), columns, 2 * columns, {Colour(0.5F)});
    paint_opening(canvas, {{{0, 0}, canvas.size()}, 0, kind, index % kOpeningVariants});
    paste_cell(sheet, material_of("", canvas, {conditions.sharpness > 1 ? 1 : 2, 2, is_lit ? 1 : 0}),
               {index % kAtlasCells, kAtlasCells - 1 - index / kAtlasCells}, glm::ivec2(kAtlasCells));
  }
  return sheet;
}

Box opening_uv(int kind, int variant) { return cell_of(kind, variant).grown(-0.001); }

void paint_railing(Canvas& canvas, const Box& box) {
  const Ink iron = matt(0x2c2e30);
  const int bars = std::max(1, round_to_int(box.size().x / 0.125));
  for (int i = 0; i < bars; ++i)
    canvas.fill(panel({mix(box.low.x, box.high.x, (i + 0.5) / bars), 0}, 0.024, box.low.y, box.high.y), iron);
  for (const double rail : {box.low.y + 0.06, box.high.y - 0.2, box.high.y - 0.05})
    canvas.fill({{box.low.x, rail}, {box.high.x, rail + 0.04}}, iron);
}

Canvas railing(double width, const Conditions& /*conditions*/) {
  Canvas canvas({width, 1}, 128, 128, {.colour = rgb(0x2c2e30), .alpha = 0});
  paint_railing(canvas, {{0, 0}, canvas.size()});
  return canvas;
}

Canvas fence(double width, const Conditions& conditions) {
  constexpr int kPales = 8;
  Canvas canvas({width, 1}, 128, 128, kClear);
  for (const double rail : {0.25, 0.72}) canvas.fill({{0, rail}, {width, rail + 0.07}}, {Colour(0.5F)});
  for (int i = 0; i < kPales; ++i) {
    const Ink wood{Colour(static_cast<float>(Random("pales").range(i, 0.68, 0.85)))};
    canvas.fill(panel({width * (i + 0.5) / kPales, 0}, 0.68 * width / kPales, 0.02, 0.97), wood);
  }
  canvas.mottle({0.012, 0.5}, 0.04 + 0.2 * conditions.wear, Random("grain"));
  canvas.shade({{0, 0}, {width, 0.3}}, 1 - 0.6 * conditions.wear, 1);
  return canvas;
}

}  // namespace cardo::textures
