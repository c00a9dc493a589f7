#include "detail/streets/walk_lines.hpp"

#include "base/lists.hpp"
#include "detail/lanes/approach.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Metres from the edge of a junction to the middle of its stripes.
constexpr double kToCrossing = 1.7;

int vertex_of(Arm arm, bool left) { return 4 * arm.street + (arm.backwards ? 2 : 0) + (left ? 1 : 0); }
Arm arm_at(int vertex) { return {vertex / 4, vertex % 4 >= 2}; }
bool is_left(int vertex) { return vertex % 2 == 1; }
int vertex_opposite(int vertex) { return vertex_of(arm_at(vertex), !is_left(vertex)); }

double mid_pavement(const Network& network, Arm arm, bool left) {
  const Section section = network.side_of(arm, left);
  return (section.carriageway + section.width) / (left ? 4 : -4);
}

}  // namespace

class WalkLines::NodePlanner {
 public:
  explicit NodePlanner(const WalkLines& lines) : lines_(&lines), network_(lines.network_) {}

  void add_corners(const Node& node, const std::vector<StreetCorner>& corners) {
    for (int i = 0; i < count_of(corners); ++i) {
      const StreetCorner& corner = corners[i];
      const Arm first = node.arms[i];
      const Arm second = cyclic(node.arms, i + 1);
      if (!is_used(vertex_of(first, true)) || !is_used(vertex_of(second, false))) continue;
      Polyline line{place_of(vertex_of(first, true))};
      append(line, reversed(lead_in(first, true, corner.first_reach)));
      // A corner may reach further along a short street than the street's own pavement starts.
      for (const Vec2 at : corner.curve) {
        if (!is_beyond(at, first, corner.first_reach) && !is_beyond(at, second, corner.second_reach))
          line.push_back(at);
      }
      append(line, lead_in(second, false, corner.second_reach));
      line.push_back(place_of(vertex_of(second, false)));
      add(WalkLine::Kind::Corner, vertex_of(first, true), vertex_of(second, false), simplify(line, 0.02));
    }
  }

  bool is_walked_all_round(const Node& node) const {
    return std::ranges::all_of(
        node.arms, [&](Arm arm) { return is_used(vertex_of(arm, false)) && is_used(vertex_of(arm, true)); });
  }

  void add_crossing(Arm arm) {
    if (is_used(vertex_of(arm, false)) && is_used(vertex_of(arm, true)))
      cross_by({vertex_of(arm, false), vertex_of(arm, true)}, approach_of(arm, *lines_->junctions_));
  }

  /// Going round a node, joins each walk to the next one over the sides between them that have none.
  void add_crossings_over_gaps(const Node& node) {
    std::vector<int> round;
    for (const Arm arm : node.arms) round.insert(round.end(), {vertex_of(arm, false), vertex_of(arm, true)});
    const auto used = std::ranges::count_if(round, [&](int vertex) { return is_used(vertex); });
    const auto towards = [&](int vertex) { return place_of(vertex) - metres(node.at); };
    std::vector<std::vector<int>> gaps;
    std::vector<double> sweeps;
    for (int i = 0; used > 1 && i < count_of(round); ++i) {
      if (!is_used(round[i]) || is_used(cyclic(round, i + 1))) continue;
      std::vector<int>& gap = gaps.emplace_back(1, round[i]);
      double& sweep = sweeps.emplace_back(0);
      for (int k = i + 1; gap.size() == 1 || !is_used(gap.back()); ++k) {
        sweep += angle_between(towards(gap.back()), towards(cyclic(round, k)));
        gap.push_back(cyclic(round, k));
      }
    }
    const auto widest = std::ranges::max_element(sweeps) - sweeps.begin();
    for (int i = 0; i < count_of(gaps); ++i) {
      // The other way round is there too, and is no longer.
      if (i == widest && (used == 2 || node.arms.size() == 2 || sweeps[i] > kPi)) continue;
      // It keeps to the stripes of a street that has one pavement, and goes straight over any other.
      std::erase_if(gaps[i], [&](int vertex) { return !is_used(vertex) && !is_used(vertex_opposite(vertex)); });
      const int first = gaps[i][0];
      const int owner = gaps[i][1] == vertex_opposite(first) ? first : gaps[i].back();
      const bool is_striped = gaps[i].size() > 2;
      cross_by(gaps[i], is_striped ? approach_of(arm_at(owner), *lines_->junctions_) : Approach());
    }
  }

