#include "generate/terrain/atlas.hpp"

#include "base/lists.hpp"
#include "geometry/polygon.hpp"

namespace cardo {
namespace {

/// In provinces.
constexpr double kRiverGap = 2.3;

/// The least and greatest distance of a box along a direction.
Interval span_along(const Box& box, Vec2 direction) {
  const double reach = dot(box.size() / 2.0, abs(direction));
  return {dot(box.centre(), direction) - reach, dot(box.centre(), direction) + reach};
}

/// The stretch that passes a box, with each sample from `sample_at(metres along)`.
template <typename Sample>
Course course_past(const Box& box, Vec2 heading, bool is_coast, Sample sample_at) {
  const Interval span = span_along(box, heading);
  const int first = floor_to_int(span.low / Course::kStep) - 3;
  Course course{heading, first * Course::kStep, is_coast};
  for (int i = first; (i - 4) * Course::kStep < span.high; ++i) course.samples.push_back(sample_at(i * Course::kStep));
  return course;
}

/// The lesser of two, with the crease rounded off where they are within `width`.
double soft_min(double a, double b, double width) {
  return std::min(a, b) - square(std::max(0.0, width - std::abs(a - b))) / (4 * width);
}

}  // namespace

Atlas::Atlas(const Recipe& recipe, glm::ivec2 province, const Box& area, Random random)
    : size_(recipe.world.town_spacing),
      origin_(Vec2(province) * size_),
      random_(random),
      lowland_(recipe.terrain.lowland),
      valley_side_(recipe.terrain.valley_side),
      has_seas_(recipe.terrain.water == "coast") {
  const Box known{area.low + origin_, area.high + origin_};
  if (has_seas_) add_seas(known);
  if (recipe.terrain.water == "river") add_rivers(known, recipe.terrain.river_width);
  for (glm::ivec2 other = province - 2; other.y <= province.y + 2; ++other.y) {
    for (other.x = province.x - 2; other.x <= province.x + 2; ++other.x) {
      sites_.push_back(site_of(other));
      for (const int axis : {0, 1}) {
        if (const std::optional<Vec2> pass = pass_from(other, axis))
          valleys_.push_back({site_of(other), *pass, site_of(other + kFourSteps.at(axis))});
      }
    }
  }
  // What is further away than this is never the nearest lowland.
  const Box reach = known.grown(0.9 * size_);
  std::erase_if(sites_, [&](Vec2 site) { return !reach.contains(site); });
  std::erase_if(valleys_, [&](const Polyline& valley) { return !reach.meets(bounds_of(valley)); });
}

void Atlas::add_rivers(const Box& area, double width) {
  const Vec2 heading = direction_at(random_.range("heading", 0, 2 * kPi));
  const double gap = kRiverGap * size_;
  const Interval span = span_along(area, left_of(heading));
  for (int river = floor_to_int(span.low / gap - 0.3); river <= ceil_to_int(span.high / gap + 0.3); ++river) {
    const Random draw = random_.with("river", river);
    const Meander meander(size_, false, draw);
    const Noise bends{draw.bits32("bends"), 2.4 * size_};
    const double half_width = std::min(width * draw.range("width", 0.75, 1.3), size_ / 6) / 2;
    courses_.push_back(course_past(area, heading, false, [&](double along) {
      // The first town stands on a river.
      const double sweep =
          0.25 * gap * bends.at(along, 0) * (river == 0 ? smoothstep(0, 2 * size_, std::abs(along)) : 1);
      return Vec2(river * gap + sweep + meander.offset_at(along), half_width * (1 + meander.widening_at(along)));
    }));
  }
}

void Atlas::add_seas(const Box& area) {
  // A sea runs east and west along every second border, so each town has a shore. Now and then it closes.
  const auto sea_at = [&](double y) { return (y / size_ + 0.5) / 2; };
  for (int sea = floor_to_int(sea_at(area.low.y)); sea <= ceil_to_int(sea_at(area.high.y)); ++sea) {
    const Random draw = random_.with("sea", sea);
    const Noise openness{draw.bits32("openness"), 3.5 * size_};
    for (const double side : {1.0, -1.0}) {
      const Meander meander(size_, true, draw.with(side > 0));
      courses_.push_back(course_past(area, {side, 0}, true, [&](double along) {
        const double closing =
            smoothstep(-0.1, -0.4, openness.at(side * along, 0)) * smoothstep(size_, 2 * size_, std::abs(along));
        return Vec2(size_ * (side * (2 * sea - 0.5) + mix(0.22, -0.2, closing)) + 0.6 * meander.offset_at(along), 0);
      }));
    }
  }
}

Vec2 Atlas::site_of(glm::ivec2 province) const {
  const Random draw = random_.with("site").with(province.x, province.y);
  const Vec2 stray(draw.range("x", -0.17, 0.17), draw.range("y", -0.17, 0.17));
  return (Vec2(province) + (province == glm::ivec2(0) ? Vec2(0) : stray)) * size_;
}

std::optional<Vec2> Atlas::pass_from(glm::ivec2 province, int axis) const {
  const Random draw = random_.with("pass", axis).with(province.x, province.y);
  if (!draw.chance("exists", 0.9)) return std::nullopt;
  Vec2 pass =
      mix(site_of(province), site_of(province + kFourSteps.at(axis)), 0.5) + size_ * draw.range("stray", -0.1, 0.1);
  pass[axis] = (province[axis] + 0.5) * size_;
  return pass;
}

double Atlas::distance_to_water(Vec2 place) const {
  double least = kInfinity;
  for (int i = 0; i < count_of(courses_); i += has_seas_ ? 2 : 1) {
    const double own = courses_[i].distance_to(place);
    least = std::min(least, has_seas_ ? std::max(own, courses_[i + 1].distance_to(place)) : own);
  }
  return least;
}

double Atlas::distance_to_lowland(Vec2 place) const {
  const double width = 0.25 * std::min(valley_side_, size_);
  const double lift = valley_lift();
  double least = 0.6 * size_ + lift;
  for (const Vec2 site : sites_) least = soft_min(least, distance(site, place) - 0.16 * size_ + lift, width / 2);
  for (const Polyline& valley : valleys_)
    least = soft_min(least, distance_to_line(valley, place) - 55 + lift, width / 2);
  return courses_.empty() ? least : soft_min(least, distance_to_water(place), width);
}

}  // namespace cardo
