#include "generate/lots/block_shapes.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "geometry/convex.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

bool is_behind_wall(const Street& street, const Polyline& line, Vec2 place) {
  if (street.walls.empty()) return false;
  const std::vector<double> stations = stations_of(line);
  const int segment =
      static_cast<int>(std::upper_bound(stations.begin() + 1, stations.end() - 1, nearest_station(line, place)) -
                       stations.begin()) -
      1;
  return street.has_wall(segment, cross(line[segment + 1] - line[segment], place - line[segment]) > 0);
}

}  // namespace

BlockShaper::BlockShaper(const Network& network, const std::vector<Region>& junctions)
    : network_(&network), junctions_(&junctions) {
  boxes_.reserve(network.streets.size());
  for (const Street& street : network.streets) boxes_.push_back(bounds_of(street.points));
}

std::uint8_t BlockShaper::tag_between(Vec2 from, Vec2 to, const std::vector<int>& streets) const {
  constexpr double kNear = 1.6;
  std::uint8_t tag = kNoFrontage;
  for (const int index : streets) {
    const Street& street = network_->streets[index];
    const double reach = street.section.width / 2 + kNear;
    if (street.bridge || !boxes_[index].grown(reach).contains(from)) continue;
    const Polyline line = metres(street.points);
    const auto beside = [&](Vec2 at) { return distance_to_line(line, at) < reach; };
    if (!beside(from) || !beside(to) || !beside(mix(from, to, 0.5)) || is_behind_wall(street, line, mix(from, to, 0.5)))
      continue;
    tag = std::max<std::uint8_t>(tag, is_major(street.kind) ? kMainFrontage : kLocalFrontage);
  }
  return tag;
}

bool BlockShaper::faces_junction(const Pose& edge, const std::vector<int>& streets) const {
  const auto holds = [&](const Ring& ring) { return contains(ring, snap(edge.offset(0, -1))); };
  return std::ranges::any_of(streets, [&](int index) {
    const Street& street = network_->streets[index];
    return std::ranges::any_of((*junctions_)[street.from], holds) ||
           std::ranges::any_of((*junctions_)[street.to], holds);
  });
}

/// An edge may run past several streets in line, so it is tagged by its two ends.
std::uint8_t BlockShaper::tag_of(Vec2 from, Vec2 to, const std::vector<int>& streets) const {
  if (distance(from, to) < 2) return tag_between(from, to, streets);
  const Vec2 step = unit(to - from) * 0.5;
  const Vec2 middle = mix(from, to, 0.5);
  const std::uint8_t ends = std::min(tag_between(from, from + step, streets), tag_between(to - step, to, streets));
  if (ends == kNoFrontage) return ends;
  const std::uint8_t between = tag_between(middle, middle + step, streets);
  // The blunt end of a sharp block runs from one street to another, and faces their junction.
  return between >= ends || (distance(from, to) < 9 && faces_junction({middle, unit(to - from)}, streets)) ? ends
                                                                                                           : between;
}

TaggedPolygon BlockShaper::tagged(Polygon polygon, const std::vector<int>& streets) const {
  TaggedPolygon shape{std::move(polygon), {}};
  const Box box = bounds_of(shape.rings[0]);
  std::vector<int> near;
  for (const int index : streets) {
    if (boxes_[index].grown(2 * network_->streets[index].section.width + 80).meets(box)) near.push_back(index);
  }
  for (const Ring& ring : shape.rings) {
    std::vector<std::uint8_t>& tags = shape.tags.emplace_back();
    for (int i = 0; i < count_of(ring); ++i) {
      if (i % 64 == 63) check_cancel();
      tags.push_back(tag_of(metres(ring[i]), metres(cyclic(ring, i + 1)), near));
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
      area_of(shape.rings) < 220 || smallest_box(shape.rings[0]).width < 11 || frontage_length(shape) < 5;
  return leftover ? Use::Park : kUses.at(static_cast<int>(zone));
}

}  // namespace cardo
