#include "streets/main_roads.hpp"

#include "base/lists.hpp"
#include "streets/main_links.hpp"
#include "streets/router.hpp"

namespace cardo {
namespace {

constexpr double kWaterfrontSetback = 27;
/// A road comes straight at the map's edge for this many metres.
constexpr double kExitRun = 45;

class Planner {
 public:
  Planner(const City& city, Context& context)
      : city_(&city),
        context_(&context),
        random_(city.random("main roads")),
        centre_(city.districts.sites.centre),
        builder_(city.terrain, city.bounds(), city.districts.sites.airfield),
        router_(city.terrain, city.districts.sites.airfield, random_) {}

  GraphBuilder plan() && {
    lay_waterfronts();
    lay_axes();
    const double spacing = city_->recipe.streets.ring_spacing;
    for (int ring = 1; ring * spacing < length(city_->bounds().size()); ++ring) lay_ring(ring, spacing);
    finish_main_roads(*city_, builder_, *context_);
    return std::move(builder_);
  }

 private:
  /// A road that leads away from the centre.
  struct Radial {
    double angle;
    Polyline line;
  };

  bool is_open_land(Vec2 place) const {
    return city_->terrain.shore.at(place) > 22 && city_->bounds().depth_of(place) >= kExitRun - 1;
  }

  void lay(const Polyline& line, StreetClass kind) {
    const std::size_t before = builder_.edges().size();
    context_->count_repair("main road piece left out", builder_.add_through({line, kind, 30, 40}));
    for (std::size_t i = before; i < builder_.edges().size(); ++i) {
      if (!builder_.edges()[i].line.empty()) router_.avoid(builder_.edges()[i].line);
    }
  }

  /// The smoothest form of the legs that the land can carry. An end on the map's edge keeps its straight run.
  Polyline smoothed(const Polyline& legs, StreetClass kind) const {
    Polyline line;
    for (const int passes : {50, 18, 6}) {
      line = smooth(resample(legs, 8), passes);
      if (builder_.can_carry(line, kind)) break;
    }
    for (int end = 0; end < 2; ++end) {
      line = reversed(line);
      if (city_->bounds().depth_of(line[0]) > 0.001) continue;
      const Vec2 inward = inward_at(line[0]);
      for (int i = 1; i < std::min(9, count_of(line) - 1); ++i) {
        line[i] = mix(line[0] + inward * dot(line[i] - line[0], inward), line[i], smoothstep(3, 9, i));
      }
    }
    return line;
  }

  Vec2 inward_at(Vec2 edge) const {
    const Vec2 share = edge / city_->bounds().high;
    return std::abs(share.x) > std::abs(share.y) ? Vec2(share.x > 0 ? -1 : 1, 0) : Vec2(0, share.y > 0 ? -1 : 1);
  }

  void lay_waterfronts() {
    const auto wanted = [&](Vec2 at) {
      return city_->districts.rank.at(at) < 0.9 && city_->bounds().depth_of(at) >= kExitRun;
    };
    for (const Polyline& outline : outlines_below(city_->terrain.waterfront, kWaterfrontSetback)) {
      for (const Polyline& run : runs_where(outline, wanted, 200)) {
        lay(smooth(resample(run, 8), 16), StreetClass::Collector);
      }
    }
  }

  /// The best place near the given bearing for a road to leave the map: dry, low and flat.
  std::optional<Vec2> exit_towards(Vec2 start, double angle, double spread) const {
    const Box& bounds = city_->bounds();
    std::optional<Vec2> best;
    double least = kInfinity;
    for (int i = -8; i <= 8; ++i) {
      const Vec2 heading = direction_at(angle + spread * i / 8);
      const Vec2 room = (bounds.high - centre_ * sign(heading)) / max(abs(heading), Vec2(1e-9));
      const Vec2 edge = metres(snap(bounds.nearest(centre_ + heading * (std::min(room.x, room.y) + 0.01))));
      const Vec2 inside = edge + inward_at(edge) * kExitRun;
      if (city_->terrain.shore.at(edge) < 40 || !is_open_land(inside) || builder_.nearest_street(inside, 120)) continue;
      const double climb = std::abs(city_->terrain.height.at(edge) - city_->terrain.height.at(centre_));
      if (climb > 0.1 * distance(edge, centre_)) continue;
      const Polyline way = resample({start, edge}, 20);
      const auto wet = std::ranges::count_if(way, [&](Vec2 at) { return city_->terrain.shore.at(at) < 0; });
      const double cost = square(i / 8.0) + 0.25 * static_cast<double>(wet) + 25 * climb / distance(edge, centre_) +
                          12 * std::abs(city_->terrain.height.at(edge) - city_->terrain.height.at(inside)) / kExitRun;
      if (cost < least) {
        least = cost;
        best = edge;
      }
    }
    return best;
  }

