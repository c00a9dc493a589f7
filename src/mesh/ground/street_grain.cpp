#include "mesh/ground/street_grain.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo {

StreetGrain::StreetGrain(const Box& box, const CityIndex& index) {
  constexpr double kCorner = 6;
  for (const int number : index.streets_near(box.grown(kCorner))) {
    const Street& street = index.city().network.streets[number];
    if (street.storey == Storey::Ground)
      courses_.push_back({street.id, metres(street.points),
                          bounds_of(street.points).grown(street.section.width / 2 + kCorner), street.section});
  }
  sort_by(courses_, &Course::id);
}

int StreetGrain::street_at(Vec2 place) const {
  int nearest = -1;
  double least = kInfinity;
  for (int i = 0; i < count_of(courses_); ++i) {
    if (!courses_[i].box.contains(place)) continue;
    const double gap = distance_to_line(courses_[i].line, place) - courses_[i].section.width / 2;
    if (gap >= least) continue;
    least = gap;
    nearest = i;
  }
  return nearest;
}

Vec2 StreetGrain::place_on(int street, Vec2 place) const {
  const Course& course = courses_[street];
  const double station = nearest_station(course.line, place);
  const Pose centre = pose_at(course.line, station);
  return {station + dot(place - centre.at, centre.heading),
          cross(centre.heading, place - centre.at) - course.section.carriageway / 2};
}

}  // namespace cardo
