#include "detail/streets/street_areas.hpp"

#include "base/lists.hpp"
#include "detail/streets/kerbside.hpp"
#include "detail/streets/markings.hpp"

namespace cardo {
namespace {

/// A long taper runs on past the level junction, and needs points to follow the street where that starts to climb.
Ring with_short_edges(const Ring& piece) {
  constexpr double kLongestLevelEdge = 20;
  Ring ring;
  ring.reserve(piece.size());
  for (int i = 0; i < count_of(piece); ++i) {
    ring.push_back(piece[i]);
    const Vec2 from = metres(piece[i]);
    const Vec2 to = metres(cyclic(piece, i + 1));
    if (distance(from, to) <= kLongestLevelEdge) continue;
    const Ring points = snap(subdivide({from, to}, 5));
    ring.insert(ring.end(), points.begin() + 1, points.end() - 1);
  }
  return ring;
}

/// Over a historic lane, up to the edge of any main road. Empty for another street.
Ring setts_of(int index, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const Street& street = network.streets[index];
  if (street.kind != StreetClass::Local || street.bridge || street.imported || !is_historic(street, junctions.city()))
    return {};
  const auto margin = [&](Arm arm) {
    const bool meets_main = std::ranges::any_of(network.nodes[network.start_of(arm)].arms, [&](Arm other) {
      return is_major(network.streets[other.street].kind);
    });
    return meets_main ? junctions.reach_of(arm) : 0;
  };
  const Polyline line = metres(street.points);
  const double from = margin({index, false});
  const double to = length_of(line) - margin({index, true});
  return to - from < 2 ? Ring() : snap(strip(slice(line, from, to), street.section.width / 2));
}

std::vector<AreaOutline> street_areas(int street_index, const Junctions& junctions, const Obstacles& obstacles) {
  const Street& street = junctions.city().network.streets[street_index];
  std::vector<AreaOutline> outlines;
  const auto add = [&](Ring ring, GroundArea area) {
    const Box box = bounds_of(ring);
    outlines.push_back({std::move(ring), box, area});
  };
  if (street.storey == Storey::Tunnel) {
    for (const Ring& ring : obstacles.cuttings_of(Roadbed(street))) add(ring, kCuttingArea);
  }
  if (street.storey != Storey::Ground) return outlines;
  add(paving_of(street), kPavedArea);
  if (street.kind == StreetClass::Path) return outlines;
  add(strip_of(street, street.section.carriageway), kCarriagewayArea);
  add(strip_of(street, street.section.carriageway + kKerbStones), kKerbArea);
  if (Ring setts = setts_of(street_index, junctions); !setts.empty()) add(std::move(setts), kSettsArea);
  if (street.section.tramway) add(strip_of(street, street.section.median - 0.8), kSettsArea);
  for (Ring& ring : markings_of(street_index, junctions)) add(std::move(ring), kMarkingArea);
  if (const Polyline median = median_of(street_index, junctions); !median.empty()) {
    add(snap(strip(median, street.section.median / 2 - 0.1)), kMedianArea);
    const Polyline verge = slice(median, 0.4, length_of(median) - 0.4);
    if (street.section.median >= kPlantedMedian) add(snap(strip(verge, street.section.median / 2 - 0.4)), kVergeArea);
  }
  return outlines;
}

std::vector<AreaOutline> junction_areas(const JunctionShape& shape) {
  std::vector<AreaOutline> outlines;
  const auto add = [&](const Region& pieces, GroundArea area) {
    for (const Ring& piece : pieces) outlines.push_back({with_short_edges(piece), bounds_of(piece), area});
  };
  add(shape.paved, kPavedArea);
  add(shape.kerbed, kKerbArea);
  add(shape.carriageway, kCarriagewayArea);
  return outlines;
}

}  // namespace

StreetAreas::StreetAreas(const Junctions& junctions, const Obstacles& obstacles)
    : junctions_(&junctions),
      obstacles_(&obstacles),
      streets_(junctions.city().network.streets.size()),
      nodes_(junctions.city().network.nodes.size()) {}

const std::vector<AreaOutline>& StreetAreas::of_street(int street) const {
  return streets_.at(street, [&] { return street_areas(street, *junctions_, *obstacles_); });
}

const std::vector<AreaOutline>& StreetAreas::of_junction(int node) const {
  return nodes_.at(node, [&] { return junction_areas(junctions_->shape_of(node)); });
}

}  // namespace cardo