  void add_crossings(const Node& node) {
    for (const Arm arm : node.arms) add_crossing(arm);
    add_crossings_over_gaps(node);
  }

  bool is_bend(const Node& node) const { return node.arms.size() <= 2 && is_walked_all_round(node); }

  std::vector<WalkLine> walks() && { return std::move(walks_); }

 private:
  Vec2 place_of(int vertex) const { return lines_->sides_of(vertex / 4).places.at(vertex % 4); }

  bool is_used(int vertex) const {
    return is_walked(network_->streets[vertex / 4], is_left(vertex) != arm_at(vertex).backwards);
  }

  void cross_by(const std::vector<int>& vertices, const Approach& approach) {
    Polyline line;
    for (const int vertex : vertices) line.push_back(place_of(vertex));
    const auto kerb = [&](int vertex, Vec2 next) {
      const double inset = network_->side_of(arm_at(vertex), is_left(vertex)).pavement() / 2;
      return mix(place_of(vertex), next, inset / std::max(inset, distance(place_of(vertex), next)));
    };
    Polyline road = line;
    road.front() = kerb(vertices[0], line[1]);
    road.back() = kerb(vertices.back(), line[line.size() - 2]);
    walks_.push_back({WalkLine::Kind::Crossing, vertices[0], vertices.back(), std::move(line), std::move(road),
                      approach.stripes.has_value(), approach.signal});
  }

  /// Along an arm, from the end of a corner to the vertex.
  Polyline lead_in(Arm arm, bool left, double reach) const {
    const double station = lines_->station_of(arm);
    if (station < reach + 0.5) return {};
    Polyline line = offset(slice(network_->line_of(arm), reach, station), mid_pavement(*network_, arm, left));
    return {line.begin() + 1, line.end() - 1};
  }

  bool is_beyond(Vec2 at, Arm arm, double reach) const {
    const double station = lines_->station_of(arm);
    return reach > station && nearest_station(network_->line_of(arm), at) > station;
  }

  void add(WalkLine::Kind kind, int from, int to, Polyline line) {
    walks_.push_back({kind, from, to, std::move(line)});
  }

  const WalkLines* lines_;
  const Network* network_;
  std::vector<WalkLine> walks_;
};

WalkLines::WalkLines(const Junctions& junctions, const CityIndex& index)
    : junctions_(&junctions),
      index_(&index),
      network_(&junctions.city().network),
      corners_(network_->nodes.size()),
      sides_(network_->streets.size()),
      nodes_(network_->nodes.size()) {}

const WalkLines::Corners& WalkLines::corners_of(int node) const {
  return corners_.at(node, [&] {
    const std::vector<Arm>& arms = network_->nodes[node].arms;
    Corners own{pavement_corners(*network_, network_->nodes[node]), std::vector<double>(arms.size())};
    for (int i = 0; i < count_of(own.corners); ++i) {
      const double crossing = arms.size() > 2 ? junctions_->reach_of(arms[i]) + kToCrossing : 0.5;
      own.stations[i] =
          std::min(std::max({crossing, own.corners[i].first_reach, cyclic(own.corners, i - 1).second_reach}),
                   0.48 * length_of(network_->line_of(arms[i])));
    }
    return own;
  });
}

