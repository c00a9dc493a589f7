#include "generate/transport/corridor_heights.hpp"

#include <fmt/format.h>

#include "generate/transport/profile.hpp"
#include "geometry/segment.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// The grade to plan with, and the most.
constexpr Vec2 kMotorwayGrades{0.045, 0.056};
constexpr Vec2 kRampGrades{0.07, 0.078};
constexpr Vec2 kRailwayGrades{0.028, 0.037};

class HeightSetter {
 public:
  HeightSetter(Corridors& corridors, const Network& streets, const City& city)
      : corridors_(&corridors), streets_(&streets), city_(&city), index_(level_index_of(streets, city)) {}

  void set_motorway(int motorway) {
    Guideway& axis = corridors_->axes[motorway];
    if (axis.line.empty() || !corridors_->ways[2 * motorway].heights.empty()) return;
    std::vector<ProfilePoint> points = points_of(axis, false);
    for (const Guideway& ramp : corridors_->ways) {
      for (const std::optional<Gore>& gore : ramp.gores) {
        if (gore && gore->parent / 2 == motorway) make_way_for(ramp, *gore, points);
      }
    }
    axis.heights = solve_profile(std::move(points), kMotorwayGrades.x, kMotorwayGrades.y, axis.is_closed());
    if (axis.heights.empty()) {
      corridors_->leave_out(motorway, "the land is too steep for it");
      return;
    }
    corridors_->ways[2 * motorway].heights = axis.heights;
    corridors_->ways[2 * motorway + 1].heights = {axis.heights.rbegin(), axis.heights.rend()};
    for (const int way : {2 * motorway, 2 * motorway + 1}) index_.add(way, corridors_->ways[way]);
  }

  void set_interchange(PlannedInterchange& interchange) {
    for (int way = interchange.first_ramp;
         !interchange.is_left_out && way < interchange.first_ramp + interchange.ramp_count; ++way) {
      Guideway& ramp = corridors_->ways[way];
      if (ramp.terminal || ramp.straight == 0)
        ramp.heights = solve_profile(points_of_ramp(ramp), kRampGrades.x, kRampGrades.y, false);
      if (!ramp.heights.empty()) {
        index_.add(way, ramp);
        continue;
      }
      interchange.is_left_out = true;
      corridors_->warnings.push_back(
          fmt::format("the interchange at ({:.0f}, {:.0f}) is left out, since its slip roads would be too steep",
                      interchange.site.at.at.x, interchange.site.at.at.y));
    }
  }

  void set_railway(Railway& railway) {
    for (const bool crosses_on_level : {true, false}) {
      if (!railway.way.heights.empty()) return;
      std::vector<ProfilePoint> points = points_of(railway.way, crosses_on_level);
      for (int i = 0; i < count_of(points); ++i) lean(railway, i, points[i]);
      railway.way.heights = solve_profile(std::move(points), kRailwayGrades.x, kRailwayGrades.y, false);
    }
  }

 private:
  /// The height of a quiet, gentle street where it crosses squarely.
  std::optional<double> level_crossing(const LevelIndex::Segment& segment, const Pose& track) const {
    const Street& street = streets_->streets[segment.owner];
    if (street.storey != Storey::Ground || street.bridge || street.roundabout || street.section.tramway ||
        street.section.median > 0 || street.kind == StreetClass::Highway)
      return std::nullopt;
    for (int i = 1; i < count_of(street.points); ++i) {
      const Vec2 from = metres(street.points[i - 1]);
      const Vec2 to = metres(street.points[i]);
      const std::optional<double> share = crossing_share(from, to, track.offset(-30, 0), track.offset(30, 0));
      const auto is_in_junction = [&](int node) {
        const Node& own = streets_->nodes[node];
        return own.arms.size() > 2 && distance(metres(own.at), mix(from, to, *share)) < 14;
      };
      if (share && !is_in_junction(street.from) && !is_in_junction(street.to) &&
          std::abs(dot(unit(to - from), track.heading)) < 0.7 &&
          std::abs(street.heights[i] - street.heights[i - 1]) < 0.055 * distance(from, to))
        return mix(street.heights[i - 1], street.heights[i], *share);
    }
    return std::nullopt;
  }

  std::vector<ProfilePoint> points_of(const Guideway& way, bool crosses_on_level) const {
    const Terrain& terrain = city_->terrain;
    const std::vector<double> stations = stations_of(way.line);
    std::vector<ProfilePoint> points;
    for (int i = 0; i <= way.last(); ++i) {
      const Vec2 at = way.line[i];
      ProfilePoint& point = points.emplace_back(ProfilePoint{stations[i], terrain.height.at(at)});
      if (const double shore = terrain.shore.at(at); shore < way.widths[i] / 2 + 20) {
        // Boats must pass, in the middle of broad water.
        const double room = shore < way.widths[i] / 2 + 4
                                ? way.depth() + 1 + 4.5 * smoothstep(10, -25, terrain.waterfront.at(at))
                                : 1.2;
        const double water = terrain.water_level.at(at);
        point.hurdles.push_back({{std::min(point.land, water) - way.clearance() - 6, water + room}});
        point.land = std::max(point.land, water);
        if (terrain.waterfront.at(at) < 40) point.limits.low = water + 1.2;
      }
      // What it crosses must also be cleared by the point on each side of that.
      index_.for_each_near(
          at, way.widths[i] / 2 + 4, [&](const LevelIndex::Segment& other, double gap, double /*height*/) {
            const bool is_by_gore =
                (way.gores[0] && i < 2 * Gore::kLead) || (way.gores[1] && i > way.last() - 2 * Gore::kLead);
            const bool crosses = !other.is_street && !is_by_gore &&
                                 std::abs(dot(unit(other.to - other.from), way.pose(i).heading)) < 0.94;
            if (gap > way.widths[i] / 2 + 0.8 && !crosses) return;
            point.hurdles.push_back(
                {other.barred_to(way.clearance(), way.depth()),
                 crosses_on_level && other.is_street ? level_crossing(other, way.pose(i)) : std::nullopt});
          });
    }
    for (const Gate& gate : terrain.province ? terrain.province->transport_gates : std::vector<Gate>()) {
      for (int i = 0; i <= way.last(); ++i) {
        if (distance(way.line[i], gate.at.at) < 41) points[i].limits = {gate.height, gate.height};
      }
    }
    return points;
  }

