#include "generate/transport/tramways.hpp"

#include "base/lists.hpp"
#include "generate/streets/graph/sections.hpp"
#include "geometry/alignment.hpp"
#include "model/derived/paving.hpp"
#include "model/derived/strokes.hpp"

namespace cardo {
namespace {

constexpr double kTramSpread = 2.7;
/// At each end, a tram turns back on a single track. In metres, that and the points that lead to it.
constexpr double kStubLength = 36;
constexpr double kPointsLength = 30;
constexpr double kTramStep = 6;

/// The other arm at its node that it runs on into.
std::optional<Arm> tramway_after(const Network& network, Arm arm) {
  const auto straightest = [&](Arm from) {
    std::optional<Arm> best;
    double least = -0.3;
    for (const Arm other : network.nodes[network.start_of(from)].arms) {
      const double bend = dot(network.heading_of(from), network.heading_of(other));
      if (network.streets[other.street].section.tramway && bend < least) std::tie(least, best) = std::pair(bend, other);
    }
    return best;
  };
  const std::optional<Arm> next = straightest(arm.reversed());
  return next && straightest(*next) == arm.reversed() ? next : std::nullopt;
}

std::vector<Stroke> tram_lines(const Network& network) {
  std::vector<Stroke> lines;
  std::vector<bool> is_taken(network.streets.size());
  for (int i = 0; i < count_of(is_taken); ++i) {
    if (is_taken[i] || !network.streets[i].section.tramway) continue;
    Arm last{i};
    for (auto next = tramway_after(network, last); next && next->street != i; next = tramway_after(network, last))
      last = *next;
    Stroke& line = lines.emplace_back();
    for (std::optional<Arm> arm = last.reversed(); arm && !is_taken[arm->street]; arm = tramway_after(network, *arm)) {
      is_taken[arm->street] = true;
      line.push_back(*arm);
    }
    // Its ids and stops must not depend on the order of the streets.
    if (network.nodes[network.start_of(line.front())].at < network.nodes[network.end_of(line.back())].at) continue;
    std::ranges::reverse(line);
    for (Arm& arm : line) arm = arm.reversed();
  }
  return lines;
}

/// Straights and curves near a street's centre line, in as many parts as its sharpest bends make.
std::vector<Alignment> curves_along(const Polyline& centre) {
  constexpr double kRadius = 28;
  Polyline corners = simplify(centre, 0.2);
  // A sharp corner needs the room of its neighbours.
  for (int i = 1; i + 1 < count_of(corners); ++i) {
    const double tangent =
        0.62 * kRadius * std::abs(angle_between(corners[i] - corners[i - 1], corners[i + 1] - corners[i]));
    while (i + 2 < count_of(corners) && distance(corners[i], corners[i + 1]) < tangent)
      corners.erase(corners.begin() + i + 1);
    while (i > 1 && distance(corners[i], corners[i - 1]) < tangent) corners.erase(corners.begin() + --i);
  }
  std::vector<Alignment> parts(1);
  for (const Arc& arc : rounded(corners, 0.05, kRadius)) {
    if (std::abs(arc.curvature) * (kTramRadius + kTramSpread) > 1) {
      parts.emplace_back();
    } else {
      parts.back().push_back(arc);
    }
  }
  return parts;
}

class TramwayLayer {
 public:
  TramwayLayer(const Network& network, const Stroke& stroke, Transport& transport)
      : network_(&network), transport_(&transport) {
    for (const Arm arm : stroke) {
      const Street& street = network.streets[arm.street];
      const double start = length_of(centre_);
      for (int i = centre_.empty() ? 0 : 1, last = count_of(street.points) - 1; i <= last; ++i) {
        centre_.push_back(metres(street.points[arm.backwards ? last - i : i]));
        heights_.push_back(street.heights[arm.backwards ? last - i : i]);
        streets_.push_back(&street);
      }
      runs_.push_back(
          {start + junction_reach(network, arm), length_of(centre_) - junction_reach(network, arm.reversed())});
    }
    stations_ = stations_of(centre_);
  }

  void lay(const Terrain& terrain) {
    constexpr double kFromJunction = 8;
    const Interval along{runs_.front().low + kFromJunction, runs_.back().high - kFromJunction};
    if (along.high - along.low < kShortestLine) return;
    for (const Alignment& line : curves_along(slice(centre_, along.low, along.high))) {
      if (length_of(line) < kShortestLine) continue;
      add_rails(line, terrain);
      add_stops(line);
    }
  }

 private:
  static constexpr double kShortestLine = 2 * (kStubLength + kPointsLength) + 60;

  /// The end of the segment beside a place.
  int segment_at(double station) const {
    return static_cast<int>(std::upper_bound(stations_.begin() + 1, stations_.end() - 1, station) - stations_.begin());
  }
  double height_at(double station) const {
    const int end = segment_at(station);
    return mix(heights_[end - 1], heights_[end],
               (station - stations_[end - 1]) / (stations_[end] - stations_[end - 1]));
  }

