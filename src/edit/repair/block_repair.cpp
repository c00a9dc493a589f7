#include "edit/repair/block_repair.hpp"

#include <map>

#include "base/parts.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/block_refitting.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "generate/lots/corridor_land.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/reserved_land.hpp"

namespace cardo {
namespace {

/// Less than this is rounding.
constexpr double kHairline = 0.02;

bool is_wide(const Region& region) { return !offset(region, -2).empty(); }

/// The strips of some streets, and the junctions that `around` makes at some nodes.
Region paving_of(const Plan& plan, const std::vector<int>& streets, std::vector<int> around,
                 const std::vector<Point>& nodes) {
  Region paved;
  for (const int slot : streets) {
    const Street& street = plan.streets[slot];
    append(paved, is_off_the_plane(street) ? bed_of(street) : Region{strip_of(street, street.section.width)});
  }
  std::erase_if(around, [&](int slot) { return is_off_the_plane(plan.streets[slot]); });
  const Network network = plan.network_of(around);
  for (const Node& node : network.nodes) {
    if (std::ranges::binary_search(nodes, node.at)) append(paved, junction_paving(network, node));
  }
  return paved;
}

/// A one-way street may have been turned round.
bool has_same_ends(const Street& a, const Street& b) { return std::ranges::is_permutation(ends_of(a), ends_of(b)); }

bool has_same_paving(const Street& a, const Street& b) {
  return a.id == b.id && a.section.width == b.section.width && a.storey == b.storey && has_same_ends(a, b) &&
         std::abs(length_of(metres(a.points)) - length_of(metres(b.points))) < 0.001;
}

/// The most that the kerbs of removed streets have moved in, if each is still there with another width.
std::optional<double> narrowing_of(const FeatureStore<Street>& streets, const std::vector<int>& removed) {
  double most = 0;
  for (const int slot : removed) {
    const int now = streets.find(streets.id(slot));
    if (now < 0 || !has_same_ends(streets[now], streets[slot])) return std::nullopt;
    most = std::max(most, (streets[slot].section.width - streets[now].section.width) / 2);
  }
  return most;
}

class Mender {
 public:
  Mender(Job& job, Region claimed, Region verge, Use verge_use = Use::Verge)
      : job_(&job), plan_(&job.plan), claimed_(std::move(claimed)), verge_(std::move(verge)), verge_use_(verge_use) {}

  void mend() {
    find_changes();
    if (area_.size().x < 0) return;
    near_ = plan_->blocks.near(area_);
    Box box = area_;
    for (const int slot : near_) box.include(plan_->blocks.box(slot));
    std::unique_ptr<FrontageFinder> frontage;
    std::vector<Group> found;
    Region stirred;
    job_->context.side_by_side(
        {[&] {
           find_obstacles();
           freed_ =
               without_slivers(difference(lost_, thinned_outside(obstacles_, bounds_of(lost_).grown(1))), kHairline);
           keep_reserves();
           found = groups();
         },
         [&] {
           frontage = std::make_unique<FrontageFinder>(*plan_, box);
           // New frontage needs room for lots behind it.
           stirred = flatten<Ring>({offset(offset(gained_, -2), 12), offset(gained_, 0.3)});
         }});
    append(stirred, offset(freed_, 2));
    std::vector<std::vector<Block>> parts = blocks_from(found, *frontage);
    std::vector<int> old_slots;
    std::vector<Block> made;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (claimed_.empty() && found[i].slots.size() == 1 && parts[i].size() == 1) {
        parts[i][0].shape = restored_shape(parts[i][0], parts);
        if (refit_block(*job_, found[i].slots[0], parts[i][0])) continue;
      }
      append(old_slots, found[i].slots);
      append(made, parts[i]);
    }
    replace_blocks(*job_, old_slots, std::move(made), stirred);
    if (!verge_.empty()) add_verges(*frontage);
    for (const int lot : lost_.empty() ? std::vector<int>() : plan_->lots.near(area_)) {
      for (const int slot : plan_->buildings.children_of(plan_->lots[lot].id, plan_->lots.box(lot)))
        check_access(slot, lot);
    }
  }

 private:
  /// Blocks that become one, with the land that they gain.
  struct Group {
    std::vector<int> slots;
    Region gains;
  };

  /// What is freed in the land of a motorway or railway is verge.
  void keep_reserves() {
    std::vector<Reserve> reserves = job_->city().transport->reserves;
    std::erase_if(reserves, [&](const Reserve& own) { return !bounds_of(own.line).grown(own.reach).meets(area_); });
    if (reserves.empty() || freed_.empty()) return;
    const Region reserved = cardo::land_of(reserves);
    append(verge_, intersection(freed_, reserved));
    freed_ = without_slivers(difference(freed_, reserved), kHairline);
  }

