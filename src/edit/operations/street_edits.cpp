#include <set>

#include <fmt/format.h>

#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/street_traffic.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/repair/street_rules.hpp"
#include "generate/streets/graph/sections.hpp"

namespace cardo {
namespace {

/// The streets on which a new one may end. Those at the rim of the map leave no room for a junction.
enum class Stops : std::uint8_t { Roads, Any, Inland };

/// Where a dragged line ends: on the street that it stops at, or else on the next one ahead.
Vec2 extended(const Plan& plan, Vec2 from, Vec2 end, Stops stops) {
  constexpr double kReach = 400;
  const Vec2 heading = unit(end - from);
  const double back = nearest_street(plan, end, 3) ? std::min(25.0, distance(from, end) / 2) : 0;
  std::vector<Crossing> ahead = crossings_of(plan, {end - heading * back, end + heading * kReach});
  std::erase_if(ahead, [&](const Crossing& met) {
    constexpr double kRim = 15;
    return (stops != Stops::Any && met.is_path) ||
           (stops == Stops::Inland && plan.working.bounds().depth_of(met.at) < kRim);
  });
  const auto nearest = std::ranges::min_element(ahead, {}, [&](const Crossing& met) { return distance(met.at, end); });
  return nearest == ahead.end() || (back > 0 && distance(nearest->at, end) > 40) ? end : nearest->at;
}

/// Whether a line is on a road or close beside it, where a new street would leave only a sliver of land.
bool shadows_a_road(const Plan& plan, const Pose& line) {
  constexpr double kBeside = 8;
  return std::ranges::any_of(plan.streets.near(Box::around(line.at, kBeside)), [&](int slot) {
    const Street& street = plan.streets[slot];
    const Polyline centre = metres(street.points);
    const Pose nearest = pose_at(centre, nearest_station(centre, line.at));
    return street.kind < StreetClass::Alley && distance(nearest.at, line.at) < street.section.width / 2 + kBeside &&
           std::abs(dot(nearest.heading, line.heading)) > 0.9;
  });
}

Aspects aspects_of(const StreetChoices& street, bool is_new) {
  return aspects_where({{"line", is_new},
                        {"class", street.kind.has_value()},
                        {"width", street.width.has_value()},
                        {"name", !street.name.empty()}});
}

/// A line that comes back to itself is laid in halves, so that the second has a street to end on.
void lay_street(Job& job, const Polyline& line, const StreetChoices& choices) {
  const double size = length_of(line);
  const auto closes = [&](const Polyline& way) {
    return size > 100 && distance_to_line(slice(way, 0, size / 2 - 20), way.back()) < 3;
  };
  const bool is_loop = line.size() > 2 && (closes(line) || closes(reversed(line)));
  std::vector<Polyline> parts = is_loop ? slices(line, {0, size / 2, size}) : std::vector<Polyline>{line};
  if (is_loop && crossings_of(job.plan, parts[0]).empty() && !nearest_street(job.plan, line[0], 3))
    std::swap(parts[0], parts[1]);
  for (const Polyline& part : parts) {
    for (const int slot : insert_street(job.plan, part, spec_of(choices)))
      record(job, job.plan.streets[slot], aspects_of(choices, true));
  }
  finish_street_edit(job);
}

void aim_at_streets(Job& job, const std::vector<int>& slots) {
  for (const int slot : slots)
    job.aim_at(Subject::Street, job.plan.streets.id(slot), bounds_of(job.plan.streets[slot].points));
}

void aim_at_node(Job& job, Point node) { job.aim_at(Subject::Node, id_at(node), Box::around(metres(node), 0)); }

void take_out_streets(Job& job, const std::vector<int>& slots) {
  remove_streets(job.plan, slots);
  for (const int slot : slots) {
    const Street& street = job.plan.streets[slot];
    job.chosen.insert({street.id, id_at(street.points.front()), id_at(street.points.back())});
    record_mark(job, Subject::RemovedStreet, street.id, street.points, "removal");
  }
}

/// A real street keeps its sides without pavements, and the lanes of each way while they fit.
void keep_what_is_mapped(const Section& old, Section& made) {
  made.left = old.left;
  made.right = old.right;
  const auto pavement = [&](bool left) {
    return old.sidewalk(left) >= Sidewalk::Roadside ? Section::kRim : made.pavement();
  };
  if (std::max(old.left, old.right) >= Sidewalk::Roadside) {
    const Vec2 pavements(pavement(true), pavement(false));
    made.carriageway = round_to_mm(made.width - pavements.x - pavements.y);
    made.set_pavements(pavements.x, pavements.y);
  }
  if (old.lanes_forward == 0 || made.carriageway < Section::kNarrowestLane * old.lanes) return;
  made.median = made.parking = 0;
  made.lanes = old.lanes;
  made.lanes_forward = old.lanes_forward;
  made.lanes_backward = old.lanes_backward;
}

/// A width that was set by hand outlasts a change of class, and its first width brings back its first section.
Section new_section(const Job& job, const Street& street, StreetSpec spec) {
  const bool has_own_width = is_set_by_hand(job.plan, Subject::Street, street.id, "width");
  if (!spec.width && (has_own_width || spec.kind == street.kind)) return street.section;
  if (spec.width == street.section.paved_width()) return street.section;
  const Handwork* work = handwork_on(job.plan, Subject::Street, street.id);
  if (work != nullptr && work->first_section && spec.width == work->first_section->paved_width())
    return *work->first_section;
  Section made = section_for({metres(street.points), std::move(spec)}, job.city());
  keep_what_is_mapped(street.section, made);
  return made;
}

/// Lanes that were set by hand outlast a change of class, and one of width if they fit.
void fit_lanes(const Plan& plan, const SetStreet& edit, int before, Street& street) {
  if (!edit.lanes && !is_set_by_hand(plan, Subject::Street, street.id, "lanes")) return;
  const Section made = with_lanes(street.section, edit.lanes.value_or(before));
  if (edit.street.width && made.width > street.section.width) {
    if (!edit.lanes) return;
    throw Refusal(fmt::format("{} lanes need a wider street than {} m; leave out the width, and it is widened to fit",
                              *edit.lanes, *edit.street.width));
  }
  if (made.lanes != before || made.lanes_forward != street.section.lanes_forward) drop_arrows(street);
  street.section = made;
}

/// Returns its new slot. It is `opposed` if it is stored against the part that the edit names.
int set_street_part(Job& job, int slot, SetStreet edit, bool opposed) {
  Plan& plan = job.plan;
  Street street = unlocked_street(plan, slot);
  const Section before = street.section;
  StreetSpec spec = spec_of(edit.street);
  if (!edit.street.kind) spec.kind = street.kind;
  if (spec.kind == StreetClass::Path) edit.lanes.reset();
  if (spec.kind == StreetClass::Path || street.roundabout) edit.one_way.reset();
  street.section = new_section(job, street, spec);
  street.kind = spec.kind;
  if (!spec.name.empty()) street.name = spec.name;
  fit_lanes(plan, edit, before.lanes, street);
  const bool one_way = edit.one_way.value_or(OneWay::No) != OneWay::No;
  const bool reverses = one_way && opposed != (edit.one_way == OneWay::Backward);
  const bool is_redirected = edit.one_way && redirect(street, one_way, reverses);

  const int stored = plan.streets.replace(slot, std::move(street));
  Aspects aspects = aspects_of(edit.street, false);
  append(aspects, aspects_where({{"one_way", edit.one_way.has_value()}, {"lanes", edit.lanes.has_value()}}));
  record(job, plan.streets[stored], aspects, before);
  if (is_redirected) {
    Handwork work = *handwork_on(plan, Subject::Street, plan.streets.id(stored));
    if (work.first_section) redirect(*work.first_section, reverses);
    add_handwork(plan, std::move(work));
  }
  return stored;
}

/// The streets at an edit's places. A brush passes over those that cannot take the edit, and a place refuses them.
std::vector<int> picked_streets(const Plan& plan, const SetStreet& edit) {
  std::vector<int> slots;
  for (const Vec2 at : places_of(edit.places)) {
    const Street& street = plan.streets[slots.emplace_back(street_at(plan, at))];
    if (street.kind == StreetClass::Path && !edit.street.kind && (edit.lanes || edit.one_way))
      refuse_at("a path has no traffic", at);
    if (street.roundabout && edit.one_way.value_or(OneWay::Forward) != OneWay::Forward)
      refuse_at("a roundabout keeps its direction", at);
  }
  return slots;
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
    return plan.streets[slot].locked || is_motorway(plan.streets[slot]) ||
           std::ranges::none_of(subdivide(metres(plan.streets[slot].points), 1), is_under);
  });
  if (slots.empty()) refuse_at("there is no unlocked street under the brush", brush.line.points()[0]);
  return slots;
}

