// Four arms from each centre, then rings and spokes, each routed over the land.
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/streets/main_roads/road_planner.hpp"

namespace cardo {
namespace {

class Web {
 public:
  Web(RoadPlanner& planner, Random random)
      : planner_(&planner), city_(&planner.city()), random_(random), centre_(planner.centre()) {}

  void lay_all() {
    lay_axes();
    const double spacing = city_->recipe.streets.ring_spacing;
    const double reach = city_->districts->subcentres.empty() ? length(city_->bounds().size()) : 3500;
    for (int ring = 1; ring * spacing < reach; ++ring) lay_ring(ring, spacing);
  }

 private:
  /// A road that leads away from the centre.
  struct Radial {
    double angle;
    Polyline line;
  };

  void lay_axes() {
    const Terrain& terrain = city_->terrain;
    const bool inland = terrain.waterfront.at(centre_) > 500;
    const Vec2 uphill = inland ? terrain.height.gradient(centre_, 100) : terrain.waterfront.gradient(centre_, 60);
    const double first = angle_between({1, 0}, uphill) + random_.range("tilt", -0.12, 0.12);
    // On dry land the roads along the slope go first, since they are the surer ones.
    for (const int quarter : inland ? std::array{1, 3, 0, 2} : std::array{0, 2, 1, 3}) {
      const double angle = first + quarter * kPi / 2;
      const Vec2 start = centre_ + direction_at(angle) * 110.0;
      const bool straight = planner_->is_open_land(start) &&
                            planner_->builder().can_carry(resample({centre_, start}, 10), StreetClass::Local);
      Polyline legs = planner_->legs_outwards(straight ? start : centre_, angle, 0.5, StreetClass::Arterial);
      if (straight && legs.empty()) legs.push_back(start);
      if (straight) legs.insert(legs.begin(), centre_);
      if (!legs.empty()) planner_->lay(planner_->smoothed(legs, StreetClass::Arterial), StreetClass::Arterial);
      radials_.push_back({angle, legs});
    }
    std::ranges::sort(radials_, {}, &Radial::angle);
  }

  /// The bearing at which a radial road passes `radius`.
  double bearing_of(const Radial& radial, double radius) const {
    if (radial.line.empty()) return radial.angle;
    for (const Vec2 at : resample(radial.line, 20)) {
      if (distance(at, centre_) >= radius)
        return radial.angle + angle_between(direction_at(radial.angle), at - centre_);
    }
    return radial.angle;
  }

  /// A place in town near the given one, through which a ring road has room to pass.
  std::optional<Vec2> waypoint_near(double angle, double radius, double spacing) const {
    for (const double inwards : {0.0, 0.15, 0.3, 0.45}) {
      for (const double aside : {0.0, 50.0, -50.0, 100.0, -100.0}) {
        const Vec2 at = centre_ + direction_at(angle + aside / radius) * (radius - inwards * spacing);
        if (city_->districts->rank.at(at) < 0.97 && planner_->is_open_land(at) &&
            planner_->depth_in_own_land(at) > 0.3 * spacing && city_->terrain->waterfront.at(at) > 60 &&
            city_->terrain->slope_at(at) < 0.3 && !planner_->builder().nearest_street(at, 70)) {
          return at;
        }
      }
    }
    return std::nullopt;
  }

