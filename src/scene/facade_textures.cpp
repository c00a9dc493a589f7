#include "scene/facade_textures.hpp"

#include "scene/facade_parts.hpp"
#include "scene/plain_textures.hpp"

namespace cardo::textures {
namespace {

constexpr Random kRandom("facades");
constexpr double kFloor = 3;
constexpr int kColumns = 1024;
constexpr int kRows = 512;

Vec2 tile_of(double bay) { return {bay * kTileBays, kFloor * kTileFloors}; }

/// Calls `paint(foot, random)` with the middle of the floor line of each bay.
template <typename Paint>
Canvas for_each_bay(Canvas canvas, Paint paint) {
  for (int floor = 0; floor < kTileFloors; ++floor) {
    for (int bay = 0; bay < kTileBays; ++bay) {
      paint(canvas, Vec2(canvas.size().x * (bay + 0.5) / kTileBays, floor * kFloor), kRandom.with(bay, floor));
    }
  }
  return canvas;
}

/// Glass with a room behind it: dark, curtained, or with a blind part-way down.
void glaze(Canvas& canvas, const Box& pane, Random random) {
  canvas.fill(pane, glass(rgb(0x4d5a63) * static_cast<float>(random.range("dark", 0.6, 1.3))));
  const Ink cloth = glass(rgb(random.pick("cloth", std::array{0x9b988cU, 0x8c8f90U, 0xa39c88U})), 0.2F);
  if (random.chance("curtains", 0.4)) {
    const double width = pane.size().x * random.range("drawn", 0.16, 0.28);
    canvas.fill({pane.low, {pane.low.x + width, pane.high.y}}, cloth);
    canvas.fill({{pane.high.x - width, pane.low.y}, pane.high}, cloth);
  } else if (random.chance("blind", 0.45)) {
    canvas.fill({{pane.low.x, pane.high.y - pane.size().y * random.range("lowered", 0.2, 0.55)}, pane.high}, cloth);
  }
}

/// A framed window set back in its wall. `transom` is the share of its height at which a bar crosses, or 0.
void window(Canvas& canvas, const Box& opening, const Ink& frame, int lights, double transom, Random random) {
  canvas.fill(opening, frame);
  glaze(canvas, opening.grown(-0.075), random);
  for (int i = 1; i < lights; ++i) {
    canvas.fill(panel({mix(opening.low.x, opening.high.x, 1.0 * i / lights), 0}, 0.06, opening.low.y, opening.high.y),
                frame);
  }
  if (transom > 0) {
    canvas.fill(
        panel({opening.centre().x, mix(opening.low.y, opening.high.y, transom)}, opening.size().x, -0.028, 0.028),
        frame);
  }
  canvas.shade({{opening.low.x, opening.high.y - 0.24}, opening.high}, 0.9, 0.25);
  canvas.shade({opening.low, {opening.low.x + 0.035, opening.high.y}}, 0.4);
  canvas.shade({{opening.high.x - 0.035, opening.low.y}, opening.high}, 0.4);
}

void railing(Canvas& canvas, const Box& box) {
  const Ink iron = matt(0x2c2e30);
  const int bars = round_to_int(box.size().x / 0.11);
  for (int i = 0; i <= bars; ++i)
    canvas.fill(panel({mix(box.low.x, box.high.x, 1.0 * i / bars), 0}, 0.018, box.low.y, box.high.y), iron);
  canvas.fill({{box.low.x, box.high.y - 0.04}, box.high}, iron);
}

}  // namespace

Canvas plaster_windows(double bay) {
  return for_each_bay(plaster_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    const Ink trim{Colour(0.97F)};
    ledge(canvas, panel(foot, bay, 0.14, 0.24), trim);
    canvas.fill(panel(foot, 1.5, 0.8, 2.62), trim);
    ledge(canvas, panel(foot, 1.7, 2.66, 2.76), trim);
    window(canvas, panel(foot, 1.2, 0.85, 2.48), trim, 2, 0.72, random);
    ledge(canvas, panel(foot, 1.6, 0.76, 0.85), trim);
  });
}

Canvas shutter_windows(double bay) {
  return for_each_bay(plaster_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    const Box shutters = panel(foot, 2.05, 0.95, 2.35);
    ledge(canvas, shutters, matt(0x62786f));
    for (int slat = 0; slat < 14; ++slat) canvas.shade(panel(foot, 1.95, 1 + 0.095 * slat, 1.03 + 0.095 * slat), 0.6);
    window(canvas, panel(foot, 1.08, 0.95, 2.35), {Colour(0.97F)}, 2, 0.66, random);
    ledge(canvas, panel(foot, 1.25, 0.88, 0.95), {Colour(0.9F)});
  });
}

Canvas brick_windows(double bay) {
  return for_each_bay(brick_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    const Ink stone = matt(0xd2c9b6);
    canvas.fill(panel(foot, 1.5, 2.42, 2.64), stone);
    window(canvas, panel(foot, 1.2, 0.88, 2.42), {Colour(0.9F)}, 2, 0.5, random);
    ledge(canvas, panel(foot, 1.42, 0.78, 0.88), stone);
  });
}

