#include "generate/streets/main_roads/router.hpp"

#include <algorithm>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/noise.hpp"
#include "base/small_vector.hpp"
#include "model/derived/reserved_land.hpp"

namespace cardo {
namespace {

constexpr double kBlocked = 1000;
constexpr double kRoadRoom = 85;

double climbing_cost(double rise, double run, double grade) {
  const double steepness = std::abs(rise) / run / grade;
  return 0.9 * square(steepness) + 25 * square(std::max(0.0, steepness - 0.9));
}

/// Gives back samples, the least estimate first; of equals, that of the lowest column and then row.
class OpenSamples {
 public:
  bool empty() const { return heap_.empty(); }

  void push(double estimate, glm::ivec2 at) {
    heap_.emplace_back();
    raise(heap_.size() - 1, {estimate, at.x * kRows + at.y});
  }

  glm::ivec2 pop() {
    const int place = heap_.front().place;
    const Open last = heap_.back();
    heap_.pop_back();
    // Each child is picked with no branch, since which is the less cannot be foreseen.
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
      if (child + 1 < heap_.size()) child += static_cast<std::size_t>(heap_[child + 1].is_before(heap_[child]));
      heap_[hole] = heap_[child];
      hole = child;
    }
    if (!heap_.empty()) raise(hole, last);
    return {place / kRows, place % kRows};
  }

 private:
  static constexpr int kRows = 1 << 15;

  struct Open {
    double estimate;
    int place;

    bool is_before(const Open& other) const {
      if (estimate == other.estimate) [[unlikely]]
        return place < other.place;
      return estimate < other.estimate;
    }
  };

  void raise(std::size_t hole, Open open) {
    for (; hole > 0 && open.is_before(heap_[(hole - 1) / 2]); hole = (hole - 1) / 2)
      heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = open;
  }

  std::vector<Open> heap_;
};

}  // namespace

Router::Router(const City& city, Random random, Context& context) : city_(&city), random_(random), context_(&context) {
  const Box& bounds = city.bounds();
  const double spacing = std::clamp(std::max(bounds.size().x, bounds.size().y) / 125, 12.0, 28.0);
  level_ = Field(Unset(), bounds, spacing);
  waiting_ = Grid<std::vector<int>>(level_.columns() / kSquare + 1, level_.rows() / kSquare + 1);
  for (int step = 0; step < count_of(runs_); ++step)
    runs_.at(step) = length(Vec2(kSixteenSteps.at(step)) * level_.spacing());
}

void Router::prepare() {
  std::call_once(prepared_, [this] { measure_land(*city_, *context_); });
}

void Router::measure_land(const City& city, Context& context) {
  const Terrain& terrain = city.terrain;
  const Box& bounds = terrain.bounds();
  context.side_by_side({[&] { visits_ = Grid<Visit>(level_.columns(), level_.rows()); },
                        [&] {
                          resistance_ = crowding_ = Field(bounds, Grid<float>(level_.columns(), level_.rows()));
                          squared_gaps_ = Grid<double>(level_.columns(), level_.rows(), square(kRoadRoom));
                        }});
  level_.for_each_sample(
      [&](glm::ivec2 at, float& level) {
        level = static_cast<float>(terrain.street_level_at(level_.position(at.x, at.y)));
      },
      context);
  const Noise obstacles{random_.bits32("obstacles"), 380, 1};
  const ReservedLand reserved(city.transport->reserves, bounds);
  resistance_.fill(
      [&](Vec2 place) {
        const double shore = terrain.shore.at(place);
        if (shore < -170 || city.districts->clearance_at(place) < 26) return kBlocked;
        // A toll within a reserve makes a road cross it by the shortest way.
        const double to_reserve = reserved.clearance_at(place, 40);
        if (to_reserve < 20 && reserved.clearance_at(place, 20, Reserve::Crossers::None) < 20) return kBlocked;
        const double rim = 8 * smoothstep(60, 20, bounds.depth_of(place) - (terrain.province ? Province::kRim : 0)) +
                           1.5 * smoothstep(std::min(0.1 * bounds.size().x, 400.0), 0, bounds.depth_of(place));
        const double pond = shore < -11 && terrain.waterfront.at(place) > 0 ? 40 : 0;
        const double hillside = shore > 30 ? 4 * square(terrain.slope_at(place)) : 0;
        return 1.3 + 0.3 * obstacles.at(place.x, place.y) + 7 * smoothstep(34, 14, shore) +
               4 * smoothstep(50, 26, std::min(50.0, city.districts->clearance_at(place))) + rim + pond + hillside +
               7 * smoothstep(40, 18, to_reserve);
      },
      context);
}

