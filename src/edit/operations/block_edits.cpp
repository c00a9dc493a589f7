#include "base/cancel.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/grid_painting.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "geometry/carving.hpp"

namespace cardo {
namespace {

/// The block's own district if that is of this use, or else the last one that is.
int district_for(Use use, const Block& block, const Districts& districts) {
  const auto suits = [&](int i) { return kZoneNames.at(static_cast<int>(districts.list[i].zone)) == name_of(use); };
  for (int i = districts.countryside() - 1; i >= 0 && !suits(block.district); --i) {
    if (suits(i)) return i;
  }
  return block.district == districts.countryside() ? 0 : block.district;
}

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

void paint_labels(Plan& plan, const Brush& brush, int district) {
  const Districts& districts = plan.working.districts.edit();
  const Box bounds = plan.working.bounds();
  const bool town = district != districts.countryside();
  if (districts.labels.empty()) throw Refusal("a map with no streets has no districts");
  const Vec2 step = bounds.size() / Vec2(districts.labels.columns(), districts.labels.rows());
  repaint(
      plan, [](City& city) -> Grid<std::uint8_t>& { return city.districts.edit().labels; }, bounds.low + step / 2.0,
      step, brush.box(), [&](Vec2 at, std::uint8_t old) { return brush.distance_to(at) < 0 ? district : old; });
  const std::size_t earlier = plan.repaints.size();
  repaint(
      plan, [](City& city) -> Grid<float>& { return city.districts.edit().rank.samples(); }, bounds.low,
      districts.rank.spacing(), brush.box(),
      [&](Vec2 at, float old) {
        if (brush.distance_to(at) >= 0) return old;
        return town ? std::min(old, 0.85F) : std::max(old, 1.4F);
      });
  if (plan.repaints.size() > earlier) plan.repaints.back().moves_town_edge = true;
}

/// Open land becomes town only along its streets.
void urbanise(Job& job, int slot, const Brush& brush, const Region& outline, int district) {
  Plan& plan = job.plan;
  const Polygon& land = plan.blocks[slot].shape.rings;
  const Region town = without_slivers(
      intersection(intersection(land, outline), town_strips(plan, plan.streets.near(brush.box().grown(30)))), 5);
  if (town.empty()) return;
  const FrontageFinder frontage(plan, plan.blocks.box(slot));
  std::vector<Block> blocks = heirs_of(plan, {slot}, frontage.shapes_of(difference(offset(land, 0.001), town)));
  for (TaggedPolygon& shape : frontage.shapes_of(town))
    assign(blocks.emplace_back(Block{.id = block_id(shape), .shape = std::move(shape)}), district,
           job.city().districts);
  replace_blocks(job, {slot}, std::move(blocks), town);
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
      block.district = district_for(*edit.use, block, districts);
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
  Plan& plan = job.plan;
  const Brush brush = brush_of(edit.places, edit.radius);
  const int district = district_named(edit.district, job.city().districts);
  paint_labels(plan, brush, district);
  record_stroke(job, brush, "district", brush.radius);
  const Region outline = outline_of(brush);
  for (const int slot : plan.blocks.near(brush.box())) {
    check_cancel();
    Block block = plan.blocks[slot];
    if (block.locked || block.district == district) continue;
    if (block.use == Use::Field) urbanise(job, slot, brush, outline, district);
    if (!is_built(block.use) || brush.distance_to(centroid_of(block.shape.rings[0])) >= 0) continue;
    assign(block, district, job.city().districts);
    rebuild(job, slot, block, true);
  }
  set_down_buildings(job);
}

}  // namespace cardo
