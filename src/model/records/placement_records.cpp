#include "model/records/codec.hpp"

#include <algorithm>
#include "model/records/own_properties.hpp"

namespace cardo {

void describe(Codec& codec, PlacedProp& prop) {
  std::vector<Point> place{prop.at};
  codec("id", prop.id);
  codec("type", prop.type);
  codec("at", place);
  codec("bearing", prop.bearing);
  codec("size", prop.size);
  const std::vector<Model>& models = codec.city().library->models;
  const bool is_model = prop.type == kModelProp;
  // The index of a model depends on what else was read, so it is the name that is hashed.
  if (is_model && codec.hashing()) codec.hash(models[prop.variant].name);
  if (!is_model || !codec.hashing()) codec("variant", prop.variant);
  codec.check(place.size() == 1 && prop.type != kAnyTree && prop.size >= 0 &&
                  prop.size <= std::max(30.0, sizes_of(prop.type).range.high) &&
                  prop.size >= sizes_of(prop.type).range.low && std::abs(prop.bearing) <= 360 && prop.variant >= 0 &&
                  (is_model ? prop.variant < count_of(models) : std::ranges::count(placeable_types(), prop.type) > 0),
              "prop");
  if (codec.reading()) prop.at = place[0];
}

void describe(Codec& codec, Clearing& clearing) {
  describe(codec, clearing.brush);
  codec("type", clearing.type);
}

void describe(Codec& codec, Marker& marker) {
  codec("id", marker.id);
  codec.named("kind", marker.kind, std::array{"point", "path", "area"});
  codec("name", marker.name);
  codec("points", marker.points);
  codec("bearing", marker.bearing);
  codec("properties", marker.properties);
  codec.check(count_of(marker.points) > static_cast<int>(marker.kind) && std::abs(marker.bearing) <= 360, "marker");
  if (codec.reading()) marker.properties = checked_properties(marker.properties, "a marker");
}

void describe(Codec& codec, Placements& placements) {
  codec("props", placements.props);
  codec("clearings", placements.clearings);
  codec("markers", placements.markers);
  codec.check(std::ranges::is_sorted(placements.props, {}, &PlacedProp::at), "list of props");
}

}  // namespace cardo