  void lay_ring(int ring, double spacing) {
    const int count = count_of(radials_);
    const double radius = spacing * (ring - 0.1);
    std::vector<double> bearings;
    bearings.reserve(count + 1);
    for (const Radial& radial : radials_) bearings.push_back(bearing_of(radial, radius));
    bearings.push_back(bearings[0] + 2 * kPi);

    // Waypoints lie between the radials; the outer ones of a run lie just beyond them, so that the ring meets them.
    std::vector<std::optional<Vec2>> waypoints;
    std::vector<std::pair<Vec2, double>> spoke_starts;
    for (int i = 0; i < count; ++i) {
      const double gap = bearings[i + 1] - bearings[i];
      const int parts = std::max(1, round_to_int(gap * radius / 300)) | 1;
      for (int part = 0; part < parts; ++part) {
        const Random draw = random_.with(ring, i).with(part);
        const double angle = bearings[i] + gap * (part + draw.range("angle", 0.42, 0.58)) / parts;
        const std::optional<Vec2> waypoint =
            waypoint_near(angle, radius + spacing * draw.range("radius", -0.08, 0.08), spacing);
        waypoints.push_back(waypoint);
        if (waypoint && part == parts / 2 && gap * (radius + spacing) > 1.9 * spacing) {
          spoke_starts.emplace_back(*waypoint, gap);
        }
      }
    }
    lay_runs(waypoints, ring == 1 ? StreetClass::Arterial : StreetClass::Collector);
    for (const auto& [start, gap] : spoke_starts) lay_spoke(start, gap);
    sort_by(radials_, &Radial::angle);
  }

  /// Lays a road through each unbroken run of a closed sequence of waypoints.
  void lay_runs(std::vector<std::optional<Vec2>> waypoints, StreetClass kind) {
    std::ranges::rotate(waypoints, std::ranges::find(waypoints, std::optional<Vec2>()));
    waypoints.insert(waypoints.end(), {waypoints.front(), std::nullopt});
    Polyline legs;
    for (int i = 1; i < count_of(waypoints); ++i) {
      const std::optional<Vec2>& from = waypoints[i - 1];
      const std::optional<Vec2>& to = waypoints[i];
      const Polyline leg = from && to ? planner_->router().route(*from, *to, kind) : Polyline{};
      append(legs, leg);
      if (!leg.empty() || legs.empty()) continue;
      planner_->lay(legs.front() == legs.back() ? smoothed_loop(legs, kind) : planner_->smoothed(legs, kind), kind);
      legs.clear();
    }
  }

  /// Smooths two laps and keeps the middle one, so that the loop closes without a kink.
  Polyline smoothed_loop(const Polyline& legs, StreetClass kind) const {
    Polyline laps = legs;
    append(laps, legs);
    const Polyline line = planner_->smoothed(laps, kind);
    const Polyline tail = slice(line, length_of(line) / 4, kInfinity);
    const double half_lap = length_of(line) / 4;
    Polyline lap = slice(tail, 0, half_lap + nearest_station(slice(tail, half_lap, kInfinity), tail.front()));
    lap.back() = lap.front();
    return lap;
  }

  void lay_spoke(Vec2 near, double gap) {
    const std::optional<Vec2> start = planner_->builder().nearest_street(near, 60);
    if (!start) return;
    double angle = angle_between({1, 0}, *start - centre_);
    while (angle < radials_.front().angle) angle += 2 * kPi;
    const Vec2 clear = *start + direction_at(angle) * 60.0;
    if (!planner_->is_open_land(clear)) return;
    Polyline legs = planner_->legs_outwards(clear, angle, gap / 6, StreetClass::Collector);
    if (legs.empty()) return;
    legs.insert(legs.begin(), *start);
    radials_.push_back({angle, legs});
    planner_->lay(planner_->smoothed(legs, StreetClass::Collector), StreetClass::Collector);
  }

  RoadPlanner* planner_;
  const City* city_;
  Random random_;
  Vec2 centre_;
  std::vector<Radial> radials_;
};

}  // namespace

void lay_routed_roads(RoadPlanner& planner) {
  const Districts& districts = planner.city().districts;
  planner.lay_waterfronts();
  Web(planner, planner.random()).lay_all();
  if (districts.subcentres.empty()) return;
  for (const Vec2 centre : districts.subcentres) {
    planner.turn_to(centre);
    Web(planner, planner.random().with(key_of(snap(centre)))).lay_all();
  }
  planner.turn_to(districts.sites.centre);
  planner.lay_exits();
}

}  // namespace cardo
