#include "detail/fixtures.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/harbour.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/lots/planting.hpp"
#include "detail/lots/yard_props.hpp"
#include "detail/placed.hpp"
#include "detail/quays.hpp"
#include "detail/streets/street_furniture.hpp"

namespace cardo {

void Fixtures::add_lot(int lot, const Box& box, const CityDetail& detail) {
  std::vector<Hedge> own = hedges_of(lot, box, detail);
  std::vector<Prop> furniture = furniture_planned_on(lot, detail);
  append(plants, plants_among(own, furniture, lot, box, detail));
  std::erase_if(furniture, [&](const Prop& prop) {
    return detail.obstacles.is_by_transport(prop.at.at, 2, bulk_of(prop).height);
  });
  append(props, not_removed(standing(std::move(furniture), box, detail), detail.city));
  append(hedges, not_removed(std::move(own), detail.city));
  append(props, not_removed(yard_props(lot, box, detail.index, detail.ground, detail.lot_layouts), detail.city));
}

void Fixtures::add_street(int street, const Box& box, const CityDetail& detail) {
  const Furniture furniture = furniture_of(street, detail);
  for (const Plant& plant : furniture.plants) {
    if (box.contains(Vec2(plant.foot))) plants.push_back(plant);
  }
  for (const Prop& prop : furniture.props) {
    if (box.contains(prop.at.at)) props.push_back(prop);
  }
}

void Fixtures::add_quays(const Box& box, const CityDetail& detail) {
  append(props, not_removed(quay_props(box, detail), detail.city));
}

void Fixtures::add_harbour(const CityDetail& detail) {
  if (const std::optional<Pose>& site = detail.city.districts->sites.harbour)
    append(props, not_removed(harbour_props(*site, detail.city, detail.ground), detail.city));
}

void Fixtures::add_mapped_trees(const Box& box, const CityDetail& detail) {
  const City& city = detail.city;
  const std::vector<Point>& trees = city.districts->trees;
  for (auto tree = std::ranges::lower_bound(trees, snap(box.low - 1.0));
       tree != trees.end() && metres(*tree).x < box.high.x; ++tree) {
    const Vec2 at = metres(*tree);
    if (!box.contains(at) || city.terrain->shore.at(at) < 0 || detail.obstacles.is_built_on(at, 0.5) ||
        is_removed(name_of(Species::Oak), at, city) || is_on_carriageway(at, detail.index))
      continue;
    const Random draw = city.random("plants").with(key_of(*tree));
    const double radius = draw.range("radius", 2.2, 4) * (detail.obstacles.is_built_on(at, 3) ? 0.6 : 1);
    plants.push_back({Species::Oak, {at, detail.ground.height_at(at)}, radius, 2.6, 8, draw, true, true});
  }
}

void Fixtures::add_placed(const Box& box, const CityDetail& detail) {
  for (const PlacedProp& placed : detail.city.placements->props_in(box)) {
    const Pose at{metres(placed.at), heading_at(placed.bearing)};
    const double ground = level_of(placed, detail);
    if (placed.type == kModelProp) {
      models.push_back({placed.variant, at, ground, detail.city.library->models[placed.variant].size * placed.size});
    } else if (is_plant(placed.type)) {
      const auto species = static_cast<Species>(std::ranges::find(kSpeciesNames, placed.type) - kSpeciesNames.begin());
      plants.push_back({species,
                        {at.at, ground},
                        placed.size,
                        0.8 + 0.25 * placed.size,
                        8,
                        Random(placed.variant),
                        species < Species::Boulder,
                        true,
                        false,
                        at.heading});
    } else if (Prop prop = unset_prop(placed); prop.kind >= PropKind::Hedge) {
      hedges.push_back(
          {at.offset(-prop.size / 2, 0), at.offset(prop.size / 2, 0), {0.4, 0.95}, 1, 0, prop.kind == PropKind::Fence});
    } else {
      const double reach = bulk_of(prop).half.x;
      prop.ground = ground;
      if (prop.kind == PropKind::Car || is_linear(prop.kind))
        prop.grade = (detail.ground.height_at(at.offset(reach, 0)) - detail.ground.height_at(at.offset(-reach, 0))) /
                     (2 * reach);
      props.push_back(prop);
    }
  }
}

}  // namespace cardo
