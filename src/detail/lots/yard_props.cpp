#include "detail/lots/yard_props.hpp"

namespace cardo {
namespace {

std::vector<Prop> fountains_on(const Lot& square, const Box& box, const Ground& ground) {
  const Pose middle{centroid_of(square.shape.rings[0]), {1, 0}};
  if (box.contains(middle.at) && contains(square.shape.rings, snap(middle.at)) &&
      distance_to_boundary(square.shape.rings[0], middle.at) > 11 && length(grade_at(middle, ground)) < 0.1)
    return {{PropKind::Fountain, middle, ground.height_at(middle.at)}};
  return {};
}

}  // namespace

std::vector<Prop> yard_props(int lot_index, const Box& box, const CityIndex& index, const Ground& ground,
                             const LotLayouts& layouts) {
  const Lot& lot = index.city().lots[lot_index];
  if (lot.imported && !is_car_park(lot)) return {};
  if (lot.use == Use::Square) return fountains_on(lot, box, ground);
  std::vector<Prop> props;
  const Random random = index.city().random("yards").with(lot.id);
  const auto park = [&](const Pose& at, double share) {
    const Random draw = random.with(key_of(snap(at.at)));
    if (box.contains(at.at) && draw.chance("taken", share))
      props.push_back(parked_car(at, ground.height_at(at.at), grade_at(at, ground).x, draw));
  };
  for (const Drive& drive : layouts.drives_on(lot_index)) {
    const Pose at{drive.door.offset(0, -2.6), left_of(drive.door.heading)};
    if (drive.width == Drive::kForCars && drive.size > 5 && length(grade_at(at, ground)) < 0.1) park(at, 0.3);
  }
  for (const YardPlace& place : layouts.places_on(lot_index)) {
    const Random draw = random.with(key_of(snap(place.at.at)));
    if (is_car_park(lot)) {
      park(place.at, 0.4);
    } else if (!is_works(lot, index) || !random.with("containers").chance(place.row, 0.5)) {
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