  void add_verges(const FrontageFinder& frontage) const {
    Region taken = unclaimed_obstacles_;
    for (const int slot : plan_->blocks.near(area_)) {
      if (shared_area(plan_->blocks[slot].shape.rings, verge_) > 0) append(taken, plan_->blocks[slot].shape.rings);
    }
    const Region land = difference(intersection(verge_, {ring_of(job_->city().bounds())}), taken);
    std::vector<Block> verges;
    for (TaggedPolygon& shape : frontage.shapes_of(without_slivers(land, 0.3)))
      verges.push_back({block_id(shape), job_->city().districts->countryside(), verge_use_, std::move(shape)});
    replace_blocks(*job_, {}, std::move(verges), {});
  }

  /// An outline that the block has had before, if this one is that again but for rounding and tidying.
  TaggedPolygon restored_shape(const Block& block, const std::vector<std::vector<Block>>& parts) const {
    const Polygon& now = block.shape.rings;
    for (const TaggedPolygon& earlier : earlier_shapes(*plan_, block.id)) {
      const double shared = shared_area(earlier.rings, now);
      if (area_of(earlier.rings) + area_of(now) - 2 * shared > 15 + 0.05 * perimeter_of(now[0]) ||
          (!narrowing_ && std::abs(frontage_length(earlier) - frontage_length(block.shape)) > 10))
        continue;
      const Region more = offset(difference(earlier.rings, now), -0.02);
      // Paving is known only in the area.
      if (!more.empty() && !area_.holds(bounds_of(more))) continue;
      const auto is_taken = [&](const Block& other) {
        return other.id != block.id && shared_area(more, other.shape.rings) > 0.01;
      };
      const auto is_kept_by = [&](int slot) { return plan_->blocks.holds(slot) && is_taken(plan_->blocks[slot]); };
      if (area_of(offset(difference(now, earlier.rings), -0.04)) < 3 && shared_area(more, obstacles_) < 0.01 &&
          std::ranges::none_of(flatten(parts), is_taken) && std::ranges::none_of(near_, is_kept_by))
        return earlier;
    }
    return block.shape;
  }

  /// A building goes with its street, even where its lot has not changed.
  void check_access(int slot, int lot) const {
    if (has_street(*plan_, plan_->lots[lot].shape.rings)) return;
    if (!is_built(plan_->lots[lot].use)) {
      plan_->buildings.replace(slot, plan_->buildings[slot], 0);
      return;
    }
    if (is_locked_building(*plan_, slot))
      refuse_at("a locked building would lose its street", plan_->buildings.box(slot).centre());
    demolish(*plan_, slot);
  }

  void find_changes() {
    const FeatureStore<Street>& streets = plan_->streets;
    const std::vector<int> all_removed = streets.removed_since(job_->start.streets);
    std::vector<int> removed = all_removed;
    added_ = streets.added_since(job_->start.streets);
    std::erase_if(removed, [&](int slot) {
      const int now = streets.find(streets[slot].id);
      return now >= 0 && has_same_paving(streets[slot], streets[now]) && std::erase(added_, now) > 0;
    });
    narrowing_ = narrowing_of(streets, removed);
    std::vector<Point> nodes;
    for (const int slot : flatten<int>({removed, added_}))
      nodes.insert(nodes.end(), {streets[slot].points.front(), streets[slot].points.back()});
    nodes = each_once(std::move(nodes));
    std::vector<int> after;
    for (const Point node : nodes) append(after, plan_->streets_at(node));
    after = each_once(std::move(after));
    std::vector<int> before = after;
    std::erase_if(before, [&](int slot) { return slot >= job_->start.streets.slots; });
    append(before, all_removed);
    Region old_paving;
    Region new_paving;
    job_->context.side_by_side(
        {[&] { old_paving = paving_of(*plan_, removed, before, nodes); },
         [&] { new_paving = flatten<Ring>({paving_of(*plan_, added_, after, nodes), claimed_}); }});
    if (old_paving.empty() && new_paving.empty()) return;

    job_->context.side_by_side({[&] { gained_ = without_slivers(difference(new_paving, old_paving), kHairline); },
                                [&] { lost_ = without_slivers(difference(old_paving, new_paving), kHairline); }});
    if (!gained_.empty() || !lost_.empty()) area_ = bounds_of(flatten<Ring>({gained_, lost_, verge_})).grown(4);
  }

