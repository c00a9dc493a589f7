#include "materials/textures/plain_textures.hpp"

namespace cardo::textures {
namespace {

/// Patches of three sizes, down to single texels, which are `grain` metres deep.
void speckle(Canvas& canvas, double broad, double fine, double grain) {
  canvas.mottle(canvas.size() / 9.0, broad, kRandom.with("broad"));
  canvas.mottle(canvas.size() / 37.0, (broad + fine) / 3, kRandom.with("middle"), grain);
  canvas.mottle(1.0 / canvas.texels_per_metre(), fine, kRandom.with("fine"), grain);
}

Canvas snow(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, {Colour(0.86F), 0.7F}, conditions);
  canvas.mottle(Vec2(side / 11), 0.02, kRandom, side / 150);
  canvas.mottle(Vec2(side / 47), 0.02, kRandom.with("drifts"), side / 900);
  canvas.stain(Vec2(side / 19), 0.06, Colour(0.72F, 0.73F, 0.68F), kRandom);
  return canvas;
}

Vec2 place_on(const Canvas& canvas, Random draw) { return canvas.size() * Vec2(draw.unit("x"), draw.unit("y")); }

void add_cracks(Canvas& canvas, int count, double size, double width) {
  for (int i = 0; i < count; ++i) {
    const Random draw = kRandom.with("crack", i);
    canvas.crack(place_on(canvas, draw), direction_at(draw.range("turn", 0, 2 * kPi)),
                 size * draw.range("size", 0.4, 1), width, draw);
  }
}

/// Autumn leaves, or the snow that is left where people walk.
void add_season(Canvas& canvas, const Conditions& conditions, int leaves) {
  if (conditions.is_snowy()) canvas.stain(Vec2(0.9), 0.3, Colour(1.2F, 1.22F, 1.28F), kRandom.with("slush"));
  for (int i = 0; conditions.season == Season::Autumn && i < leaves; ++i) {
    const Random draw = kRandom.with("fallen", i);
    const Colour colour = glm::mix(Colour(0.6F, 0.2F, 0.04F), Colour(1, 0.62F, 0.1F), static_cast<float>(draw.unit(0)));
    canvas.ellipse(place_on(canvas, draw), direction_at(draw.range("turn", 0, kPi)), {0.05, 0.03},
                   raised({colour}, 0.008));
  }
}

}  // namespace

Canvas grass(double side, const Conditions& conditions) {
  if (conditions.is_snowy()) return snow(side, conditions);
  Canvas canvas = plain(side, 256, grey(0.75), conditions);
  speckle(canvas, 0.05, 0.3, 0.006);
  canvas.stain(Vec2(0.8), 0.3, Colour(1.18F, 1.04F, 0.95F), kRandom.with("dry"));
  canvas.stain(Vec2(0.3), 0.2, Colour(0.74F, 0.86F, 0.8F), kRandom.with("clover"));
  add_season(canvas, conditions, 900);
  return canvas;
}

Canvas gravel(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, grey(0.78), conditions);
  speckle(canvas, 0.03, 0.14, 0.0015);
  canvas.stain(Vec2(0.6), 0.5 * conditions.wear, Colour(0.85F, 0.84F, 0.81F), kRandom);
  add_season(canvas, conditions, 120);
  return canvas;
}

Canvas asphalt(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, {Colour(0.8F), 0.85F}, conditions);
  speckle(canvas, 0.02, 0.15, 0.001);
  canvas.stain(Vec2(0.7), 0.4 * conditions.wear, Colour(0.86F), kRandom);
  add_cracks(canvas, round_to_int(9 * square(conditions.wear)), 2.4, 0.01);
  return canvas;
}

Canvas marking(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, {Colour(0.82F), 0.7F}, conditions);
  speckle(canvas, 0.02, 0.05, 0.0005);
  canvas.stain(Vec2(0.9), conditions.wear, Colour(0.72F), kRandom);
  canvas.stain(Vec2(0.11), 0.65 * conditions.wear, Colour(0.3F), kRandom.with("flakes"));
  return canvas;
}

