#include "edit/handwork/recording.hpp"
#include "edit/operations/cells.hpp"
#include "edit/operations/operations.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/repair/street_rules.hpp"
#include "edit/transport/fixed_works.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/corridor_land.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"
#include "geometry/carving.hpp"
#include "geometry/tagged.hpp"

namespace cardo {
namespace {

/// Whether a locked block or building lies along it.
bool serves_a_lock(const Plan& plan, int slot) {
  const Street& street = plan.streets[slot];
  const Box box = plan.streets.box(slot).grown(3);
  const auto is_beside = [&](const Polygon& land) {
    return !intersection(land, buffer({street.points}, street.section.width / 2 + 2)).empty();
  };
  const auto holds_lock = [&](int lot) {
    return std::ranges::any_of(plan.buildings.children_of(plan.lots[lot].id, plan.lots.box(lot)),
                               [&](int building) { return plan.buildings[building].locked; });
  };
  return std::ranges::any_of(
             plan.blocks.near(box),
             [&](int block) { return plan.blocks[block].locked && is_beside(plan.blocks[block].shape.rings); }) ||
         std::ranges::any_of(plan.lots.near(box),
                             [&](int lot) { return holds_lock(lot) && is_beside(plan.lots[lot].shape.rings); });
}

/// Removes a cell's streets, and returns those that must stay.
std::vector<Street> clear(Plan& plan, const Cell& cell) {
  std::vector<Street> kept;
  for (const int slot : plan.streets.near(bounds_of(cell.outline[0]))) {
    const Street& street = plan.streets[slot];
    if (is_main(street) || !contains(cell.outline, snap(middle_of(street)))) continue;
    if (street.locked || is_fixed(street) || is_in_a_corridor(street, plan.working) || serves_a_lock(plan, slot)) {
      kept.push_back(street);
    } else {
      plan.streets.remove(slot);
    }
  }
  return kept;
}

/// Leaves out a street that breaks the rules of an edit, as one may beside what was done by hand.
void add_if_sound(Plan& plan, Street street) {
  if (is_in_a_corridor(street, plan.working)) return;
  const Plan::Mark mark = plan.mark();
  Polyline line = metres(street.points);
  for (Vec2* end : {&line.front(), &line.back()}) {
    if (!plan.streets_at(snap(*end)).empty()) continue;
    if (const std::optional<Spot> spot = nearest_street(plan, *end, 0); spot && distance(spot->at, *end) < 1)
      *end = metres(split_at(plan, *spot));
  }
  street.points = snap(line);
  try {
    check_street(plan, plan.add(std::move(street)));
  } catch (const Refusal&) {
    plan.restore(mark);
  }
}

/// Makes the cells' blocks as the generator does, around any that are locked. One that comes out the same is left
/// alone.
void remake_blocks(Job& job, const std::vector<Polygon>& cells) {
  Plan& plan = job.plan;
  std::vector<int> old_slots;
  Region locked;
  for (const Polygon& cell : cells) {
    for (const int slot : plan.blocks.near(bounds_of(cell[0]))) {
      const Block& block = plan.blocks[slot];
      if (!contains(cell, point_inside(block.shape.rings[0], 0.3))) continue;
      if (block.locked) append(locked, block.shape.rings);
      if (!block.locked) old_slots.push_back(slot);
    }
  }
  plan.working.network = plan.network_of(plan.streets.added_since());
  std::vector<Block> blocks;
  for (Block& block : make_blocks(plan.working, cells, job.context)) {
    if (std::erase_if(old_slots, [&](int slot) { return plan.blocks[slot].shape == block.shape; }) > 0) continue;
    if (locked.empty() || intersection(block.shape.rings, locked).empty()) {
      blocks.push_back(std::move(block));
      continue;
    }
    for (TaggedPolygon& rest : parts_of(block.shape, without_slivers(difference(block.shape.rings, locked), 0.6)))
      blocks.push_back({block_id(rest), block.district, block.use, std::move(rest)});
  }
  replace_blocks(job, old_slots, std::move(blocks), flatten(cells));
}

/// Whether a street that the job has added or removed lies outside the cells and their edges.
bool strays(const Job& job, const std::vector<Polygon>& cells) {
  const FeatureStore<Street>& streets = job.plan.streets;
  return std::ranges::any_of(
      flatten<int>({streets.added_since(job.start.streets), streets.removed_since(job.start.streets)}), [&](int slot) {
        const Vec2 middle = middle_of(streets[slot]);
        return std::ranges::none_of(cells, [&](const Polygon& cell) {
          return contains(cell, snap(middle)) ||
                 std::ranges::any_of(cell, [&](const Ring& ring) { return distance_to_boundary(ring, middle) < 1; });
        });
      });
}

void record_cell(Job& job, const Edit& edit, const Ring& outline) {
  const Id id = id_at(snap(round(centroid_of(outline) / 20.0)));
  job.aim_at(Subject::Cell, id, bounds_of(outline));
  if (const auto* set = std::get_if<SetCell>(&edit)) {
    for (const std::string& key : set->given) record_mark(job, Subject::Cell, id, outline, key);
  } else {
    record_mark(job, Subject::Cell, id, outline, is_reroll(edit) ? "seed" : "method",
                is_reroll(edit) ? "" : "patterns");
  }
}

void refill_cells(Job& job, const Edit& edit, const EditPlaces& places) {
  Plan& plan = job.plan;
  std::vector<Street> main_roads;
  for (const int slot : plan.streets.added_since()) {
    if (is_main(plan.streets[slot]) && !is_off_the_plane(plan.streets[slot])) main_roads.push_back(plan.streets[slot]);
  }
  std::vector<Cell> cells = cells_between(main_roads, job.city());
  std::erase_if(cells, [&](const Cell& cell) { return !applies_to(edit, cell); });
  if (cells.empty()) refuse_at("there is no cell", places_of(places)[0]);
  for (const Cell& cell : cells) {
    const std::vector<Street> kept = clear(plan, cell);
    StreetStyle style = style_of(cell, job.city());
    apply_to_style(edit, job.draw, style);
    record_cell(job, edit, cell.outline[0]);
    for (Street& street : refill(cell, kept, job.city(), style, job.inputs)) add_if_sound(plan, std::move(street));
  }
  reconnect(plan);
  finish_streets(job);
  std::vector<Polygon> outlines;
  outlines.reserve(cells.size());
  for (Cell& cell : cells) outlines.push_back(std::move(cell.outline));
  if (strays(job, outlines)) repair_blocks(job);
  remake_blocks(job, outlines);
  set_down_buildings(job);
}

}  // namespace

void perform(Job& job, const SetCell& edit) { refill_cells(job, edit, edit.places); }
void perform(Job& job, const RerollCell& edit) { refill_cells(job, edit, edit.places); }
void perform(Job& job, const PaintPattern& edit) { refill_cells(job, edit, edit.places); }

}  // namespace cardo
