#include "model/derived/roadbed.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {

double Roadbed::clearance() const {
  if (rail_ != nullptr) return rail_->type == RailType::Tram ? kRoadClearance : kRailClearance + Rail::kBallast;
  return street_->kind == StreetClass::Path ? 2.7 : kRoadClearance;
}

Roadbed::Nearest Roadbed::nearest_to(Vec2 place) const {
  const std::vector<Point>& line = points();
  double least = kInfinity;
  int end = 1;
  for (int i = 1; i < count_of(line); ++i) {
    const double squared = squared_distance_to_segment(place, metres(line[i - 1]), metres(line[i]));
    if (squared < least) std::tie(least, end) = std::pair(squared, i);
  }
  const Vec2 from = metres(line[end - 1]);
  const Vec2 to = metres(line[end]);
  Nearest nearest{std::sqrt(least) - width() / 2, mix(level(end - 1), level(end), nearest_share(place, from, to)),
                  unit(to - from)};
  const double before = end == 1 ? dot(from - place, nearest.heading) : 0;
  const double after = end + 1 == count_of(line) ? dot(place - to, nearest.heading) : 0;
  if (std::max(before, after) > 0) nearest.gap = std::max({nearest.gap, before, after});
  return nearest;
}

std::optional<Roadbed> continuation_of(const Roadbed& bed, bool at_end, const std::vector<Roadbed>& near) {
  const auto end_of = [](const Roadbed& own, bool is_last, std::size_t back) {
    return own.points()[is_last ? own.points().size() - 1 - back : back];
  };
  const Point end = end_of(bed, at_end, 0);
  const Vec2 heading = unit(metres(end) - metres(end_of(bed, at_end, 1)));
  std::optional<Roadbed> best;
  double most = 0.7;
  for (const Roadbed& other : near) {
    if (other == bed || (other.rail() == nullptr) != (bed.rail() == nullptr)) continue;
    for (const bool is_last : {false, true}) {
      if (end_of(other, is_last, 0) != end) continue;
      const double worth = dot(heading, unit(metres(end_of(other, is_last, 1)) - metres(end))) -
                           0.002 * std::abs(other.width() - bed.width());
      if (worth > most) std::tie(most, best) = std::pair(worth, other);
    }
  }
  return best;
}

bool is_shared(const Roadbed& bed, Vec2 place, double level, const std::vector<Roadbed>& near, double margin) {
  return std::ranges::any_of(near, [&](const Roadbed& other) {
    if (other == bed) return false;
    const Roadbed::Nearest nearest = other.nearest_to(place);
    return nearest.gap < -margin && std::abs(nearest.level - level) < 2;
  });
}

}  // namespace cardo
