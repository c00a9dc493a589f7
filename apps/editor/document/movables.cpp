#include "document/movables.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "document/edit_targets.hpp"

namespace cardo::app {
namespace {

double degrees_of(Vec2 heading) { return wrapped_bearing(angle_between({1, 0}, heading) / radians(1)); }

Stance stance_of_building(const Building& building, const Library& library) {
  const TaggedPolygon& body = building.masses[0].outline;
  const bool is_model = building.sections.size() == 1;
  const auto front =
      static_cast<int>(std::ranges::find(body.tags[0], Outlook::Front, outlook_of) - body.tags[0].begin());
  const int wall = is_model ? 0 : front;
  return {{centroid_of(building.footprint[0]), building.base},
          degrees_of(metres(cyclic(body.rings[0], wall + 1)) - metres(cyclic(body.rings[0], wall))),
          is_model ? building.height() / library.models[building.sections[0].model].size.z : 1,
          length(bounds_of(building.footprint[0]).size()) / 2,
          building.height()};
}

Edit copy_of_prop(const PickedProp& prop, const Library& library) {
  const Coordinates at = coordinates_of(prop.at);
  if (const auto file = std::ranges::find(library.props, prop.variant, &PropModel::model);
      prop.type == kModelProp && file != library.props.end())
    return PlaceModel{at, file->path, wrapped_bearing(180 - prop.bearing), prop.size, file->units, file->up};
  const Interval sizes = sizes_of(prop.type).range;
  return AddProp{at, std::string(prop.type), prop.bearing,
                 sizes.high > 0 ? std::optional(std::clamp(prop.size, sizes.low, sizes.high)) : std::nullopt,
                 prop.variant};
}

Edit copy_of_marker(const Marker& marker) {
  AddMarker copy{.name = marker.name, .properties = marker.properties};
  if (marker.kind != Marker::Kind::Point)
    return drawn_through(metres(marker.points), marker.kind == Marker::Kind::Area, copy);
  copy.heading = marker.bearing;
  return placed_at(metres(marker.points), copy);
}

Edit shifted(Edit copy, Vec2 by) {
  if (auto* buildings = std::get_if<CopyBuilding>(&copy)) {
    buildings->by = coordinates_of(by);
    return copy;
  }
  Polyline line = line_drawn_by(copy);
  for (Vec2& at : line) at += by;
  const auto* marker = std::get_if<AddMarker>(&copy);
  if (marker == nullptr || marker->places.at) return placed_at(line, std::move(copy));
  const bool is_area = !marker->region.points.empty();
  if (is_area) line.pop_back();
  return drawn_through(line, is_area, std::move(copy));
}

}  // namespace

Stance stance_of(const Item& item, const Snapshot& snapshot) {
  const City& city = snapshot.city();
  if (item.kind == Kind::Building) return stance_of_building(city.buildings[item.index], *city.library);
  if (item.kind == Kind::Prop) {
    const PickedProp& prop = item.prop;
    const double usual = sizes_of(prop.type).usual;
    return {{prop.at, prop.ground},
            wrapped_bearing((prop.type == kModelProp ? 180 : 90) - prop.bearing),
            usual > 0 ? prop.size / usual : 1,
            length(prop.half),
            prop.height};
  }
  const Marker& marker = city.placements->markers[item.index];
  return {snapshot.on_ground(middle_of(metres(marker.points))),
          marker.kind == Marker::Kind::Point ? wrapped_bearing(90 - marker.bearing)
                                             : degrees_of(metres(marker.points[1]) - metres(marker.points[0])),
          1, length(bounds_of(marker.points).size()) / 2};
}

Movables::Movables(const std::vector<Item>& items, const Snapshot& snapshot)
    : kind_(items[0].kind), anchor_(stance_of(items[0], snapshot).foot) {
  const City& city = snapshot.city();
  Vec2 along(1, 0);
  if (const int street = street_near(snapshot, anchor_, 40); street >= 0) {
    const Polyline line = metres(city.network.streets[street].points);
    along = pose_at(line, nearest_station(line, anchor_)).heading;
  }
  Interval span{kInfinity, -kInfinity};
  for (const Item& item : items) {
    const Polyline outline = outlines_of(item, snapshot)[0];
    for (const Vec2 at : outline) span = {std::min(span.low, dot(at, along)), std::max(span.high, dot(at, along))};
    places_.push_back(kind_ == Kind::Building ? Vec2(stance_of(item, snapshot).foot) : place_of(item, snapshot));
    if (kind_ == Kind::Prop) {
      moves_.emplace_back(MoveProp{coordinates_of(item.prop.at), std::string(item.prop.type)});
      copies_.push_back(copy_of_prop(item.prop, *city.library));
    } else if (kind_ == Kind::Marker) {
      const Marker& marker = city.placements->markers[item.index];
      moves_.emplace_back(SetMarker{{coordinates_of(places_.back()), marker.name}});
      copies_.push_back(copy_of_marker(marker));
    }
  }
  way_aside_ = along * (span.high - span.low + 2);
  if (kind_ != Kind::Building) return;
  moves_ = {aimed_at(items, snapshot, MoveBuilding())};
  copies_ = {aimed_at(items, snapshot, CopyBuilding())};
}

Polyline Movables::places_after(Vec2 by) const {
  Polyline places = places_;
  for (Vec2& at : places) at += place_of(coordinates_of(by));
  return places;
}

std::vector<Edit> Movables::moved(const Move& move) const {
  std::vector<Edit> edits = moves_;
  // The foremost goes first, so that none comes to stand where another is yet to be found.
  std::ranges::stable_sort(edits, {},
                           [&](const Edit& edit) { return -dot(start_of(edit).value_or(Vec2(0)), move.by); });
  for (Edit& edit : edits) {
    std::visit(
        [&](auto& operation) {
          if constexpr (requires { operation.by, operation.scale; }) {
            if (move.angle != 0) operation.angle = move.angle;
            if (move.scale != 1) operation.scale = move.scale;
            if (move.by != Vec2(0) || (!operation.angle && !operation.scale)) operation.by = coordinates_of(move.by);
          }
        },
        edit);
  }
  return edits;
}

std::vector<Edit> Movables::copied(Vec2 by) const {
  std::vector<Edit> edits = copies_;
  for (Edit& edit : edits) edit = shifted(std::move(edit), place_of(coordinates_of(by)));
  return edits;
}

std::vector<Edit> Movables::removed() const {
  std::vector<Edit> edits;
  for (const Edit& move : moves_) {
    if (const auto* buildings = std::get_if<MoveBuilding>(&move))
      edits.emplace_back(RemoveBuilding{buildings->buildings});
    if (const auto* prop = std::get_if<MoveProp>(&move)) edits.emplace_back(RemoveProp{{prop->at}, {}, prop->type});
    if (const auto* marker = std::get_if<SetMarker>(&move)) edits.emplace_back(RemoveMarker{marker->markers});
  }
  return edits;
}

}  // namespace cardo::app