  void find_obstacles() {
    const std::vector<int> near = plan_->streets.near(area_.grown(15));
    std::vector<Point> nodes;
    for (const int slot : near) {
      for (const Point end : ends_of(plan_->streets[slot])) {
        if (area_.grown(45).contains(metres(end))) nodes.push_back(end);
      }
    }
    obstacles_ = paving_of(*plan_, near, plan_->with_neighbours(near), each_once(std::move(nodes)));
    for (const Rail& rail : job_->city().transport->rails) {
      if (bounds_of(rail.points).grown(rail.width).meets(area_)) append(obstacles_, bed_of(rail));
    }
    for (const Polygon& water : job_->city().terrain->water) {
      for (const Ring& ring : water) {
        if (Ring part = crop(ring, area_); part.size() >= 3) obstacles_.push_back(std::move(part));
      }
    }
    unclaimed_obstacles_ = obstacles_;
    append(obstacles_, claimed_);
    obstacles_ = intersection(thinned_outside(obstacles_, area_.grown(1)), {ring_of(area_)});
  }

  /// Town joins town, and open land joins its like. A block that was set by hand joins only one that is the same.
  bool can_join(int first, int second) const {
    const Block& one = plan_->blocks[first];
    const Block& other = plan_->blocks[second];
    const auto is_open = [&](const Block& block) { return block.district == job_->city().districts->countryside(); };
    const auto is_set = [&](const Block& block) { return handwork_on(*plan_, Subject::Block, block.id) != nullptr; };
    if (is_set(one) || is_set(other))
      return one.use == other.use && one.district == other.district && one.choices == other.choices;
    return is_open(one) == is_open(other) && (!is_open(one) || one.use == other.use);
  }

  /// The land that a block had before its streets were nudged. Empty if they have not been.
  Region first_land(int slot) const {
    const std::span<const TaggedPolygon> shapes = earlier_shapes(*plan_, plan_->blocks.id(slot));
    return shapes.empty() ? Region() : shapes[0].rings;
  }

  /// Whether freed land is, for the most part, what the blocks beside it gave up.
  bool is_given_back(const Polygon& piece) const {
    double area = 0;
    for (const int slot : near_) area += shared_area(piece, first_land(slot));
    return area > 0.8 * area_of(piece);
  }

  double overlap(int slot, const Region& region, const Box& box) const {
    const Block& block = plan_->blocks[slot];
    return block.locked || !box.meets(plan_->blocks.box(slot)) ? 0 : shared_area(block.shape.rings, region);
  }

  /// A wide freed piece joins the blocks beside it that are like the one that it touches most. A narrow one is shared.
  std::vector<Group> groups() const {
    Parts parts(count_of(near_));
    std::vector<Region> gains(near_.size());
    std::vector<bool> touched(near_.size());
    std::vector<Group> groups;
    for (const Polygon& piece : nest_rings(freed_)) {
      if (area_of(piece) < 0.5 && !is_given_back(piece)) continue;
      const Region reach = offset(piece, 0.7);
      std::vector<double> contacts(near_.size());
      for (int i = 0; i < count_of(near_); ++i) {
        if (plan_->blocks[near_[i]].use != Use::Airfield)
          contacts[i] = overlap(near_[i], reach, bounds_of(piece[0]).grown(1));
        touched[i] = touched[i] || contacts[i] > 0;
      }
      const int owner = static_cast<int>(std::ranges::max_element(contacts) - contacts.begin());
      if (contacts.empty() || contacts[owner] == 0) {
        groups.push_back({{}, piece});
      } else if (is_wide(piece) && !narrowing_ && !is_given_back(piece)) {
        // The margin takes in the tips that were cut off sharp corners.
        append(gains[owner], offset(piece, 2.5));
        for (int i = 0; i < count_of(near_); ++i) {
          if (contacts[i] >= 3 && can_join(near_[i], near_[owner])) parts.join(owner, i);
        }
      } else {
        share_out(offset(piece, 0.05), contacts, gains);
      }
    }
    std::map<int, Group> joined;
    for (int i = 0; i < count_of(near_); ++i) {
      if (!touched[i] && overlap(near_[i], gained_, area_) < 0.01) continue;
      joined[parts.of(i)].slots.push_back(near_[i]);
      append(joined[parts.of(i)].gains, gains[i]);
    }
    for (auto& [key, group] : joined) groups.push_back(std::move(group));
    return groups;
  }

  void share_out(const Region& piece, const std::vector<double>& contacts, std::vector<Region>& gains) const {
    const bool alone = std::ranges::count(contacts, 0.0) + 1 == count_of(contacts);
    for (int i = 0; i < count_of(near_); ++i) {
      if (contacts[i] == 0) continue;
      if (alone) {
        append(gains[i], piece);
        continue;
      }
      Region others;
      for (const int slot : near_) append(others, slot == near_[i] ? Region() : first_land(slot));
      const Region reach = flatten<Ring>(
          {offset(plan_->blocks[near_[i]].shape.rings, 4.2 + narrowing_.value_or(0)), first_land(near_[i])});
      append(gains[i], difference(intersection(piece, reach), others));
    }
  }