Canvas meadow(double side, const Conditions& conditions) {
  if (conditions.is_snowy()) return snow(side, conditions);
  Canvas canvas(Vec2(side), 512, 512, grey(0.75));
  for (const int patches : {13, 31, 83}) canvas.mottle(Vec2(side / patches), 0.085, kRandom.with("tussocks", patches));
  canvas.mottle(Vec2(side / 512), 0.16, kRandom.with("blades"));
  return canvas;
}

Canvas rock(double side, const Conditions& /*conditions*/) {
  Canvas canvas(Vec2(side), 512, 512, grey(0.74));
  for (int i = 0; i < 700; ++i) {
    const Random draw = kRandom.with("slab", i);
    const Vec2 at = place_on(canvas, draw);
    const Vec2 size = Vec2(3.2, 0.7) * mix(1.0, 0.2, i / 700.0);
    const Vec2 heading = direction_at(draw.range("dip", -0.22, 0.22));
    canvas.ellipse(at - Vec2(0, 0.12), heading, size, grey(0.5));
    canvas.ellipse(at, heading, size, grey(draw.range("light", 0.66, 0.88), draw.range("height", 0.03, 0.2)));
  }
  canvas.mottle({side / 6, side / 17}, 0.1, kRandom, 0.3);
  canvas.mottle({0.4, 0.9}, 0.12, kRandom.with("stains"), 0.04);
  canvas.mottle(Vec2(side / 256), 0.12, kRandom.with("grain"));
  return canvas;
}

Canvas crop(double side, const Conditions& conditions) {
  Canvas canvas(Vec2(side), 256, 256, grey(0.84));
  speckle(canvas, 0.025, conditions.is_snowy() ? 0.02 : 0.1, 0);
  constexpr int kRows = 24;
  for (int row = 0; row < kRows; ++row) {
    const bool track = row == 0 || row == 2;
    canvas.shade({{0, side * row / kRows}, {side, side * (row + 0.45) / kRows}}, track ? 0.6 : 0.85);
  }
  return canvas;
}

Canvas paving(double side, const Conditions& conditions) {
  const double wear = conditions.wear;
  Canvas canvas = plain(side, 512, grey(mix(0.55, 0.3, wear)), conditions);
  canvas.courses({0.6, 0.4}, 0.01, raised({Colour(0.84F), 0.8F}, 0.004), 0.06 + 0.12 * wear, kRandom);
  canvas.mottle(Vec2(0.7), 0.03, kRandom);
  if (conditions.sharpness > 1) canvas.mottle(Vec2(0.009), 0.07, kRandom.with("grain"), 0.0003);
  canvas.stain(Vec2(0.55), 0.7 * wear, Colour(0.8F, 0.79F, 0.76F), kRandom);
  for (int i = 0; i < 110 * wear; ++i) {
    const Random draw = kRandom.with("spot", i);
    canvas.ellipse(place_on(canvas, draw), {1, 0}, Vec2(draw.range("size", 0.008, 0.02)), grey(0.45, 0.004));
  }
  add_cracks(canvas, round_to_int(16 * wear), 0.55, 0.005);
  add_season(canvas, conditions, 160);
  return canvas;
}

Canvas setts(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, grey(0.33), conditions);
  canvas.courses({0.18, 0.125}, 0.016, raised({Colour(0.82F), 0.6F}, 0.009), 0.2, kRandom);
  canvas.mottle(Vec2(0.07), 0.07, kRandom, 0.0025);
  canvas.stain(Vec2(0.5), 0.6 * conditions.wear, Colour(0.8F, 0.79F, 0.74F), kRandom);
  add_season(canvas, conditions, 60);
  return canvas;
}

}  // namespace cardo::textures
