#include "document/selection.hpp"

#include <unordered_map>

#include "base/lists.hpp"

namespace cardo::app {
namespace {

std::vector<Polyline> closed(const Polygon& polygon) {
  std::vector<Polyline> lines;
  for (const Ring& ring : polygon) lines.push_back(loop_of(ring));
  return lines;
}

int count_in(const Snapshot& snapshot, Kind kind) {
  const City& city = snapshot.city();
  if (kind == Kind::Cell) return count_of(snapshot.cells());
  if (kind == Kind::Marker) return count_of(city.placements->markers);
  if (kind == Kind::Street) return count_of(city.network.streets);
  return kind == Kind::Block ? count_of(city.blocks) : count_of(city.buildings);
}

/// Cells have none.
Id id_of(const Item& item, const City& city) {
  if (item.kind == Kind::Marker) return city.placements->markers[item.index].id;
  if (item.kind == Kind::Street) return city.network.streets[item.index].id;
  return item.kind == Kind::Block ? city.blocks[item.index].id : city.buildings[item.index].id;
}

int index_at(const Snapshot& snapshot, Kind kind, Vec2 place) {
  if (kind == Kind::Cell) return cell_at(snapshot, place);
  if (kind == Kind::Marker) return marker_near(snapshot, place, 0.2);
  if (kind == Kind::Street) return street_near(snapshot, place, 1);
  if (kind == Kind::Block) return block_at(snapshot, place);
  const int lot = snapshot.detail().index.lot_at(place);
  const Building* building = lot < 0 ? nullptr : snapshot.detail().index.building_on(lot);
  const bool holds_it = building != nullptr && distance(centroid_of(building->footprint[0]), place) < 25;
  return holds_it ? static_cast<int>(building - snapshot.city().buildings.data()) : -1;
}

Item item_of(const FoundProp& found) {
  const PlacedProp& prop = found.prop;
  return {Kind::Prop,
          0,
          {prop.id, *std::ranges::find(prop_types(), prop.type), metres(prop.at), prop.bearing, prop.size, prop.variant,
           found.ground, found.bulk.half, found.bulk.height}};
}

/// A placed one by its id, and a generated one by its place.
std::optional<Item> same_prop(const PickedProp& old, const Snapshot& snapshot) {
  const std::vector<PlacedProp>& props = snapshot.city().placements->props;
  const auto same = std::ranges::find(props, old.id, &PlacedProp::id);
  if (same == props.end()) return item_at(snapshot, Kind::Prop, old.at);
  return item_of({*same, true, level_of(*same, snapshot.detail()), bulk_of(*same, *snapshot.city().library)});
}

}  // namespace

const Polygon& land_of(const Item& item, const Snapshot& snapshot) {
  if (item.kind == Kind::Building) return snapshot.city().buildings[item.index].footprint;
  return item.kind == Kind::Block ? snapshot.city().blocks[item.index].shape.rings
                                  : snapshot.cells()[item.index].outline;
}

std::vector<Polyline> outlines_of(const Item& item, const Snapshot& snapshot) {
  if (item.kind == Kind::Marker) return {line_of(snapshot.city().placements->markers[item.index])};
  if (item.kind == Kind::Prop) {
    const Vec2 half = max(item.prop.half, 0.25);
    return closed({snap(rectangle({item.prop.at, heading_at(item.prop.bearing)}, -half.x, half.x, -half.y, half.y))});
  }
  if (item.kind != Kind::Street) return closed(land_of(item, snapshot));
  std::vector<Polyline> lines;
  for (const int index : whole_street_of(snapshot.city().network, item.index)) {
    const Street& street = snapshot.city().network.streets[index];
    append(lines, closed({snap(strip(metres(street.points), street.section.width / 2))}));
  }
  return lines;
}

Vec2 place_of(const Item& item, const Snapshot& snapshot) {
  if (item.kind == Kind::Prop) return item.prop.at;
  if (item.kind == Kind::Marker) return metres(snapshot.city().placements->markers[item.index].points[0]);
  if (item.kind != Kind::Street) return place_in(land_of(item, snapshot));
  const Polyline line = metres(snapshot.city().network.streets[item.index].points);
  return halfway_along(line).at;
}

bool is_locked(const Item& item, const City& city) {
  if (item.kind == Kind::Street) return city.network.streets[item.index].locked;
  if (item.kind == Kind::Block) return city.blocks[item.index].locked;
  return item.kind == Kind::Building && city.buildings[item.index].locked;
}

int layer_of(const Item& item) {
  if (item.kind == Kind::Marker) return kMarkerLayer;
  if (item.kind == Kind::Prop) return bit_of(is_plant(item.prop.type) ? Layer::Vegetation : Layer::Prop);
  return bit_of(item.kind == Kind::Building ? Layer::Building : Layer::Terrain);
}

std::optional<Item> item_under(const Snapshot& snapshot, const Ray& ray, std::optional<Kind> kind) {
  if (kind.value_or(Kind::Building) == Kind::Building) {
    if (const int building = building_under(snapshot, ray); building >= 0) return Item{Kind::Building, building};
  }
  const std::optional<Vec2> place = ground_under(snapshot, ray);
  if (!place || kind == Kind::Building) return std::nullopt;
  for (const Kind tried : kind ? std::vector{*kind} : std::vector{Kind::Street, Kind::Block}) {
    if (const int index = index_at(snapshot, tried, *place); index >= 0) return Item{tried, index};
  }
  return std::nullopt;
}

std::optional<Item> anything_under(const Snapshot& snapshot, const Ray& ray, int layers, double pixel) {
  // From further off, a click means the land and not what grows on it.
  constexpr double kCoarsestPixel = 0.45;
  const std::optional<Vec2> place = ground_under(snapshot, ray);
  if (const int marker = place && (layers & kMarkerLayer) != 0 ? marker_near(snapshot, *place, 8 * pixel) : -1;
      marker >= 0)
    return Item{Kind::Marker, marker};
  if (const std::optional<FoundProp> prop = pixel < kCoarsestPixel ? prop_under(snapshot, ray, layers) : std::nullopt)
    return item_of(*prop);
  if ((layers & bit_of(Layer::Building)) != 0) return item_under(snapshot, ray);
  const std::optional<Item> street = item_under(snapshot, ray, Kind::Street);
  return street ? street : item_under(snapshot, ray, Kind::Block);
}

std::optional<Item> item_at(const Snapshot& snapshot, Kind kind, Vec2 place) {
  if (kind == Kind::Prop) {
    const std::vector<FoundProp> found = props_in(Box::around(place, 0.15), snapshot.detail());
    return found.empty() ? std::nullopt : std::optional(item_of(found.back()));
  }
  if (kind == Kind::Building) {
    for (const int index : snapshot.detail().index.buildings_near(Box::around(place, 1))) {
      if (distance(centroid_of(snapshot.city().buildings[index].footprint[0]), place) < 1) return Item{kind, index};
    }
  }
  const int index = index_at(snapshot, kind, place);
  return index < 0 ? std::nullopt : std::optional(Item{kind, index});
}

std::vector<Item> items_in(const Snapshot& snapshot, const Ring& ring, Kind kind) {
  constexpr double kWidestSearch = 400;
  std::vector<Item> items;
  if (kind == Kind::Prop) {
    const Box box = bounds_of(ring).cut_to(snapshot.city().bounds());
    if (std::min(box.size().x, box.size().y) <= 0 || length(box.size()) > kWidestSearch) return items;
    for (const FoundProp& found : props_in(box, snapshot.detail())) {
      if (contains(ring, found.prop.at)) items.push_back(item_of(found));
    }
    return items;
  }
  for (Item item{kind, 0}; item.index < count_in(snapshot, kind); ++item.index) {
    if (contains(ring, snap(place_of(item, snapshot)))) items.push_back(item);
  }
  return items;
}

std::optional<Kind> kind_of(std::optional<Lockable> lockable) {
  if (!lockable) return std::nullopt;
  return std::array{Kind::Street, Kind::Block, Kind::Building}[static_cast<int>(*lockable)];
}

Lockable lockable_of(Kind kind) {
  return std::array{Lockable::Building, Lockable::Block, Lockable::Street}.at(static_cast<int>(kind));
}

std::vector<Item> clicked(std::vector<Item> items, std::optional<Item> item, bool adds) {
  if (!adds) items.clear();
  if (!item || std::erase(items, *item) > 0) return items;
  return joined(std::move(items), {*item});
}

std::vector<Item> joined(std::vector<Item> items, const std::vector<Item>& more) {
  if (items.empty() || (!more.empty() && more[0].kind != items[0].kind)) return more;
  for (const Item& item : more) {
    if (std::ranges::count(items, item) == 0) items.push_back(item);
  }
  return items;
}

std::vector<Item> carried_over(const std::vector<Item>& items, const Snapshot& before, const Snapshot& after) {
  if (items.empty()) return {};
  const Kind kind = items[0].kind;
  std::vector<Item> carried;
  if (kind == Kind::Prop) {
    for (const Item& item : items) {
      if (const std::optional<Item> same = same_prop(item.prop, after)) carried.push_back(*same);
    }
    return carried;
  }
  std::unordered_map<Id, int> indices;
  for (int i = 0; kind != Kind::Cell && i < count_in(after, kind); ++i) indices[id_of({kind, i}, after.city())] = i;
  std::vector<bool> taken(count_in(after, kind));
  for (const Item& item : items) {
    const auto same = kind == Kind::Cell ? indices.end() : indices.find(id_of(item, before.city()));
    const int index = same != indices.end() ? same->second : index_at(after, kind, place_of(item, before));
    if (index < 0 || taken[index]) continue;
    taken[index] = true;
    carried.push_back({kind, index});
  }
  return carried;
}

Coordinates coordinates_of(Vec2 place) {
  const Vec2 rounded = round(clamp(place, kOnMap.low, kOnMap.high) * 10.0) / 10.0;
  return {rounded.x, rounded.y};
}

PointList point_list_of(const Polyline& line) {
  PointList list;
  for (const Vec2 at : line) list.points.push_back(coordinates_of(at));
  return list;
}

PointList region_around(const Polyline& places) {
  constexpr Vec2 kCorner(-0.5, -0.3);
  Polyline ring;
  for (const Vec2 at : places) append(ring, {at + kCorner, at + Vec2(0.5, -0.3), at + Vec2(0, 0.6), at + kCorner});
  for (int i = count_of(places) - 2; i > 0; --i) ring.push_back(places[i] + kCorner);
  if (places.size() == 1) ring.pop_back();
  return point_list_of(ring);
}

}  // namespace cardo::app
