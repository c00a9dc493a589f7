#include "edit/transport/street_structures.hpp"

#include "edit/repair/street_graph.hpp"
#include "edit/transport/fixed_works.hpp"
#include "generate/streets/bridges.hpp"
#include "generate/streets/tunnels.hpp"
#include "generate/transport/corridor_heights.hpp"
#include "generate/transport/profile.hpp"
#include "model/derived/paving.hpp"
#include "model/derived/roadbed.hpp"

namespace cardo {
namespace {

/// Metres under the land at which a tunnel would like to be, and at which it has its portals.
constexpr double kTunnelDepth = 9.5;
constexpr double kTunnelMouth = 4.5;

class Regrader {
 public:
  Regrader(const Plan& plan, int slot, Structure structure)
      : terrain_(&*plan.working.terrain),
        street_(plan.streets[slot]),
        structure_(structure),
        index_(plan.working.bounds()) {
    const std::vector<int> around = plan.with_neighbours({slot});
    reaches_ = junction_reaches(plan.network_of(around))[std::ranges::find(around, slot) - around.begin()];
    std::vector<int> works = plan.streets.near(plan.streets.box(slot).grown(15));
    std::erase_if(works,
                  [&](int other) { return !is_fixed(plan.streets[other]) || std::ranges::count(around, other) > 0; });
    index_ = level_index_of(plan.network_of(works), plan.working);
    line_ = subdivide(metres(street_.points), 6);
  }

  std::vector<Street> parts() && {
    const double grade = street_.section.tramway ? steepest_grade(RailType::Tram) : steepest_grade(street_.kind);
    street_.heights = solve_profile(profile_points(), 0.85 * grade, 0.97 * grade, false);
    if (street_.heights.empty())
      refuse_at("the street is too short to climb over or under the motorway or railway", halfway_along(line_).at);
    street_.points = snap(line_);
    street_.walls.clear();
    street_.storey = Storey::Ground;
    street_.bridge = false;
    std::vector<Storey> storeys;
    for (int i = 1; i < count_of(line_); ++i) storeys.push_back(std::max(storey_at(i - 1), storey_at(i)));
    if (structure_ != Structure::Ground &&
        std::ranges::count(storeys, structure_ == Structure::Bridge ? Storey::Raised : Storey::Tunnel) < 3)
      refuse_at("the street is too short between its junctions to become a " + std::string(name_of(structure_)),
                halfway_along(line_).at);
    std::vector<Street> parts;
    for (Street& part : split_by_storey(street_, storeys))
      append(parts, part.storey == Storey::Ground ? split_at_bridges(part, *terrain_) : std::vector{std::move(part)});
    for (Street& part : std::span(parts).subspan(1)) part.id = id_at(part.points[0], part.points[1]);
    return parts;
  }

 private:
  double half_width() const { return street_.section.width / 2; }
  bool is_wet(Vec2 at) const { return terrain_->shore.at(at) < half_width() + 4; }

  std::vector<ProfilePoint> profile_points() const {
    using enum ProfilePoint::Lean;
    const std::vector<double> stations = stations_of(line_);
    std::vector<ProfilePoint> points;
    for (int i = 0; i < count_of(line_); ++i) {
      const Vec2 at = line_[i];
      const double now = Roadbed(street_).nearest_to(at).level;
      ProfilePoint& point = points.emplace_back(ProfilePoint{stations[i], terrain_->street_level_at(at)});
      if (structure_ == Structure::Bridge) point.lean = Viaduct;
      if (structure_ == Structure::Tunnel) point.land -= kTunnelDepth;
      if (is_wet(at)) point.limits.low = std::min(now, terrain_->street_level_at(at));
      if (is_in_junction(stations[i], 6)) point.limits = {now, now};
      index_.for_each_near(at, half_width() + 3,
                           [&](const LevelIndex::Segment& other, double /*gap*/, double /*height*/) {
                             point.hurdles.push_back({other.barred_to(kRoadClearance, kGirderDepth)});
                           });
    }
    return points;
  }

  bool is_in_junction(double station, double margin) const {
    return station < reaches_[0] + margin || station > length_of(line_) - reaches_[1] - margin;
  }

  Storey storey_at(int point) const {
    const Vec2 at = line_[point];
    const double over = street_.heights[point] - terrain_->height.at(at);
    if (is_in_junction(stations_of(line_)[point], 7)) return Storey::Ground;
    Storey storey = over > (structure_ == Structure::Bridge ? 1.6 : 4.2) ? Storey::Raised : Storey::Ground;
    if (structure_ == Structure::Tunnel && over < -kTunnelMouth) storey = Storey::Tunnel;
    index_.for_each_near(at, half_width() + 7, [&](const LevelIndex::Segment& other, double /*gap*/, double height) {
      if (street_.heights[point] > height + 2.2) storey = std::max(storey, Storey::Raised);
      if (street_.heights[point] < height - kRoadClearance && !other.can_be_raised) storey = Storey::Tunnel;
    });
    return storey;
  }

  const Terrain* terrain_;
  Street street_;
  Structure structure_;
  LevelIndex index_;
  Polyline line_;
  std::array<double, 2> reaches_{};
};

}  // namespace

int join_streets(Plan& plan, std::vector<int> slots) {
  const int first = slots[0];
  Street whole = unlocked_street(plan, first);
  for (std::erase(slots, first); !slots.empty();) {
    const auto next = std::ranges::find_if(slots, [&](int slot) {
      return std::ranges::count(ends_of(plan.streets[slot]), whole.points.front()) +
                 std::ranges::count(ends_of(plan.streets[slot]), whole.points.back()) >
             0;
    });
    Street part = unlocked_street(plan, *next);
    const bool leads_in = std::ranges::count(ends_of(part), whole.points.back()) == 0;
    if (leads_in ? part.points.back() != whole.points.front() : part.points.front() != whole.points.back()) {
      std::ranges::reverse(part.points);
      std::ranges::reverse(part.heights);
    }
    const int from = leads_in ? 0 : 1;
    const int to = count_of(part.points) - 1 + from;
    whole.points.insert(leads_in ? whole.points.begin() : whole.points.end(), part.points.begin() + from,
                        part.points.begin() + to);
    whole.heights.insert(leads_in ? whole.heights.begin() : whole.heights.end(), part.heights.begin() + from,
                         part.heights.begin() + to);
    plan.streets.remove(*next);
    slots.erase(next);
  }
  whole.walls.clear();
  whole.storey = Storey::Ground;
  return plan.streets.replace(first, std::move(whole));
}

Region regrade(Plan& plan, int slot, Structure structure) {
  constexpr double kVerge = 5;
  std::vector<Street> parts = Regrader(plan, slot, structure).parts();
  plan.streets.remove(slot);
  std::vector<std::vector<Point>> runs(1);
  for (Street& part : parts) {
    for (int i = 0; i < count_of(part.points); ++i) {
      const double over = part.heights[i] - plan.working.terrain->street_level_at(metres(part.points[i]));
      if (part.storey == Storey::Ground && std::abs(over) < 1)
        runs.emplace_back();
      else
        runs.back().push_back(part.points[i]);
    }
    plan.add(part);
  }
  std::erase_if(runs, [](const std::vector<Point>& run) { return run.size() < 2; });
  return buffer(runs, parts[0].section.width / 2 + kVerge);
}

}  // namespace cardo
