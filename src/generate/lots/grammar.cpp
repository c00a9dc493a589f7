// Each piece is taken for the quad or triangle nearest to it, and cut as a rule cuts that shape.
#include "base/lists.hpp"
#include "generate/lots/lot_method.hpp"
#include "geometry/clip.hpp"
#include "model/derived/frontage.hpp"
#include "model/settings/shape_rules.hpp"

namespace cardo {
namespace {

Convex quad_or_triangle_like(const Ring& ring) {
  Convex shape = metres(convex_hull(ring));
  const double slight = 0.06 * area_of(shape);
  while (shape.size() > 3) {
    std::pair smallest(kInfinity, 0);
    for (int i = 0; i < count_of(shape); ++i)
      smallest = std::min(smallest, {cross(shape[i] - cyclic(shape, i - 1), cyclic(shape, i + 1) - shape[i]) / 2, i});
    if (shape.size() == 4 && smallest.first > slight) break;
    shape.erase(shape.begin() + smallest.second);
  }
  return shape;
}

Parcels follow_cuts(const TaggedPolygon& piece, const std::vector<Polyline>& cuts, const LotRules& rules,
                    bool may_leave_yard) {
  Parcels parts{piece};
  for (const Polyline& cut : cuts) {
    const Vec2 middle = mix(cut[0], cut[1], 0.5);
    auto holder =
        std::ranges::find_if(parts, [&](const TaggedPolygon& part) { return contains(part.rings, snap(middle)); });
    if (holder == parts.end()) holder = parts.begin();
    Parcels halves = usable_cut(*holder, middle, unit(cut[1] - cut[0]), rules, may_leave_yard);
    if (halves.empty()) break;
    parts.erase(holder);
    append(parts, std::move(halves));
  }
  return parts.size() > 1 ? parts : Parcels();
}

Parcels cut_by_rules(const TaggedPolygon& block, const LotRules& rules, Random random) {
  constexpr int kDraws = 4;
  return cut_repeatedly(block, rules, random, [&](const TaggedPolygon& piece, Random draw) {
    const Convex shape = quad_or_triangle_like(piece.rings[0]);
    const bool large = area_of(piece.rings) > 2 * rules.frontage * rules.depth;
    // A rule that changes nothing, or leaves a part with no street, is drawn again. A large piece accepts a yard in the
    // end.
    for (int i = 0; i < (large ? 2 * kDraws : kDraws); ++i) {
      Parcels parts = follow_cuts(piece, rewrite(shape, rules.rules, draw.with(i % kDraws)).cuts, rules, i >= kDraws);
      if (!parts.empty()) return parts;
    }
    // A whole block must not stay in one piece through bad luck.
    for (int i = kDraws; i < 4 * kDraws && area_of(piece.rings) > 10 * rules.frontage * rules.depth; ++i) {
      Parcels parts = follow_cuts(piece, rewrite(shape, rules.rules, draw.with(i)).cuts, rules, true);
      if (!parts.empty()) return parts;
    }
    return Parcels();
  });
}

/// The square metres in lots with enough frontage to be built on.
double fronting_area(const Parcels& lots, const LotRules& rules) {
  double area = 0;
  for (const TaggedPolygon& lot : lots) area += frontage_length(lot) > rules.frontages.low ? area_of(lot.rings) : 0;
  return area;
}

/// The square metres within a lot's depth of a street.
double area_near_streets(const TaggedPolygon& block, const LotRules& rules) {
  std::vector<std::vector<Point>> streets;
  for (const Polyline& line : frontage_lines(block)) streets.push_back(snap(line));
  return area_of(intersection(block.rings, buffer(streets, rules.depth)));
}

}  // namespace

Parcels grammar_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  constexpr int kRetries = 3;
  const double half = area_of(block.rings) / 2;
  Parcels lots = cut_by_rules(block, rules, random);
  // The rules know nothing of streets, so a run of cuts along them can leave most of a shallow block as yards.
  if (fronting_area(lots, rules) > half || area_near_streets(block, rules) <= half) return lots;
  for (int retry = 0; retry < kRetries; ++retry) {
    Parcels other = cut_by_rules(block, rules, random.with("retry").with(retry));
    if (fronting_area(other, rules) > half) return other;
  }
  return lots;
}

}  // namespace cardo
