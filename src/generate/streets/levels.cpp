#include "generate/streets/levels.hpp"

#include <queue>

#include "base/lists.hpp"
#include "geometry/polyline.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

double ramp_grade(const Street& street) {
  return street.section.tramway ? 0.9 * steepest_grade(RailType::Tram) : 0.97 * steepest_grade(street.kind);
}

/// The part of a street that may slope, between the level junctions at its ends.
struct Ramp {
  double start;
  double end;

  double length() const { return end - start; }
};

Ramp ramp_of(const Street& street, const std::array<double, 2>& reach) {
  const double size = length_of(metres(street.points));
  const double start = std::min(reach[0], size);
  return {start, std::max(start, size - reach[1])};
}

/// The highest node heights, none above the given ones, between which each street can climb.
std::vector<double> lower_envelope(const Network& network, const std::vector<double>& climbs,
                                   std::vector<double> heights) {
  using Open = std::pair<double, int>;
  std::priority_queue<Open, std::vector<Open>, std::greater<>> queue;
  for (int i = 0; i < count_of(network.streets); ++i) {
    const auto [low, high] = std::minmax(network.streets[i].from, network.streets[i].to,
                                         [&](int a, int b) { return heights[a] < heights[b]; });
    if (heights[low] + climbs[i] < heights[high]) queue.emplace(heights[low], low);
  }
  while (!queue.empty()) {
    const auto [height, node] = queue.top();
    queue.pop();
    if (height > heights[node]) continue;
    for (const Arm arm : network.nodes[node].arms) {
      const int other = network.end_of(arm);
      if (height + climbs[arm.street] >= heights[other]) continue;
      heights[other] = height + climbs[arm.street];
      queue.emplace(heights[other], other);
    }
  }
  return heights;
}

/// The heights that the nodes would like. A user's road may run straight up a cliff; it is then cut into the cliff,
/// so that it does not lift the town at its foot.
std::vector<double> wanted_heights(const Network& network, const std::vector<double>& climbs, const Terrain& terrain) {
  std::vector<double> wanted;
  std::vector<double> ceilings;
  std::vector<double> floors;
  for (const Node& node : network.nodes) {
    const bool free = std::ranges::all_of(node.arms, [&](Arm arm) { return network.streets[arm.street].given; });
    wanted.push_back(terrain.street_level_at(metres(node.at)));
    ceilings.push_back(free ? kInfinity : wanted.back());
    floors.push_back(free ? kInfinity : -wanted.back());
  }
  if (std::ranges::find(ceilings, kInfinity) == ceilings.end()) return wanted;
  const std::vector<double> highest = lower_envelope(network, climbs, ceilings);
  const std::vector<double> lowest = lower_envelope(network, climbs, floors);
  for (int node = 0; node < count_of(wanted); ++node) {
    if (ceilings[node] == kInfinity) wanted[node] = std::min(std::max(wanted[node], -lowest[node]), highest[node]);
  }
  return wanted;
}

struct Pin {
  int node;
  double height;
};

std::vector<Pin> gate_pins(const Network& network, const Terrain& terrain) {
  std::vector<Pin> pins;
  for (const Gate& gate : terrain.province ? terrain.province->gates : std::vector<Gate>()) {
    const auto node = std::ranges::find(network.nodes, snap(gate.at.at), &Node::at);
    if (node != network.nodes.end()) pins.push_back({static_cast<int>(node - network.nodes.begin()), gate.height});
  }
  return pins;
}

/// Moves each height until the grades can lead from it to every pin.
void bring_within_reach(const Network& network, const std::vector<double>& climbs, const std::vector<Pin>& pins,
                        std::vector<double>& heights) {
  std::vector<double> ceilings(heights.size(), kInfinity);
  std::vector<double> depths = ceilings;
  for (const Pin& pin : pins) {
    ceilings[pin.node] = pin.height;
    depths[pin.node] = -pin.height;
  }
  ceilings = lower_envelope(network, climbs, ceilings);
  depths = lower_envelope(network, climbs, depths);
  for (int node = 0; node < count_of(heights); ++node)
    heights[node] = std::min(std::max(heights[node], -depths[node]), ceilings[node]);
}

/// Half-way between all cut and all fill. Both keep to the grades, so their mean does.
std::vector<double> balanced(const Network& network, const std::vector<double>& climbs, std::vector<double> heights) {
  std::vector<double> depths = heights;
  for (double& depth : depths) depth = -depth;
  heights = lower_envelope(network, climbs, heights);
  depths = lower_envelope(network, climbs, depths);
  for (int node = 0; node < count_of(heights); ++node) heights[node] = (heights[node] - depths[node]) / 2;
  return heights;
}

