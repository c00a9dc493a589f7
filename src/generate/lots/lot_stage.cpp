#include "generate/lots/lot_stage.hpp"

#include <array>
#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/method.hpp"
#include "generate/lots/civic.hpp"
#include "generate/lots/countryside.hpp"
#include "generate/lots/lot_method.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

struct LotMethod : Method<CutLots> {
  Siting siting = Siting::ByStyle;
};

/// The buildings of "cells" stand on a grid, so its blocks are not cut.
constexpr std::array<LotMethod, 7> kMethods{{{{"obb", obb_lots}},
                                             {{"longest-edge", longest_edge_lots}},
                                             {{"perimeter", perimeter_lots}, Siting::StreetWall},
                                             {{"skeleton", skeleton_lots}},
                                             {{"grammar", grammar_lots}},
                                             {{"scatter", scattered_lots}, Siting::Detached},
                                             {{"cells", nullptr}}}};

/// A value that is well inside its limits.
double within(double value, Interval limits, double margin) {
  const double low = limits.low * margin;
  const double high = limits.high / margin;
  return low < high ? std::clamp(value, low, high) : (limits.low + limits.high) / 2;
}

LotRules rules_for(const Block& block, const City& city) {
  std::optional<District> own;
  if (block.choices != BlockChoices()) own = district_of(block, city.districts);
  const District& district = own ? *own : city.districts->list[block.district];
  const Vec2 middle = centroid_of(block.shape.rings[0]);
  LotRules rules = district.lots;
  if (const std::optional<HeightMap>& map = city.districts->height_map) {
    // A tall building needs a large lot.
    double grey = map->at(middle);
    for (const Point corner : block.shape.rings[0]) grey = std::max(grey, map->at(mix(metres(corner), middle, 0.3)));
    const double side =
        std::min(30.0, 0.4 * mix(district.buildings.heights.low, district.buildings.heights.high, grey));
    rules.frontage = std::clamp(rules.frontage, side, 34.0);
    rules.depth = std::clamp(rules.depth, side, 36.0);
  } else if (district.zone == Zone::Residential) {
    const double rank = city.districts->rank.at(middle);
    rules.frontage *= 1 + 0.2 * smoothstep(0.5, 0.9, rank) + 0.55 * smoothstep(0.85, 1.1, rank);
  }
  const double area = within(rules.frontage * rules.depth, rules.area, 1.45);
  rules.frontage = within(rules.frontage * std::sqrt(area / (rules.frontage * rules.depth)), rules.frontages, 1.3);
  rules.depth = within(rules.frontage * rules.depth, rules.area, 1.45) / rules.frontage;
  return rules;
}

std::vector<Lot> cut_land(const TaggedPolygon& land, const Block& block, const City& city) {
  CARDO_ASSERT(is_well_formed(land));
  if (block.district == city.districts->countryside() && block.use != Use::Airfield && block.use != Use::Yard &&
      block.use != Use::Verge)
    return countryside_lots({block.id, block.district, block.use, land}, city);
  if (!is_built(block.use)) return {{.use = block.use, .shape = land}};
  const LotRules rules = rules_for(block, city);
  CutLots* const cut = find_method(kMethods, rules.method);
  if (cut == nullptr) return {{.use = Use::Grass, .shape = land}};
  const Siting siting = std::ranges::find(kMethods, rules.method, &LotMethod::name)->siting;
  const Random random = city.random("lots", city.recipe.seeds.lots).with(block.id);
  Parcels pieces = cut(land, rules, random);
  std::vector<Lot> lots;
  lots.reserve(pieces.size());
  const auto add = [&](TaggedPolygon& shape) {
    const bool usable = shape.rings.size() == 1 && reaches_limits(shape, rules) && !is_over_limits(shape, rules);
    lots.push_back({.use = usable ? block.use : Use::Yard, .siting = siting, .shape = std::move(shape)});
  };
  for (TaggedPolygon& piece : pieces) {
    if (cut != obb_lots && (is_over_limits(piece, rules) || piece.rings.size() > 1)) {
      for (TaggedPolygon& shape : obb_lots(piece, rules, random)) add(shape);
    } else {
      add(piece);
    }
  }
  return lots;
}

std::vector<Lot> lots_around(const Claim& claim, const Block& block, const City& city) {
  std::vector<Lot> lots;
  Parcels claimed = parts_of(block.shape, intersection(block.shape.rings, {claim.outline}));
  const auto largest =
      std::ranges::max_element(claimed, {}, [](const TaggedPolygon& part) { return area_of(part.rings); });
  if (largest == claimed.end() || frontage_length(*largest) < 4) return cut_land(block.shape, block, city);
  for (const TaggedPolygon& rest : parts_of(block.shape, difference(block.shape.rings, largest->rings)))
    append(lots, cut_land(rest, block, city));
  lots.push_back({.use = claim.use, .facing = claim.facing, .shape = std::move(*largest)});
  return lots;
}

std::vector<Lot> with_ids(std::vector<Lot> lots) {
  for (Lot& lot : lots) lot.id = lot_id(lot.shape);
  return lots;
}

}  // namespace

Id lot_id(const TaggedPolygon& shape) {
  return id_at(snap(centroid_of(shape.rings[0])), std::ranges::max(shape.rings[0]));
}

std::vector<Lot> lots_in(const TaggedPolygon& land, const Block& block, const City& city) {
  return with_ids(cut_land(land, block, city));
}

std::vector<Lot> lots_with(const Claim& claim, const Block& block, const City& city) {
  return with_ids(lots_around(claim, block, city));
}

std::vector<std::string_view> lot_methods() { return flatten<std::string_view>({{"auto"}, method_names(kMethods)}); }

std::vector<Lot> make_lots(const City& city, Context& context) {
  std::vector<std::vector<Lot>> lots(city.blocks.size());
  const auto cut_every_block = [&] {
    context.parallel_for(lots.size(),
                         [&](std::size_t i) { lots[i] = lots_in(city.blocks[i].shape, city.blocks[i], city); });
  };
  // Claims are made one at a time, so meanwhile every block is cut as if it had none.
  std::vector<std::pair<int, Claim>> claims;
  context.side_by_side(
      {[&] { std::ranges::copy(civic_claims(city, context), std::back_inserter(claims)); }, cut_every_block});
  context.parallel_for(claims.size(), [&](std::size_t i) {
    const auto& [block, claim] = claims[i];
    lots[block] = lots_with(claim, city.blocks[block], city);
  });
  std::vector<std::size_t> starts{0};
  for (const std::vector<Lot>& own : lots) starts.push_back(starts.back() + own.size());
  std::vector<Lot> all = list_with_room<Lot>(starts.back());
  all.resize(starts.back());
  context.parallel_for(lots.size(), [&](std::size_t block) {
    std::size_t next = starts[block];
    for (Lot& lot : std::exchange(lots[block], {})) (all[next++] = std::move(lot)).block = static_cast<int>(block);
  });
  return all;
}

}  // namespace cardo