void Router::avoid(const Polyline& road) {
  const Box box = bounds_of(road).grown(kRoadRoom + 3 * std::max(level_.spacing().x, level_.spacing().y));
  const glm::ivec2 low = level_.nearest_sample(box.low) / kSquare;
  const glm::ivec2 high = level_.nearest_sample(box.high) / kSquare;
  for (int row = low.y; row <= high.y; ++row) {
    for (int column = low.x; column <= high.x; ++column) waiting_(column, row).push_back(count_of(roads_));
  }
  roads_.push_back(road);
}

void Router::catch_up(glm::ivec2 low, glm::ivec2 high) {
  for (int row = low.y / kSquare; row <= high.y / kSquare; ++row) {
    for (int column = low.x / kSquare; column <= high.x / kSquare; ++column) {
      if (!waiting_(column, row).empty()) catch_up_in({column, row});
    }
  }
}

void Router::catch_up_in(glm::ivec2 square) {
  for (const int road : std::exchange(waiting_[square], {})) {
    if (!roads_[road].empty()) measure_gaps_to(std::exchange(roads_[road], {}));
  }
  const glm::ivec2 low = max(square * kSquare - 2, 0);
  const glm::ivec2 end = min((square + 1) * kSquare + 2, glm::ivec2(level_.columns(), level_.rows()));
  for (glm::ivec2 at = low; at.y < end.y; ++at.y) {
    for (at.x = low.x; at.x < end.x; ++at.x)
      crowding_.samples()[at] = static_cast<float>(9 * cardo::square(1 - std::sqrt(squared_gaps_[at]) / kRoadRoom));
  }
}

void Router::measure_gaps_to(const Polyline& road) {
  SmallVector<double, 32> easts;
  const Vec2 per_metre = 1.0 / crowding_.spacing();
  const Vec2 reach = (kRoadRoom + 0.01) * per_metre;
  const Vec2 last(crowding_.columns() - 1, crowding_.rows() - 1);
  for (const Vec2 at : resample(road, crowding_.spacing().x / 2)) {
    const Vec2 cell = (at - crowding_.bounds().low) * per_metre;
    const glm::ivec2 low(clamp(cell - reach + 1.0, Vec2(0), last));
    const glm::ivec2 high(clamp(cell + reach, Vec2(0), last));
    easts.resize(high.x - low.x + 1);
    for (int i = 0; i < count_of(easts); ++i) easts[i] = square(crowding_.position(low.x + i, 0).x - at.x);
    for (int row = low.y; row <= high.y; ++row) {
      const double north = square(crowding_.position(0, row).y - at.y);
      double* const gaps = &squared_gaps_(low.x, row);
      const double* const squares = easts.data();
      const int count = count_of(easts);
#pragma omp simd
      for (int i = 0; i < count; ++i) gaps[i] = squares[i] + north < gaps[i] ? squares[i] + north : gaps[i];
    }
  }
}

double Router::step_cost(glm::ivec2 from, int step, double grade) const {
  const glm::ivec2 to = from + kSixteenSteps[step];
  const auto per_metre = [&](glm::ivec2 at) {
    return resistance_.samples()(at.x, at.y) + crowding_.samples()(at.x, at.y);
  };
  if (per_metre(to) >= kBlocked) return kInfinity;
  const double run = runs_[step];
  const double rise = level_.samples()(to.x, to.y) - level_.samples()(from.x, from.y);
  return run * ((per_metre(from) + per_metre(to)) / 2 + climbing_cost(rise, run, grade));
}

