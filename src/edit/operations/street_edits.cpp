#include <set>

#include "edit/operations/operations.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/repair/street_rules.hpp"
#include "generate/streets/graph/sections.hpp"

namespace cardo {
namespace {

/// Where a dragged line ends: on the street that it stops at, or else on the next one ahead.
Vec2 extended(const Plan& plan, Vec2 from, Vec2 end) {
  constexpr double kReach = 400;
  const Vec2 heading = unit(end - from);
  const double back = nearest_street(plan, end, 3) ? std::min(25.0, distance(from, end) / 2) : 0;
  const std::vector<Crossing> ahead = crossings_of(plan, {end - heading * back, end + heading * kReach});
  const auto nearest = std::ranges::min_element(ahead, {}, [&](const Crossing& met) { return distance(met.at, end); });
  return nearest == ahead.end() || (back > 0 && distance(nearest->at, end) > 40) ? end : nearest->at;
}

void check_junction_gap(const Plan& plan, Point node) {
  if (plan.streets_at(node).size() == 2) return;
  for (const int slot : plan.streets.near(Box::around(metres(node), kJunctionGap))) {
    for (const Point other : ends_of(plan.streets[slot])) {
      if (other != node && distance(metres(other), metres(node)) < kJunctionGap && plan.streets_at(other).size() != 2)
        refuse_at("two junctions would come too near each other", metres(node));
    }
  }
}

std::vector<int> streets_under(const Plan& plan, const SetStreet& edit) {
  if (!edit.radius) {
    std::vector<int> slots;
    for (const Vec2 at : places_of(edit.places)) append(slots, whole_street(plan, street_at(plan, at)));
    return each_once(std::move(slots));
  }
  const Brush brush = brush_of(edit.places, *edit.radius);
  std::vector<int> slots = plan.streets.near(brush.box());
  std::erase_if(slots, [&](int slot) {
    const auto is_under = [&](Vec2 at) { return brush.distance_to(at) < 0; };
    return plan.streets[slot].locked || std::ranges::none_of(subdivide(metres(plan.streets[slot].points), 1), is_under);
  });
  if (slots.empty()) refuse_at("there is no unlocked street under the brush", brush.line[0]);
  return slots;
}

/// Makes one street of the two that meet at a node.
void merge_at(Plan& plan, Point node, const std::vector<int>& arms) {
  Street street = unlocked_street(plan, arms[0]);
  const Street& other = unlocked_street(plan, arms[1]);
  if (street.bridge != other.bridge) refuse_at("the node is the end of a bridge", metres(node));
  const bool leads_in = street.points.back() == node;
  Polyline line = reversed(line_from(leads_in ? street : other, node));
  const Polyline rest = line_from(leads_in ? other : street, node);
  line.insert(line.end(), rest.begin() + 1, rest.end());
  street.points = snap(round_bends(line, radians(33), street.section.width));
  street.heights = {};
  street.walls = {};
  plan.streets.remove(arms[1]);
  check_street(plan, plan.streets.replace(arms[0], std::move(street)));
}

}  // namespace

void perform(Job& job, const MoveJunctions& edit) {
  Plan& plan = job.plan;
  const Ring region = region_of(edit.region);
  const Vec2 by = place_of(edit.by);
  const auto moves = [&](Point node) {
    return contains(region, node) && job.city().bounds().depth_of(metres(node)) > 0.01;
  };
  std::vector<int> moved;
  std::set<Point> nodes;
  for (const int slot : plan.streets.near(bounds_of(region))) {
    if (std::ranges::none_of(ends_of(plan.streets[slot]), moves)) continue;
    Street street = unlocked_street(plan, slot);
    const auto new_place = [&](Point node) {
      if (!moves(node)) return metres(node);
      return metres(*nodes.insert(snap(metres(node) + by)).first);
    };
    for (const Point end : ends_of(street)) {
      const Point goal = snap(metres(end) + by);
      if (moves(end) && !nodes.contains(goal) && !moves(goal) && !plan.streets_at(goal).empty())
        refuse_at("two junctions would come too near each other", metres(goal));
    }
    const Vec2 start = new_place(street.points.front());
    const Vec2 end = new_place(street.points.back());
    if (distance(start, end) < 2) refuse_at("two junctions would come too near each other", start);
    const Polyline line = subdivide(metres(street.points), 12);
    const std::vector<double> stations = stations_of(line);
    Polyline shifted;
    for (int i = 0; i < count_of(line); ++i)
      shifted.push_back(line[i] + mix(start - line.front(), end - line.back(), stations[i] / stations.back()));
    street.points = snap(shifted);
    street.heights = {};
    street.walls = {};
    moved.push_back(plan.streets.replace(slot, std::move(street)));
  }
  if (moved.empty()) refuse_at("there is no junction in the region", centroid_of(region));
  for (const Point node : nodes) check_junction_gap(plan, node);
  for (const int slot : moved) check_street(plan, slot);
  finish_street_edit(job);
}

void perform(Job& job, const AddStreet& edit) {
  const Vec2 from = place_of(edit.from);
  const Vec2 to = place_of(edit.to);
  if (distance(from, to) < 0.01) throw Refusal("its line has no direction");
  insert_street(job.plan, {extended(job.plan, to, from), extended(job.plan, from, to)}, spec_of(edit.street));
  finish_street_edit(job);
}

void perform(Job& job, const DrawStreet& edit) {
  const Polyline points = metres(snap(places_of(edit.points)));
  if (points.size() < 2) throw Refusal("a street needs two points or more");
  insert_street(job.plan,
                edit.shape == StreetShape::Curved ? curve_through(points) : round_bends(points, radians(15), 18),
                spec_of(edit.street));
  finish_street_edit(job);
}

void perform(Job& job, const RemoveStreet& edit) {
  remove_streets(job.plan, whole_street(job.plan, street_at(job.plan, place_of(edit.at))));
  finish_street_edit(job);
}

void perform(Job& job, const SetStreet& edit) {
  Plan& plan = job.plan;
  std::vector<int> widened;
  for (const int slot : streets_under(plan, edit)) {
    Street street = unlocked_street(plan, slot);
    const double old_width = street.section.width;
    StreetSpec spec = spec_of(edit.street);
    if (!edit.street.kind) spec.kind = street.kind;
    if (spec.width || spec.kind != street.kind) street.section = section_for({metres(street.points), spec}, job.city());
    street.kind = spec.kind;
    if (!spec.name.empty()) street.name = spec.name;
    const int stored = plan.streets.replace(slot, std::move(street));
    if (plan.streets[stored].section.width > old_width) widened.push_back(stored);
  }
  for (const int slot : widened) check_street(plan, slot);
  finish_street_edit(job);
}

void perform(Job& job, const SplitStreet& edit) {
  const Vec2 at = place_of(edit.at);
  const int slot = street_at(job.plan, at);
  const Polyline line = metres(job.plan.streets[slot].points);
  const double station = nearest_station(line, at);
  if (std::min(station, length_of(line) - station) < kJunctionGap) refuse_at("there is a node already", at);
  split_at(job.plan, {slot, at});
  finish_street_edit(job);
}

void perform(Job& job, const AddNode& edit) {
  const Vec2 at = place_of(edit.at);
  if (nearest_street(job.plan, at, 3)) {
    perform(job, SplitStreet{edit.at});
    return;
  }
  const std::optional<Spot> nearest = nearest_street(job.plan, at, 400);
  if (!nearest) refuse_at("there is no street within 400 m", at);
  insert_street(job.plan, {nearest->at, at}, spec_of(edit.street));
  finish_street_edit(job);
}

void perform(Job& job, const RemoveNode& edit) {
  const Point node = node_at(job.plan, place_of(edit.at));
  const std::vector<int> arms = job.plan.streets_at(node);
  if (arms.size() == 2) {
    merge_at(job.plan, node, arms);
  } else {
    std::vector<int> slots;
    for (const int arm : arms) append(slots, whole_street(job.plan, arm));
    remove_streets(job.plan, each_once(std::move(slots)));
  }
  finish_street_edit(job);
}

void perform(Job& job, const JoinNodes& edit) {
  const Point from = node_at(job.plan, place_of(edit.from));
  const Point to = node_at(job.plan, place_of(edit.to));
  insert_street(job.plan, {metres(from), metres(to)}, spec_of(edit.street));
  finish_street_edit(job);
}

}  // namespace cardo
