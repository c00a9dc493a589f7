#include "base/cancel.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/frontage_finder.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/store/grid_painting.hpp"
#include "generate/lots/block_shapes.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

void assign(Block& block, int district, const Districts& districts) {
  block.district = district;
  block.use =
      district == districts.countryside() ? Use::Field : use_for_block(block.shape, districts.list[district].zone);
}

void choose(const SetBlock& edit, const Library& library, BlockChoices& choices) {
  if (edit.min_height && edit.max_height && *edit.min_height > *edit.max_height)
    throw Refusal("its min_height is more than its max_height");
  if (edit.lot_size) choices.lot_size = edit.lot_size;
  if (edit.lot_method) choices.lot_method = *edit.lot_method;
  if (edit.min_height) choices.min_height = edit.min_height;
  if (edit.max_height) choices.max_height = edit.max_height;
  // An older limit gives way to a new one.
  if (choices.min_height && choices.max_height && *choices.min_height > *choices.max_height)
    (edit.min_height ? choices.max_height : choices.min_height).reset();
  if (!edit.style.empty()) choices.style = library.find_style(edit.style);
}

/// Clears a block of all but what is locked or hand-made, and of its civic buildings unless they are to stay, and
/// builds it again.
void rebuild(Job& job, int slot, const Block& changed, bool keeps_civic) {
  Plan& plan = job.plan;
  const Block& block = plan.blocks[slot];
  for (const int lot_slot : plan.lots.children_of(block.id, plan.blocks.box(slot))) {
    const Lot& lot = plan.lots[lot_slot];
    if (is_built(lot.use) && (keeps_civic || !is_civic(lot.use))) continue;
    bool is_kept = false;
    for (const int building : buildings_on(plan, lot_slot)) {
      const bool stays = plan.buildings[building].locked || is_hand_made(plan, plan.buildings[building]);
      is_kept = is_kept || stays;
      if (!stays) plan.buildings.remove(building);
    }
    if (!keeps_civic && !is_kept && (is_civic(lot.use) || lot.use == Use::Square)) plan.lots.remove(lot_slot);
  }
  replace_blocks(job, {slot}, {changed}, block.shape.rings);
}

/// A generated square or civic building would else outlast the cutting of its block.
void clear_civic_lots(Plan& plan, int block, const Polygon& land) {
  for (const int slot : plan.lots.children_of(plan.blocks.id(block), bounds_of(land))) {
    const Lot& lot = plan.lots[slot];
    if ((!is_civic(lot.use) && lot.use != Use::Square) ||
        shared_area(lot.shape.rings, land) < 0.3 * area_of(lot.shape.rings))
      continue;
    const std::vector<int> buildings = buildings_on(plan, slot);
    if (std::ranges::any_of(buildings, [&](int own) { return is_hand_made(plan, plan.buildings[own]); })) continue;
    for (const int building : buildings) plan.buildings.remove(building);
    plan.lots.remove(slot);
  }
}

/// Open land becomes town only along its streets.
void urbanise(Job& job, int slot, const Region& outline, int district) {
  Plan& plan = job.plan;
  const Polygon& land = plan.blocks[slot].shape.rings;
  const Region town = without_slivers(
      intersection(intersection(land, outline), town_strips(plan, plan.streets.near(bounds_of(outline).grown(30)))), 5);
  if (town.empty()) return;
  const FrontageFinder frontage(plan, plan.blocks.box(slot));
  std::vector<Block> blocks = heirs_of(plan, {slot}, frontage.shapes_of(difference(offset(land, 0.001), town)));
  for (TaggedPolygon& shape : frontage.shapes_of(town))
    assign(blocks.emplace_back(Block{.id = block_id(shape), .shape = std::move(shape)}), district,
           job.city().districts);
  replace_blocks(job, {slot}, std::move(blocks), town);
}

/// Rebuilds the blocks whose middles are in some land.
void give_to_district(Job& job, const PaintedLand& land, const std::string& name) {
  Plan& plan = job.plan;
  const int district = district_named(name, job.city().districts);
  paint_district(plan, land, district);
  for (const int slot : plan.blocks.near(bounds_of(land.outline))) {
    check_cancel();
    Block block = plan.blocks[slot];
    if (block.locked || block.district == district) continue;
    if (block.use == Use::Field) urbanise(job, slot, land.outline, district);
    if (!is_built(block.use) || !land.holds(centroid_of(block.shape.rings[0]))) continue;
    assign(block, district, job.city().districts);
    rebuild(job, slot, block, true);
  }
  set_down_buildings(job);
}

}  // namespace

