#include "edit/transport/station_siting.hpp"

#include "generate/transport/railway_sites.hpp"
#include "generate/transport/railway_tracks.hpp"
#include "model/derived/roadbed.hpp"

namespace cardo {
namespace {

/// The start of a segment of a rail.
struct TrackPoint {
  int rail = 0;
  int point = 0;
};

/// The plain double track that follows from one, for the length of a halt.
std::vector<TrackPoint> stretch_from(TrackPoint at, const std::vector<Rail>& rails) {
  std::vector<TrackPoint> stretch;
  while (count_of(stretch) <= 2 * kHalfHalt) {
    const Rail& rail = rails[at.rail];
    if (rail.type != RailType::Train || rail.in_street || rail.siding || rail.imported || rail.width > kRailwayWidth ||
        rail.storey == Storey::Tunnel ||
        distance(metres(rail.points[at.point]), metres(rail.points[at.point + 1])) < kGuideStep / 2)
      return {};
    stretch.push_back(at);
    if (++at.point + 1 < count_of(rail.points)) continue;
    const auto next =
        std::ranges::find_if(rails, [&](const Rail& other) { return other.points.front() == rail.points.back(); });
    if (next == rails.end()) return {};
    at = {static_cast<int>(next - rails.begin()), 0};
  }
  return stretch;
}

bool has_room(const Plan& plan, const Rail& rail, int point) {
  constexpr double kReach = kStationWidth / 2 + 5;
  const Vec2 at = metres(rail.points[point]);
  const auto is_in_the_way = [&](int slot) {
    const Roadbed::Nearest nearest = Roadbed(plan.streets[slot]).nearest_to(at);
    const bool is_under = rail.storey == Storey::Raised && rail.heights[point] > nearest.level + 7;
    return nearest.gap < kReach && !is_under && plan.streets[slot].storey != Storey::Tunnel;
  };
  const auto is_siding = [&](const Rail& other) { return other.siding && Roadbed(other).nearest_to(at).gap < kReach; };
  return plan.working.terrain->shore.at(at) > kReach && plan.working.bounds().depth_of(at) > kReach &&
         std::ranges::none_of(plan.streets.near(Box::around(at, kReach)), is_in_the_way) &&
         std::ranges::none_of(plan.working.transport->rails, is_siding);
}

Rail rail_part(Rail rail, int first, int last) {
  rail.points = {rail.points.begin() + first, rail.points.begin() + last + 1};
  rail.heights = {rail.heights.begin() + first, rail.heights.begin() + last + 1};
  rail.id = id_at(rail.points[0], rail.points[1]);
  return rail;
}

void widen(std::span<const TrackPoint> segments, std::vector<Rail>& rails) {
  for (std::size_t first = 0, end = 0; first < segments.size(); first = end) {
    while (end < segments.size() && segments[end].rail == segments[first].rail) ++end;
    const Rail old = rails[segments[first].rail];
    const int from = segments[first].point;
    const int to = segments[end - 1].point + 1;
    rails[segments[first].rail] = rail_part(old, from, to);
    rails[segments[first].rail].width = kStationWidth;
    if (from > 0) rails.push_back(rail_part(old, 0, from));
    if (to + 1 < count_of(old.points)) rails.push_back(rail_part(old, to, count_of(old.points) - 1));
  }
}

}  // namespace

Reserve add_halt(const Plan& plan, Vec2 place, std::string name, Transport& transport) {
  constexpr double kReach = 300;
  constexpr double kSteepest = 0.015;
  std::vector<Rail>& rails = transport.rails;
  const auto place_of_point = [&](TrackPoint at) { return metres(rails[at.rail].points[at.point]); };
  std::vector<TrackPoint> best;
  double least = kReach;
  for (TrackPoint at; at.rail < count_of(rails); ++at.rail) {
    for (at.point = 0; at.point + 1 < count_of(rails[at.rail].points); ++at.point) {
      if (distance(place_of_point(at), place) > least + kHalfHalt * kGuideStep) continue;
      std::vector<TrackPoint> stretch = stretch_from(at, rails);
      const auto suits = [&](TrackPoint own) {
        const Rail& rail = rails[own.rail];
        return std::abs(rail.heights[own.point + 1] - rail.heights[own.point]) < kSteepest * kGuideStep &&
               has_room(plan, rail, own.point);
      };
      if (stretch.empty() || distance(place_of_point(stretch[kHalfHalt]), place) >= least ||
          !std::ranges::all_of(stretch, suits))
        continue;
      least = distance(place_of_point(stretch[kHalfHalt]), place);
      best = std::move(stretch);
    }
  }
  if (best.empty()) refuse_at("there is no railway within 300 m that is free and nearly level for 140 m,", place);
  Polyline line;
  std::vector<double> heights;
  for (const TrackPoint at : best) {
    line.push_back(place_of_point(at));
    heights.push_back(rails[at.rail].heights[at.point]);
  }
  if (name.empty())
    name = halt_name(line[kHalfHalt], plan.network_of(plan.streets.near(Box::around(place, 600))).streets);
  transport.stations.push_back(station_along(line, std::move(heights), std::move(name)));
  widen(std::span(best).first(best.size() - 1), rails);
  return transport.reserves.emplace_back(Reserve{snap(simplify(line, 0.3)), kStationWidth / 2 + 5});
}

}  // namespace cardo