  Region land_of(const Group& group, const std::vector<Block>& made) const {
    // The tip of a margin may reach beyond the area, where no obstacle is known.
    Region land = intersection(group.gains, {ring_of(area_.cut_to(job_->city().bounds()))});
    // Cleaning takes a millimetre off.
    for (const int slot : group.slots) append(land, offset(plan_->blocks[slot].shape.rings, 0.001));
    Region removed = obstacles_;
    if (!group.gains.empty()) {
      for (const Block& block : made) append(removed, block.shape.rings);
      land = difference(land, {});
      std::erase_if(land, [&](const Ring& ring) {
        return area_of(ring) < 0 && area_of(ring) > -80 && area_.contains(metres(ring[0]));
      });
    }
    const Box box = bounds_of(land);
    for (const int slot : plan_->blocks.near(box)) {
      const Polygon& other = plan_->blocks[slot].shape.rings;
      if (std::ranges::count(group.slots, slot) == 0 && shared_area(land, other) > 0) append(removed, other);
    }
    return land.empty() ? land : difference(land, thinned_outside(removed, box.grown(1)));
  }

  /// A group that gains land must keep off what the groups before it have taken. The others cannot clash.
  std::vector<std::vector<Block>> blocks_from(const std::vector<Group>& groups, const FrontageFinder& frontage) const {
    std::vector<std::vector<Block>> parts(groups.size());
    std::vector<Block> made;
    job_->context.parallel_for(groups.size(), [&](std::size_t i) { parts[i] = blocks_from(groups[i], {}, frontage); });
    for (std::size_t i = 0; i < groups.size(); ++i) {
      const auto clashes = [&](const Block& block) { return shared_area(groups[i].gains, block.shape.rings) > 0.001; };
      const bool again = !groups[i].gains.empty() && std::ranges::any_of(made, clashes);
      if (again) parts[i] = blocks_from(groups[i], made, frontage);
      append(made, parts[i]);
    }
    return parts;
  }

  std::vector<Block> blocks_from(const Group& group, const std::vector<Block>& made,
                                 const FrontageFinder& frontage) const {
    const Districts& districts = job_->city().districts;
    Region land = land_of(group, made);
    std::vector<Block> blocks;
    if (!group.slots.empty() && plan_->blocks[group.slots[0]].use == Use::Field) {
      const Region town = without_slivers(
          intersection(land, intersection(town_strips(*plan_, added_), offset(offset(gained_, -2), 40))), 5);
      for (TaggedPolygon& shape : frontage.shapes_of(town)) blocks.push_back(town_block(std::move(shape), districts));
      if (!town.empty()) land = difference(land, town);
    }
    append(blocks, heirs_of(*plan_, group.slots, frontage.shapes_of(land)));
    return blocks;
  }

  Job* job_;
  Plan* plan_;
  Region claimed_;
  Region verge_;
  Use verge_use_;
  Region unclaimed_obstacles_;
  std::vector<int> added_;  ///< The streets that are new or have a new outline.
  Region gained_;           ///< By the paving and the claim.
  Region lost_;             ///< By the paving, though other paving may cover it.
  Box area_;                ///< Around both of those.
  Region freed_;            ///< What is lost and not covered.
  Region obstacles_;        ///< All in the area that no block may cover.
  std::vector<int> near_;
  std::optional<double> narrowing_;  ///< If only widths have changed, which joins no blocks.
};

}  // namespace

void repair_blocks(Job& job, const Region& claimed) { Mender(job, claimed, {}).mend(); }

void repair_blocks_round_verge(Job& job, const Region& verge, Use use) { Mender(job, verge, verge, use).mend(); }

Region town_strips(const Plan& plan, const std::vector<int>& streets) {
  constexpr double kDepth = 31;
  const City& city = plan.working;
  Region strips;
  for (const int slot : streets) {
    const Street& street = plan.streets[slot];
    if (is_off_the_plane(street)) continue;
    std::vector<std::vector<Point>> runs(1);
    for (const Vec2 at : subdivide(metres(street.points), 12)) {
      if (city.districts->in_town(at) && city.terrain->waterfront.at(at) > 50) {
        runs.back().push_back(snap(at));
      } else {
        runs.emplace_back();
      }
    }
    std::erase_if(runs, [](const std::vector<Point>& run) { return run.size() < 2; });
    append(strips, buffer(runs, street.section.width / 2 + kDepth));
  }
  return strips;
}

}  // namespace cardo