/// The street's line with points at the ends of its ramp, where the slope changes.
Polyline with_ramp_ends(const Street& street, Ramp ramp) {
  constexpr double kNear = 1;
  const Polyline old = metres(street.points);
  const std::vector<double> stations = stations_of(old);
  Polyline line;
  line.reserve(old.size() + 2);
  line.push_back(old.front());
  for (int i = 1; i < count_of(old); ++i) {
    double last = stations[i - 1];
    for (const double station : {ramp.start, ramp.end}) {
      if (station < last + kNear || station > stations[i] - kNear) continue;
      line.push_back(pose_at(old, station).at);
      last = station;
    }
    line.push_back(old[i]);
  }
  return line;
}

/// The same balance of cut and fill along one street. `runs` are stations that stand still inside junctions.
std::vector<double> fit_profile(std::vector<double> wanted, const std::vector<double>& runs, double grade) {
  const int last = count_of(wanted) - 1;
  for (int i = 1; i < last; ++i) {
    const double from_start = grade * runs[i];
    const double from_end = grade * (runs[last] - runs[i]);
    wanted[i] = std::min({wanted[i], wanted[0] + from_start, wanted[last] + from_end});
    wanted[i] = std::max({wanted[i], wanted[0] - from_start, wanted[last] - from_end});
  }
  std::vector<double> low = wanted;
  std::vector<double> high = wanted;
  const auto limit = [&](int i, int neighbour) {
    const double climb = grade * std::abs(runs[i] - runs[neighbour]);
    low[i] = std::min(low[i], low[neighbour] + climb);
    high[i] = std::max(high[i], high[neighbour] - climb);
  };
  for (int i = 1; i < last; ++i) limit(i, i - 1);
  for (int i = last - 1; i > 0; --i) limit(i, i + 1);
  for (int i = 0; i <= last; ++i) wanted[i] = round_to_mm((low[i] + high[i]) / 2);
  return wanted;
}

void set_profile(Street& street, Ramp ramp, double start_height, double end_height, const Terrain& terrain) {
  street.points = snap(with_ramp_ends(street, ramp));
  const Polyline line = metres(street.points);
  std::vector<double> runs = stations_of(line);
  const bool is_inland = terrain.is_dry_within(line[0], runs.back() + 18);
  Polyline profile(line.size());
  for (int i = 0; i < count_of(line); ++i) {
    runs[i] = std::clamp(runs[i], ramp.start, ramp.end) - ramp.start;
    const double hump = is_inland ? 0 : 2.2 * smoothstep(18, -32, terrain.waterfront.at(line[i]));
    profile[i] = {runs[i], terrain.street_level_at(line[i]) + hump};
  }
  profile.front().y = start_height;
  profile.back().y = end_height;
  profile = smooth(std::move(profile), 4);

  // Short streets run straight between their junctions; long ones follow the land.
  std::vector<double> wanted;
  wanted.reserve(line.size());
  for (int i = 0; i < count_of(line); ++i) {
    const double straight = mix(start_height, end_height, runs.back() > 0 ? runs[i] / runs.back() : 0);
    wanted.push_back(mix(straight, profile[i].y, smoothstep(0, 30, std::min(runs[i], runs.back() - runs[i]))));
  }
  wanted.back() = end_height;
  street.heights = fit_profile(std::move(wanted), runs, ramp_grade(street));
}

/// Levels the junctions of a street that has heights already, and leaves its middle as it is if the grade allows.
void bend_profile(Street& street, Ramp ramp, double start_height, double end_height) {
  const std::vector<double> old_stations = stations_of(metres(street.points));
  const auto old_height = [&](double station) {
    const auto i = std::upper_bound(old_stations.begin() + 1, old_stations.end() - 1, station) - old_stations.begin();
    return mix(street.heights[i - 1], street.heights[i],
               (station - old_stations[i - 1]) / (old_stations[i] - old_stations[i - 1]));
  };
  const std::array rises{start_height - old_height(ramp.start), end_height - old_height(ramp.end)};
  // It fades over a run that adds 4% to the grade.
  const auto fade = [&](double rise, double run) {
    return rise * saturate(1 - run / std::min(10 + 25 * std::abs(rise), ramp.length() + 1e-6));
  };
  const std::vector<Point> points = snap(with_ramp_ends(street, ramp));
  std::vector<double> runs = stations_of(metres(points));
  std::vector<double> wanted;
  for (double& run : runs) {
    const double station = std::clamp(run, ramp.start, ramp.end);
    run = station - ramp.start;
    wanted.push_back(old_height(station) + fade(rises[0], run) + fade(rises[1], ramp.end - station));
  }
  wanted.front() = start_height;
  wanted.back() = end_height;
  street.points = points;
  street.heights = fit_profile(wanted, runs, ramp_grade(street));
}

