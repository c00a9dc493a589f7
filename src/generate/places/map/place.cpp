#include "generate/places/map/place.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/tag_values.hpp"
#include "geometry/globe.hpp"

namespace cardo {
namespace {

bool is_building(const MapFeature& feature) {
  return feature.has("building") && feature.tag("location") != "underground";
}

bool is_road(const MapFeature& feature) {
  return feature.has("highway") && !feature.is_area && !feature.has("area") && !feature.has("indoor") &&
         !is_among(feature.tag("highway"),
                   "proposed construction abandoned razed platform corridor elevator bus_stop rest_area services "
                   "via_ferrata");
}

bool is_water(const MapFeature& feature) {
  return feature.tag("natural") == "water" || is_among(feature.tag("waterway"), "riverbank dock") ||
         is_among(feature.tag("landuse"), "reservoir basin");
}

/// In degrees: the declared bounds, or else those of the buildings, or else those of everything.
Box extent_of(const RealMap& map) {
  if (map.bounds && map.bounds->size().x > 0 && map.bounds->size().y > 0 && map.bounds->size().x < 90)
    return *map.bounds;
  Box buildings;
  Box all;
  for (const MapFeature& feature : map.features) {
    for (const Polyline& line : feature.lines) (is_building(feature) ? buildings : all).include(bounds_of(line));
  }
  if (std::max(buildings.size().x, all.size().x) < 0)
    throw InputError("osm.file has no streets, buildings or land in it");
  // About 15 m, so that no wall stands on the edge.
  return (buildings.size().x >= 0 ? buildings : all).grown(0.00015);
}

Box cropped_extent(const RealMap& map, const OsmSettings& settings) {
  const Box extent = extent_of(map);
  const std::vector<Coordinates>& corners = settings.box.points;
  if (corners.empty()) return extent;
  if (corners.size() != 2) throw InputError("osm.box is two opposite corners, each [longitude, latitude]");
  const Box box = Box::between({corners[0].x, corners[0].y}, {corners[1].x, corners[1].y});
  const Box common = box.cut_to(extent);
  if (common.size().x > 0 && common.size().y > 0) return common;
  throw InputError(
      fmt::format("osm.box is outside osm.file, which covers longitude {:.5f} to {:.5f} and latitude {:.5f} to {:.5f}, "
                  "in that order",
                  extent.low.x, extent.high.x, extent.low.y, extent.high.y));
}

class Sorter {
 public:
  explicit Sorter(Place& place) : place_(&place), globe_(place.origin), reach_(place.bounds.grown(3000)) {}

  void add(const MapFeature& feature) {
    std::vector<Polyline> lines = feature.lines;
    Box box;
    for (Polyline& line : lines) {
      for (Vec2& at : line) at = globe_.place_of(at);
      box.include(bounds_of(line));
    }
    if (lines.empty() && (is_building(feature) || is_road(feature))) note("object with no nodes left out", feature);
    if (lines.empty() || !box.meets(place_->bounds.grown(feature.tag("natural") == "coastline" ? 200 : 0))) return;

    if (feature.tag("natural") == "tree") {
      if (place_->mapped.contains(lines[0][0])) place_->trees.push_back(snap(lines[0][0]));
    } else if (is_road(feature)) {
      if (feature.is_cut) note("street with missing nodes shortened", feature);
      add_lines(feature, lines, place_->mapped, place_->roads);
    } else if (feature.tag("natural") == "coastline") {
      add_lines(feature, lines, place_->bounds.grown(200), place_->coasts);
    } else if (is_among(feature.tag("waterway"), "river canal") && !feature.has("tunnel") && !feature.is_area) {
      add_lines(feature, lines, place_->bounds.grown(200), place_->rivers);
    } else if (is_building(feature) || feature.has("building:part")) {
      add_building(feature, lines);
    } else if (is_water(feature)) {
      add_areas(feature, lines, place_->waters);
    } else if (cover_in(feature) || feature.has("landuse") || feature.has("zone")) {
      add_areas(feature, lines, place_->grounds);
    }
  }

 private:
  void note(const char* mishap, const MapFeature& feature) { place_->mishaps[mishap].push_back(feature.name); }

  static void add_lines(const MapFeature& feature, const std::vector<Polyline>& lines, const Box& box,
                        std::vector<MappedLine>& list) {
    for (const Polyline& line : lines) {
      for (Polyline& run : runs_inside(line, box)) list.push_back({&feature, std::move(run)});
    }
  }

  Outlines outlines_of(const MapFeature& feature, std::vector<Polyline> lines) {
    std::vector<std::vector<Point>> pieces;
    for (Polyline& line : lines) {
      // The millimetre grid does not reach everywhere.
      for (Vec2& at : line) at = reach_.nearest(at);
      pieces.push_back(snap(line));
    }
    Outlines outlines = outlines_from(std::move(pieces));
    if (outlines.was_crossed && !feature.is_cut && !outlines.polygons.empty())
      note("self-crossing outline mended", feature);
    return outlines;
  }

