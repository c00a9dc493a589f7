#include "detail/fixtures.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/harbour.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/lots/planting.hpp"
#include "detail/lots/yard_props.hpp"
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
  append(props, standing(std::move(furniture), box, detail));
  append(hedges, std::move(own));
  append(props, yard_props(lot, box, detail.index, detail.ground, detail.lot_layouts));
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

void Fixtures::add_quays(const Box& box, const CityDetail& detail) { append(props, quay_props(box, detail)); }

void Fixtures::add_harbour(const CityDetail& detail) {
  if (const std::optional<Pose>& site = detail.city.districts->sites.harbour)
    append(props, harbour_props(*site, detail.city, detail.ground));
}

void Fixtures::add_mapped_trees(const Box& box, const CityDetail& detail) {
  const City& city = detail.city;
  const std::vector<Point>& trees = city.districts->trees;
  for (auto tree = std::ranges::lower_bound(trees, snap(box.low - 1.0));
       tree != trees.end() && metres(*tree).x < box.high.x; ++tree) {
    const Vec2 at = metres(*tree);
    const auto is_driven = [&](int index) {
      const Street& street = city.network.streets[index];
      return street.kind != StreetClass::Path && street.storey == Storey::Ground &&
             distance_to_line(metres(street.points), at) < street.section.carriageway / 2;
    };
    if (!box.contains(at) || city.terrain->shore.at(at) < 0 || detail.obstacles.is_built_on(at, 0.5) ||
        std::ranges::any_of(detail.index.streets_near({at, at}), is_driven))
      continue;
    const Random draw = city.random("plants").with(key_of(*tree));
    const double radius = draw.range("radius", 2.2, 4) * (detail.obstacles.is_built_on(at, 3) ? 0.6 : 1);
    plants.push_back({Species::Oak, {at, detail.ground.height_at(at)}, radius, 2.6, 8, draw, true, true});
  }
}

}  // namespace cardo
