#include "generate/lots/lost_land.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "geometry/overlap.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// Along a border of some hundred metres that had no gap, even a millimetre's growth is an overlap.
bool overlaps_others(const TaggedPolygon& grown, const TaggedPolygon& own, const Parcels& lots) {
  constexpr double kMostSharedArea = 0.2;
  return std::ranges::any_of(lots, [&](const TaggedPolygon& other) {
    return &other != &own && shared_area(grown.rings, other.rings) > kMostSharedArea;
  });
}

}  // namespace

Parcels with_lost_land(const TaggedPolygon& block, Parcels lots) {
  constexpr double kLeastScrapWidth = 0.01;
  constexpr double kLeastScrapArea = 0.02;
  const double area = area_of(block.rings);
  double lost = area;
  for (const TaggedPolygon& lot : lots) lost -= area_of(lot.rings);
  if (lost < std::max(2.0, area / 6000)) return lots;

  Region covered;
  for (TaggedPolygon& lot : lots) {
    if (frontage_length(lot) == 0) {
      // It is cleaned again, which takes one of the two millimetres.
      Parcels grown = parts_of(block, offset(lot.rings, 0.002));
      if (grown.size() == 1 && !overlaps_others(grown[0], lot, lots)) lot = std::move(grown[0]);
    }
    append(covered, lot.rings);
  }
  append(lots, parts_of(block, difference(block.rings, covered), kLeastScrapWidth, kLeastScrapArea));
  return lots;
}

}  // namespace cardo
