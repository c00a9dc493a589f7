#include "gameplay/walks.hpp"

#include "base/lists.hpp"
#include "detail/streets/markings.hpp"

namespace cardo {
namespace {

/// Metres from the edge of a junction to the middle of its stripes.
constexpr double kToCrossing = 1.7;

int vertex_of(Arm arm, bool left) { return 4 * arm.street + (arm.backwards ? 2 : 0) + (left ? 1 : 0); }
Arm arm_at(int vertex) { return {vertex / 4, vertex % 4 >= 2}; }
bool is_left(int vertex) { return vertex % 2 == 1; }
int vertex_opposite(int vertex) { return vertex_of(arm_at(vertex), !is_left(vertex)); }

class WalkPlanner {
 public:
  WalkPlanner(const Junctions& junctions, const Ground& ground)
      : junctions_(&junctions),
        ground_(&ground),
        network_(&junctions.city().network),
        stations_(network_->streets.size()),
        places_(walk_vertex_count(*network_)) {
    for (const Node& node : network_->nodes)
      find_stations(node, corners_.emplace_back(pavement_corners(*network_, node)));
  }

  void add_pavements(int street) {
    const Arm arm{street, false};
    const Polyline centre = network_->line_of(arm);
    const Polyline between = slice(centre, station_of(arm), length_of(centre) - station_of(arm.reversed()));
    for (const bool left : {false, true}) {
      const Polyline line = offset(between, side_of(arm, left));
      places_[vertex_of(arm, left)] = line.front();
      places_[vertex_of(arm.reversed(), !left)] = line.back();
      const bool is_bare = network_->streets[street].section.sidewalk(left) == Sidewalk::Roadside;
      if (is_used(vertex_of(arm, left)))
        add(is_bare ? Walk::Kind::Roadside : Walk::Kind::Pavement, vertex_of(arm, left),
            vertex_of(arm.reversed(), !left), line);
    }
  }

  void add_corners(int index) {
    const Node& node = network_->nodes[index];
    for (int i = 0; i < count_of(corners_[index]); ++i) {
      const StreetCorner& corner = corners_[index][i];
      const Arm first = node.arms[i];
      const Arm second = cyclic(node.arms, i + 1);
      if (!is_used(vertex_of(first, true)) || !is_used(vertex_of(second, false))) continue;
      Polyline line{places_[vertex_of(first, true)]};
      append(line, reversed(lead_in(first, true, corner.first_reach)));
      // A corner may reach further along a short street than the street's own pavement starts.
      for (const Vec2 at : corner.curve) {
        if (!is_beyond(at, first, corner.first_reach) && !is_beyond(at, second, corner.second_reach))
          line.push_back(at);
      }
      append(line, lead_in(second, false, corner.second_reach));
      line.push_back(places_[vertex_of(second, false)]);
      add(Walk::Kind::Corner, vertex_of(first, true), vertex_of(second, false), simplify(line, 0.02));
    }
  }

  bool is_walked_all_round(const Node& node) const {
    return std::ranges::all_of(
        node.arms, [&](Arm arm) { return is_used(vertex_of(arm, false)) && is_used(vertex_of(arm, true)); });
  }

  void add_crossing(Arm arm) {
    if (is_used(vertex_of(arm, false)) && is_used(vertex_of(arm, true)))
      cross_by({vertex_of(arm, false), vertex_of(arm, true)}, approach_of(arm, *junctions_));
  }

  /// Going round a node, joins each walk to the next one over the sides between them that have none.
  void add_crossings_over_gaps(const Node& node) {
    std::vector<int> round;
    for (const Arm arm : node.arms) round.insert(round.end(), {vertex_of(arm, false), vertex_of(arm, true)});
    const auto used = std::ranges::count_if(round, [&](int vertex) { return is_used(vertex); });
    const auto towards = [&](int vertex) { return places_[vertex] - metres(node.at); };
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
      cross_by(gaps[i], is_striped ? approach_of(arm_at(owner), *junctions_) : Approach());
    }
  }

  std::vector<Walk> walks() && { return std::move(walks_); }

