#include "generate/streets/local_streets/direction_field.hpp"

#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

Vec2 fourfold(Vec2 direction) {
  const Vec2 twofold = turned(direction, direction);
  return turned(twofold, twofold);
}

Vec2 fourth_root(Vec2 fourfold) { return direction_at(angle_between({1, 0}, fourfold) / 4); }

/// The least turn from `heading` to one of the four directions square to `direction`. Half-way, it is to the left.
double turn_towards(Vec2 heading, Vec2 direction) {
  const double quarters = angle_between(heading, direction) / (kPi / 2);
  return (quarters - std::ceil(quarters - 0.501)) * (kPi / 2);
}

}  // namespace

DirectionField::Way::Way(const Pattern& of) : pattern(&of), turn(direction_at(radians(of.angle))) {
  if (of.type == "radial") kind = Kind::Radial;
  if (of.type == "contour") kind = Kind::Contour;
  if (of.type == "population") kind = Kind::Population;
  if (of.type == "roads") kind = Kind::Roads;
}

DirectionField::DirectionField(const Plot& plot)
    : plot_(&plot),
      city_(&plot.city()),
      patterns_(&plot.style().growth.patterns),
      wander_{plot.random().bits32("wander"), mix(330, 250, smoothstep(0.4, 1, plot.style().curviness))} {
  for (const Pattern& pattern : *patterns_) ways_.emplace_back(pattern);
  ways_.emplace_back(roads_);
  for (const BoundaryStretch& boundary : plot.cell().boundary) {
    const Polyline& line = boundary.piece.line;
    const Vec2 middle = mix(line.front(), line.back(), 0.5);
    if (city_->districts->rank.at(middle) > 1.1 || city_->terrain->shore.at(middle) < 0) continue;
    guides_.push_back({middle, fourfold(unit(line.back() - line.front()))});
    dominant_ += guides_.back().fourfold;
  }
  dominant_ = guides_.empty() ? direction_at(plot.random().range("heading", 0, 2 * kPi)) : unit(dominant_);
  grain_ = plot.random().chance("grain", 0.5) ? left_of(fourth_root(dominant_)) : fourth_root(dominant_);
}

Vec2 DirectionField::centre_of(const Pattern& pattern) const {
  return pattern.centre ? place_of(*pattern.centre) : city_->districts->sites.centre;
}

double DirectionField::weight_of(int index, Vec2 place) const {
  const Pattern& pattern = (*patterns_)[index];
  double weight = pattern.weight;
  if (pattern.radius) weight *= smoothstep(*pattern.radius, 0.7 * *pattern.radius, distance(place, centre_of(pattern)));
  if (pattern.noise) {
    weight *= smoothstep(-0.12, 0.12,
                         Noise{city_->random("patterns", city_->recipe.seeds.streets).bits32(index), *pattern.noise}.at(
                             place.x, place.y));
  }
  return pattern.map.empty() ? weight : weight * plot_->maps().at(pattern.map).at(place);
}

Vec2 DirectionField::beside_roads(Vec2 place) const {
  constexpr double kGuideReach = 110;
  const double curviness = plot_->style().curviness;
  const double outskirts =
      smoothstep(0.8, 1.4, city_->districts->rank.at(place) / std::max(0.01, city_->districts->ring_rank));
  const double suburban = std::max(outskirts, smoothstep(0.5, 1, curviness));
  Vec2 sum = turned(dominant_, direction_at(curviness * mix(1, 9, suburban) * wander_.at(place.x, place.y))) *
             mix(2.4, 1.1, suburban);
  // Streets are traced a step at a time, so the same few guides serve many places.
  constexpr double kRoam = 70;
  if (squared_length(place - near_place_) > square(kRoam)) {
    near_place_ = place;
    near_guides_.clear();
    std::ranges::copy_if(guides_, std::back_inserter(near_guides_), [&](const Guide& guide) {
      return squared_length(place - guide.at) < square(kGuideReach + kRoam + 1);
    });
  }
  for (const Guide& guide : near_guides_) {
    if (squared_length(place - guide.at) > square(kGuideReach + 0.001)) continue;
    const Vec2 away = (place - guide.at) / kGuideReach;
    if (dot(away, away) < 1) sum += guide.fourfold * (0.6 * square(1 - dot(away, away)));
  }
  const Vec2 uphill = city_->terrain->height.gradient(place, 25);
  if (squared_length(uphill) > square(0.059) && city_->terrain->shore.at(place) > 45)
    sum += fourfold(unit(uphill)) * (4 * smoothstep(0.06, 0.25, length(uphill)));
  return sum;
}

