#include "edit/repair/frontage_finder.hpp"

#include "base/sort_by.hpp"
#include "edit/handwork/recording.hpp"
#include "generate/lots/corridor_land.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {

FrontageFinder::FrontageFinder(const Plan& plan, const Box& box)
    : plan_(&plan), slots_(plan.streets.near(box.grown(3))), network_(plan.network_of(slots_)), shaper_(network_) {}

std::vector<int> FrontageFinder::streets_near(const Box& box) const {
  std::vector<int> near;
  for (int i = 0; i < count_of(slots_); ++i) {
    if (plan_->streets.box(slots_[i]).meets(box.grown(3)) && !is_off_the_plane(network_.streets[i])) near.push_back(i);
  }
  return near;
}

std::vector<TaggedPolygon> FrontageFinder::shapes_of(const Region& region) const {
  if (region.empty()) return {};
  const Box box = bounds_of(region);
  int unusable = 0;
  std::vector<TaggedPolygon> shapes = shaper_.shapes_of(region, streets_near(box), unusable);
  if (unusable > 0) shapes = shaper_.shapes_of(without_slivers(region, 1.1), streets_near(box), unusable);
  for (TaggedPolygon& shape : shapes) shape = without_sharp_corners(shape, network_.sharpest_corner, 5);
  return shapes;
}

bool has_street(const Plan& plan, const Polygon& land) {
  constexpr double kReach = 1.7;
  return std::ranges::any_of(plan.streets.near(bounds_of(land[0]).grown(kReach)), [&](int slot) {
    const Street& street = plan.streets[slot];
    if (is_off_the_plane(street)) return false;
    const Polyline line = metres(street.points);
    const auto is_beside = [&](Vec2 at) { return distance_to_line(line, at) < street.section.width / 2 + kReach; };
    const auto has_corner_beside = [&](const Ring& ring) { return std::ranges::any_of(metres(ring), is_beside); };
    return std::ranges::any_of(land, has_corner_beside) || std::ranges::any_of(subdivide(line, 4), [&](Vec2 at) {
             return distance_to_boundary(land[0], at) < street.section.width / 2 + kReach;
           });
  });
}

Block town_block(TaggedPolygon shape, const Districts& districts) {
  const int district = districts.nearest_to(centroid_of(shape.rings[0]));
  return {block_id(shape), district, use_for_block(shape, districts.list[district].zone), std::move(shape)};
}

std::vector<Block> heirs_of(const Plan& plan, const std::vector<int>& old_slots, std::vector<TaggedPolygon> shapes) {
  const Districts& districts = plan.working.districts;
  sort_by(shapes, [](const TaggedPolygon& shape) { return -area_of(shape.rings); });
  std::vector<Block> heirs;
  for (TaggedPolygon& shape : shapes) {
    if (old_slots.empty()) {
      heirs.push_back(town_block(std::move(shape), districts));
      continue;
    }
    const auto share = [&](int slot) { return shared_area(shape.rings, plan.blocks[slot].shape.rings); };
    Block heir = plan.blocks[old_slots.size() == 1 ? old_slots[0] : std::ranges::max(old_slots, {}, share)];
    const Zone zone = districts.list[heir.district].zone;
    // A scrap that was a park only for want of room may now be built on, and the other way round.
    const bool was_scrap = heir.use == Use::Park && use_for_block(heir.shape, zone) == Use::Park &&
                           !is_set_by_hand(plan, Subject::Block, heir.id, "use");
    if (was_scrap || (is_built(heir.use) && use_for_block(shape, Zone::Mixed) == Use::Park))
      heir.use = use_for_block(shape, zone);
    if (std::ranges::count(heirs, heir.id, &Block::id) > 0) heir.id = block_id(shape);
    heir.shape = std::move(shape);
    heirs.push_back(std::move(heir));
  }
  return heirs;
}

}  // namespace cardo
