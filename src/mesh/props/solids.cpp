#include "mesh/props/solids.hpp"

namespace cardo::solids {
namespace {

Paint paint_for(const Solid& solid, bool is_close, const Livery& livery) {
  constexpr std::array kSurfaces{Surface::Matt,    Surface::Matt,   Surface::Gloss, Surface::Stone,
                                 Surface::Foliage, Surface::Siding, Surface::Gravel};
  const Surface surface = kSurfaces.at(solid.paint >> 24U);
  const Colour colour = solid.paint == kOwnPaint ? livery.paint : rgb(solid.paint);
  if (is_close || surface == Surface::Matt || surface == Surface::Gloss) return {surface, colour};
  return {Surface::Matt, colour * (surface == Surface::Foliage ? 0.55F : 0.8F)};
}

void build_one(const Solid& solid, Vec3 mirror, const Modeller& modeller, const Livery& livery) {
  const auto metres_of = [&](const Place& at) { return Vec3(at[0], at[1], at[2]) * mirror / 100.0; };
  const Paint paint = paint_for(solid, modeller.is_close(), livery);
  const Vec3 first = metres_of(solid.first);
  const Vec3 second = metres_of(solid.second);
  const Vec2 radii = solid.radii.in_metres();
  if (solid.form == Solid::Form::Box) modeller.box(paint, first, second);
  if (solid.form == Solid::Form::Rod) modeller.rod(paint, first, second, radii, solid.sides);
  if (solid.form == Solid::Form::Ball) modeller.ball(paint, first, abs(second));
  if (solid.form != Solid::Form::Picture) return;
  const Vec3 right(left_of(unit(Vec2(second))), 0);
  modeller.decal(solid.decal == Decal::Poster ? livery.poster : solid.decal, paint.tint, first, right * radii.x,
                 cross(normalize(second), right) * radii.y, solid.sides);
}

}  // namespace

void build(std::span<const Solid> solids, const Modeller& modeller, const Livery& livery) {
  for (const Solid& solid : solids) {
    if ((solid.flags & (modeller.is_close() ? kDistant : kClose)) != 0) continue;
    for (int end = 1; end >= ((solid.flags & kEnds) != 0 ? -1 : 1); end -= 2) {
      for (int side = 1; side >= ((solid.flags & kSides) != 0 ? -1 : 1); side -= 2)
        build_one(solid, Vec3(end, side, 1), modeller, livery);
    }
  }
}

}  // namespace cardo::solids