/// Gives a street the direction that was set by hand on the one that it is to be merged with.
void take_direction(const Plan& plan, Point node, const Street& other, Street& street) {
  const auto is_set = [&](const Street& one) {
    return one.one_way && is_set_by_hand(plan, Subject::Street, one.id, "one_way");
  };
  if (!other.one_way || (!is_set(street) && !is_set(other))) return;
  const bool opposed = (street.points.back() == node) == (other.points.back() == node);
  if (opposed && street.one_way) refuse_at("two one-way streets would go opposite ways", metres(node));
  redirect(street, true, opposed);
}

/// Makes one street of the two that meet at a node.
void merge_at(Plan& plan, Point node, const std::vector<int>& arms) {
  Street street = unlocked_street(plan, arms[0]);
  const Street& other = unlocked_street(plan, arms[1]);
  if (street.storey != other.storey && street.bridge == other.bridge && !street.imported)
    refuse_at("the node is the end of a tunnel", metres(node));
  if (street.bridge != other.bridge) refuse_at("the node is the end of a bridge", metres(node));
  take_direction(plan, node, other, street);
  append(street.traffic_tags, other.traffic_tags);
  std::erase_if(street.traffic_tags,
                [&](const TrafficTag& tag) { return tag.kind >= TrafficTag::Kind::Arrows && tag.points[0] == node; });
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
  std::set<Point> old_nodes;
  for (const int slot : plan.streets.near(bounds_of(region))) {
    if (std::ranges::none_of(ends_of(plan.streets[slot]), moves)) continue;
    Street street = unlocked_street(plan, slot);
    const auto new_place = [&](Point node) {
      if (!moves(node)) return metres(node);
      old_nodes.insert(node);
      aim_at_node(job, node);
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
    job.chosen.insert(street.id);
    moved.push_back(plan.streets.replace(slot, std::move(street)));
  }
  if (moved.empty()) refuse_at("there is no junction in the region", centroid_of(region));
  for (const Point node : nodes) check_junction_gap(plan, node);
  for (const int slot : moved) check_street(plan, slot);
  record_moved_nodes(job, old_nodes, by);
  finish_street_edit(job);
}

void perform(Job& job, const AddStreet& edit) {
  const Vec2 from = place_of(edit.from);
  const Vec2 to = place_of(edit.to);
  if (distance(from, to) < 0.01) throw Refusal("its line has no direction");
  // A line that has no room is slid aside, as a person would, by no more than the gap between two junctions.
  std::vector<Polyline> tried;
  std::string first_reason;
  for (const double aside : {0, 3, -3, 6, -6, 9, -9, 12, -12}) {
    if (aside != 0 && shadows_a_road(job.plan, {mix(from, to, 0.5), unit(to - from)})) break;
    const Vec2 by = left_of(unit(to - from)) * aside;
    for (const Stops stops : {Stops::Roads, Stops::Any, Stops::Inland}) {
      const Polyline line{extended(job.plan, to + by, from + by, stops), extended(job.plan, from + by, to + by, stops)};
      if (std::ranges::count(tried, line) > 0) continue;
      tried.push_back(line);
      try {
        lay_street(job, line, edit.street);
      } catch (const Refusal& refusal) {
        job.plan.restore(job.start);
        job.chosen.clear();
        if (first_reason.empty()) first_reason = refusal.what();
        continue;
      }
      job.aim_at(Subject::Block, id_at(snap(line[0]), snap(line[1])), bounds_of(line));
      if (aside == 0) return;
      job.note(fmt::format("it was laid {} m aside, since {}", std::abs(aside), first_reason));
      return;
    }
  }
  throw Refusal(first_reason);
}

void perform(Job& job, const DrawStreet& edit) {
  const Polyline points = metres(snap(places_of(edit.points)));
  if (points.size() < 2) throw Refusal("a street needs two points or more");
  lay_street(job, edit.shape == StreetShape::Curved ? curve_through(points) : round_bends(points, radians(15), 18),
             edit.street);
}

void perform(Job& job, const RemoveStreet& edit) {
  const std::vector<int> slots = whole_street(job.plan, street_at(job.plan, place_of(edit.at)));
  aim_at_streets(job, slots);
  take_out_streets(job, slots);
  finish_street_edit(job);
}

void perform(Job& job, const SetStreet& edit) {
  Plan& plan = job.plan;
  std::vector<int> widened;
  const std::vector<int> slots = streets_under(plan, edit);
  if (!edit.radius) aim_at_streets(job, slots);
  std::map<int, bool> opposed = opposed_parts(plan, edit.radius ? slots : picked_streets(plan, edit));
  for (const int slot : slots) {
    const double width = plan.streets[slot].section.width;
    const int stored = set_street_part(job, slot, edit, opposed[slot]);
    if (plan.streets[stored].section.width > width) widened.push_back(stored);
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
  aim_at_streets(job, {slot});
  const Point node = split_at(job.plan, {slot, at});
  record_mark(job, Subject::Node, id_at(node), {node}, "place");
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
  aim_at_streets(job, {nearest->street});
  lay_street(job, {nearest->at, at}, edit.street);
}

void perform(Job& job, const RemoveNode& edit) {
  const Point node = node_at(job.plan, place_of(edit.at));
  const std::vector<int> arms = job.plan.streets_at(node);
  aim_at_node(job, node);
  if (arms.size() == 2) {
    for (const int arm : arms) job.chosen.insert(job.plan.streets.id(arm));
    merge_at(job.plan, node, arms);
    record_mark(job, Subject::RemovedNode, id_at(node), {node}, "removal");
  } else {
    std::vector<int> slots;
    for (const int arm : arms) append(slots, whole_street(job.plan, arm));
    take_out_streets(job, each_once(std::move(slots)));
  }
  finish_street_edit(job);
}

void perform(Job& job, const JoinNodes& edit) {
  const Point from = node_at(job.plan, place_of(edit.from));
  const Point to = node_at(job.plan, place_of(edit.to));
  aim_at_node(job, from);
  aim_at_node(job, to);
  lay_street(job, {metres(from), metres(to)}, edit.street);
}

}  // namespace cardo