Vec2 DirectionField::direction_of(const Way& way, Vec2 place) const {
  Vec2 direction(1, 0);
  if (way.kind == Way::Kind::Radial) direction = left_of(unit(place - centre_of(*way.pattern)));
  if (way.kind == Way::Kind::Contour) direction = left_of(unit(city_->terrain->height.gradient(place, 40)));
  if (way.kind == Way::Kind::Population) direction = unit(city_->districts->rank.gradient(place, 60));
  if (way.kind == Way::Kind::Roads) direction = fourth_root(beside_roads(place));
  return way.pattern->angle == 0 ? direction : turned(direction, way.turn);
}

Vec2 DirectionField::follow(Vec2 place, Vec2 heading) const {
  // A running mean of angles. A sum of vectors would cancel between two grids at 45 degrees.
  Vec2& mean = known_direction_;
  if (std::exchange(known_place_, place) != place) {
    mean = {1, 0};
    double total = 0;
    for (int i = 0; i < count_of(ways_); ++i) {
      const double weight = i < count_of(*patterns_) ? weight_of(i, place) : 1 - total;
      if (weight < 1e-3) continue;
      const Vec2 direction = direction_of(ways_[i], place);
      mean = total == 0 ? direction
                        : turned(mean, direction_at(turn_towards(mean, direction) * weight / (total + weight)));
      total += weight;
    }
  }
  const std::array choices{mean, left_of(mean), -mean, -left_of(mean)};
  return std::ranges::max(choices, {}, [&](Vec2 choice) { return dot(choice, heading); });
}

DirectionField::Lead DirectionField::lead_at(Vec2 place) const {
  Lead lead{&roads_, 0};
  double total = 0;
  for (int i = 0; i < count_of(*patterns_); ++i) {
    const double weight = weight_of(i, place);
    total += weight;
    if (weight > lead.share) lead = {&(*patterns_)[i], weight};
  }
  if (1 - total > lead.share) lead = {&roads_, 1 - total};
  return {lead.pattern, lead.share / std::max(1.0, total)};
}

Vec2 DirectionField::grain_at(Vec2 place) const {
  const Pattern& pattern = *lead_at(place).pattern;
  const Way& way = *std::ranges::find(ways_, &pattern, &Way::pattern);
  if (way.kind != Way::Kind::Roads) return follow(place, direction_of(way, place));
  const Vec2 uphill = city_->terrain->height.gradient(place, 40);
  return follow(place, length(uphill) > 0.1 ? left_of(uphill) : grain_);
}

Polyline DirectionField::trace(Vec2 start, Vec2 heading, double size) const {
  check_cancel();
  const double sharpest_turn = radians(mix(9, 15, smoothstep(0.4, 1, plot_->style().curviness)));
  const int steps = ceil_to_int(size / 10);
  Polyline line;
  line.reserve(steps + 1);
  line.push_back(start);
  std::array<Vec2, 2> last{};  // On a grid, each step repeats the one before.
  for (int i = 0; i < steps; ++i) {
    const std::array now{heading, follow(line.back() + heading * 5.0, heading)};
    if (std::exchange(last, now) != now)
      heading =
          unit(turned(heading, direction_at(std::clamp(angle_between(now[0], now[1]), -sharpest_turn, sharpest_turn))));
    line.push_back(line.back() + heading * (size / steps));
  }
  return line;
}

}  // namespace cardo