double Router::leg_cost(Vec2 from, Vec2 to, double grade) const {
  const int steps = std::max(1, ceil_to_int(distance(from, to) / level_.spacing().x));
  const double run = std::max(0.01, distance(from, to) / steps);
  double cost = 0;
  double level = level_.at(from);
  for (int i = 0; i < steps; ++i) {
    const Vec2 middle = mix(from, to, (i + 0.5) / steps);
    const double next_level = level_.at(mix(from, to, (i + 1.0) / steps));
    cost += run * (resistance_.at(middle) + crowding_.at(middle) + climbing_cost(next_level - level, run, grade));
    level = next_level;
  }
  return cost;
}

Polyline Router::path_between(glm::ivec2 start, glm::ivec2 goal) const {
  Polyline path{level_.position(goal.x, goal.y)};
  for (glm::ivec2 at = goal; at != start;) {
    at -= kSixteenSteps[visits_[at].step];
    path.push_back(level_.position(at.x, at.y));
  }
  return reversed(path);
}

Polyline Router::search(glm::ivec2 start, glm::ivec2 goal, double grade) {
  constexpr int kSharpestTurn = 2;  // Sixteenths of a circle.
  constexpr double kTurnCost = 7;
  OpenSamples queue;
  visits_(start.x, start.y) = {0, -1, ++searches_};
  queue.push(0, start);
  for (int taken = 1; !queue.empty(); ++taken) {
    if (taken % 4096 == 0) check_cancel();
    const glm::ivec2 at = queue.pop();
    Visit& visit = visits_(at.x, at.y);
    if (std::exchange(visit.closed, true)) continue;
    if (at == goal) return path_between(start, goal);
    catch_up(at, at);
    const bool is_first = visit.step < 0;
    for (int i = 0; i < (is_first ? 16 : 2 * kSharpestTurn + 1); ++i) {
      const int turn = is_first ? 0 : i - kSharpestTurn;
      const int step = is_first ? i : (visit.step + turn + 16) % 16;
      const glm::ivec2 next = at + kSixteenSteps[step];
      if (!visits_.holds(next.x, next.y)) continue;
      Visit& known = visits_(next.x, next.y);
      if (known.search == searches_ && known.closed) continue;
      const double cost = visit.cost + step_cost(at, step, grade) + kTurnCost * turn * turn;
      if (cost == kInfinity || (known.search == searches_ && known.cost <= cost)) continue;
      known = {static_cast<float>(cost), step, searches_};
      queue.push(cost + 1.2 * length(Vec2(goal - next) * level_.spacing()), next);
    }
  }
  return {};
}

Polyline Router::straighten(const Polyline& path, double grade) {
  // The grid knows sixteen directions; a straight leg that costs about the same replaces its zigzags.
  constexpr int kLongestLeg = 16;
  Polyline legs{path.front()};
  for (int from = 0; from + 1 < count_of(path);) {
    int reached = from + 1;
    double cost = 0;
    for (int to = from + 1; to < std::min(count_of(path), from + kLongestLeg); ++to) {
      const Box box = Box::between(path[from], path[to]);
      catch_up(level_.nearest_sample(box.low), level_.nearest_sample(box.high));
      cost += leg_cost(path[to - 1], path[to], grade);
      if (leg_cost(path[from], path[to], grade) <= 1.01 * cost) reached = to;
    }
    legs.push_back(path[reached]);
    from = reached;
  }
  return legs;
}

Polyline Router::route(Vec2 from, Vec2 to, StreetClass kind) {
  check_cancel();
  prepare();
  const double grade = std::min(0.13, design_grade(kind));
  Polyline path = search(level_.nearest_sample(from), level_.nearest_sample(to), grade);
  if (path.empty()) return path;
  if (path.size() == 1) return {from, to};
  path.front() = from;
  path.back() = to;
  return straighten(path, grade);
}

}  // namespace cardo
