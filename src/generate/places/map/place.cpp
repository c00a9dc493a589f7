#include "generate/places/map/place.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/places/map/cut_water.hpp"
#include "generate/places/map/extent.hpp"
#include "generate/places/map/kinds.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/tag_values.hpp"
#include "geometry/globe.hpp"

namespace cardo {
namespace {

class Sorter {
 public:
  /// `middle` is the place's origin in the map's own longitudes.
  Sorter(Place& place, Vec2 middle) : place_(&place), globe_(middle), reach_(place.bounds.grown(3000)) {}

  void add(const MapFeature& feature) {
    std::vector<Polyline> lines = feature.lines;
    Box box;
    for (Polyline& line : lines) {
      for (Vec2& at : line) at = globe_.place_of(at);
      box.include(bounds_of(line));
    }
    add_rule(feature, lines);
    if (is_traffic_rule(feature)) return;
    if (lines.empty() && (is_building(feature) || is_road(feature))) note("object with no nodes left out", feature);
    if (!lines.empty() && !place_->mapped.holds(box)) count_cut_off(feature, lines, box);
    if (lines.empty() || !box.meets(place_->bounds.grown(feature.tag("natural") == "coastline" ? 200 : 0))) return;

    add_railway(feature, lines, box);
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
      add_water(feature, pieces_of(lines));
    } else if (cover_in(feature) || feature.has("landuse") || feature.has("zone")) {
      add_areas(feature, pieces_of(lines), place_->grounds);
    }
  }

  /// These come last, since the rest tells which side of a shore is the water.
  void add_cut_waters(Context& context) {
    if (cut_waters_.empty()) return;
    const CutWaters closer(*place_, reach_);
    for (auto& [feature, pieces] : cut_waters_) {
      context.report(1);
      const bool is_area = feature->is_cut || feature->is_area;
      if (std::optional<CutWaters::Closed> closed = closer.close(pieces, is_area)) {
        Outlines outlines = outlines_of(*feature, std::move(closed->pieces), false);
        if (outlines.excess.empty()) note(closed->how, *feature);
        for (Polygon& polygon : outlines.polygons) place_->waters.push_back({feature, std::move(polygon)});
      } else if (is_area) {
        add_areas(*feature, std::move(pieces), place_->waters);
      } else {
        note("water with an open outline left out", *feature);
      }
    }
  }

  /// The streets and buildings beyond the mapped part, in words; empty if there are none.
  std::string cut_off() const {
    std::string streets = metres_cut_off_ < 1 ? "" : fmt::format("{:.0f} m of street", metres_cut_off_);
    if (buildings_cut_off_ == 0) return streets;
    return fmt::format("{}{}{} of its buildings", streets, streets.empty() ? "" : " and ", buildings_cut_off_);
  }

 private:
  void note(const std::string& mishap, const MapFeature& feature) { place_->mishaps[mishap].push_back(feature.name); }

  void add_rule(const MapFeature& feature, const std::vector<Polyline>& lines) {
    const auto is_inside = [&](const Polyline& line) { return place_->mapped.contains(line[0]); };
    const bool is_point = lines.size() == 1 && lines[0].size() == 1;
    if ((is_point || (is_traffic_rule(feature) && lines.size() == 2)) && std::ranges::all_of(lines, is_inside))
      place_->rules.push_back({&feature, lines});
  }

  void add_railway(const MapFeature& feature, const std::vector<Polyline>& lines, const Box& box) {
    const std::string_view kind = feature.tag("railway");
    if (kind == "subway" && feature.has("tunnel")) {
      note("underground railway left out", feature);
    } else if (is_among(kind, "rail light_rail narrow_gauge subway tram")) {
      add_lines(feature, lines, place_->mapped, place_->tracks);
    } else if (kind == "platform" && place_->mapped.holds(box)) {
      for (const std::vector<Point>& chain : chains_from(pieces_of(lines))) {
        if (chain.size() > 1) place_->platforms.push_back({&feature, metres(chain)});
      }
    }
  }

