#include "gameplay/plan_features.hpp"

#include "base/lists.hpp"
#include "model/derived/bridge_form.hpp"
#include "model/derived/building_style.hpp"
#include "model/derived/driving_side.hpp"
#include "model/derived/ground.hpp"
#include "model/records/own_properties.hpp"

namespace cardo {
namespace {

/// Division gives the double nearest to the decimal, which prints in the fewest digits.
glm::dvec3 decimal(Point point, double height) { return {point.x / 1000.0, point.y / 1000.0, height}; }

Feature feature_of(const Polygon& water, const City& /*city*/) {
  return polygon_feature("water", id_at(std::ranges::min(water[0])), water);
}

/// With the nodes at its ends.
Feature line_feature(const char* layer, Id id, const std::vector<Point>& points, const std::vector<double>& heights,
                     bool is_reversed, const City& city) {
  Feature feature{layer, id, Feature::Form::Line, {{}}};
  for (int i = 0; i < count_of(points); ++i) feature.parts[0].push_back(decimal(points[i], heights[i]));
  if (is_reversed) std::ranges::reverse(feature.parts[0]);
  feature.set_id("from", city.id_of(is_reversed ? points.back() : points.front()));
  feature.set_id("to", city.id_of(is_reversed ? points.front() : points.back()));
  return feature;
}

void set_structure(const Roadbed& bed, bool is_bridge, const City& city, Feature& feature) {
  const char* const above = is_bridge ? "bridge" : "ground";
  feature.set("structure", bed.storey() == Storey::Tunnel ? "tunnel" : above);
  if (const BridgeForm form = bridge_form_of(bed, city); form.kind != BridgeForm::Kind::Beam)
    feature.set("bridge", name_of(form.kind));
}

Feature feature_of(const Rail& rail, const City& city) {
  Feature feature = line_feature("rail", rail.id, rail.points, rail.heights, false, city);
  feature.set("type", name_of(rail.type));
  feature.set("width", rail.width);
  set_structure(Roadbed(rail), rail.bridge, city, feature);
  feature.set("tracks", rail.spread == Vec2(0) ? 1 : 2);
  feature.flag("in_street", rail.in_street);
  feature.flag("siding", rail.siding);
  feature.flag("imported", rail.imported);
  return feature;
}

Feature feature_of(const Station& station, const City& /*city*/) {
  Feature feature = polygon_feature("station", station.id, {station.outline});
  feature.set("name", station.name);
  feature.set("type", name_of(station.type));
  feature.flag("main", station.hall.has_value());
  feature.flag("imported", station.imported);
  return feature;
}

Feature feature_of(const Street& street, const City& city) {
  const Section& section = street.section;
  Feature feature =
      line_feature("street", street.id, street.points, street.heights, is_motorway(street) && keeps_left(city), city);
  feature.set("class", name_of(street.kind));
  feature.set("width", section.paved_width());
  set_structure(Roadbed(street), street.bridge, city, feature);
  feature.set("name", street.name);
  feature.set("lanes", section.lanes);
  if (section.lanes_forward > 0) {
    feature.set("lanes_forward", section.lanes_forward);
    feature.set("lanes_backward", section.lanes_backward);
  }
  if (section.skew != 0 || section.left != Sidewalk::Usual || section.right != Sidewalk::Usual) {
    for (const bool left : {true, false}) {
      const bool is_paved = is_walked(street, left) && section.sidewalk(left) != Sidewalk::Roadside;
      feature.set(left ? "left_pavement" : "right_pavement", is_paved ? section.mirrored(left).pavement() : 0);
    }
  }
  feature.flag("roundabout", street.roundabout);
  feature.flag("ramp", street.ramp);
  feature.flag("tramway", section.tramway);
  feature.flag("locked", street.locked);
  feature.flag("one_way", street.one_way);
  feature.flag("imported", street.imported);
  return feature;
}

Feature feature_of(const Block& block, const City& city) {
  Feature feature = polygon_feature("block", block.id, block.shape.rings);
  feature.set("district", city.districts->list[block.district].name);
  feature.set("use", name_of(block.use));
  feature.flag("locked", block.locked);
  feature.flag("imported", block.imported);
  return feature;
}

}  // namespace

Feature feature_of(const Lot& lot, const City& city) {
  Feature feature = polygon_feature("lot", lot.id, lot.shape.rings);
  feature.set_id("block", city.blocks[lot.block].id);
  feature.set("use", name_of(lot.use));
  feature.flag("imported", lot.imported);
  return feature;
}

Feature feature_of(const Building& building, const City& city) {
  Feature feature = polygon_feature("building", building.id, building.footprint);
  if (building.lot < 0) {
    feature.set_null("lot");
  } else {
    feature.set_id("lot", city.lots[building.lot].id);
  }
  feature.set("district", city.districts->list[building.district].name);
  feature.set("use", name_of(building.use));
  feature.set("style", style_name(building, city));
  feature.set("roof", kRoofNames.at(static_cast<int>(building.masses[0].roof)));
  feature.set("base", building.base);
  feature.set("height", building.height());
  feature.set("floors", building.floors());
  if (!building.tag.empty()) feature.set("tag", building.tag);
  feature.flag("locked", building.locked);
  feature.flag("placed", building.placed);
  feature.flag("raised", building.raised);
  feature.flag("passage", !building.passages.empty());
  feature.flag("imported", building.imported);
  return feature;
}

Feature polygon_feature(const char* layer, Id id, const Polygon& polygon) {
  Feature feature{layer, id, Feature::Form::Area};
  for (const Ring& ring : polygon) {
    Track& track = feature.parts.emplace_back();
    track.reserve(ring.size());
    for (const Point corner : ring) track.push_back(decimal(corner, 0));
  }
  return feature;
}

std::vector<Feature> marker_features(const City& city, const Box& box) {
  std::vector<Feature> features;
  std::optional<Ground> ground;
  for (const Marker& marker : city.placements->markers) {
    if (!bounds_of(marker.points).meets(box)) continue;
    if (!ground) ground.emplace(city);
    constexpr std::array kForms{Feature::Form::Point, Feature::Form::Line, Feature::Form::Area};
    Feature& feature =
        features.emplace_back(Feature{"marker", marker.id, kForms.at(static_cast<int>(marker.kind)), {{}}});
    for (const Point point : marker.points) {
      const Vec2 at = metres(point);
      const bool is_afloat = city.terrain->shore.at(at) < 0 && ground->distance_to_street(at) > 0;
      feature.parts[0].push_back(
          decimal(point, round_to_mm(is_afloat ? city.terrain->water_level.at(at) : ground->height_at(at))));
    }
    feature.set("name", marker.name);
    feature.set("type", name_of(marker.kind));
    if (marker.kind == Marker::Kind::Point) feature.set("heading", marker.bearing);
    const auto own = std::make_shared<const std::vector<OwnProperty>>(own_properties_in(marker.properties));
    for (const OwnProperty& property : *own) {
      Property::Value& value = feature.properties.emplace_back(property.name.c_str()).value;
      std::visit([&](const auto& given) { value = given; }, property.value);
    }
    feature.own_names = own;
  }
  return features;
}

void list_plan_features(const City& city, std::string_view layer, const Box& box, const FeatureSink& sink) {
  const auto list = [&](const auto& items, auto outline_of) {
    for (const auto& item : items) {
      if (bounds_of(outline_of(item)).meets(box)) sink(feature_of(item, city));
    }
  };
  const auto shape = [](const auto& land) -> const Ring& { return land.shape.rings[0]; };
  if (layer == "water") list(city.terrain->water, [](const Polygon& water) -> const Ring& { return water[0]; });
  if (layer == "street") list(city.network.streets, [](const Street& street) -> const Ring& { return street.points; });
  if (layer == "rail") list(city.transport->rails, [](const Rail& rail) -> const Ring& { return rail.points; });
  if (layer == "station")
    list(city.transport->stations, [](const Station& station) -> const Ring& { return station.outline; });
  for (Feature& marker : layer == "marker" ? marker_features(city, box) : std::vector<Feature>())
    sink(std::move(marker));
  if (layer == "block") list(city.blocks, shape);
  if (layer == "lot") list(city.lots, shape);
  if (layer == "building")
    list(city.buildings, [](const Building& building) -> const Ring& { return building.footprint[0]; });
}

const Street* street_at(const CityIndex& index, const Junctions& junctions, Vec2 place) {
  const Street* best = nullptr;
  double least = kInfinity;
  const auto is_in = [&](int node) {
    return std::ranges::any_of(junctions.shape_of(node).paved,
                               [&](const Ring& ring) { return contains(ring, snap(place)); });
  };
  for (const int i : index.streets_near({place, place})) {
    const Street& street = index.city().network.streets[i];
    const double gap = distance_to_line(metres(street.points), place) - street.section.width / 2;
    if (gap >= least || (gap > 0 && !is_in(street.from) && !is_in(street.to))) continue;
    least = gap;
    best = &street;
  }
  return best;
}

void list_features_at(const CityIndex& index, const Junctions& junctions, Vec2 place, const FeatureSink& sink) {
  const City& city = index.city();
  if (city.bounds().depth_of(place) < 0) return;
  for (const int i : index.buildings_near({place, place})) {
    if (contains(city.buildings[i].footprint, snap(place))) sink(feature_of(city.buildings[i], city));
  }
  if (const int lot = index.lot_at(place); lot >= 0) {
    sink(feature_of(city.lots[lot], city));
    sink(feature_of(city.blocks[city.lots[lot].block], city));
  } else if (const Street* street = street_at(index, junctions, place)) {
    sink(feature_of(*street, city));
  }
  for (const Polygon& water : city.terrain->water) {
    if (contains(water, snap(place))) sink(feature_of(water, city));
  }
}

}  // namespace cardo
