#include "detail/placed.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "base/text.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/quays.hpp"

namespace cardo {
namespace {

double gap_to_bulk(const PlacedProp& prop, Vec2 half, Vec2 place) {
  const Vec2 heading = heading_at(prop.bearing);
  const Vec2 way = place - metres(prop.at);
  return length(max(abs(Vec2(dot(way, heading), cross(heading, way))) - half, 0.0));
}

FoundProp found_prop(std::string_view type, const Pose& at, double size, int variant, double ground, const City& city) {
  const PlacedProp prop{city.id_of(snap(at.at)),
                        std::string(type),
                        snap(at.at),
                        wrapped_bearing(angle_between(at.heading, {0, 1}) / radians(1)),
                        round_to_mm(size),
                        variant};
  return {prop, false, ground, bulk_of(prop, *city.library)};
}

}  // namespace

bool is_removed(std::string_view type, Vec2 at, const City& city) {
  const Placements& placements = city.placements;
  if (placements.empty()) return false;
  const bool directs_traffic = type == "signal" || type == "sign";
  for (const Clearing& clearing : placements.clearings) {
    if (clearing.brush.box().contains(at) && clearing.brush.distance_to(at) < 0 &&
        (clearing.type.empty() ? !directs_traffic : is_of_type(type, clearing.type)))
      return true;
  }
  if (directs_traffic || is_among(type, "wire jetty steps railing")) return false;
  return std::ranges::any_of(
      placements.props_between(at.x - kPlacedReach, at.x + kPlacedReach), [&](const PlacedProp& placed) {
        if (distance(metres(placed.at), at) > kPlacedReach) return false;
        const Vec2 half = is_plant(placed.type) ? Vec2(0.3 * placed.size) : bulk_of(placed, *city.library).half;
        return gap_to_bulk(placed, half, at) < (type == "car" ? 2 : 0.7);
      });
}

std::vector<Plant> not_removed(std::vector<Plant> plants, const City& city) {
  std::erase_if(plants, [&](const Plant& plant) { return is_removed(name_of(plant.species), Vec2(plant.foot), city); });
  return plants;
}

std::vector<Prop> not_removed(std::vector<Prop> props, const City& city) {
  std::erase_if(props, [&](const Prop& prop) { return is_removed(name_of(prop.kind), prop.at.at, city); });
  return props;
}

std::vector<Hedge> not_removed(std::vector<Hedge> hedges, const City& city) {
  std::erase_if(hedges, [&](const Hedge& hedge) {
    return is_removed(name_of(hedge.fence ? PropKind::Fence : PropKind::Hedge), mix(hedge.from, hedge.to, 0.5), city);
  });
  return hedges;
}

bool is_on_carriageway(Vec2 place, const CityIndex& index) {
  return std::ranges::any_of(index.streets_near({place, place}), [&](int number) {
    const Street& street = index.city().network.streets[number];
    return street.kind != StreetClass::Path && street.storey == Storey::Ground &&
           distance_to_line(metres(street.points), place) < street.section.carriageway / 2;
  });
}

double level_of(const PlacedProp& placed, const CityDetail& detail) {
  const Vec2 at = metres(placed.at);
  const Terrain& terrain = detail.city.terrain;
  if (placed.type == "boat" || (terrain.shore.at(at) < 0 && detail.ground.distance_to_street(at) > 0))
    return terrain.water_level.at(at);
  return detail.ground.height_at(at) - (is_on_carriageway(at, detail.index) ? Ground::kKerb : 0);
}

Prop unset_prop(const PlacedProp& placed) {
  const auto kind = static_cast<PropKind>(std::ranges::find(kPropNames, placed.type) - kPropNames.begin());
  Prop prop{kind, {metres(placed.at), heading_at(placed.bearing)}, 0, placed.size, placed.variant % variants_of(kind)};
  if (kind == PropKind::Container) prop.size = std::max(1.0, prop.size);
  if (kind == PropKind::Sign && prop.variant == kSpeedLimit)
    prop.size = prop.size == 0 ? 5 : std::clamp(prop.size, kSignedLimits.low, kSignedLimits.high);
  return prop;
}

Bulk bulk_of(const PlacedProp& placed, const Library& library) {
  if (placed.type == kModelProp) {
    const glm::dvec3 size = library.models[placed.variant].size * placed.size;
    return {Vec2(size.y, size.x) / 2.0, size.z};
  }
  if (!is_plant(placed.type)) return bulk_of(unset_prop(placed));
  // In radii, and in the order of `kSpeciesNames`. Each plant's own draws change its height by a tenth or so.
  constexpr std::array kTallness{2.4, 3.1, 4.2, 3.8, 2.8, 1.1, 1.0};
  const auto species = std::ranges::find(kSpeciesNames, placed.type) - kSpeciesNames.begin();
  return {Vec2((placed.type == "poplar" ? 0.5 : 0.8) * placed.size), kTallness.at(species) * placed.size};
}

std::vector<FoundProp> props_in(const Box& box, const CityDetail& detail) {
  const City& city = detail.city;
  const Box near = box.grown(std::max(kLongestHedge, kLongestRailing) / 2).cut_to(city.bounds());
  Fixtures fixtures;
  for (const int street : detail.index.streets_near(box.grown(1))) fixtures.add_street(street, box, detail);
  for (const int lot : detail.index.lots_near(near.grown(kPropOverhang))) fixtures.add_lot(lot, near, detail);
  fixtures.add_mapped_trees(box, detail);
  fixtures.add_quays(near, detail);
  fixtures.add_harbour(detail);
  for (const Hedge& hedge : fixtures.hedges) fixtures.props.push_back(as_prop(hedge, detail.ground));

  std::vector<FoundProp> found;
  found.reserve(fixtures.plants.size() + fixtures.props.size());
  for (const Plant& plant : fixtures.plants) {
    found.push_back(found_prop(name_of(plant.species), {plant.foot, heading_of(plant)}, plant.radius,
                               plant.random.integer("look", 0, 999), plant.foot.z, city));
  }
  for (const Prop& prop : fixtures.props)
    found.push_back(found_prop(name_of(prop.kind), prop.at, prop.size, prop.variant, prop.ground, city));
  std::erase_if(found, [&](const FoundProp& one) { return !box.contains(metres(one.prop.at)); });
  for (const PlacedProp& placed : city.placements->props_in(box))
    found.push_back({placed, true, level_of(placed, detail), bulk_of(placed, *city.library)});
  return found;
}

double gap_to(const FoundProp& found, Vec2 place) {
  const Vec2 half = is_plant(found.prop.type) ? found.bulk.half / 2.0 : found.bulk.half;
  return gap_to_bulk(found.prop, half, place) + 0.3 * distance(metres(found.prop.at), place);
}

}  // namespace cardo
