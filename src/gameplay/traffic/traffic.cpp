#include "gameplay/traffic/traffic.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "detail/streets/street_furniture.hpp"
#include "gameplay/fixture_features.hpp"

namespace cardo {
namespace {

/// Those who replace others within a focus appear beyond this share of its radius.
constexpr double kRim = 0.8;
/// The most that are tried in an ordinary tick, beyond a share of the headcount.
constexpr int kFewTries = 6;

}  // namespace

void Traffic::Lottery::add(int item, double weight) {
  sums.push_back(total() + weight);
  items.push_back(item);
}

int Traffic::Lottery::draw(double share) const {
  return items[std::upper_bound(sums.begin(), sums.end() - 1, share * total()) - sums.begin()];
}

void Traffic::set_cities(const Cities& cities) {
  if (life_ && std::ranges::equal(cities, life_->map.parts, {}, {}, &TrafficPart::gameplay)) return;
  const Recipe& recipe = cities[0]->detail().city.recipe;
  auto next = std::make_unique<Life>(
      traffic_map_of(cities, wanted_.people.value_or(recipe.scene.people > 0 ? 1 : 0) > 0), shared_);
  shared_.random = Random(recipe.seed).with("traffic");
  shared_.grounds.assign(next->map.grounds.size(), {});
  if (life_) {
    next->vehicles.take_over(life_->vehicles);
    next->people.take_over(life_->people);
    next->rails.take_over(life_->rails);
  }
  life_ = std::move(next);
  drawn_for_.reset();
  set_obstacles(obstacles_);
}

void Traffic::set_focus(Vec2 centre, double radius) { focus_ = {centre, radius}; }

void Traffic::set_obstacles(std::vector<TrafficObstacle> obstacles) {
  obstacles_ = std::move(obstacles);
  if (!life_) return;
  shared_.obstacles = obstacles_;
  for (TrafficObstacle& obstacle : shared_.obstacles) obstacle.at -= glm::dvec3(life_->map.origin, 0);
  life_->vehicles.find_obstacles();
}

void Traffic::draw_up_lotteries() {
  const TrafficMap& map = life_->map;
  const Vicinity focus = focus_on_map();
  spots_ = entries_ = doors_ = {};
  for (int i = 0; i < count_of(map.spots); ++i) {
    const LaneSpot& spot = map.spots[i];
    if (!focus.contains(spot.at)) continue;
    spots_.add(i, spot.vehicles);
    if (map.lanes[spot.lane].enters && spot.along.low == 0) entries_.add(spot.lane, spot.vehicles / spot.along.high);
  }
  for (int i = 0; i < count_of(map.doors); ++i) {
    if (focus.contains(map.doors[i].at)) doors_.add(i, map.doors[i].people);
  }
  drawn_for_ = focus_;
}

void Traffic::add_vehicles(int wanted, bool anywhere, Random draw) {
  Vehicles& vehicles = life_->vehicles;
  if (anywhere) vehicles.thin_to(wanted);
  Vicinity place = focus_on_map();
  if (!anywhere) place.inner = kRim * place.outer;
  const int tries = anywhere ? 20 * (wanted - vehicles.count()) : kFewTries + wanted / 200;
  for (int i = 0; i < tries && vehicles.count() < wanted && !spots_.items.empty(); ++i) {
    const LaneSpot& spot = life_->map.spots[spots_.draw(draw.unit(2 * i))];
    if (place.contains(spot.at)) {
      vehicles.add(spot.lane, draw.range(2 * i + 1, spot.along.low, spot.along.high), false);
    } else if (!entries_.items.empty()) {
      vehicles.add(entries_.draw(draw.unit(2 * i + 1)), 0, true);
    }
  }
}

void Traffic::add_people(int wanted, bool anywhere, Random draw) {
  People& people = life_->people;
  if (anywhere) people.thin_to(wanted);
  Vicinity place = focus_on_map();
  const bool has_focus = place.outer < kInfinity;
  place.inner = anywhere || !has_focus ? 0 : kRim * place.outer;
  const int tries = anywhere ? 8 * (wanted - people.count()) : kFewTries + wanted / 500;
  for (int i = 0; i < tries && people.count() < wanted && !doors_.items.empty();) {
    // Neighbours are added together, so that they lie together in memory.
    std::vector<int> doors(std::min(tries - i, wanted - people.count()));
    for (int& door : doors) door = doors_.draw(draw.unit(i++));
    std::ranges::sort(doors);
    for (const int door : doors) {
      check_cancel();
      const bool is_far = has_focus && place.contains(life_->map.doors[door].at);
      people.add(door, anywhere || is_far ? &place : nullptr);
    }
  }
}

int Traffic::vehicles_wanted() const {
  return wanted_.vehicles.value_or(round_to_int(spots_.total() * scene().traffic));
}

bool Traffic::is_far_from_lotteries() const {
  return !drawn_for_ || drawn_for_->outer != focus_.outer ||
         distance(drawn_for_->centre, focus_.centre) > focus_.outer / 2;
}

void Traffic::keep_headcount() {
  const bool is_afresh = is_far_from_lotteries();
  if (is_afresh || (drawn_for_ && distance(drawn_for_->centre, focus_.centre) > focus_.outer / 20)) draw_up_lotteries();
  if (focus_.outer < kInfinity) {
    life_->vehicles.remove_outside(focus_on_map(), is_afresh ? 1 : kTicksPerSecond / 2);
    life_->people.remove_outside(focus_on_map(), is_afresh ? 1 : kTicksPerSecond / 2);
  }
  const Random draw = shared_.random.with("headcount", shared_.tick);
  if (is_afresh) life_->rails.fill(vehicles_wanted() / 3);
  add_vehicles(road_vehicles_wanted(), is_afresh, draw.with("vehicles"));
  add_people(wanted_.people.value_or(round_to_int(doors_.total() * scene().people)), is_afresh, draw.with("people"));
}

void Traffic::step(double seconds) {
  if (is_far_from_lotteries()) keep_headcount();
  clock_ += seconds;
  while (shared_.tick < clock_ * kTicksPerSecond - 1e-4) {
    check_cancel();
    // Those who are added have not moved in the last tick, so they come before the next.
    keep_headcount();
    ++shared_.tick;
    life_->rails.tick();
    life_->vehicles.tick(road_vehicles_wanted());
    life_->people.tick();
  }
}

float Traffic::seconds_before_tick() const {
  // To the ten-thousandth, so that it does not matter how the time was cut into steps.
  return static_cast<float>(std::max(0, round_to_int(1e4 * (1.0 * shared_.tick / kTicksPerSecond - clock_)))) / 1e4F;
}

int Traffic::agent_count() const {
  if (!life_) return 0;
  int count = life_->vehicles.count() + life_->people.count();
  life_->rails.list(seconds_before_tick(), focus_on_map(), [&](const Agent& /*carriage*/) { ++count; });
  return count;
}

void Traffic::list_agents(const std::function<void(const Agent&)>& sink) const {
  if (!life_) return;
  const float before = seconds_before_tick();
  life_->vehicles.list(before, sink);
  life_->rails.list(before, focus_on_map(), sink);
  life_->people.list(before, sink);
}

void Traffic::list_signals(const std::function<void(const SignalState&)>& sink) const {
  for (const TrafficPart& part : life_ ? std::span(life_->map.parts) : std::span<TrafficPart>()) {
    const glm::dvec3 shift(life_->map.origin + part.shift, 0);
    for (const Lane& lane : part.gameplay->lanes().lanes) {
      if (lane.timing.cycle > 0)
        sink({lane.id, lane.path.track.back() + shift, lane.timing.light_at(shared_.second()), false});
    }
    const std::vector<SignalTiming>& timings = part.gameplay->walk_timings();
    for (int i = 0; i < count_of(timings); ++i) {
      const Walk& walk = part.gameplay->walks()[i];
      if (timings[i].cycle > 0) sink({walk.id, walk.way.track[0] + shift, timings[i].light_at(shared_.second()), true});
    }
  }
}

std::vector<Traffic::SignalPost> Traffic::signal_posts() const {
  std::vector<SignalPost> posts;
  for (const TrafficPart& part : life_->map.parts) {
    const Gameplay& gameplay = *part.gameplay;
    const Network& network = gameplay.detail().city.network;
    for (int street = 0; street < count_of(network.streets); ++street) {
      if (gameplay.lanes_stopped_in({street, false}).empty() && gameplay.lanes_stopped_in({street, true}).empty())
        continue;
      for (Prop prop : furniture_of(street, gameplay.detail()).props) {
        const std::vector<int> lanes = prop.kind == PropKind::Signal
                                           ? gameplay.lanes_stopped_in(mouth_of(prop, street, network))
                                           : std::vector<int>();
        prop.at.at += life_->map.origin + part.shift;
        if (!lanes.empty()) posts.push_back({prop, gameplay.lanes().lanes[lanes[0]].timing});
      }
    }
  }
  return posts;
}

void Traffic::list_signal_posts(Vec2 centre, double radius,
                                const std::function<void(const Prop&, SignalLight)>& sink) const {
  if (!life_) return;
  for (const SignalPost& post : life_->posts.at(0, [&] { return signal_posts(); })) {
    if (distance(post.prop.at.at, centre) <= radius) sink(post.prop, post.timing.light_at(shared_.second()));
  }
}

}  // namespace cardo
