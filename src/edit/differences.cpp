#include "edit/differences.hpp"

#include <map>

#include "city/ground.hpp"
#include "edit/street_graph.hpp"

namespace cardo {
namespace {

/// Also lists the slots, old and new, of what differs.
template <typename Feature>
LayerChange compare(const Shelf<Feature>& shelf, ShelfMark mark, std::vector<int>& slots) {
  LayerChange change;
  std::map<Id, int> before;
  for (const int slot : shelf.removed_since(mark)) before[shelf[slot].id] = slot;
  for (const int slot : shelf.added_since(mark)) {
    const Id id = shelf[slot].id;
    const auto old = before.extract(id);
    if (old && shelf[old.mapped()] == shelf[slot] && shelf.parent(old.mapped()) == shelf.parent(slot)) continue;
    (old ? change.changed : change.added).push_back(id);
    slots.push_back(slot);
    if (old) slots.push_back(old.mapped());
  }
  for (const auto& [id, slot] : before) {
    change.removed.push_back(id);
    slots.push_back(slot);
  }
  std::ranges::sort(change.added);
  std::ranges::sort(change.changed);
  return change;
}

/// Adds a box in which the ground has changed, and the places that what stands on it is meshed with.
void add_ground(const Plan& plan, const Box& box, std::vector<Box>& areas) {
  areas.push_back(box);
  for (const int slot : plan.streets.near(box)) areas.push_back(Box::around(middle_of(plan.streets[slot]), 0.01));
  for (const int slot : plan.buildings.near(box))
    areas.push_back(Box::around(centroid_of(plan.buildings[slot].footprint[0]), 0.01));
  if (const std::optional<Pose>& harbour = plan.bench.districts.sites.harbour;
      harbour && box.grown(150).contains(harbour->at))
    areas.push_back(Box::around(harbour->at, 0.01));
}

/// All about one segment that shapes the ground.
using Stretch = std::tuple<Point, Point, double, double, double, int>;

/// The slopes of the segments that only the old streets or only the new ones have.
void add_slopes(const Plan& plan, const std::vector<int>& slots, std::vector<Box>& areas) {
  std::map<Stretch, int> counts;
  for (const int slot : slots) {
    const Street& street = plan.streets[slot];
    for (int i = 1; i < count_of(street.points); ++i) {
      counts[{street.points[i - 1], street.points[i], street.heights[i - 1], street.heights[i], street.section.width,
              street.walls.empty() ? 0 : street.walls[i - 1]}] += plan.streets.holds(slot) ? 1 : -1;
    }
  }
  for (const auto& [stretch, count] : counts) {
    const Box box = Box::between(metres(std::get<0>(stretch)), metres(std::get<1>(stretch)));
    if (count != 0) add_ground(plan, box.grown(std::get<4>(stretch) / 2 + Ground::kSlopeWidth), areas);
  }
}

void add_paving(const Street& street, std::vector<Box>& areas) {
  for (int i = 1; i < count_of(street.points); ++i)
    areas.push_back(
        Box::between(metres(street.points[i - 1]), metres(street.points[i])).grown(street.section.width / 2 + 1));
}

/// How each street leaves a node, as far as its junction's shape and markings can tell.
auto arms_at(const Plan& plan, Point node, const std::vector<int>& slots) {
  std::vector<std::tuple<Point, double, double, StreetClass>> arms;
  for (const int slot : slots) {
    const Street& street = plan.streets[slot];
    if (std::ranges::count(ends_of(street), node) == 0) continue;
    const Vec2 ahead = pose_at(line_from(street, node), 40).at;
    arms.emplace_back(snap(round(ahead * 100.0) / 100.0), street.section.width, street.section.carriageway,
                      street.kind);
  }
  return each_once(std::move(arms));
}

void add_streets(const Plan& plan, const std::vector<int>& slots, std::vector<Box>& areas) {
  add_slopes(plan, slots, areas);
  std::vector<Point> nodes;
  std::array<std::vector<int>, 2> old_and_new;
  for (const int slot : slots) {
    add_paving(plan.streets[slot], areas);
    nodes.insert(nodes.end(), {plan.streets[slot].points.front(), plan.streets[slot].points.back()});
    old_and_new.at(plan.streets.holds(slot) ? 1 : 0).push_back(slot);
  }
  for (const Point node : each_once(std::move(nodes))) {
    const auto before = arms_at(plan, node, old_and_new[0]);
    const auto after = arms_at(plan, node, old_and_new[1]);
    if (before == after) continue;
    const std::vector<int> arms = plan.streets_at(node);
    double widest = 0;
    for (const auto& arm : flatten(std::vector{before, after})) widest = std::max(widest, std::get<1>(arm));
    // Markings and furniture are spaced between a street's junctions.
    for (const int arm : arms) {
      add_paving(plan.streets[arm], areas);
      widest = std::max(widest, plan.streets[arm].section.width);
    }
    // The ground is level for a street's width beyond a dead end.
    const bool dead_end = arms.size() == 1 || arms.size() + before.size() - after.size() == 1;
    if (dead_end) add_ground(plan, Box::around(metres(node), 1.2 * widest + Ground::kSlopeWidth), areas);
  }
}

LayerChange combined(const LayerChange& first, const LayerChange& second) {
  LayerChange both;
  const auto has = [](const std::vector<Id>& ids, Id id) { return std::ranges::binary_search(ids, id); };
  for (const Id id : each_once(
           flatten<Id>({first.added, first.removed, first.changed, second.added, second.removed, second.changed}))) {
    const bool before = !has(first.added, id) && (has(first.removed, id) || !has(second.added, id));
    const bool after = !has(second.removed, id) && (has(second.added, id) || !has(first.removed, id));
    if (before && after) both.changed.push_back(id);
    if (before != after) (after ? both.added : both.removed).push_back(id);
  }
  return both;
}

}  // namespace

Change change_since(const Plan& plan, const Plan::Mark& mark) {
  /// A tree keeps this far from a building, and biomes depend on slopes this far off.
  constexpr double kCrown = 7.5;
  constexpr double kHillside = 35;
  Change change;
  std::array<std::vector<int>, 4> slots;
  change.streets = compare(plan.streets, mark.streets, slots[0]);
  change.blocks = compare(plan.blocks, mark.blocks, slots[1]);
  change.lots = compare(plan.lots, mark.lots, slots[2]);
  change.buildings = compare(plan.buildings, mark.buildings, slots[3]);
  add_streets(plan, slots[0], change.areas);
  for (const int slot : slots[1]) {
    const int now = plan.blocks.find(plan.blocks[slot].id);
    if (now >= 0 && plan.blocks[now].district != plan.blocks[slot].district)
      change.areas.push_back(plan.blocks.box(now));
  }
  for (const int slot : slots[2]) change.areas.push_back(plan.lots.box(slot).grown(1));
  for (const int slot : slots[3]) {
    const Building& building = plan.buildings[slot];
    const int now = plan.buildings.find(building.id);
    const bool same_plan = now >= 0 && (now == slot ? std::ranges::binary_search(change.buildings.changed, building.id)
                                                    : plan.buildings[now].footprint == building.footprint &&
                                                          plan.buildings[now].style == building.style &&
                                                          plan.buildings[now].seed == building.seed &&
                                                          plan.buildings[now].masses == building.masses);
    change.areas.push_back(Box::around(centroid_of(building.footprint[0]), 0.01));
    if (same_plan) continue;
    for (const int own : {slot, now}) {
      if (own >= 0) change.areas.push_back(plan.buildings.box(own).grown(kCrown));
    }
    if (const int lot = plan.lots.find(plan.buildings.parent(slot)); lot >= 0 && is_built(plan.lots[lot].use))
      change.areas.push_back(plan.lots.box(lot).grown(1));
  }
  for (std::size_t i = mark.repaints; i < plan.repaints.size(); ++i) {
    if (plan.repaints[i].area.size().x > 0) add_ground(plan, plan.repaints[i].area.grown(kHillside), change.areas);
  }
  return change;
}

Change reversed(Change change) {
  for (LayerChange* layer : {&change.streets, &change.blocks, &change.lots, &change.buildings})
    std::swap(layer->added, layer->removed);
  return change;
}

Change combined(const Change& first, const Change& second) {
  return {combined(first.streets, second.streets), combined(first.blocks, second.blocks),
          combined(first.lots, second.lots), combined(first.buildings, second.buildings),
          flatten<Box>({first.areas, second.areas})};
}

}  // namespace cardo
