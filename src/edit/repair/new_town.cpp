#include "edit/repair/new_town.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/frontage_finder.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/store/grid_painting.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/corridor_land.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"
#include "geometry/partition/faces.hpp"

namespace cardo {
namespace {

constexpr double kLotsDepth = 31;
constexpr double kLargestWholeBlock = 45'000;

Region strips_beside(const Plan& plan, const std::vector<int>& streets, double depth) {
  Region strips;
  for (const int slot : streets) {
    const Street& street = plan.streets[slot];
    if (!street.bridge && !is_off_the_plane(street))
      append(strips, buffer({street.points}, street.section.width / 2 + depth));
  }
  return difference(strips, {});
}

/// Takes out what is by the water.
Region dry_part(const Region& land, const Terrain& terrain) {
  constexpr double kBank = 8;
  const Box box = bounds_of(land).grown(2 * kBank);
  Region water;
  for (const Polygon& polygon : terrain.water) {
    if (bounds_of(polygon[0]).meets(box)) append(water, intersection(polygon, {ring_of(box)}));
  }
  return water.empty() ? land : difference(land, offset(water, kBank, Corners::Round));
}

/// Cleaning a shape takes a millimetre off, which this gives back. It closes the seams between these blocks, and keeps
/// off all others.
Region land_without_seams(const Plan& plan, const std::vector<int>& blocks) {
  Region land;
  for (const int slot : blocks) append(land, offset(plan.blocks[slot].shape.rings, 0.005));
  Region others;
  for (const int slot : land.empty() ? std::vector<int>() : plan.blocks.near(bounds_of(land))) {
    if (std::ranges::count(blocks, slot) == 0) append(others, offset(plan.blocks[slot].shape.rings, 0.002));
  }
  return difference(offset(difference(land, {}), -0.004), others);
}

/// Makes town of the part of some blocks that is `wanted`. They are cut afresh if they are to be `merged`.
void urbanise_blocks(Job& job, const std::vector<int>& slots, const Region& wanted, bool merged) {
  Plan& plan = job.plan;
  std::vector<int> wild_slots = slots;
  std::erase_if(wild_slots, [&](int slot) { return plan.blocks[slot].use != Use::Wild; });
  const Region land = land_without_seams(plan, slots);
  const Region wild = land_without_seams(plan, wild_slots);
  const Region dry = dry_part(wanted, job.city().terrain);
  const Region gained = without_slivers(intersection(wild, dry), 3);
  if (gained.empty() && (!merged || slots.size() < 2 || !wild.empty())) return;
  const Region rest = without_slivers(difference(wild, gained), 0.05);
  // Rounding along a seam of hundreds of metres would else add up to an overlap.
  const Region kept_clear = offset(gained, 0.002);
  const FrontageFinder frontage(plan, bounds_of(land));
  std::vector<Block> blocks;
  for (TaggedPolygon& shape : frontage.shapes_of(merged ? difference(land, rest) : gained))
    append(blocks, town_blocks(std::move(shape), job.city()));
  if (merged && !wild_slots.empty())
    append(blocks, heirs_of(plan, wild_slots, frontage.shapes_of(difference(rest, kept_clear))));
  for (const int slot : merged ? std::vector<int>() : slots)
    append(blocks,
           heirs_of(plan, {slot}, frontage.shapes_of(difference(land_without_seams(plan, {slot}), kept_clear))));
  replace_blocks(job, slots, std::move(blocks), merged ? land : gained);
}

/// Those that no edit has chosen, and that are wild or of this district.
std::vector<int> untouched_blocks_in(const Plan& plan, const Region& land, int district) {
  std::vector<int> slots = plan.blocks.near(bounds_of(land));
  std::erase_if(slots, [&](int slot) {
    const Block& block = plan.blocks[slot];
    return (block.use != Use::Wild && block.district != district) || block.locked ||
           handwork_on(plan, Subject::Block, block.id) != nullptr || shared_area(block.shape.rings, land) < 5;
  });
  return slots;
}

void label_as_town(Plan& plan, const Region& land) {
  const Districts& districts = plan.working.districts;
  const std::vector<Polygon> parts = nest_rings(land);
  const auto holds = [&](Vec2 at) {
    return std::ranges::any_of(parts, [&](const Polygon& part) { return contains(part, snap(at)); });
  };
  paint_district(plan, {land, holds}, district_for(Use::Residential, districts.countryside(), districts), false);
}

}  // namespace

void urbanise_bare_land(Job& job) {
  Plan& plan = job.plan;
  if (job.city().recipe.has_town() || job.city().recipe.has_free_skyline()) return;
  const std::vector<int> added = plan.streets.added_since(job.start.streets);
  const Region strips = strips_beside(plan, added, kLotsDepth);
  if (strips.empty()) return;
  // The town's edge lies between samples, so it is painted well behind the last gardens.
  label_as_town(plan, strips_beside(plan, added, kLotsDepth + 20));

  std::vector<int> all = plan.streets.added_since();
  std::erase_if(all, [&](int slot) { return is_off_the_plane(plan.streets[slot]); });
  std::vector<EdgeLine> lines;
  lines.reserve(all.size());
  for (const int slot : all) lines.push_back(plan.streets[slot].points);
  for (const Face& face : find_faces(std::move(lines), job.city().bounds())) {
    const auto is_new = [&](DirectedEdge edge) { return all[edge.edge] >= job.start.streets.slots; };
    if (face.touches_frame || area_of(face.outline) > kLargestWholeBlock || std::ranges::none_of(face.edges, is_new))
      continue;
    const Region inside = difference(face.outline, {});
    label_as_town(plan, inside);
    const int district = job.city().districts->nearest_to(centroid_of(face.outline[0]));
    if (district != job.city().districts->countryside())
      urbanise_blocks(job, untouched_blocks_in(plan, inside, district), inside, true);
  }

  // Land that was painted as countryside stays so.
  std::vector<int> lined = added;
  std::erase_if(lined, [&](int slot) { return !job.city().districts->in_town(middle_of(plan.streets[slot])); });
  const Region wanted = lined.size() == added.size() ? strips : strips_beside(plan, lined, kLotsDepth);
  if (!wanted.empty()) urbanise_blocks(job, untouched_blocks_in(plan, wanted, -1), wanted, false);
}

}  // namespace cardo