/// Whether a street has heights that keep to its grade, and that are nearly level in its junctions.
bool has_profile_for(const Street& street, Ramp ramp) {
  constexpr double kStep = 0.12;
  if (street.heights.empty()) return false;
  const std::vector<double> stations = stations_of(metres(street.points));
  for (int i = 1; i < count_of(stations); ++i) {
    const double run = stations[i] - stations[i - 1];
    if (std::abs(street.heights[i] - street.heights[i - 1]) > steepest_grade(street.kind) * run + 0.0015) return false;
    const auto height_at = [&](double station) {
      return mix(street.heights[i - 1], street.heights[i], saturate((station - stations[i - 1]) / run));
    };
    if (stations[i - 1] < ramp.start && std::abs(height_at(ramp.start) - street.heights.front()) > kStep) return false;
    if (stations[i] > ramp.end && std::abs(height_at(ramp.end) - street.heights.back()) > kStep) return false;
  }
  return true;
}

}  // namespace

void set_levels(Network& network, const Terrain& terrain, Context& context) {
  Reaches reaches = junction_reaches(network, context);
  const std::vector<Pin> pins = gate_pins(network, terrain);
  for (const Pin& pin : pins) {
    // The ground on the border is then the same whichever side's road shapes it.
    const Arm arm = network.nodes[pin.node].arms[0];
    reaches[arm.street][arm.backwards ? 1 : 0] = Ground::kSlopeWidth + 2;
  }
  std::vector<Ramp> ramps(network.streets.size());
  std::vector<double> climbs(network.streets.size());
  context.parallel_for(ramps.size(), [&](std::size_t i) {
    ramps[i] = ramp_of(network.streets[i], reaches[i]);
    climbs[i] = ramps[i].length() * ramp_grade(network.streets[i]);
  });
  std::vector<double> heights = wanted_heights(network, climbs, terrain);
  if (!pins.empty()) bring_within_reach(network, climbs, pins, heights);
  heights = balanced(network, climbs, heights);
  for (const Pin& pin : pins) heights[pin.node] = pin.height;
  context.parallel_for(network.streets.size(), [&](std::size_t i) {
    Street& street = network.streets[i];
    set_profile(street, ramps[i], heights[street.from], heights[street.to], terrain);
  });
}

std::vector<int> mend_levels(Network& network, const Reaches& reaches, const std::vector<NodeLevel>& levels,
                             const std::vector<bool>& open, const Terrain& terrain) {
  constexpr double kSlack = 0.002;
  std::vector<Ramp> ramps(network.streets.size());
  std::vector<double> climbs(network.streets.size(), kInfinity);
  std::vector<bool> fits(network.streets.size());
  for (int i = 0; i < count_of(network.streets); ++i) {
    if (!open[i]) continue;
    const Street& street = network.streets[i];
    ramps[i] = ramp_of(street, reaches[i]);
    climbs[i] = ramps[i].length() * ramp_grade(street);
    fits[i] = has_profile_for(street, ramps[i]);
    if (fits[i] && levels[street.from].pinned && levels[street.to].pinned)
      climbs[i] = std::max(climbs[i], std::abs(street.heights.back() - street.heights.front()));
  }
  std::vector<double> ceilings;
  std::vector<double> floors;
  for (const NodeLevel& level : levels) {
    ceilings.push_back(level.pinned ? level.height : kInfinity);
    floors.push_back(level.pinned ? -level.height : kInfinity);
  }
  ceilings = lower_envelope(network, climbs, ceilings);
  floors = lower_envelope(network, climbs, floors);
  std::vector<double> heights;
  std::vector<int> conflicts;
  for (int node = 0; node < count_of(levels); ++node) {
    if (ceilings[node] < -floors[node] - kSlack) conflicts.push_back(node);
    heights.push_back(std::min(std::max(levels[node].height, -floors[node]), ceilings[node]));
  }
  if (!conflicts.empty()) return conflicts;
  heights = balanced(network, climbs, heights);
  for (int i = 0; i < count_of(network.streets); ++i) {
    Street& street = network.streets[i];
    const auto height_of = [&](int node) {
      return levels[node].pinned ? levels[node].height : round_to_mm(heights[node]);
    };
    const double start = height_of(street.from);
    const double end = height_of(street.to);
    if (!open[i] || (fits[i] && start == street.heights.front() && end == street.heights.back())) continue;
    if (street.heights.empty()) {
      set_profile(street, ramps[i], start, end, terrain);
    } else {
      bend_profile(street, ramps[i], start, end);
    }
    street.walls.clear();
  }
  return {};
}

}  // namespace cardo