  /// A motorway stays in the open at a gore, and within its slip road's reach of the street.
  static void make_way_for(const Guideway& ramp, const Gore& gore, std::vector<ProfilePoint>& points) {
    const auto on_axis = [&](int point) -> ProfilePoint& {
      return points[gore.parent % 2 == 0 ? point : count_of(points) - 1 - point];
    };
    for (int i = gore.first(); i <= gore.last(); ++i) on_axis(i).lean = ProfilePoint::Lean::Open;
    if (!ramp.terminal) return;
    const double climb = 0.8 * kRampGrades.x * (length_of(ramp.line) - Gore::kLead * kGuideStep - ramp.terminal->y);
    on_axis(gore.point + gore.step * Gore::kLead).wish = {ramp.terminal->x - climb, ramp.terminal->x + climb};
  }

  std::vector<ProfilePoint> points_of_ramp(const Guideway& ramp) const {
    // So near to its street, it lies in that or in its fellow.
    constexpr double kInJunction = 33;
    std::vector<ProfilePoint> points = points_of(ramp, false);
    const double size = points.back().station;
    for (const int end : {0, 1}) {
      const std::optional<Gore>& gore = ramp.gores.at(end);
      for (int i = 0; i <= (gore ? Gore::kLead : ramp.last()); ++i) {
        ProfilePoint& point = points[end == 0 ? i : ramp.last() - i];
        const double from_end = end == 0 ? point.station : size - point.station;
        if (gore || from_end < kInJunction) point.hurdles.clear();
        if (!gore && from_end > ramp.terminal.value_or(Vec2(0)).y + 2) continue;
        const double height = gore ? corridors_->ways[gore->parent].heights[gore->point + gore->step * i]
                                   : ramp.terminal.value_or(Vec2(0)).x;
        point.limits = {height, height};
      }
    }
    for (ProfilePoint& point : points) point.lean = ProfilePoint::Lean::Open;
    return points;
  }

  void lean(const Railway& railway, int index, ProfilePoint& point) const {
    using enum ProfilePoint::Lean;
    const auto holds = [&](const RailSite& site) { return site.holds(index); };
    const bool is_in_yard = railway.yard && holds(*railway.yard);
    point.is_level = is_in_yard || std::ranges::any_of(railway.stations, holds);
    point.lean =
        railway.is_elevated && !is_in_yard && city_->districts->in_town(railway.way.line[index]) ? Viaduct : Ground;
    if (is_in_yard) point.wish = {point.land - 5, point.land + 4};
    for (Hurdle& hurdle : point.hurdles) {
      if (point.is_level || point.lean == Viaduct) hurdle.level.reset();
    }
  }

  Corridors* corridors_;
  const Network* streets_;
  const City* city_;
  LevelIndex index_;
};

}  // namespace

LevelIndex level_index_of(const Network& network, const City& city) {
  LevelIndex index(city.bounds());
  for (const Rail& rail : city.transport->rails) {
    if (rail.type == RailType::Train) index.add(rail);
  }
  const Reaches reaches = junction_reaches(network);
  for (int i = 0; i < count_of(reaches); ++i) index.add(i, network.streets[i], reaches[i]);
  return index;
}

void set_heights(Corridors& corridors, const Network& streets, const City& city) {
  HeightSetter setter(corridors, streets, city);
  for (int i = 0; i < count_of(corridors.axes); ++i) setter.set_motorway(i);
  for (PlannedInterchange& interchange : corridors.interchanges) setter.set_interchange(interchange);
  if (!corridors.railway) return;
  Railway& railway = *corridors.railway;
  setter.set_railway(railway);
  // Each level stretch takes from the length that it has to climb in. The main station goes last.
  std::vector<std::string> losses;
  while (railway.way.heights.empty() && (railway.yard || !railway.stations.empty())) {
    const Vec2 at = railway.way.line[(railway.yard ? *railway.yard : railway.stations.back()).middle()];
    losses.push_back(fmt::format("the railway's {} at ({:.0f}, {:.0f}) is left out, since the line must climb there",
                                 railway.yard ? "yard" : "station", at.x, at.y));
    if (!std::exchange(railway.yard, std::nullopt)) railway.stations.pop_back();
    setter.set_railway(railway);
  }
  if (!railway.way.heights.empty()) {
    append(corridors.warnings, std::move(losses));
    return;
  }
  corridors.railway.reset();
  corridors.warnings.emplace_back("the railway is left out, since the land is too steep for it");
}

}  // namespace cardo
