#include "edit/repair/lot_stretching.hpp"

#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// Metres by which neighbouring pieces overlap before they are united, so that rounding cannot part them.
constexpr double kWeld = 0.05;

double distance_to_edge(const Polygon& polygon, Vec2 at) {
  double nearest = kInfinity;
  for (const Ring& ring : polygon) nearest = std::min(nearest, distance_to_boundary(ring, at));
  return nearest;
}

/// The land that a lot would sweep if its edges on the block's outline moved out by `depth`.
Region sweep_of(const Ring& lot, const Polygon& block, double depth) {
  const Polyline ring = metres(lot);
  std::vector<int> is_outer;
  is_outer.reserve(ring.size());
  for (int i = 0; i < count_of(ring); ++i)
    is_outer.push_back(static_cast<int>(distance_to_edge(block, mix(ring[i], cyclic(ring, i + 1), 0.5)) < kWeld));
  const auto along = [&](int edge) { return unit(cyclic(ring, edge + 1) - cyclic(ring, edge)); };
  // How the corner between an outer edge and its neighbour moves, for each metre that the edge does.
  const auto way = [&](int edge, int neighbour) {
    const Vec2 out = -left_of(along(edge));
    const Vec2 side = neighbour < edge ? along(neighbour) : -along(neighbour);
    const Vec2 heading = cyclic(is_outer, neighbour) != 0 ? unit(out - left_of(along(neighbour))) : side;
    return dot(heading, out) > 0.4 ? heading / dot(heading, out) : out;
  };
  Region sweep;
  for (int i = 0; i < count_of(ring); ++i) {
    if (is_outer[i] == 0) continue;
    std::vector<Point> corners;
    for (const double step : {-kWeld, depth})
      append(corners, {snap(ring[i] + way(i, i - 1) * step), snap(cyclic(ring, i + 1) + way(i, i + 1) * step)});
    if (Ring hull = convex_hull(corners); hull.size() >= 3) sweep.push_back(std::move(hull));
  }
  return sweep;
}

class Stretcher {
 public:
  Stretcher(std::vector<TaggedPolygon> lots, const TaggedPolygon& block) : lots_(std::move(lots)), block_(&block) {}

  /// Gives a lot more land, as far as that is in the block, joins it and is no other's.
  void extend(int index, const Region& more) {
    Region land = intersection(flatten<Ring>({lots_[index].rings, more}), block_->rings);
    if (!more.empty() && !land.empty()) land = difference(land, others_near(index, bounds_of(more)));
    std::vector<TaggedPolygon> parts = parts_of(*block_, land);
    const auto most = std::ranges::max_element(
        parts, {}, [&](const TaggedPolygon& part) { return shared_area(part.rings, lots_[index].rings); });
    lots_[index] = most == parts.end() ? TaggedPolygon() : std::move(*most);
  }

  /// Gives each scrap of the changed land that no lot has to the one that it borders most.
  void share_scraps(const Region& changed) {
    const Region rest = difference(intersection(changed, block_->rings), others_near(-1, bounds_of(changed)));
    for (const TaggedPolygon& scrap : parts_of(*block_, rest, 0.1, 0.05)) {
      const Region reach = offset(scrap.rings, kWeld);
      const auto contact = [&](const TaggedPolygon& lot) { return shared_area(lot.rings, reach); };
      const auto owner = std::ranges::max_element(lots_, {}, contact);
      if (owner != lots_.end() && contact(*owner) > 0) extend(static_cast<int>(owner - lots_.begin()), reach);
    }
  }

  const std::vector<TaggedPolygon>& lots() const { return lots_; }

 private:
  Region others_near(int index, const Box& box) const {
    Region others;
    for (int i = 0; i < count_of(lots_); ++i) {
      if (i != index && bounds_of(lots_[i].rings).meets(box)) append(others, lots_[i].rings);
    }
    return others;
  }

  std::vector<TaggedPolygon> lots_;
  const TaggedPolygon* block_;
};

}  // namespace

std::optional<std::vector<TaggedPolygon>> stretched_lots(std::vector<TaggedPolygon> lots, const TaggedPolygon& before,
                                                         const TaggedPolygon& after) {
  constexpr double kFurthest = 15;
  constexpr double kThinnest = 0.01;
  if (before == after) return lots;
  const double more_frontage = frontage_length(after) - frontage_length(before);
  if (std::abs(more_frontage) > 20 + 0.15 * frontage_length(before)) return std::nullopt;
  const Region gained = without_slivers(difference(after.rings, before.rings), kThinnest);
  const Region lost = without_slivers(difference(before.rings, after.rings), kThinnest);
  const auto depth_of = [](const Region& region, const Polygon& from) {
    double depth = 0;
    for (const Point corner : flatten(region)) depth = std::max(depth, distance_to_edge(from, metres(corner)));
    return depth;
  };
  const double moved = depth_of(gained, before.rings);
  // A new dead end needs lots of its own, but a long thin tip may go without them.
  const bool is_dented = depth_of(lost, before.rings) > kFurthest;
  const bool is_cut_short = depth_of(lost, after.rings) > kFurthest && area_of(lost) > 0.1 * area_of(before.rings);
  if (moved > kFurthest || is_dented || is_cut_short) return std::nullopt;

  const Region open = offset(gained, 2 * kWeld);
  Stretcher stretcher(std::move(lots), after);
  Region changed = open;
  for (int i = 0; i < count_of(stretcher.lots()); ++i) {
    const Polygon lot = stretcher.lots()[i].rings;
    const bool gains = shared_area(lot, open) > 0;
    const bool loses = area_of(lot) - shared_area(lot, after.rings) > (shared_area(lot, lost) > 0 ? 0.01 : 0.1);
    if (!gains && !loses) continue;
    stretcher.extend(i, gains ? intersection(sweep_of(lot[0], before.rings, moved + 1), open) : Region());
    if (loses) append(changed, lot);
  }
  if (!changed.empty()) stretcher.share_scraps(changed);
  return stretcher.lots();
}

}  // namespace cardo
