#include "tiles/city_on_demand.hpp"

#include <algorithm>
#include <utility>

#include "base/sort_by.hpp"
#include "generate/generate.hpp"
#include "generate/lots/lot_stage.hpp"
#include "tiles/excerpts.hpp"

namespace cardo {

bool CityOnDemand::suits(const Recipe& recipe, const Inputs& inputs) {
  return recipe.edits.empty() && recipe.osm.file.empty() && recipe.skyline.height_map.empty() &&
         inputs.library->kits.empty();
}

CityOnDemand::CityOnDemand(City blocks, std::shared_ptr<const Inputs> inputs, Context& context)
    : plan_(std::make_shared<const City>(std::move(blocks))),
      inputs_(std::move(inputs)),
      filled_(plan_.first->blocks.size()) {
  const City& city = *plan_.first;
  context.side_by_side({[&] { claims_ = civic_claims(city, context); },
                        [&] {
                          builder_ = std::make_unique<BlockBuilder>(city);
                          waterside_ = std::make_shared<const Waterside>(city);
                        }});
}

void CityOnDemand::fill(int block) {
  if (filled_[block]) return;
  const City& city = blocks();
  const auto claim = claims_.find(block);
  std::vector<Lot> lots = claim == claims_.end() ? lots_in(city.blocks[block].shape, city.blocks[block], city)
                                                 : lots_with(claim->second, city.blocks[block], city);
  for (Lot& lot : lots) lot.block = block;
  Yield yield;
  Context alone(1);
  builder_->build_on(lots, 0, yield, alone);

  const Plan::Mark before = plan_.mark();
  try {
    for (Lot& lot : lots) plan_.add(std::move(lot), plan_.blocks.id(block));
    for (Building& building : yield.buildings) {
      const Id lot = building.lot < 0 ? 0 : plan_.lots.id(before.lots.slots + building.lot);
      plan_.add(std::move(building), lot);
    }
  } catch (...) {
    plan_.restore(before);
    throw;
  }
  block_of_building_.resize(plan_.buildings.mark().slots, block);
  filled_[block] = true;
}

bool CityOnDemand::has_building() {
  for (int block = 0; block < count_of(filled_) && plan_.buildings.empty(); ++block) {
    if (is_built(blocks().blocks[block].use)) fill(block);
  }
  return !plan_.buildings.empty();
}

SharedSnapshot CityOnDemand::excerpt(const Box& box) {
  constexpr std::size_t kKept = 8;
  const auto held = std::ranges::find_if(recent_, [&](const SharedSnapshot& old) { return old->box().holds(box); });
  if (held != recent_.end()) return *held;
  FeatureSlots slots = excerpt_slots(plan_, box, [&](const Box& area) {
    // A building may reach a hair over its block's edge.
    for (const int block : plan_.blocks.near(area.grown(1))) fill(block);
  });
  // As in the whole city.
  sort_by(slots.lots, [&](int slot) { return plan_.blocks.find(plan_.lots.parent(slot)); });
  sort_by(slots.buildings, [&](int slot) { return block_of_building_[slot]; });
  recent_.push_front(std::make_shared<Snapshot>(plan_.part(slots, blocks().recipe), inputs_, box, waterside_,
                                                rules_for(slots.streets, rules_)));
  if (recent_.size() > kKept) recent_.pop_back();
  return recent_.front();
}

City CityOnDemand::whole(Context& context) const {
  City city = blocks();
  fill_blocks(city, context);
  return city;
}

}  // namespace cardo
