#include "generate/lots/lot_method.hpp"

#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

double longest_front(const TaggedPolygon& piece) {
  double longest = 0;
  for (const Front& front : fronts_of(piece)) longest = std::max(longest, front.length());
  return longest;
}

}  // namespace

Parcels cut_repeatedly(const TaggedPolygon& block, const LotRules& rules, Random random,
                       const std::function<Parcels(const TaggedPolygon&, Random)>& cut) {
  Parcels lots;
  lots.reserve(16);
  std::vector<std::pair<TaggedPolygon, int>> open;
  open.reserve(8);
  for (open.emplace_back(block, 0); !open.empty();) {
    auto [piece, splits] = std::move(open.back());
    open.pop_back();
    const Random draw = random.with(key_of(snap(centroid_of(piece.rings[0]))));
    Parcels parts = splits < rules.max_splits && wants_cutting(piece, rules, draw) ? cut(piece, draw) : Parcels();
    if (parts.empty()) lots.push_back(std::move(piece));
    for (TaggedPolygon& part : parts) open.emplace_back(std::move(part), splits + 1);
  }
  return lots;
}

bool wants_cutting(const TaggedPolygon& piece, const LotRules& rules, Random random) {
  const double lots = area_of(piece.rings) / (rules.frontage * rules.depth);
  return has_frontage(piece, 0.001) &&
         (lots >= 1.25 + 0.7 * rules.irregularity * random.unit("stop") || is_over_limits(piece, rules));
}

bool is_over_limits(const TaggedPolygon& piece, const LotRules& rules) {
  return area_of(piece.rings) > rules.area.high ||
         (rules.frontages.high < kInfinity && longest_front(piece) > rules.frontages.high);
}

bool reaches_limits(const TaggedPolygon& piece, const LotRules& rules) {
  return area_of(piece.rings) >= rules.area.low && has_frontage(piece, rules.frontages.low);
}

Parcels usable_cut(const TaggedPolygon& piece, Vec2 through, Vec2 direction, const LotRules& rules,
                   bool may_leave_yard) {
  Parcels parts = split(piece, through, direction);
  const double least =
      std::max(rules.area.low, std::min(0.3 * rules.frontage * rules.depth, 0.3 * area_of(piece.rings)));
  const auto usable = [&](const TaggedPolygon& part) {
    return area_of(part.rings) > least && (may_leave_yard || has_frontage(part, rules.frontages.low + 0.5));
  };
  // A cut through a concave piece may also clip off scraps.
  if (std::ranges::count_if(parts, usable) < 2) parts.clear();
  return parts;
}

}  // namespace cardo
