#include "generate/lots/block_shapes.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/convex.hpp"
#include "geometry/segment.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// Metres from its centre line within which an edge fronts a street.
double reach_of(const Street& street) { return street.section.width / 2 + 1.6; }

bool is_behind_wall(const Street& street, Vec2 place) {
  if (street.walls.empty()) return false;
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  const int segment =
      static_cast<int>(std::upper_bound(stations.begin() + 1, stations.end() - 1, nearest_station(line, place)) -
                       stations.begin()) -
      1;
  return street.has_wall(segment, cross(line[segment + 1] - line[segment], place - line[segment]) > 0);
}

}  // namespace

BlockShaper::BlockShaper(const Network& network) : network_(&network) {
  reaches_.reserve(network.streets.size());
  for (const Street& street : network.streets) reaches_.push_back(bounds_of(street.points).grown(reach_of(street)));
}

bool BlockShaper::is_beside(int street, Vec2 place) const {
  const std::vector<Point>& points = network_->streets[street].points;
  const double reach = reach_of(network_->streets[street]);
  Vec2 from = metres(points[0]) - place;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec2 to = metres(points[i]) - place;
    const Vec2 gap = max(min(from, to), -max(from, to));
    if (std::max(gap.x, gap.y) < reach && squared_distance_to_segment({0, 0}, from, to) < square(reach)) return true;
    from = to;
  }
  return false;
}

std::uint8_t BlockShaper::frontage_on(int street) const {
  if (street < 0) return kNoFrontage;
  return is_major(network_->streets[street].kind) ? kMainFrontage : kLocalFrontage;
}

int BlockShaper::street_at(Vec2 place, const std::vector<int>& streets) const {
  int found = -1;
  for (const int index : streets) {
    if (!reaches_[index].contains(place) || frontage_on(index) <= frontage_on(found)) continue;
    const Street& street = network_->streets[index];
    if (!street.bridge && is_beside(index, place) && !is_behind_wall(street, place)) found = index;
  }
  return found;
}

bool BlockShaper::faces_junction(const Pose& edge, const std::vector<int>& streets) const {
  const Vec2 place = edge.offset(0, -1);
  const auto holds = [&](const Ring& ring) { return contains(ring, snap(place)); };
  const auto is_paved_by = [&](int index) {
    const Node& node = network_->nodes[index];
    return distance(metres(node.at), place) < kJunctionArm + 2 * kJunctionMargin &&
           std::ranges::any_of(junction_paving(*network_, node), holds);
  };
  return std::ranges::any_of(streets, [&](int index) {
    return is_paved_by(network_->streets[index].from) || is_paved_by(network_->streets[index].to);
  });
}

/// An edge may run past several streets in line, so it is tagged by its two ends.
std::uint8_t BlockShaper::tag_of(Vec2 from, Vec2 to, const std::vector<int>& streets) const {
  constexpr double kFromEnd = 0.25;
  // No street turns away and back within so many metres.
  constexpr double kShort = 14;
  const double size = distance(from, to);
  const Vec2 step = (to - from) * std::min(0.25, kFromEnd / size);
  const int first = street_at(from + step, streets);
  if (first < 0) return kNoFrontage;
  const int last = street_at(to - step, streets);
  const std::uint8_t ends = std::min(frontage_on(first), frontage_on(last));
  if (last < 0 || (first == last && size < kShort)) return ends;
  const Vec2 middle = mix(from, to, 0.5);
  const std::uint8_t between = frontage_on(street_at(middle, streets));
  // The blunt end of a sharp block runs from one street to another, and faces their junction.
  return between >= ends || (size < 9 && faces_junction({middle, unit(to - from)}, streets)) ? ends : between;
}

TaggedPolygon BlockShaper::tagged(Polygon polygon, const std::vector<int>& streets) const {
  TaggedPolygon shape{std::move(polygon), {}};
  // A few edges at a time share a short list of streets.
  constexpr int kRun = 12;
  std::vector<int> near;
  near.reserve(16);
  for (const Ring& ring : shape.rings) {
    std::vector<std::uint8_t>& tags = shape.tags.emplace_back(ring.size());
    for (int first = 0; first < count_of(ring); first += kRun) {
      if (first % 64 == 60) check_cancel();
      const int end = std::min(first + kRun, count_of(ring));
      Box box;
      for (int i = first; i <= end; ++i) box.include(metres(cyclic(ring, i)));
      near.clear();
      std::ranges::copy_if(streets, std::back_inserter(near), [&](int index) { return reaches_[index].meets(box); });
      for (int i = first; i < end; ++i) tags[i] = tag_of(metres(ring[i]), metres(cyclic(ring, i + 1)), near);
    }
  }
  return shape;
}

std::vector<TaggedPolygon> BlockShaper::shapes_of(const Region& region, const std::vector<int>& streets,
                                                  int& unusable) const {
  std::vector<TaggedPolygon> shapes;
  for (Polygon& polygon : nest_rings(without_slivers(region, 0.6))) {
    if (area_of(polygon) < 10) continue;
    if (is_valid(polygon)) {
      shapes.push_back(tagged(std::move(polygon), streets));
    } else {
      ++unusable;
    }
  }
  return shapes;
}

Id block_id(const TaggedPolygon& shape) {
  return id_at(snap(centroid_of(shape.rings[0])), std::ranges::min(shape.rings[0]));
}

Use use_for_block(const TaggedPolygon& shape, Zone zone) {
  constexpr std::array kUses{Use::Commercial, Use::Mixed, Use::Retail, Use::Industrial, Use::Residential, Use::Park};
  const bool leftover =
      area_of(shape.rings) < 220 || smallest_box(shape.rings[0]).width < 11 || !has_frontage(shape, 5);
  return leftover ? Use::Park : kUses.at(static_cast<int>(zone));
}

}  // namespace cardo