Canvas buff_brick_windows(double bay) {
  return for_each_bay(buff_brick_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    canvas.shade(panel(foot, 1.8, 2.4, 2.62), 0.72);
    window(canvas, panel(foot, 1.6, 0.9, 2.4), {Colour(0.88F)}, 3, 0.74, random);
    ledge(canvas, panel(foot, 1.78, 0.82, 0.9), matt(0xd8d3c6));
  });
}

Canvas balcony_windows(double bay) {
  return for_each_bay(plaster_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    const bool tall = static_cast<int>(foot.x / bay) % 2 == 0;
    window(canvas, panel(foot, tall ? 1.9 : 1.5, tall ? 0.3 : 1, 2.45), matt(0x63666a), 2, 0, random);
    ledge(canvas, panel(foot, tall ? 2.2 : 1.6, tall ? 0.18 : 0.94, tall ? 0.3 : 1), {Colour(0.92F)});
    if (tall) railing(canvas, panel(foot, 2.1, 0.3, 1.25));
  });
}

Canvas ribbon_windows(double bay) {
  return for_each_bay(plaster_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    canvas.fill(panel(foot, bay, 0.95, 2.6), matt(0x3d4144));
    for (const int side : {-1, 1}) {
      const Box pane = panel(foot + Vec2(side * bay / 4, 0), bay / 2 - 0.07, 1.01, 2.54);
      canvas.fill(pane, glass(rgb(0x62798a) * static_cast<float>(random.range(side, 0.65, 1.15)), 0.65F));
    }
    canvas.shade(panel(foot, bay, 2.35, 2.6), 1, 0.4);
    canvas.shade(panel(foot - Vec2(bay / 2, 0), 0.025, 0, kFloor), 0.6);
  });
}

Canvas pier_windows(double bay) {
  return for_each_bay(plaster_wall(tile_of(bay), kColumns, kRows), [&](Canvas& canvas, Vec2 foot, Random random) {
    canvas.shade(panel(foot, 2.05, 0, kFloor), 0.4);
    window(canvas, panel(foot, 1.95, 0.8, 2.7), matt(0x45484b), 2, 0, random);
  });
}

Canvas curtain_wall(double bay) {
  const Canvas frame(tile_of(bay), kColumns / 2, kRows / 2, {rgb(0x8f969b), 0.5F});
  return for_each_bay(frame, [&](Canvas& canvas, Vec2 foot, Random random) {
    for (const int side : {-1, 1}) {
      const Vec2 middle = foot + Vec2(side * bay / 4, 0);
      canvas.fill(panel(middle, bay / 2 - 0.08, 0.04, 0.76), glass(rgb(0x74858f), 0.45F));
      canvas.fill(panel(middle, bay / 2 - 0.08, 0.83, 2.96),
                  glass(rgb(0xa4b8c4) * static_cast<float>(random.range(side, 0.8, 1.05)), 0.68F));
    }
  });
}

Canvas cladding_windows(double bay) {
  return for_each_bay(
      cladding_wall(tile_of(bay), kColumns / 2, kRows / 2), [&](Canvas& canvas, Vec2 foot, Random /*random*/) {
        canvas.fill(panel(foot, bay * 0.72, 2.05, 2.5), matt(0x55595c));
        for (const int light : {-1, 0, 1}) {
          canvas.fill(panel(foot + Vec2(light * bay * 0.235, 0), bay * 0.215, 2.08, 2.47), glass(rgb(0x66757d)));
        }
      });
}

Canvas door(double width) {
  Canvas canvas({width, 2.2}, 128, 256, {Colour(0.9F)});
  const Vec2 foot(width / 2, 0);
  canvas.fill(panel(foot, width - 0.18, 0, 2.1), {Colour(0.5F), 0.5F});
  for (const int side : {-1, 1}) {
    const Vec2 leaf = foot + Vec2(side * 0.2 * width, 0);
    canvas.shade(panel(leaf, 0.27 * width, 0.2, 0.85), 0.6);
    canvas.shade(panel(leaf, 0.27 * width - 0.06, 0.23, 0.82), 1.55);
    canvas.fill(panel(leaf, 0.27 * width, 1.15, 1.92), glass(rgb(0x55626a)));
  }
  canvas.fill(panel(foot + Vec2(0.31 * width, 0), 0.12, 0.99, 1.03), {Colour(0.95F)});
  canvas.shade(panel(foot, width - 0.18, 1.95, 2.1), 1, 0.4);
  return canvas;
}

Canvas roller_door(double width) {
  Canvas canvas(Vec2(width), 128, 128, {Colour(0.3F)});
  constexpr int kSlats = 10;
  const double slat = (width - 0.08) / kSlats;
  for (int i = 0; i < kSlats; ++i)
    canvas.fill(panel({width / 2, slat * i}, width - 0.16, 0.025, slat), {Colour(0.85F)});
  return canvas;
}

}  // namespace cardo::textures
