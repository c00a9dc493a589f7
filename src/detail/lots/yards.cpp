#include "detail/lots/yards.hpp"

#include "detail/lots/grounds.hpp"

namespace cardo {
namespace {

/// The rise along a pose's heading and to its left.
Vec2 grade_at(const Pose& at, const Ground& ground) {
  const auto height = [&](double ahead, double left) { return ground.height_at(at.offset(ahead, left)); };
  return Vec2(height(1.5, 0) - height(-1.5, 0), height(0, 1.5) - height(0, -1.5)) / 3.0;
}

/// Level, clear places in rows that line up with the lot's building. `spacing` is between rows, and within them.
std::vector<YardPlace> places_on(int lot_index, Vec2 spacing, std::initializer_list<double> shifts,
                                 const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  const Building* building = survey.building_on(lot_index);
  const OrientedBox room = smallest_box(lot.shape.rings[0]);
  const Pose middle{room.centre, left_of(building == nullptr ? room.axis : smallest_box(building->footprint[0]).axis)};
  const auto is_clear = [&](Vec2 at) { return contains(lot.shape.rings, snap(at)) && !survey.is_built_on(at, 2.5); };
  const glm::ivec2 reach(ceil(room.length / 2 / spacing));
  std::vector<YardPlace> places;
  for (int row = -reach.x; row <= reach.x; ++row) {
    for (int place = -reach.y; place <= reach.y; ++place) {
      for (const double shift : shifts) {
        const Pose at{middle.offset(row * spacing.x + shift, place * spacing.y), middle.heading};
        if (std::ranges::all_of(rectangle(at, -3.4, 3.4, -1.8, 1.8), is_clear) &&
            length(grade_at(at, survey.ground())) <= 0.08)
          places.push_back({at, row});
      }
    }
  }
  return places;
}

std::vector<Prop> fountains_on(const Lot& square, const Box& box, const Survey& survey) {
  const Pose middle{centroid_of(square.shape.rings[0]), {1, 0}};
  if (box.contains(middle.at) && contains(square.shape.rings, snap(middle.at)) &&
      distance_to_boundary(square.shape.rings[0], middle.at) > 11 && length(grade_at(middle, survey.ground())) < 0.1)
    return {{PropKind::Fountain, middle, survey.ground().height_at(middle.at)}};
  return {};
}

bool is_works(const Lot& lot, const Survey& survey) {
  return survey.zone_of(lot) == Zone::Industrial || lot.use == Use::HarbourShed;
}

}  // namespace

std::vector<YardPlace> yard_places(int lot_index, const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  if (is_car_park(lot) && !survey.has_garden(lot_index)) return places_on(lot_index, {16.5, 2.6}, {-2.5, 2.5}, survey);
  if (is_car_park(lot) || (!is_works(lot, survey) && survey.zone_of(lot) != Zone::Commercial) ||
      cover_of(lot_index, survey).paint.surface == Surface::Grass)
    return {};
  return places_on(lot_index, {12, 2.9}, {0}, survey);
}

std::vector<Prop> yard_props(int lot_index, const Box& box, const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  if (lot.imported && !is_car_park(lot)) return {};
  if (lot.use == Use::Square) return fountains_on(lot, box, survey);
  std::vector<Prop> props;
  const Ground& ground = survey.ground();
  const Random random = survey.city().random("yards").with(lot.id);
  const auto park = [&](const Pose& at, double share) {
    const Random draw = random.with(key_of(snap(at.at)));
    if (box.contains(at.at) && draw.chance("taken", share))
      props.push_back(parked_car(at, ground.height_at(at.at), grade_at(at, ground).x, draw));
  };
  for (const Drive& drive : survey.drives_on(lot_index)) {
    const Pose at{drive.door.offset(0, -2.6), left_of(drive.door.heading)};
    if (drive.width == Drive::kForCars && drive.size > 5 && length(grade_at(at, ground)) < 0.1) park(at, 0.3);
  }
  for (const YardPlace& place : survey.places_on(lot_index)) {
    const Random draw = random.with(key_of(snap(place.at.at)));
    if (is_car_park(lot)) {
      park(place.at, 0.4);
    } else if (!is_works(lot, survey) || !random.with("containers").chance(place.row, 0.5)) {
      park(place.at, 0.25);
    } else if (box.contains(place.at.at) && draw.chance("taken", 0.6)) {
      props.push_back({PropKind::Container, place.at, ground.height_at(place.at.at),
                       draw.chance("stacked", 0.3) ? 2.0 : 1.0,
                       draw.integer("look", 0, variants_of(PropKind::Container) - 1)});
    }
  }
  return props;
}

}  // namespace cardo