  void add_areas(const MapFeature& feature, const std::vector<Polyline>& lines, std::vector<MappedArea>& list) {
    Outlines outlines = outlines_of(feature, lines);
    if (outlines.was_open && !feature.is_cut && !feature.is_area) return;
    if (outlines.was_open && !outlines.polygons.empty()) note("open outline closed", feature);
    for (Polygon& polygon : outlines.polygons) list.push_back({&feature, std::move(polygon)});
  }

  void add_building(const MapFeature& feature, const std::vector<Polyline>& lines) {
    Outlines outlines = outlines_of(feature, lines);
    if (outlines.polygons.empty() || (feature.is_cut && outlines.was_open)) {
      note(feature.is_cut ? "building with missing nodes left out" : "building with no area left out", feature);
      return;
    }
    if (outlines.was_open) note("open outline closed", feature);
    const bool is_part = !is_building(feature);
    for (Polygon& polygon : outlines.polygons) {
      if (!place_->mapped.contains(centroid_of(polygon[0])) || area_of(polygon) < 0.05) continue;
      if (!is_part && !known_.insert(each_once(polygon[0])).second) {
        note("duplicate building left out", feature);
        continue;
      }
      (is_part ? place_->parts : place_->buildings).push_back({&feature, simplified(std::move(polygon), 0.03)});
    }
  }

  Place* place_;
  Globe globe_;
  Box reach_;
  std::set<Ring> known_;  ///< The sorted corners of each building so far.
};

/// A river that stops where the mapped land does winds on to the map's edge.
void carry_on_rivers(Place& place) {
  std::map<Point, int> ends;
  for (const MappedLine& river : place.rivers) {
    for (const Vec2 end : {river.line.front(), river.line.back()}) ++ends[snap(end)];
  }
  for (MappedLine& river : place.rivers) {
    for (int end = 0; end < 2; ++end) {
      std::ranges::reverse(river.line);
      const Vec2 last = river.line.back();
      if (ends[snap(last)] > 1 || place.mapped.depth_of(last) > 60) continue;
      const Pose onward{last, unit(last)};
      for (double run = 20; place.bounds.depth_of(river.line.back()) > -50; run += 20)
        river.line.push_back(onward.offset(run, 35 * portable::sin(run / 80)));
    }
  }
}

}  // namespace

std::optional<Use> cover_in(const MapFeature& feature) {
  const std::string_view land = feature.has("zone") ? feature.tag("zone") : feature.tag("landuse");
  if (feature.tag("natural") == "wood" || land == "forest") return Use::Wood;
  if (is_among(feature.tag("leisure"), "park garden") ||
      is_among(land, "park cemetery village_green orchard allotments"))
    return Use::Park;
  if (is_among(feature.tag("leisure"), "pitch golf_course playground dog_park") ||
      is_among(land, "grass meadow recreation_ground") || feature.tag("natural") == "grassland")
    return Use::Grass;
  if (is_among(land, "farmland vineyard")) return Use::Field;
  if (is_among(feature.tag("natural"), "scrub heath bare_rock beach sand wetland")) return Use::Wild;
  if (feature.tag("amenity") == "parking" && !is_among(feature.tag("parking"), "underground multi-storey rooftop"))
    return Use::CarPark;
  const bool is_square =
      feature.has("highway") || feature.tag("place") == "square" || feature.tag("amenity") == "marketplace";
  return is_square && !feature.has("indoor") && !feature.has("tunnel") ? std::optional(Use::Square) : std::nullopt;
}

Place place_from(const RealMap& map, const Recipe& recipe) {
  const Box extent = cropped_extent(map, recipe.osm);
  Place place{.origin = extent.centre(), .mishaps = map.mishaps};
  if (std::abs(place.origin.y) > 85) throw InputError("osm.file is too near a pole: the limit is 85 degrees");
  Vec2 half(50);
  for (const Vec2 corner : {extent.low, extent.high}) half = max(half, abs(Globe(place.origin).place_of(corner)));
  place.bounds.include(min(ceil(half), Vec2(recipe.size.width, recipe.size.height) / 2.0));
  place.mapped = {-metres(snap(place.bounds.high)), metres(snap(place.bounds.high))};
  // The real town's edge is blurred, and the new one needs some country round it.
  const double margin = recipe.osm.mode == "grow" ? std::ceil(recipe.osm.growth) + 200 : 0;
  place.bounds.high = min(metres(snap(place.mapped.high + margin)), Vec2(kOnMap.high));
  place.bounds.low = -place.bounds.high;

  Sorter sorter(place);
  for (const MapFeature& feature : map.features) sorter.add(feature);
  if (margin > 0) carry_on_rivers(place);
  if (place.roads.empty() && place.buildings.empty()) {
    throw InputError(
        fmt::format("osm.file has no streets or buildings in the {:.0f} by {:.0f} m round longitude {:.5f}, latitude "
                    "{:.5f}; osm.box chooses another part",
                    place.mapped.size().x, place.mapped.size().y, place.origin.x, place.origin.y));
  }
  return place;
}

}  // namespace cardo