  void add_rails(const Alignment& line, const Terrain& terrain) {
    constexpr int kLongest = 40;
    constexpr int kStub = static_cast<int>(kStubLength / kTramStep);
    constexpr int kPoints = kStub + static_cast<int>(kPointsLength / kTramStep);
    const int steps = round_to_int(length_of(line) / kTramStep);
    const std::vector<Pose> poses = poses_along(line, steps);
    const double climb = 0.97 * steepest_grade(RailType::Tram) * length_of(line) / steps;
    const auto spread_at = [&](int point) { return std::min(point, steps - point) <= kStub ? 0 : kTramSpread; };
    std::vector<Rail>& rails = transport_->rails;
    double height = height_at(nearest_station(centre_, poses[0].at));
    for (int i = 0; i < steps; ++i) {
      const Vec2 middle = mix(poses[i].at, poses[i + 1].at, 0.5);
      const Street& street = *streets_[segment_at(nearest_station(centre_, middle))];
      const bool is_bridge = street.bridge || terrain.shore.at(middle) < kTramStep;
      const int from_end = std::min(i, steps - i);
      const bool is_in_points = from_end > kStub && from_end < kPoints;
      if (i == 0 || from_end == kStub || from_end == kPoints ||
          (!is_in_points && (rails.back().bridge != is_bridge || rails.back().storey != street.storey ||
                             count_of(rails.back().points) > kLongest))) {
        rails.push_back({.id = id_at(snap(poses[i].at), snap(poses[i + 1].at)),
                         .type = RailType::Tram,
                         .width = kTramwayWidth - 0.6,
                         .spread = Vec2(spread_at(i)),
                         .storey = street.storey,
                         .in_street = true,
                         .points = {snap(poses[i].at)},
                         .heights = {round_to_mm(height)}});
      }
      height = std::clamp(height_at(nearest_station(centre_, poses[i + 1].at)), height - climb, height + climb);
      Rail& rail = rails.back();
      rail.bridge = rail.bridge || is_bridge;
      rail.spread.y = spread_at(i + 1);
      rail.points.push_back(snap(poses[i + 1].at));
      rail.heights.push_back(round_to_mm(height));
    }
  }

  /// An island between the tracks, a little way past a junction.
  void add_stops(const Alignment& line) {
    constexpr double kSpacing = 340;
    constexpr double kLength = 32;
    constexpr double kFromJunction = 6;
    constexpr double kHeight = 0.28;
    const double margin = kStubLength + kPointsLength;
    const Interval open{nearest_station(centre_, pose_at(line, margin).at),
                        nearest_station(centre_, pose_at(line, length_of(line) - margin).at)};
    double next = open.low;
    for (const Interval run : runs_) {
      const double start = std::max(next, run.low + kFromJunction);
      const Street& street = *streets_[segment_at(start)];
      if (start + kLength > std::min(open.high, run.high - kFromJunction) || street.bridge ||
          street.storey != Storey::Ground || std::abs(height_at(start + kLength) - height_at(start)) > 0.04 * kLength)
        continue;
      next = start + kSpacing;
      const Polyline middle = resample(slice(centre_, start, start + kLength), 8);
      Platform platform{2 * (kTramSpread - 1.35), snap(middle)};
      for (const Vec2 at : middle)
        platform.heights.push_back(round_to_mm(height_at(nearest_station(centre_, at)) + kHeight));
      const Point at = snap(halfway_along(middle).at);
      transport_->stations.push_back({.id = id_at(at),
                                      .type = RailType::Tram,
                                      .name = side_street_near(street, middle[0]),
                                      .at = metres(at),
                                      .outline = snap(strip(middle, platform.width / 2)),
                                      .platforms = {std::move(platform)}});
    }
  }

  std::string side_street_near(const Street& street, Vec2 place) const {
    const int node = std::ranges::min({street.from, street.to}, {},
                                      [&](int own) { return distance(metres(network_->nodes[own].at), place); });
    for (const Arm arm : network_->nodes[node].arms) {
      if (network_->streets[arm.street].name != street.name) return network_->streets[arm.street].name;
    }
    return street.name;
  }

  const Network* network_;
  Transport* transport_;
  Polyline centre_;
  std::vector<double> heights_;
  std::vector<double> stations_;
  std::vector<const Street*> streets_;  ///< Of the segment that ends at each point.
  std::vector<Interval> runs_;          ///< Of each street, between its junctions.
};

}  // namespace

void lay_tramways(const Network& network, const Terrain& terrain, Transport& transport) {
  const auto is_planned_tram = [](const auto& feature) { return feature.type == RailType::Tram && !feature.imported; };
  std::erase_if(transport.rails, is_planned_tram);
  std::erase_if(transport.stations, is_planned_tram);
  std::vector<Stroke> lines = tram_lines(network);
  std::ranges::sort(lines, {}, [&](const Stroke& line) { return network.streets[line[0].street].id; });
  for (const Stroke& line : lines) TramwayLayer(network, line, transport).lay(terrain);
}

}  // namespace cardo