  void count_cut_off(const MapFeature& feature, const std::vector<Polyline>& lines, const Box& box) {
    if (is_building(feature) && !place_->mapped.contains(box.centre())) ++buildings_cut_off_;
    if (!is_road(feature)) return;
    for (const Polyline& line : lines) {
      metres_cut_off_ += length_of(line);
      for (const Polyline& run : runs_inside(line, place_->mapped)) metres_cut_off_ -= length_of(run);
    }
  }

  void add_lines(const MapFeature& feature, const std::vector<Polyline>& lines, const Box& box,
                 std::vector<MappedLine>& list) {
    for (const Polyline& line : lines) {
      for (Polyline& run : runs_inside(line, box)) {
        Segments edges = segments_of({snap(run)});
        edges.pop_back();
        if (const std::string excess = excess_of(std::move(edges)); !excess.empty()) {
          note(fmt::format("line with {} left out", excess), feature);
        } else {
          list.push_back({&feature, std::move(run)});
        }
      }
    }
  }

  Fragments pieces_of(std::vector<Polyline> lines) const {
    Fragments pieces;
    for (Polyline& line : lines) {
      // The millimetre grid does not reach everywhere.
      const bool is_within = reach_.holds(bounds_of(line));
      for (Vec2& at : line) at = reach_.nearest(at);
      pieces.push_back(is_within ? snap(line) : without_straight_corners(snap(line)));
    }
    return pieces;
  }

  Outlines outlines_of(const MapFeature& feature, Fragments pieces, bool is_whole) {
    Outlines outlines = outlines_from(std::move(pieces));
    if (!outlines.excess.empty()) note(fmt::format("outline with {} left out", outlines.excess), feature);
    if (outlines.tolerance > 0 && outlines.excess.empty())
      note(fmt::format("outline with over {} bends simplified by up to {} m", kMostBends, outlines.tolerance), feature);
    if (outlines.was_crossed && is_whole && !outlines.polygons.empty()) note("self-crossing outline mended", feature);
    return outlines;
  }

  void add_water(const MapFeature& feature, Fragments pieces) {
    const auto is_ring = [](const std::vector<Point>& chain) { return chain.front() == chain.back(); };
    if (feature.is_cut || !std::ranges::all_of(chains_from(pieces), is_ring)) {
      cut_waters_.emplace_back(&feature, std::move(pieces));
    } else {
      add_areas(feature, std::move(pieces), place_->waters);
    }
  }

  void add_areas(const MapFeature& feature, Fragments pieces, std::vector<MappedArea>& list) {
    Outlines outlines = outlines_of(feature, std::move(pieces), !feature.is_cut);
    if (outlines.was_open && !feature.is_cut && !feature.is_area) return;
    if (outlines.was_open && !outlines.polygons.empty()) note("open outline closed", feature);
    for (Polygon& polygon : outlines.polygons) list.push_back({&feature, std::move(polygon)});
  }

