// A ring of small, medium and large fronts round a courtyard.
#include "base/lists.hpp"
#include "generate/lots/lost_land.hpp"
#include "generate/lots/strips.hpp"
#include "geometry/convex.hpp"

namespace cardo {

Parcels perimeter_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  const double spread = 0.2 + 0.25 * rules.irregularity;
  const std::array sizes{rules.frontage * (1 - spread), rules.frontage, rules.frontage * (1 + 1.3 * spread)};
  const auto widths = [&](double size, Random draw) {
    std::vector<double> fronts;
    double left = size;
    while (fronts.empty() || left > sizes[0] / 2) {
      const double wanted = draw.pick(fronts.size(), sizes);
      const auto misfit = [&](double front) { return std::abs(front - std::min(wanted, left)); };
      fronts.push_back(*std::ranges::min_element(sizes, {}, misfit));
      left -= fronts.back();
    }
    return fronts;
  };
  // The ring thins to leave a courtyard in a narrow block.
  const double depth =
      std::max(std::min(rules.depth, 0.36 * smallest_box(block.rings[0]).width), std::min(rules.depth, 11.0));
  Strips strips = cut_strips(block, depth, widths, random);
  LotRules corner_rules = rules;
  corner_rules.frontage = std::max(rules.frontage, depth);
  corner_rules.depth = depth;
  for (const TaggedPolygon& corner : strips.corners) append(strips.lots, obb_lots(corner, corner_rules, random));
  append(strips.lots, std::move(strips.yards));
  return with_lost_land(block, std::move(strips.lots));
}

}  // namespace cardo
