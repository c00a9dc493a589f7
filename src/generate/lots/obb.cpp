// Splits the smallest oriented bounding box again and again, turning each cut square to the street beside it.
// After Vanegas and others, "Procedural generation of parcels in urban modeling" (2012).
#include "generate/lots/lot_method.hpp"

#include "base/lists.hpp"
#include "geometry/convex.hpp"
#include "geometry/segment.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

struct Cut {
  Pose line;
  bool may_leave_yard = false;
  bool meets_street = false;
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
    if (piece.tags[0][i] == kNoFrontage) continue;
    const Vec2 from = metres(ring[i]);
    const Vec2 to = metres(cyclic(ring, i + 1));
    if (square(cross(to - from, cut.heading)) < square(0.87) * squared_length(to - from)) continue;
    const double gap = squared_distance_to_segment(cut.at, from, to);
    if (gap >= nearest) continue;
    nearest = gap;
    best = left_of(to - from);
  }
  return {cut.at, unit(best)};
}

/// The cuts to try, best first.
std::vector<Cut> cuts_for(const TaggedPolygon& piece, const LotRules& rules, Random random) {
  const std::vector<Front> fronts = fronts_of(piece);
  const OrientedBox box = smallest_box(piece.rings[0]);
  const int count = std::max(2, round_to_int(box.length / rules.frontage));
  const double jitter = rules.irregularity * random.range("jitter", -0.45, 0.45);
  // An even split keeps to whole lots.
  const double before = rules.split_ratio == 0.5 ? std::floor(count / 2.0) : count * rules.split_ratio;
  const Vec2 middle = box.centre + box.axis * (box.length * ((before + jitter) / count - 0.5));
  const Cut across{.line = {middle, left_of(box.axis)}, .meets_street = true};
  const Cut along{{box.centre, box.axis}};

  const Pose front = fronts[0].pose();
  const Box extent = extent_from(front, piece.rings[0]);
  const double depth = extent.high.y;
  const Cut to_street{
      .line = {front.offset(extent.centre().x + jitter * rules.frontage, depth / 2), left_of(front.heading)},
      .meets_street = true};
  if (is_over_limits(piece, rules) && fronts[0].length() > 0.5 * depth && depth < 1.5 * rules.depth)
    return {to_street, across, along};
  if (depth < 1.5 * rules.depth) {
    return std::abs(dot(box.axis, front.heading)) > 0.8 ? std::vector{across, to_street}
                                                        : std::vector{to_street, across};
  }
  const Cut behind{{front.offset(0, rules.depth), front.heading}, true};
  if (box.length > 2.8 * rules.depth && depth > 2.8 * rules.depth) return {across, along, behind};
  if (box.width < 1.3 * rules.depth && box.length > 2 * rules.depth) return {across, behind};
  return {{{front.offset(0, depth / 2), front.heading}}, behind, across};
}

}  // namespace

Parcels obb_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  return cut_repeatedly(block, rules, random, [&](const TaggedPolygon& piece, Random draw) {
    for (const Cut& cut : cuts_for(piece, rules, draw)) {
      const Pose line = cut.meets_street ? squared_to_street(cut.line, piece) : cut.line;
      Parcels parts = usable_cut(piece, line.at, line.heading, rules, cut.may_leave_yard);
      if (!parts.empty()) return parts;
    }
    return Parcels();
  });
}

}  // namespace cardo
