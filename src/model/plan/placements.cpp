#include "model/plan/placements.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "base/text.hpp"
#include "geometry/polygon.hpp"
#include "model/settings/scene_settings.hpp"

namespace cardo {

std::span<const PlacedProp> Placements::props_between(double west, double east) const {
  const auto x = [](const PlacedProp& prop) { return metres(prop.at).x; };
  return {std::ranges::lower_bound(props, west, {}, x), std::ranges::upper_bound(props, std::max(west, east), {}, x)};
}

std::vector<PlacedProp> Placements::props_in(const Box& box) const {
  std::vector<PlacedProp> found;
  for (const PlacedProp& prop : props_between(box.low.x, box.high.x)) {
    if (box.contains(metres(prop.at))) found.push_back(prop);
  }
  return found;
}

Polyline line_of(const Marker& marker) {
  return marker.kind == Marker::Kind::Path ? metres(marker.points) : loop_of(marker.points);
}

double distance_to(const Marker& marker, Vec2 place) {
  if (marker.kind == Marker::Kind::Point) return distance(metres(marker.points[0]), place);
  if (marker.kind == Marker::Kind::Area && contains(marker.points, snap(place))) return 0;
  return distance_to_line(line_of(marker), place);
}

const std::vector<std::string_view>& prop_types() {
  static const auto kTypes = flatten<std::string_view>(
      {{kAnyTree}, {kSpeciesNames.begin(), kSpeciesNames.end()}, {kPropNames.begin(), kPropNames.end()}, {kModelProp}});
  return kTypes;
}

const std::vector<std::string_view>& placeable_types() {
  static const auto kTypes = [] {
    std::vector<std::string_view> types = prop_types();
    std::erase_if(types,
                  [](std::string_view type) { return is_among(type, "signal name-plate jetty steps wire model"); });
    return types;
  }();
  return kTypes;
}

bool is_plant(std::string_view type) { return std::ranges::count(kSpeciesNames, type) > 0; }

bool is_of_type(std::string_view type, std::string_view wanted) {
  return type == wanted || (wanted == kAnyTree && is_plant(type) && !is_among(type, "bush boulder"));
}

PropSizes sizes_of(std::string_view type) {
  if (is_plant(type)) return {{0.3, 15}, is_of_type(type, kAnyTree) ? 4 : 1.4};
  if (is_among(type, "hedge fence railing")) return {{0.5, 14}, 6};
  if (type == "lamp") return {{3, 15}, 6};
  if (type == "boat") return {{4, 30}, 9};
  return type == kModelProp ? PropSizes{{0.001, 1000}, 1} : PropSizes();
}

double wrapped_bearing(double degrees) {
  const double rounded = round_to_mm(degrees);
  return round_to_mm(rounded - 360 * std::floor(rounded / 360));
}

}  // namespace cardo