 private:
  double& station_of(Arm arm) { return stations_[arm.street].at(arm.backwards ? 1 : 0); }

  bool is_used(int vertex) const {
    return is_walked(network_->streets[vertex / 4], is_left(vertex) != arm_at(vertex).backwards);
  }

  /// It is on the road between its first and last kerbs.
  void cross_by(const std::vector<int>& vertices, const Approach& approach) {
    Polyline line;
    for (const int vertex : vertices) line.push_back(places_[vertex]);
    Walk& walk = add(Walk::Kind::Crossing, vertices[0], vertices.back(), line);
    walk.marked = approach.crossing;
    walk.signal = approach.signal;
    const auto kerb = [&](int vertex, Vec2 next) {
      const double inset = network_->side_of(arm_at(vertex), is_left(vertex)).pavement() / 2;
      return mix(places_[vertex], next, inset / std::max(inset, distance(places_[vertex], next)));
    };
    const Vec2 start = kerb(vertices[0], line[1]);
    line.back() = kerb(vertices.back(), line[line.size() - 2]);
    line[0] = start;
    Track& track = walk.way.track;
    const Track road = draped(line, network_->streets[walk.street], *ground_, Ground::kKerb);
    track = flatten<glm::dvec3>({{track.front()}, road, {track.back()}});
  }

  double side_of(Arm arm, bool left) const {
    const Section section = network_->side_of(arm, left);
    return (section.carriageway + section.width) / (left ? 4 : -4);
  }

  void find_stations(const Node& node, const std::vector<StreetCorner>& corners) {
    for (int i = 0; i < count_of(corners); ++i) {
      const Arm arm = node.arms[i];
      const double crossing = node.arms.size() > 2 ? junctions_->reach_of(arm) + kToCrossing : 0.5;
      station_of(arm) = std::min(std::max({crossing, corners[i].first_reach, cyclic(corners, i - 1).second_reach}),
                                 0.48 * length_of(network_->line_of(arm)));
    }
  }

  /// Along an arm, from the end of a corner to the vertex.
  Polyline lead_in(Arm arm, bool left, double reach) {
    if (station_of(arm) < reach + 0.5) return {};
    Polyline line = offset(slice(network_->line_of(arm), reach, station_of(arm)), side_of(arm, left));
    return {line.begin() + 1, line.end() - 1};
  }

  bool is_beyond(Vec2 at, Arm arm, double reach) {
    return reach > station_of(arm) && nearest_station(network_->line_of(arm), at) > station_of(arm);
  }

  Walk& add(Walk::Kind kind, int from, int to, const Polyline& line) {
    const Id id = id_within(walk_vertex_id(*network_, from), static_cast<int>(kind), walk_vertex_id(*network_, to));
    return walks_.emplace_back(
        Walk{id, kind, from / 4, {from, to, draped(line, network_->streets[from / 4], *ground_)}});
  }

  const Junctions* junctions_;
  const Ground* ground_;
  const Network* network_;
  std::vector<std::vector<StreetCorner>> corners_;  ///< For each node.
  std::vector<std::array<double, 2>> stations_;     ///< For each street, the metres from each end to its vertices.
  std::vector<Vec2> places_;                        ///< For each vertex.
  std::vector<Walk> walks_;
};

}  // namespace

std::vector<Walk> walks_of(const Junctions& junctions, const Ground& ground) {
  const Network& network = junctions.city().network;
  WalkPlanner planner(junctions, ground);
  for (int street = 0; street < count_of(network.streets); ++street) planner.add_pavements(street);
  const auto is_junction = [](const Node& node) { return node.arms.size() > 2; };
  const bool has_junction = std::ranges::any_of(network.nodes, is_junction);
  for (int index = 0; index < count_of(network.nodes); ++index) {
    planner.add_corners(index);
    const Node& node = network.nodes[index];
    if (has_junction && !is_junction(node) && planner.is_walked_all_round(node)) continue;
    for (const Arm arm : node.arms) planner.add_crossing(arm);
    planner.add_crossings_over_gaps(node);
  }
  return std::move(planner).walks();
}

}  // namespace cardo
