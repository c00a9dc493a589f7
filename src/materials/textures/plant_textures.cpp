#include <utility>

#include "materials/textures/plain_textures.hpp"

namespace cardo::textures {
namespace {

/// A straight length of a spray, in shares of the texture's side.
struct Shoot {
  Vec2 from;
  Vec2 to;
  int order;  ///< 0 for the stem.
};

/// A stem with side shoots, and theirs, which fill a ragged oval.
std::vector<Shoot> shoots_of(int orders, double spread) {
  std::vector<Shoot> shoots{{{0.5, 0.02}, {0.5, 0.88}, 0}};
  for (std::size_t i = 0; i < shoots.size() && shoots[i].order < orders; ++i) {
    const auto [from, to, order] = shoots[i];
    const int count = order == 0 ? 11 : 4;
    for (int k = 0; k < count; ++k) {
      const Random draw = kRandom.with(i, k);
      const double along = (k + draw.range("along", 0.8, 1.4)) / (count + 1);
      const Vec2 turn = direction_at((k % 2 == 0 ? spread : -spread) * draw.range("turn", 0.75, 1.2));
      const Vec2 root = mix(from, to, along);
      const Vec2 tip = root + turned(to - from, turn) * ((0.58 - 0.36 * along) * draw.range("size", 0.7, 1));
      shoots.push_back({root, clamp(tip, 0.06, 0.94), order + 1});
    }
  }
  return shoots;
}

Canvas stems(const std::vector<Shoot>& shoots, double side, const Ink& wood, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, {.colour = Colour(0.62F), .alpha = 0}, conditions);
  for (const Shoot& shoot : shoots)
    canvas.stroke(shoot.from * side, shoot.to * side, side * std::max(0.0042, 0.011 / (1 + shoot.order)), wood);
  return canvas;
}

Ink leaf_ink(double light, Random draw) {
  const auto yellow = static_cast<float>(draw.range("yellow", -0.12, 0.12));
  return {Colour(1 + yellow, 1, 1 - yellow) * static_cast<float>(light * draw.range("light", 0.75, 1.05))};
}

}  // namespace

Canvas foliage(double side, const Conditions& conditions) {
  const int count = 2600 * conditions.sharpness * conditions.sharpness;
  Canvas canvas = plain(side, 256, grey(0.22), conditions);
  for (int i = 0; i < count; ++i) {
    const Random draw = kRandom.with("leaf", i);
    canvas.ellipse(side * Vec2(draw.unit("x"), draw.unit("y")), direction_at(draw.range("turn", 0, kPi)),
                   Vec2(0.07, 0.04) / (1.0 * conditions.sharpness),
                   raised(leaf_ink(mix(0.45, 1, 1.0 * i / count), draw), 0.03 * i / count));
  }
  return canvas;
}

Canvas bark(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 128, grey(0.72), conditions);
  canvas.mottle({0.05, 0.33}, 0.35, kRandom, 0.012);
  canvas.mottle({0.02, 0.06}, 0.16, kRandom.with("flakes"), 0.003);
  canvas.stain(Vec2(0.25), 0.25, Colour(0.95F, 1.15F, 0.95F), kRandom);
  return canvas;
}

Canvas leaves(double side, const Conditions& conditions) {
  const std::vector<Shoot> shoots = shoots_of(2, 0.95);
  Canvas canvas = stems(shoots, side, {Colour(0.35F, 0.2F, 0.35F)}, conditions);
  constexpr int kLeaves = 1000;
  for (int i = 0; i < kLeaves; ++i) {
    const Random draw = kRandom.with("leaf", i);
    const Shoot shoot = draw.pick("shoot", shoots);
    const Vec2 heading = turned(unit(shoot.to - shoot.from), direction_at(draw.range("turn", -1.5, 1.5)));
    const Vec2 at =
        mix(shoot.from, shoot.to, draw.range("along", 0.3, 1)) + heading * draw.range("stalk", 0.015, 0.035);
    canvas.ellipse(at * side, heading, Vec2(0.02, 0.011) * side, leaf_ink(mix(0.55, 1, 1.0 * i / kLeaves), draw));
  }
  return canvas;
}

Canvas needles(double side, const Conditions& conditions) {
  const std::vector<Shoot> shoots = shoots_of(2, 0.8);
  Canvas canvas = stems(shoots, side, grey(0.3), conditions);
  constexpr int kNeedles = 4200;
  for (int i = 0; i < kNeedles; ++i) {
    const Random draw = kRandom.with("needle", i);
    const Shoot shoot = draw.pick("shoot", shoots);
    const Vec2 at = mix(shoot.from, shoot.to, draw.unit("along"));
    const Vec2 way = turned(unit(shoot.to - shoot.from), direction_at(draw.range("turn", -1.1, 1.1)));
    canvas.stroke(at * side, (at + way * 0.034) * side, 0.005 * side,
                  leaf_ink(mix(0.45, 0.95, 1.0 * i / kNeedles), draw));
  }
  return canvas;
}

Canvas twigs(double side, const Conditions& conditions) {
  return stems(shoots_of(3, 0.6), side, grey(0.62), conditions);
}

}  // namespace cardo::textures
