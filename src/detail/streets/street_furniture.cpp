#include "detail/streets/street_furniture.hpp"

#include "base/lists.hpp"
#include "detail/placed.hpp"
#include "detail/streets/furnisher.hpp"
#include "detail/streets/markings.hpp"
#include "detail/transport/motorway_furniture.hpp"

namespace cardo {
namespace {

Plant street_tree(const Street& street, Vec2 at, double radius, double trunk, int sprays, Random random) {
  const Species species = random_by_name(street).chance("birches", 0.2) ? Species::Birch : Species::Oak;
  // Some have been replaced, and are still young.
  const double age = random.chance("young", 0.14) ? 0.62 : 1;
  return {species, {at, 0}, age * radius, trunk - 1.2 * (1 - age), sprays, random, true, true};
}

/// Lamps and trees take turns along the kerb.
void line_pavement(const Kerbside& side, Furnisher& furnisher) {
  const City& city = furnisher.detail().city;
  const Street& street = *side.street;
  const bool main = is_major(street.kind);
  if (side.zone == Zone::Countryside && side.pavement < 1.8) return;
  const bool avenue =
      !street.bridge && side.pavement >= 1.8 && random_by_name(street).chance("avenue", street.section.trees);
  const double planted = avenue ? 0.92 * city.recipe.vegetation.density * (side.zone <= Zone::Mixed ? 1 : 0.5) : 0;
  const std::vector<double> stations = side.stations();
  const bool has_lanterns = is_historic(street, city);
  const int quiet_spacing = has_lanterns ? 4 : 6;
  const int lamp_every = main ? 3 : quiet_spacing;
  // The two sides of a quiet street take turns too, and the shortest has one lamp.
  const int stagger = side.arm.backwards ? (count_of(stations) - 1 + lamp_every / 2) % lamp_every : 0;
  const int first = main ? 1 : stagger;
  for (int i = 0; i < count_of(stations); ++i) {
    const Random draw = side.random.with(i);
    if (i % lamp_every == first) {
      furnisher.add_post(has_lanterns ? Prop{PropKind::Lantern} : Prop{PropKind::Lamp, {}, 0, main ? 8.5 : 6}, side,
                         stations[i]);
    } else if (draw.chance("tree", planted)) {
      Plant tree = street_tree(street, {}, (side.pavement - 0.7) * draw.range("radius", 0.8, 1.1), 3,
                               main && side.zone <= Zone::Mixed ? 14 : 7, draw);
      const double inset = std::min(0.8, side.pavement / 2 - kClearWay - girth_of(tree) - 0.04);
      tree.foot = {side.beside_kerb(stations[i], inset).at, 0};
      tree.paved = inset > 0.5;
      furnisher.add(tree);
    }
  }
}

void plant_median(int street_index, Furnisher& furnisher) {
  const CityDetail& detail = furnisher.detail();
  const Polyline line = median_of(street_index, detail.junctions);
  const Street& street = detail.city.network.streets[street_index];
  for (const double station : line.empty() ? std::vector<double>() : kerb_stations(-2, length_of(line) + 2)) {
    const Vec2 at = pose_at(line, station).at;
    const Random draw(key_of(snap(at)));
    if (draw.chance("tree", street.section.trees * detail.city.recipe.vegetation.density))
      furnisher.add(street_tree(street, at, draw.range("radius", 2.4, 3.2), 3.6, 12, draw));
  }
}

void park_cars(const Kerbside& side, Furnisher& furnisher) {
  for (const Pose& car : side.parked_cars()) furnisher.add_on_road(parked_car(car, 0, 0, Random(key_of(snap(car.at)))));
}

}  // namespace

Furniture furniture_of(int street_index, const CityDetail& detail) {
  const Street& street = detail.city.network.streets[street_index];
  if (is_motorway(street)) return {.props = not_removed(motorway_lamps(street_index, detail), detail.city)};
  if (street.storey != Storey::Ground || street.kind > StreetClass::Local) return {};
  Furnisher furnisher(street_index, detail);
  if (street.section.median >= kPlantedMedian) plant_median(street_index, furnisher);
  for (const bool backwards : {false, true}) {
    const Kerbside side({street_index, backwards}, detail.junctions);
    for (const auto step : {add_signs, line_pavement, park_cars, add_services, add_amenities}) step(side, furnisher);
  }
  Furniture all = std::move(furnisher).furniture();
  return {not_removed(std::move(all.plants), detail.city), not_removed(std::move(all.props), detail.city)};
}

}  // namespace cardo