void perform(Job& job, const SetBlock& edit) {
  const Districts& districts = job.city().districts;
  for (const int slot : chosen_blocks(job, edit.blocks)) {
    check_cancel();
    Block block = job.plan.blocks[slot];
    if (block.use == Use::Airfield) refuse_at("the airfield cannot be changed", job.plan.blocks.box(slot).centre());
    choose(edit, *job.city().library, block.choices);
    if (edit.use) {
      block.district = district_for(*edit.use, block.district, districts);
      block.use = *edit.use;
    }
    if (!edit.district.empty()) {
      assign(block, district_named(edit.district, districts), districts);
      if (edit.use) block.use = *edit.use;
    }
    const bool only_choices = !edit.use && edit.district.empty();
    if (only_choices && !is_built(block.use) && edit.blocks.at)
      refuse_at("the block has no lots until it is given a use", place_of(*edit.blocks.at));
    rebuild(job, slot, block, only_choices);
    record(job, block,
           aspects_where({{"use", edit.use.has_value()},
                          {"district", !edit.district.empty()},
                          {"lot_size", edit.lot_size.has_value()},
                          {"lot_method", edit.lot_method.has_value()},
                          {"min_height", edit.min_height.has_value()},
                          {"max_height", edit.max_height.has_value()},
                          {"style", !edit.style.empty()}}));
  }
}

void perform(Job& job, const PaintDistrict& edit) {
  const Brush brush = brush_of(edit.places, edit.radius);
  record_stroke(job, brush, "district", brush.radius);
  give_to_district(job, {outline_of(brush), [&](Vec2 at) { return brush.distance_to(at) < 0; }}, edit.district);
}

void perform(Job& job, const DrawDistrict& edit) {
  const Polygon outline = outline_through(edit.region);
  if (!bounds_of(outline).meets(job.city().bounds())) refuse_at("it would be off the map", metres(outline[0][0]));
  record_area(job, outline, "district");
  give_to_district(job, {outline, [&](Vec2 at) { return contains(outline, snap(at)); }}, edit.district);
}

void perform(Job& job, const DrawPark& edit) {
  Plan& plan = job.plan;
  const Polygon outline = outline_through(edit.region);
  std::vector<int> slots = plan.blocks.near(bounds_of(outline));
  std::erase_if(slots, [&](int slot) {
    const Block& block = plan.blocks[slot];
    return block.locked || block.use == Use::Airfield || block.use == Use::Verge ||
           shared_area(block.shape.rings, outline) < 1;
  });
  Box box;
  for (const int slot : slots) box.include(plan.blocks.box(slot));
  if (slots.empty()) refuse_at("there is no unlocked land in the region", centroid_of(outline[0]));
  const FrontageFinder frontage(plan, box);
  const Districts& districts = job.city().districts;
  std::vector<Block> blocks;
  Region taken;
  for (const int slot : slots) {
    const Polygon& land = plan.blocks[slot].shape.rings;
    // A block of which nothing 12 m wide would be left goes whole.
    Region rest = without_slivers(difference(land, outline), 1.5);
    if (offset(rest, -6).empty() && area_of(rest) < area_of(land) / 2) rest.clear();
    append(taken, rest.empty() ? offset(land, 0.001)
                               : intersection(difference(offset(land, 0.001), rest), offset(outline, 3)));
    if (rest.empty()) job.chosen.insert(plan.blocks.id(slot));
    append(blocks, heirs_of(plan, {slot}, frontage.shapes_of(rest)));
  }
  const std::size_t kept = blocks.size();
  for (TaggedPolygon& shape : frontage.shapes_of(difference(taken, {}))) {
    const int district = district_for(Use::Residential, districts.nearest_to(centroid_of(shape.rings[0])), districts);
    blocks.push_back({id_from(Random(block_id(shape)), "drawn"), district, edit.use, std::move(shape)});
  }
  if (blocks.size() == kept) refuse_at("the region is too small", centroid_of(outline[0]));
  for (const int slot : slots) clear_civic_lots(plan, slot, outline);
  const int first = plan.blocks.mark().slots + static_cast<int>(kept);
  replace_blocks(job, slots, std::move(blocks), taken);
  for (const int slot : plan.blocks.added_since({first})) record(job, plan.blocks[slot], {"use"});
}

}  // namespace cardo
