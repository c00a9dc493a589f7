#include "streets/direction_field.hpp"

namespace cardo {
namespace {

Vec2 fourfold(Vec2 direction) {
  const Vec2 twofold = turned(direction, direction);
  return turned(twofold, twofold);
}

}  // namespace

DirectionField::DirectionField(const Cell& cell, const City& city, Random random)
    : city_(&city), wander_{random.bits32("wander"), 330} {
  for (const BoundaryPiece& boundary : cell.boundary) {
    const Polyline& line = boundary.piece.line;
    const Vec2 middle = mix(line.front(), line.back(), 0.5);
    if (city.districts.rank.at(middle) > 1.1 || city.terrain.shore.at(middle) < 0) continue;
    guides_.push_back({middle, fourfold(unit(line.back() - line.front()))});
    dominant_ += guides_.back().fourfold;
  }
  dominant_ = guides_.empty() ? direction_at(random.range("heading", 0, 2 * kPi)) : unit(dominant_);
  grain_ = direction_at(angle_between({1, 0}, dominant_) / 4 + (random.chance("grain", 0.5) ? kPi / 2 : 0));
}

Vec2 DirectionField::follow(Vec2 place, Vec2 heading) const {
  constexpr double kGuideReach = 110;
  const double suburban =
      smoothstep(0.8, 1.4, city_->districts.rank.at(place) / std::max(0.01, city_->districts.ring_rank));
  const double curviness = city_->recipe.streets.curviness;
  Vec2 sum = turned(dominant_, direction_at(curviness * mix(1, 9, suburban) * wander_.at(place.x, place.y))) *
             mix(2.4, 1.1, suburban);
  for (const Guide& guide : guides_) {
    const Vec2 away = (place - guide.at) / kGuideReach;
    if (dot(away, away) < 1) sum += guide.fourfold * (0.6 * square(1 - dot(away, away)));
  }
  const Vec2 uphill = city_->terrain.height.gradient(place, 25);
  if (city_->terrain.shore.at(place) > 45) sum += fourfold(unit(uphill)) * (4 * smoothstep(0.06, 0.25, length(uphill)));
  return turned(heading, direction_at(angle_between(fourfold(heading), sum) / 4));
}

Polyline DirectionField::trace(Vec2 start, Vec2 heading, double size) const {
  constexpr double kSharpestTurn = radians(9);
  const int steps = ceil_to_int(size / 10);
  Polyline line{start};
  for (int i = 0; i < steps; ++i) {
    const double turn = angle_between(heading, follow(line.back() + heading * 5.0, heading));
    heading = unit(turned(heading, direction_at(std::clamp(turn, -kSharpestTurn, kSharpestTurn))));
    line.push_back(line.back() + heading * (size / steps));
  }
  return line;
}

}  // namespace cardo