  /// Legs from `start` out of the map if more exits are wanted, or else to the last open land of the town.
  Polyline legs_outwards(Vec2 start, double angle, double spread, StreetClass kind) {
    if (exits_ < city_->recipe.streets.exits) {
      if (const std::optional<Vec2> exit = exit_towards(start, angle, spread)) {
        Polyline legs = router_.route(start, *exit + inward_at(*exit) * kExitRun, kind);
        if (!legs.empty()) {
          ++exits_;
          legs.push_back(*exit);
          return legs;
        }
      }
    }
    Vec2 last = start;
    for (Vec2 at = start; city_->bounds().contains(at) && city_->districts.rank.at(at) < 1.1;
         at += direction_at(angle) * 4.0) {
      if (city_->terrain.shore.at(at) > 30 && city_->terrain.slope_at(at) > 0.3) break;
      if (is_open_land(at)) last = at;
    }
    return distance(start, last) > 30 ? router_.route(start, last, kind) : Polyline{};
  }

  void lay_axes() {
    const Terrain& terrain = city_->terrain;
    const bool inland = terrain.waterfront.at(centre_) > 500;
    const Vec2 uphill = inland ? terrain.height.gradient(centre_, 100) : terrain.waterfront.gradient(centre_, 60);
    const double first = angle_between({1, 0}, uphill) + random_.range("tilt", -0.12, 0.12);
    // On dry land the roads along the slope go first, since they are the surer ones.
    for (const int quarter : inland ? std::array{1, 3, 0, 2} : std::array{0, 2, 1, 3}) {
      const double angle = first + quarter * kPi / 2;
      const Vec2 start = centre_ + direction_at(angle) * 110.0;
      const bool straight =
          is_open_land(start) && builder_.can_carry(resample({centre_, start}, 10), StreetClass::Local);
      Polyline legs = legs_outwards(straight ? start : centre_, angle, 0.5, StreetClass::Arterial);
      if (straight && legs.empty()) legs.push_back(start);
      if (straight) legs.insert(legs.begin(), centre_);
      if (!legs.empty()) lay(smoothed(legs, StreetClass::Arterial), StreetClass::Arterial);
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
        if (is_open_land(at) && city_->districts.rank.at(at) < 0.97 && city_->terrain.waterfront.at(at) > 60 &&
            city_->terrain.slope_at(at) < 0.3 && !builder_.nearest_street(at, 70)) {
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
    std::ranges::stable_sort(radials_, {}, &Radial::angle);
  }

  /// Lays a road through each unbroken run of a closed sequence of waypoints.
  void lay_runs(std::vector<std::optional<Vec2>> waypoints, StreetClass kind) {
    std::ranges::rotate(waypoints, std::ranges::find(waypoints, std::optional<Vec2>()));
    waypoints.insert(waypoints.end(), {waypoints.front(), std::nullopt});
    Polyline legs;
    for (int i = 1; i < count_of(waypoints); ++i) {
      const std::optional<Vec2>& from = waypoints[i - 1];
      const std::optional<Vec2>& to = waypoints[i];
      const Polyline leg = from && to ? router_.route(*from, *to, kind) : Polyline{};
      append(legs, leg);
      if (!leg.empty() || legs.empty()) continue;
      lay(legs.front() == legs.back() ? smoothed_loop(legs, kind) : smoothed(legs, kind), kind);
      legs.clear();
    }
  }

  /// Smooths two laps and keeps the middle one, so that the loop closes without a kink.
  Polyline smoothed_loop(const Polyline& legs, StreetClass kind) const {
    Polyline laps = legs;
    append(laps, legs);
    const Polyline line = smoothed(laps, kind);
    const Polyline tail = slice(line, length_of(line) / 4, kInfinity);
    const double half_lap = length_of(line) / 4;
    Polyline lap = slice(tail, 0, half_lap + nearest_station(slice(tail, half_lap, kInfinity), tail.front()));
    lap.back() = lap.front();
    return lap;
  }

  void lay_spoke(Vec2 near, double gap) {
    const std::optional<Vec2> start = builder_.nearest_street(near, 60);
    if (!start) return;
    double angle = angle_between({1, 0}, *start - centre_);
    while (angle < radials_.front().angle) angle += 2 * kPi;
    const Vec2 clear = *start + direction_at(angle) * 60.0;
    if (!is_open_land(clear)) return;
    Polyline legs = legs_outwards(clear, angle, gap / 6, StreetClass::Collector);
    if (legs.empty()) return;
    legs.insert(legs.begin(), *start);
    radials_.push_back({angle, legs});
    lay(smoothed(legs, StreetClass::Collector), StreetClass::Collector);
  }

  const City* city_;
  Context* context_;
  Random random_;
  Vec2 centre_;
  GraphBuilder builder_;
  Router router_;
  std::vector<Radial> radials_;
  int exits_ = 0;
};

}  // namespace

GraphBuilder lay_main_roads(const City& city, Context& context) { return Planner(city, context).plan(); }

}  // namespace cardo
