#include "detail/lots/cover.hpp"

namespace cardo {
namespace {

Cover::Kind farmland(Random random) { return random.chance("pasture", 0.3) ? Cover::Kind::Lawn : Cover::Kind::Crop; }

Cover::Kind hard_yard(Random random) {
  return random.chance("asphalt", 0.45) ? Cover::Kind::AsphaltYard : Cover::Kind::GravelYard;
}

/// The inside of a block is gardens, except under a painted skyline, among offices and works, and in some courts.
Cover::Kind block_inside(const Lot& lot, Zone zone, Random random) {
  if (zone == Zone::Countryside || (lot.imported && zone <= Zone::Mixed)) return Cover::Kind::Paving;
  const double area = area_of(lot.shape.rings);
  // A scrap between works is paved with them, but a plot that none could be built on is left green.
  if (zone == Zone::Industrial && !lot.imported && area > 600) return Cover::Kind::Lawn;
  const bool court = zone == Zone::Mixed && area < 500 && random.chance("paved", 0.5);
  return court || (zone < Zone::Residential && zone != Zone::Mixed) ? hard_yard(random) : Cover::Kind::Lawn;
}

}  // namespace

Cover cover_of(int lot_index, const CityIndex& index) {
  using enum Cover::Kind;
  const Lot& lot = index.city().lots[lot_index];
  const Random random = index.city().random("cover").with(lot.id);
  const auto in_rows = [&](Cover::Kind kind) { return Cover{kind, random, smallest_box(lot.shape.rings[0]).axis}; };
  if (lot.use == Use::Park || lot.use == Use::Airfield || lot.use == Use::Verge) return {Meadow};
  if (lot.use == Use::Farm || lot.use == Use::Grass || index.has_garden(lot_index)) return {Lawn, random};
  if (lot.use == Use::Square || lot.use == Use::Station) return in_rows(Square);
  if (lot.use == Use::CarPark || lot.use == Use::Retail) return in_rows(CarPark);
  if (lot.use == Use::School || lot.use == Use::Church || lot.use == Use::Hospital) return {Lawn, random};
  if (lot.use == Use::TownHall) return in_rows(Paving);
  if (is_civic(lot.use)) return in_rows(hard_yard(random));
  if (lot.use == Use::Field && lot.imported) return in_rows(farmland(random));
  if (lot.use == Use::Yard) return in_rows(block_inside(lot, index.zone_of(lot), random));
  const bool has_building = index.building_on(lot_index) != nullptr;
  switch (index.zone_of(lot)) {
    case Zone::Countryside:
      return in_rows(farmland(random));
    case Zone::Commercial:
      return in_rows(Paving);
    case Zone::Industrial:
      return in_rows(!has_building && random.chance("green", 0.6) ? Lawn : hard_yard(random));
    case Zone::Mixed:
      return in_rows(has_building && random.chance("paved", 0.45) ? hard_yard(random) : Lawn);
    default:
      return {Lawn, random};
  }
}

}  // namespace cardo
