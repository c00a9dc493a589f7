#include "detail/lanes/street_web.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo {

Vec2 departure_of(const Street& street, Arm arm) {
  constexpr double kFirstMetres = 8;
  const int last = count_of(street.points) - 1;
  Vec2 chord(0);
  for (int i = 1; i <= last && squared_length(chord) < square(kFirstMetres); ++i)
    chord = metres(street.points[arm.backwards ? last - i : i]) - metres(first_point(street, arm));
  return unit(chord);
}

StreetWeb::StreetWeb(const City& city)
    : StreetWeb(
          city, [&city](int index) -> const Street& { return city.network.streets[index]; },
          [&city](Arm arm) { return city.network.nodes[city.network.start_of(arm)].arms; }) {}

double StreetWeb::length_of(Arm arm) const {
  const std::vector<Point>& points = (*this)[arm].points;
  double sum = 0;
  for (int i = 1; i < count_of(points); ++i) sum += distance(metres(points[i - 1]), metres(points[i]));
  return sum;
}

const std::vector<Arm>& StreetWeb::roads_at(Arm arm) const {
  const auto [entry, is_new] = roads_.try_emplace(start_of(arm));
  if (!is_new) return entry->second;
  for (const Arm other : arms_with_(arm)) {
    if ((*this)[other].kind != StreetClass::Path) entry->second.push_back(other);
  }
  sort_by(entry->second, [&](Arm other) { return (*this)[other].id; });
  return entry->second;
}

}  // namespace cardo
