#include "lots/obb.hpp"

#include "base/lists.hpp"
#include "city/frontage.hpp"
#include "geometry/convex.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kLeastFrontage = 4.5;

struct Cut {
  Pose line;
  bool may_leave_yard = false;
};

/// The piece's extent along a front (x) and away from it (y).
Box extent_from(const Pose& front, const Ring& ring) {
  Box extent;
  for (const Point corner : ring) {
    extent.include({dot(metres(corner) - front.at, front.heading), cross(front.heading, metres(corner) - front.at)});
  }
  return extent;
}

/// Turns a cut square to the nearest stretch of street, if that is a small turn.
Pose squared_to_street(Pose cut, const TaggedPolygon& piece) {
  const Ring& ring = piece.rings[0];
  Vec2 best = cut.heading;
  double nearest = kInfinity;
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 from = metres(ring[i]);
    const Vec2 to = metres(cyclic(ring, i + 1));
    const Vec2 normal = left_of(unit(to - from));
    const double gap = distance_to_segment(cut.at, from, to);
    if (piece.tags[0][i] == kNoFrontage || std::abs(dot(normal, cut.heading)) < 0.87 || gap >= nearest) continue;
    nearest = gap;
    best = normal;
  }
  return {cut.at, best};
}

/// The cuts to try, best first. None once the piece is a lot.
std::vector<Cut> cuts_for(const TaggedPolygon& piece, const LotTarget& target, Random random) {
  const std::vector<Front> fronts = fronts_of(piece);
  const double lots = area_of(piece.rings) / (target.width * target.depth);
  if (fronts.empty() || lots < 1.25 + 0.7 * target.irregularity * random.unit("stop")) return {};

  const OrientedBox box = smallest_box(piece.rings[0]);
  const int count = std::max(2, round_to_int(box.length / target.width));
  const double jitter = target.irregularity * random.range("jitter", -0.45, 0.45);
  const int before = count / 2;
  const Vec2 middle = box.centre + box.axis * (box.length * ((before + jitter) / count - 0.5));
  const Cut across{squared_to_street({middle, left_of(box.axis)}, piece)};
  const Cut along{{box.centre, box.axis}};

  const Pose front = fronts[0].pose();
  const Box extent = extent_from(front, piece.rings[0]);
  const double depth = extent.high.y;
  const Cut to_street{squared_to_street(
      {front.offset(extent.centre().x + jitter * target.width, depth / 2), left_of(front.heading)}, piece)};
  if (depth < 1.5 * target.depth) {
    return std::abs(dot(box.axis, front.heading)) > 0.8 ? std::vector{across, to_street}
                                                        : std::vector{to_street, across};
  }
  const Cut behind{{front.offset(0, target.depth), front.heading}, true};
  if (box.length > 2.8 * target.depth && depth > 2.8 * target.depth) return {across, along, behind};
  if (box.width < 1.3 * target.depth && box.length > 2 * target.depth) return {across, behind};
  return {{{front.offset(0, depth / 2), front.heading}}, behind, across};
}

std::vector<TaggedPolygon> try_cut(const TaggedPolygon& piece, const Cut& cut, const LotTarget& target) {
  std::vector<TaggedPolygon> parts = split(piece, cut.line.at, cut.line.heading);
  const auto usable = [&](const TaggedPolygon& part) {
    return area_of(part.rings) > 0.3 * target.width * target.depth &&
           (cut.may_leave_yard || frontage_length(part) >= kLeastFrontage);
  };
  // A cut through a concave piece may also clip off scraps.
  return std::ranges::count_if(parts, usable) >= 2 ? parts : std::vector<TaggedPolygon>{};
}

}  // namespace

std::vector<TaggedPolygon> obb_lots(const TaggedPolygon& block, const LotTarget& target, Random random) {
  std::vector<TaggedPolygon> lots;
  for (std::vector<TaggedPolygon> open{block}; !open.empty();) {
    TaggedPolygon piece = std::move(open.back());
    open.pop_back();
    std::vector<TaggedPolygon> parts;
    for (const Cut& cut : cuts_for(piece, target, random.with(key_of(snap(centroid_of(piece.rings[0])))))) {
      parts = try_cut(piece, cut, target);
      if (!parts.empty()) break;
    }
    if (parts.empty()) lots.push_back(std::move(piece));
    append(open, std::move(parts));
  }
  return lots;
}

}  // namespace cardo
