// Cuts at right angles from a random point on the longest edge, after Kelly and McCabe, "Citygen" (2007).
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/lots/lot_method.hpp"
#include "geometry/polyline.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// The outline's sides, longest first. Edges that are nearly in line count as one.
std::vector<Polyline> sides_of(const Ring& ring) {
  Polyline outline = metres(ring);
  std::ranges::rotate(outline, outline.begin() + (std::ranges::min_element(ring) - ring.begin()));
  outline.push_back(outline.front());
  outline = simplify(outline, 1);
  std::vector<Polyline> sides;
  for (int i = 1; i < count_of(outline); ++i) sides.push_back({outline[i - 1], outline[i]});
  sort_by(sides, [](const Polyline& side) { return -length_of(side); });
  sides.resize(std::min<std::size_t>(sides.size(), 4));
  return sides;
}

double yard_area(const Parcels& parts) {
  double area = 0;
  for (const TaggedPolygon& part : parts) area += frontage_length(part) > 0 ? 0 : area_of(part.rings);
  return area;
}

}  // namespace

Parcels longest_edge_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  return cut_repeatedly(block, rules, random, [&](const TaggedPolygon& piece, Random draw) {
    const std::vector<Polyline> sides = sides_of(piece.rings[0]);
    const double share = 0.5 + draw.range("share", -1, 1) * (0.03 + 0.22 * rules.irregularity);
    // A side is passed over if its cut would leave a part with no street, unless the piece is too deep for one lot.
    for (const Polyline& side : sides) {
      const bool deep = length_of(side) > 1.7 * rules.depth && area_of(piece.rings) < 5 * rules.frontage * rules.depth;
      const auto cut_at = [&](double along) {
        return usable_cut(piece, mix(side[0], side[1], along), left_of(unit(side[1] - side[0])), rules, deep);
      };
      Parcels parts = cut_at(share);
      // The street's part should be the larger, which the same share from the other end may give.
      if (const double yard = yard_area(parts); yard > 0.5 * area_of(piece.rings)) {
        if (Parcels other = cut_at(1 - share); !other.empty() && yard_area(other) < yard) return other;
      }
      if (!parts.empty()) return parts;
    }
    return Parcels();
  });
}

}  // namespace cardo