double WalkLines::station_of(Arm arm) const {
  const int node = network_->start_of(arm);
  const std::vector<Arm>& arms = network_->nodes[node].arms;
  return corners_of(node).stations[std::ranges::find(arms, arm) - arms.begin()];
}

const WalkLines::Sides& WalkLines::sides_of(int street) const {
  return sides_.at(street, [&] {
    const Arm arm{street, false};
    const Polyline centre = network_->line_of(arm);
    const Polyline between = slice(centre, station_of(arm), length_of(centre) - station_of(arm.reversed()));
    Sides sides;
    for (const bool left : {false, true}) {
      Polyline line = offset(between, mid_pavement(*network_, arm, left));
      const int from = vertex_of(arm, left);
      const int to = vertex_of(arm.reversed(), !left);
      sides.places.at(from % 4) = line.front();
      sides.places.at(to % 4) = line.back();
      const bool is_bare = network_->streets[street].section.sidewalk(left) == Sidewalk::Roadside;
      if (is_walked(network_->streets[street], left))
        sides.walks.push_back(
            {is_bare ? WalkLine::Kind::Roadside : WalkLine::Kind::Pavement, from, to, std::move(line)});
    }
    return sides;
  });
}

const std::vector<WalkLine>& WalkLines::of_node(int node) const {
  return nodes_.at(node, [&] {
    NodePlanner planner(*this);
    planner.add_corners(network_->nodes[node], corners_of(node).corners);
    if (!planner.is_bend(network_->nodes[node])) planner.add_crossings(network_->nodes[node]);
    return std::move(planner).walks();
  });
}

std::vector<WalkLine> WalkLines::crossings_at_bend(int node) const {
  NodePlanner planner(*this);
  if (planner.is_bend(network_->nodes[node])) planner.add_crossings(network_->nodes[node]);
  return std::move(planner).walks();
}

std::vector<std::pair<Vec2, Vec2>> WalkLines::segments_near(Vec2 at, double reach) const {
  // A turning circle's pavement lies outside the box of its street.
  constexpr double kBeyondStreet = 8;
  const Box box = Box::around(at, reach);
  std::vector<std::pair<Vec2, Vec2>> segments;
  const auto add = [&](const std::vector<WalkLine>& walks) {
    for (const WalkLine& walk : walks) {
      for (int i = 1; i < count_of(walk.line); ++i) {
        if (Box::between(walk.line[i - 1], walk.line[i]).meets(box))
          segments.emplace_back(walk.line[i - 1], walk.line[i]);
      }
    }
  };
  for (const int street : index_->streets_near(box.grown(kBeyondStreet))) {
    if (network_->streets[street].storey != Storey::Ground) continue;
    add(of_street(street));
    for (const int node : {network_->streets[street].from, network_->streets[street].to}) {
      if (distance(metres(network_->nodes[node].at), at) < kJunctionArm + reach) add(of_node(node));
    }
  }
  return segments;
}

bool WalkLines::is_clear_of(Vec2 at, double radius) const {
  return std::ranges::all_of(segments_near(at, radius + kClearWay), [&](const std::pair<Vec2, Vec2>& walk) {
    return distance_to_segment(at, walk.first, walk.second) >= radius + kClearWay;
  });
}

bool WalkLines::is_clear_of(const Prop& prop) const {
  const Convex outline = footprint_of(prop);
  const auto is_in_the_way = [&](const std::pair<Vec2, Vec2>& walk) {
    const auto& [from, to] = walk;
    for (int i = 0; i < count_of(outline); ++i) {
      if (distance_to_segment(outline[i], from, to) < kClearWay ||
          crossing_share(outline[i], cyclic(outline, i + 1), from, to))
        return true;
    }
    return std::min(distance_to(prop, from), distance_to(prop, to)) < kClearWay;
  };
  return std::ranges::none_of(segments_near(prop.at.at, length(bulk_of(prop).half) + kClearWay), is_in_the_way);
}

}  // namespace cardo
