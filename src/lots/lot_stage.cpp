#include "lots/lot_stage.hpp"

#include <array>

#include "base/lists.hpp"
#include "base/method.hpp"
#include "city/frontage.hpp"
#include "lots/countryside.hpp"
#include "lots/obb.hpp"

namespace cardo {
namespace {

constexpr std::array kMethods{Method<CutLots>{"obb", obb_lots}};

LotTarget target_for(const Block& block, const City& city) {
  const double rank = city.districts.rank.at(centroid_of(block.shape.rings[0]));
  const std::array sizes{Vec2(27, 31), Vec2(12.5, 26), Vec2(42, 46),
                         Vec2(12 + 2.5 * smoothstep(0.5, 0.9, rank) + 7 * smoothstep(0.85, 1.1, rank), 27)};
  const Vec2 size = sizes[static_cast<int>(block.district)] * city.recipe.lots.size;
  return {size.x, size.y, city.recipe.lots.irregularity};
}

std::vector<Lot> lots_in(const Block& block, const City& city, CutLots* cut) {
  if (block.district == District::Countryside && block.use != Use::Airfield) return countryside_lots(block, city);
  if (!is_built(block.use)) return {{.use = block.use, .shape = block.shape}};
  std::vector<Lot> lots;
  for (TaggedPolygon& shape : cut(block.shape, target_for(block, city), city.random("lots").with(block.id))) {
    const bool reachable = frontage_length(shape) >= 4 && shape.rings.size() == 1;
    lots.push_back({.use = reachable ? block.use : Use::Yard, .shape = std::move(shape)});
  }
  return lots;
}

}  // namespace

std::vector<std::string_view> lot_methods() { return method_names(kMethods); }

std::vector<Lot> make_lots(const City& city, Context& context) {
  CutLots* const cut = find_method(kMethods, city.recipe.lots.method);
  std::vector<std::vector<Lot>> lots(city.blocks.size());
  context.parallel_for(lots.size(), [&](std::size_t i) {
    lots[i] = lots_in(city.blocks[i], city, cut);
    for (Lot& lot : lots[i]) {
      lot.block = static_cast<int>(i);
      lot.id = id_at(snap(centroid_of(lot.shape.rings[0])), std::ranges::max(lot.shape.rings[0]));
    }
  });
  return flatten(std::move(lots));
}

}  // namespace cardo
