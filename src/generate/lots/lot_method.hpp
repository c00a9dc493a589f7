#pragma once

#include <functional>
#include <vector>

#include "base/random.hpp"
#include "model/plan/district.hpp"
#include "model/plan/land.hpp"

namespace cardo {

using Parcels = std::vector<TaggedPolygon>;

/// A lot method: cuts a block into valid pieces that cover it. Fragments that have no frontage become yards.
using CutLots = Parcels(const TaggedPolygon& block, const LotRules& rules, Random random);

CutLots obb_lots;
CutLots longest_edge_lots;
CutLots grammar_lots;
CutLots perimeter_lots;
CutLots skeleton_lots;
CutLots scattered_lots;

/// Cuts each piece with `cut` until that gives nothing, or the rules allow no more splits.
Parcels cut_repeatedly(const TaggedPolygon& block, const LotRules& rules, Random random,
                       const std::function<Parcels(const TaggedPolygon&, Random)>& cut);

/// Whether a piece fronts a street and has room for more than one lot.
bool wants_cutting(const TaggedPolygon& piece, const LotRules& rules, Random random);
bool is_over_limits(const TaggedPolygon& piece, const LotRules& rules);
/// Whether a piece is large enough, and has enough frontage, to be built on.
bool reaches_limits(const TaggedPolygon& piece, const LotRules& rules);

/// The parts of a cut, if at least two of them are of use. With `may_leave_yard`, they need no frontage.
Parcels usable_cut(const TaggedPolygon& piece, Vec2 through, Vec2 direction, const LotRules& rules,
                   bool may_leave_yard);

}  // namespace cardo
