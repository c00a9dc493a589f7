#include "materials/opening_textures.hpp"

#include "materials/facade_parts.hpp"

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
        fill(whole_, glass(rgb(0x66757d) * darkness()));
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
      fill(whole_, glass(rgb(0x59656b)));
      bars(matt(0x3d4144), 2, {0, 0.03, 0.91, 1});
      for (const double x : {0.45, 0.54}) fill(part({x, 0.35}, {x + 0.012, 0.6}), {Colour(0.8F), 0.4F});
      return;
    }
    fill(whole_, {Colour(0.5F), 0.55F});
    for (const double x : {0.14, 0.56}) {
      sunk_panel(part({x, 0.08}, {x + 0.3, 0.38}));
      if (door == DoorKind::Double) sunk_panel(part({x, 0.43}, {x + 0.3, 0.74}));
      fill(part({x, door == DoorKind::Double ? 0.82 : 0.54}, {x + 0.3, 0.93}), glass(rgb(0x55626a)));
    }
    if (door == DoorKind::Double) shade(part({0.493, 0}, {0.507, 0.8}), 0.25, 0.25);
    fill(part({0.78, 0.455}, {0.9, 0.47}), {Colour(0.95F)});
  }

 private:
  Box placed(const Box& box) const { return {origin_ + box.low * scale_, origin_ + box.high * scale_}; }
  Ink tinted(Ink ink) const {
    ink.colour *= tint_;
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

  /// Uprights between and beside the lights, and rails at shares of the height.
  void bars(const Ink& ink, int lights, std::initializer_list<double> rails) {
    constexpr double kBar = 0.055;
    const Vec2 room = whole_.high - kBar;
    for (int i = 0; i <= lights; ++i)
      fill({{room.x * i / lights, 0}, {room.x * i / lights + kBar, whole_.high.y}}, ink);
    for (const double rail : rails) fill({{0, room.y * rail}, {whole_.high.x, room.y * rail + kBar}}, ink);
  }

  /// Glass with a room behind it: dark, curtained, or with a blind part-way down.
  void window(const Ink& frame, int lights, std::initializer_list<double> rails) {
    fill(whole_, glass(rgb(0x4d5a63) * darkness()));
    const Ink cloth = glass(rgb(variant_ == 1 ? 0x9b988c : 0x8c8f90), 0.2F);
    if (variant_ == 1 || variant_ == 3) {
      fill(part({0, 0}, {0.2 + 0.03 * variant_, 1}), cloth);
      fill(part({0.74, 0}, {1, 1}), cloth);
    }
    if (variant_ == 2) fill(part({0, 0.6}, {1, 1}), cloth);
    bars(frame, lights, rails);
    bars(frame, 1, {0, 1});
  }

  void office() {
    fill(whole_, glass(rgb(0x62798a) * darkness(), 0.65F));
    if (variant_ == 2) fill(part({0, 0.7}, {0.5, 1}), glass(rgb(0x8f9496), 0.35F));
    bars(matt(0x3d4144), 2, {0, 1});
  }

  void curtain() {
    fill(whole_, glass(rgb(0xa4b8c4) * (0.7F + 0.3F * darkness()), 0.68F));
    fill(part({0, 0}, {1, 0.26}), glass(rgb(0x74858f), 0.45F));
    bars({rgb(0x8f969b), 0.5F}, 2, {0, 0.26});
  }

  void arched() {
    const Ink stone = matt(0xb9b1a0);
    const Ink pane = glass(rgb(0x46525f));
    const double radius = whole_.high.x / 2 - 0.1;
    const double spring = whole_.high.y - radius - 0.1;
    fill(whole_, stone);
    disc({radius + 0.1, spring}, radius, pane);
    fill({{0.1, 0.08}, {0.1 + 2 * radius, spring}}, pane);
    bars(stone, 3, {0.25, 0.5, 0.75});
  }

  void slats(int count, double frame) {
    fill(whole_, {Colour(0.85F), 0.7F});
    for (int i = 0; i < count; ++i) shade(part({frame, (i + 0.78) / count}, {1 - frame, (i + 1.0) / count}), 0.7, 0.4);
  }

  void clock() {
    const Vec2 hub = whole_.centre();
    const Ink iron = matt(0x22262b);
    fill(whole_, matt(0xb9b1a0));
    disc(hub, 1.42, iron);
    disc(hub, 1.3, matt(0xf3efe2));
    for (int hour = 0; hour < 12; ++hour)
      stroke(hub + direction_at(hour * kPi / 6) * 0.98, hub + direction_at(hour * kPi / 6) * 1.2, 0.09, iron);
    stroke(hub, hub + direction_at(0.5) * 1.05, 0.11, iron);
    stroke(hub, hub + direction_at(2.55) * 0.72, 0.15, iron);
  }

  void sunk_panel(const Box& box) {
    shade(box, 0.6, 0.6);
    shade(box.grown(-0.03), 1.55, 1.55);
  }

  Canvas* canvas_;
  Box whole_;
  Vec2 origin_;
  Vec2 scale_;
  Colour tint_;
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

Canvas openings(double size) {
  Canvas canvas({size, 2 * size}, 1024, 2048, {Colour(0.5F)});
  for (int kind = 0; kind < kOpeningKinds; ++kind) {
    for (int variant = 0; variant < kOpeningVariants; ++variant) {
      const Box cell = cell_of(kind, variant);
      paint_opening(canvas, {{cell.low * canvas.size(), cell.high * canvas.size()}, 0, kind, variant});
    }
  }
  return canvas;
}

Box opening_uv(int kind, int variant) { return cell_of(kind, variant).grown(-0.0007); }

void paint_railing(Canvas& canvas, const Box& box) {
  const Ink iron = matt(0x2c2e30);
  const int bars = std::max(1, round_to_int(box.size().x / 0.125));
  for (int i = 0; i < bars; ++i)
    canvas.fill(panel({mix(box.low.x, box.high.x, (i + 0.5) / bars), 0}, 0.024, box.low.y, box.high.y), iron);
  for (const double rail : {box.low.y + 0.06, box.high.y - 0.2, box.high.y - 0.05})
    canvas.fill({{box.low.x, rail}, {box.high.x, rail + 0.04}}, iron);
}

Canvas railing(double width) {
  Canvas canvas({width, 1}, 128, 128, {.colour = rgb(0x2c2e30), .alpha = 0});
  paint_railing(canvas, {{0, 0}, canvas.size()});
  return canvas;
}

Canvas fence(double width) {
  constexpr int kPales = 8;
  Canvas canvas({width, 1}, 128, 128, kClear);
  for (const double rail : {0.25, 0.72}) canvas.fill({{0, rail}, {width, rail + 0.07}}, {Colour(0.5F)});
  for (int i = 0; i < kPales; ++i) {
    const Ink wood{Colour(static_cast<float>(Random("pales").range(i, 0.68, 0.85)))};
    canvas.fill(panel({width * (i + 0.5) / kPales, 0}, 0.68 * width / kPales, 0.02, 0.97), wood);
  }
  return canvas;
}

}  // namespace cardo::textures
