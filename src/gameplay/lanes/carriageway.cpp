#include "gameplay/lanes/carriageway.hpp"

#include "base/lists.hpp"
#include "detail/streets/kerbside.hpp"
#include "detail/streets/markings.hpp"

namespace cardo {

Carriageway::Carriageway(const Movement& movement, const Roadways& roadways, const CityDetail& detail) {
  constexpr double kSwing = 8;
  const Network& network = detail.city.network;
  Box box;
  for (const Movement::Part& part : movement.parts) {
    append(streets_, roadways[part.run.roadway].streets_along(part.along));
    const Alignment axis = axis_of(part, roadways);
    if (axis.empty()) continue;
    for (const Pose& pose : poses_along(axis, ceil_to_int(length_of(axis) / kSwing))) box.include(pose.at);
  }
  streets_ = each_once(std::move(streets_));
  box = box.grown(kSwing + network.streets[streets_[0]].section.carriageway / 2);
  std::vector<int> nodes;
  for (const int street : streets_)
    nodes.insert(nodes.end(), {network.streets[street].from, network.streets[street].to});
  std::vector<int> near = streets_;
  for (const int index : each_once(std::move(nodes))) {
    const Node& node = network.nodes[index];
    if (!box.contains(metres(node.at))) continue;
    for (const Ring& ring : detail.junctions.shape_of(index).carriageway) corners_.push_back(&ring);
    for (const Arm arm : node.arms) {
      const Street& street = network.streets[arm.street];
      if (street.kind == StreetClass::Path) continue;
      near.push_back(arm.street);
      // Decks and tunnels have no corners, but their pavements lie flush.
      if (street.storey != Storey::Ground) strips_.push_back({{metres(node.at), {1, 0}}, 0, street.section.width / 2});
    }
  }
  for (const int street : each_once(std::move(near))) add_street(street, box, detail);
}

void Carriageway::add_street(int street, const Box& box, const CityDetail& detail) {
  const auto add_line = [&](std::vector<Strip>& strips, const Polyline& line, double half_width) {
    for (int i = 1; i < count_of(line); ++i) {
      if (!Box::between(line[i - 1], line[i]).meets(box)) continue;
      strips.push_back({{line[i - 1], unit(line[i] - line[i - 1])}, distance(line[i - 1], line[i]), half_width});
      if (i > 1) strips.push_back({strips.back().start, 0, half_width});
    }
  };
  const Street& own = detail.city.network.streets[street];
  add_line(strips_, simplify(metres(own.points), 0.005), own.section.carriageway / 2);
  add_line(obstacles_, median_of(street, detail.junctions), own.section.median / 2 - 0.1);
  if (own.storey != Storey::Ground || cross_section_of(street, detail.junctions).margins[0] != Margin::Parking) return;
  for (const bool backwards : {false, true}) {
    for (const Pose& car : Kerbside({street, backwards}, detail.junctions).parked_cars())
      add_line(obstacles_, {car.offset(-kParkingBay / 2, 0), car.offset(kParkingBay / 2, 0)}, 1);
  }
}

bool Carriageway::contains(Vec2 at) const {
  const auto is_on = [&](const Strip& strip) {
    const Vec2 way = at - strip.start.at;
    if (strip.length == 0) return squared_length(way) <= square(strip.half_width);
    const double ahead = dot(way, strip.start.heading);
    return ahead >= -0.02 && ahead <= strip.length + 0.02 &&
           std::abs(cross(way, strip.start.heading)) <= strip.half_width;
  };
  if (std::ranges::any_of(obstacles_, is_on)) return false;
  return std::ranges::any_of(strips_, is_on) ||
         std::ranges::any_of(corners_, [&](const Ring* ring) { return cardo::contains(*ring, snap(at)); });
}

bool Carriageway::holds(const Alignment& line, Vec2 outline, double overhang) const {
  for (const Arc& arc : line) {
    // Its middle cuts in on a bend, and its nose and tail swing out by a little more.
    const double turn = std::min(std::abs(arc.curvature) * arc.length, std::abs(arc.curvature) * outline.x / 2);
    const double reach = outline.y / 2 + 0.09 * outline.x * turn - overhang;
    const int steps = ceil_to_int(arc.length / 1.2);
    for (int i = 0; i < steps; ++i) {
      const Pose pose = arc.at(arc.length * (i + 0.5) / steps);
      if (!contains(pose.offset(0, reach)) || !contains(pose.offset(0, -reach)) || !contains(pose.at)) return false;
    }
  }
  return true;
}

}  // namespace cardo
