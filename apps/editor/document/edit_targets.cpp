#include "document/edit_targets.hpp"
#include "base/text.hpp"
#include "edit/job.hpp"
#include "generate/settings/edit_settings.hpp"

namespace cardo::app {
namespace {

void set_places(EditPlaces& target, const Polyline& places) {
  target =
      places.size() == 1 ? EditPlaces{.at = coordinates_of(places[0])} : EditPlaces{.points = point_list_of(places)};
}

template <typename Target>
void set_region(Target& target, const Polyline& places) {
  target = places.size() == 1 ? Target{.at = coordinates_of(places[0])} : Target{.region = region_around(places)};
}

}  // namespace

Edit placed_at(const Polyline& places, Edit edit) {
  std::visit(
      [&](auto& operation) {
        if constexpr (requires { operation.places; }) set_places(operation.places, places);
        if constexpr (requires { operation.blocks; }) set_region(operation.blocks, places);
        if constexpr (requires { operation.buildings; }) set_region(operation.buildings, places);
        if constexpr (requires { operation.markers; }) operation.markers.at = coordinates_of(places[0]);
        if constexpr (requires { operation.at; }) operation.at = coordinates_of(places[0]);
      },
      edit);
  return edit;
}

Edit aimed_at(const std::vector<Item>& items, const Snapshot& snapshot, Edit edit) {
  const bool by_middles = items.size() > 1 && (items[0].kind == Kind::Building || items[0].kind == Kind::Block);
  Polyline places;
  for (const Item& item : items)
    places.push_back(by_middles ? centroid_of(land_of(item, snapshot)[0]) : place_of(item, snapshot));
  return placed_at(places, std::move(edit));
}

Edit aimed_at(const BuildingQuery& query, Edit edit) {
  std::visit(
      [&](auto& operation) {
        if constexpr (requires { operation.buildings; }) operation.buildings = {.where = query};
      },
      edit);
  return edit;
}

Edit drawn_through(const Polyline& points, bool is_closed, Edit edit) {
  for (const Setting& field : edit_fields(edit)) {
    if (is_among(field.key, is_closed ? "region footprint" : "points"))
      *std::get<PointList*>(field.field) = point_list_of(points);
  }
  return edit;
}

Polyline line_drawn_by(Edit edit) {
  for (const Setting& field : edit_fields(edit)) {
    const auto* list = std::get_if<PointList*>(&field.field);
    if (list == nullptr || (*list)->points.empty()) continue;
    Polyline line = places_of(**list);
    if (field.key != "points") line.push_back(line[0]);
    return line;
  }
  const std::optional<Vec2> start = start_of(edit);
  return start ? Polyline{*start} : Polyline();
}

}  // namespace cardo::app