  void add_building(const MapFeature& feature, const std::vector<Polyline>& lines) {
    constexpr int kMostNodes = 5000;
    int nodes = 0;
    for (const Polyline& line : lines) nodes += count_of(line) - 1;
    if (nodes > kMostNodes) {
      note(fmt::format("building with over {} nodes left out", kMostNodes), feature);
      return;
    }
    Outlines outlines = outlines_of(feature, pieces_of(lines), !feature.is_cut);
    if (!outlines.excess.empty()) return;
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
  std::vector<std::pair<const MapFeature*, Fragments>> cut_waters_;
  double metres_cut_off_ = 0;
  int buildings_cut_off_ = 0;
};

/// Each area is clipped against all that it overlaps.
void refuse_heaps(const Place& place) {
  constexpr double kMostLayers = 200;
  constexpr double kLeastArea = 1e6;
  const auto area_within = [&](const Box& box) {
    const Vec2 size = box.cut_to(place.bounds).size();
    return size.x * size.y;
  };
  double covered = 0;
  for (const auto* list : {&place.buildings, &place.parts, &place.waters, &place.grounds}) {
    for (const MappedArea& area : *list) covered += area_within(bounds_of(area.shape[0]));
  }
  const double layers = covered / std::max(kLeastArea, area_within(place.bounds));
  if (layers > kMostLayers) {
    throw InputError(fmt::format(
        "osm.file's areas lie on top of each other: their boxes cover the map {:.0f} times, and the limit is {}",
        layers, kMostLayers));
  }
}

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

Place place_from(const RealMap& map, const Recipe& recipe, Context& context) {
  const Box extent = extent_of(map, recipe.osm);
  const Vec2 middle = extent.centre();
  Place place{.origin = {wrapped_longitude(middle.x), middle.y}, .mishaps = map.mishaps};
  if (std::abs(place.origin.y) > 85) throw InputError("osm.file is too near a pole: the limit is 85 degrees");
  Vec2 half(50);
  for (const Vec2 corner : {extent.low, extent.high}) half = max(half, abs(Globe(middle).place_of(corner)));
  place.bounds.include(min(ceil(half), Vec2(recipe.size.width, recipe.size.height) / 2.0));
  place.mapped = {-metres(snap(place.bounds.high)), metres(snap(place.bounds.high))};
  // The real town's edge is blurred, and the new one needs some country round it.
  const double margin = recipe.osm.mode == "grow" ? std::ceil(recipe.osm.growth) + 200 : 0;
  place.bounds.high = min(metres(snap(place.mapped.high + margin)), Vec2(kOnMap.high));
  place.bounds.low = -place.bounds.high;

  Sorter sorter(place, middle);
  constexpr int kNodesPerReport = 2000;
  int nodes = 0;
  for (const MapFeature& feature : map.features) {
    for (const Polyline& line : feature.lines) nodes += count_of(line);
    if (nodes > kNodesPerReport) {
      context.report(static_cast<double>(&feature - map.features.data()) / count_of(map.features));
      nodes = 0;
    }
    sorter.add(feature);
  }
  sorter.add_cut_waters(context);
  refuse_heaps(place);
  if (margin > 0) carry_on_rivers(place);
  if (place.roads.empty() && place.buildings.empty()) {
    std::string causes;
    for (const auto& [mishap, names] : place.mishaps) {
      if (!names.empty()) causes += fmt::format("; {}: {}", mishap, names[0]);
    }
    throw InputError(fmt::format(
        "osm.file has no streets or buildings in the {:.0f} by {:.0f} m round longitude {:.5f}, latitude "
        "{:.5f}{}",
        place.mapped.size().x, place.mapped.size().y, place.origin.x, place.origin.y,
        causes.empty() || !recipe.osm.box.points.empty() ? "; osm.box chooses another part" + causes : causes));
  }
  // What lies beyond the file's bounds, osm.box or a chosen size was meant to go.
  const bool is_cropped = place.mapped.high.x < half.x || place.mapped.high.y < half.y;
  const bool is_too_large = is_cropped && std::min(recipe.size.width, recipe.size.height) >= kOnMap.high - kOnMap.low;
  const bool is_guessed = !is_cropped && !has_bounds(map) && recipe.osm.box.points.empty();
  if (const std::string lost = sorter.cut_off(); !lost.empty() && (is_too_large || is_guessed)) {
    context.warn(
        fmt::format("osm.file {}, so the map is cut to {:.0f} by {:.0f} m and leaves out {}; osm.box chooses "
                    "another part",
                    is_guessed ? "declares no bounds" : "is wider than the largest map", place.mapped.size().x,
                    place.mapped.size().y, lost));
  }
  return place;
}

}  // namespace cardo
