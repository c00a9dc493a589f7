#include "detail/lots/yard_props.hpp"

namespace cardo {
namespace {

/// What a works keeps where it parks nothing.
Prop stock_at(const Pose& at, double ground, Random draw) {
  Prop stock = prop_of(draw.pick("stock", std::array{PropKind::Skip, PropKind::Pallets, PropKind::Barrels}), at, draw);
  stock.ground = ground;
  return stock;
}

}  // namespace

std::vector<Prop> yard_props(int lot_index, const Box& box, const CityIndex& index, const Ground& ground,
                             const LotLayouts& layouts) {
  const Lot& lot = index.city().lots[lot_index];
  if (lot.imported && !is_car_park(lot)) return {};
  std::vector<Prop> props;
  const Random random = index.city().random("yards").with(lot.id);
  const auto park = [&](const Pose& at, double share, double room) {
    const Random draw = random.with(key_of(snap(at.at)));
    if (box.contains(at.at) && draw.chance("taken", share))
      props.push_back(parked_car(at, ground.height_at(at.at), grade_at(at, ground).x, draw, room));
  };
  for (const Drive& drive : layouts.drives_on(lot_index)) {
    const Pose at{drive.door.offset(0, -2.6), left_of(drive.door.heading)};
    if (drive.width == Drive::kForCars && drive.size > 5 && length(grade_at(at, ground)) < 0.1) park(at, 0.4, 4.8);
  }
  for (const YardPlace& place : layouts.places_on(lot_index)) {
    const Random draw = random.with(key_of(snap(place.at.at)));
    if (is_car_park(lot)) {
      park(place.at, 0.4, 4.9);
    } else if (!is_works(lot, index) || !random.with("containers").chance(place.row, 0.5)) {
      park(place.at, 0.22, is_works(lot, index) ? 2 * YardPlace::kHalfLength : 5.5);
      if (box.contains(place.at.at) && !draw.chance("taken", is_works(lot, index) ? 0.88 : 0.97))
        props.push_back(stock_at(place.at, ground.height_at(place.at.at), draw));
    } else if (box.contains(place.at.at) && draw.chance("taken", 0.6)) {
      props.push_back({PropKind::Container, place.at, ground.height_at(place.at.at),
                       draw.chance("stacked", 0.3) ? 2.0 : 1.0,
                       draw.integer("look", 0, variants_of(PropKind::Container) - 1)});
    }
  }
  return props;
}

}  // namespace cardo
