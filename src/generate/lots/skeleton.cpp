// Strips along the streets, back to back at the block's skeleton.
#include "base/lists.hpp"
#include "generate/lots/strips.hpp"

namespace cardo {

Parcels skeleton_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  const auto widths = [&](double size, Random draw) {
    std::vector<double> fronts(std::max(1, round_to_int(size / rules.frontage)));
    for (int i = 0; i < count_of(fronts); ++i) fronts[i] = 1 + 0.4 * rules.irregularity * draw.range(i, -1, 1);
    return fronts;
  };
  Strips strips = cut_strips(block, 1.25 * rules.depth, widths, random);
  for (const TaggedPolygon& corner : strips.corners) append(strips.lots, obb_lots(corner, rules, random));
  append(strips.lots, std::move(strips.yards));
  return std::move(strips.lots);
}

}  // namespace cardo
