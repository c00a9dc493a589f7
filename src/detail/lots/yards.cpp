#include "detail/lots/yards.hpp"

#include "detail/lots/cover.hpp"

namespace cardo {
namespace {

/// Level, clear places in rows that line up with the lot's building. `spacing` is between rows, and within them.
std::vector<YardPlace> places_on(int lot_index, Vec2 spacing, std::initializer_list<double> shifts,
                                 const CityIndex& index, const Ground& ground, const Obstacles& obstacles) {
  const Lot& lot = index.city().lots[lot_index];
  const Building* building = index.building_on(lot_index);
  const OrientedBox room = smallest_box(lot.shape.rings[0]);
  const Pose middle{room.centre, left_of(building == nullptr ? room.axis : smallest_box(building->footprint[0]).axis)};
  const auto is_clear = [&](Vec2 at) {
    return contains(lot.shape.rings, snap(at)) && !obstacles.is_built_on(at, YardPlace::kClearance);
  };
  const glm::ivec2 reach(ceil(room.length / 2 / spacing));
  std::vector<YardPlace> places;
  for (int row = -reach.x; row <= reach.x; ++row) {
    for (int place = -reach.y; place <= reach.y; ++place) {
      for (const double shift : shifts) {
        const Pose at{middle.offset(row * spacing.x + shift, place * spacing.y), middle.heading};
        const Convex space = rectangle(at, -YardPlace::kHalfLength, YardPlace::kHalfLength, -YardPlace::kHalfWidth,
                                       YardPlace::kHalfWidth);
        if (std::ranges::all_of(space, is_clear) && length(grade_at(at, ground)) <= 0.08) places.push_back({at, row});
      }
    }
  }
  return places;
}

}  // namespace

Vec2 grade_at(const Pose& at, const Ground& ground) {
  const auto height = [&](double ahead, double left) { return ground.height_at(at.offset(ahead, left)); };
  return Vec2(height(kGradeProbe, 0) - height(-kGradeProbe, 0), height(0, kGradeProbe) - height(0, -kGradeProbe)) /
         (2 * kGradeProbe);
}

std::vector<YardPlace> yard_places(int lot_index, const CityIndex& index, const Ground& ground,
                                   const Obstacles& obstacles) {
  const Lot& lot = index.city().lots[lot_index];
  if (is_car_park(lot) && !index.has_garden(lot_index))
    return places_on(lot_index, {16.5, 2.6}, {-2.5, 2.5}, index, ground, obstacles);
  if (is_car_park(lot) || lot.use == Use::Square || (!is_works(lot, index) && index.zone_of(lot) != Zone::Commercial) ||
      cover_of(lot_index, index).is_grass())
    return {};
  return places_on(lot_index, {12, 2.9}, {0}, index, ground, obstacles);
}

}  // namespace cardo
