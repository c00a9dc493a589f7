// The part of cardo.h that is about traffic and people.
#include <fmt/format.h>

#include <bit>

#include "api/entry/handles.hpp"
#include "base/error.hpp"
#include "mesh/agents/agent_instances.hpp"
#include "tiles/traffic_instances.hpp"
#include "tiles/world_traffic.hpp"

using namespace cardo;

struct cardo_traffic {
  explicit cardo_traffic(Headcount wanted) : traffic(wanted) {}

  Traffic traffic;
  const cardo_city* city = nullptr;  ///< Or else it has a world.
  const cardo_world* world = nullptr;
  Traffic::Cities provinces;
  Vec2 centre{0};
  double radius = kInfinity;
};

namespace {

double within(const char* name, double value, Interval range) {
  if (std::isnan(value) || value < range.low || value > range.high)
    throw InputError(fmt::format("{} must be from {} to {}, not {}", name, range.low, range.high, value));
  return value;
}

cardo_traffic* new_traffic(int32_t vehicles, int32_t people) {
  const auto count = [](const char* name, int32_t value) {
    return within(name, value, {CARDO_AS_THE_SCENE, kMostAgents}) < 0 ? std::nullopt : std::optional<int>(value);
  };
  return new cardo_traffic({count("the count of vehicles", vehicles), count("the count of people", people)});
}

/// Calls `list(add)`, and keeps as many of the items that it adds as there is room for.
template <typename Item, typename List>
cardo_status fill_array(const cardo_traffic* traffic, Item* items, size_t room, size_t* count, List list) {
  return guarded([&] {
    *given(count, "the count") = 0;
    if (room > 0) given(items, "the array");
    list(*given(traffic, "the traffic"), [&](const Item& item) {
      if (*count < room) items[*count] = item;
      ++*count;
    });
  });
}

cardo_agent record_of(const Agent& agent) {
  const Bulk bulk = bulk_of(agent.kind, agent.look);
  const auto degrees = [](double angle) { return static_cast<float>(angle / radians(1)); };
  const float heading = degrees(portable::atan2(agent.heading.x, agent.heading.y));
  return {agent.at.x,
          agent.at.y,
          agent.at.z,
          agent.id,
          static_cast<int32_t>(agent.kind),
          model_of(agent),
          agent.lights,
          heading < 0 ? heading + 360 : heading,
          degrees(portable::atan2(agent.grade, 1)),
          degrees(-agent.steering),
          agent.speed,
          agent.phase,
          static_cast<float>(2 * bulk.half.x),
          static_cast<float>(2 * bulk.half.y),
          static_cast<float>(bulk.height)};
}

}  // namespace

cardo_status cardo_traffic_open(const cardo_city* city, int32_t vehicles, int32_t people, cardo_traffic** traffic) {
  return produce(traffic, [&] {
    given(city, "the city");
    cardo_traffic* const made = new_traffic(vehicles, people);
    made->city = city;
    return made;
  });
}

cardo_status cardo_world_traffic(const cardo_world* world, int32_t vehicles, int32_t people, cardo_traffic** traffic) {
  constexpr double kFirstRadius = 500;
  return produce(traffic, [&] {
    given(world, "the world");
    cardo_traffic* const made = new_traffic(vehicles, people);
    made->world = world;
    made->radius = kFirstRadius;
    return made;
  });
}

void cardo_traffic_free(cardo_traffic* traffic) { delete traffic; }

cardo_status cardo_traffic_focus(cardo_traffic* traffic, double x, double y, double radius) {
  return guarded([&] {
    const cardo_world* const world = given(traffic, "the traffic")->world;
    const Vec2 centre = place_of(x, y);
    within("the radius", radius, world != nullptr ? Interval{1, kWidestWorldFocus} : Interval{0, kInfinity});
    if (world != nullptr && world->world.bounds().depth_of(centre) < 0)
      throw InputError("the focus is beyond the world's edge");
    traffic->centre = radius > 0 ? centre : Vec2(0);
    traffic->radius = radius > 0 ? radius : kInfinity;
  });
}

cardo_status cardo_traffic_obstacles(cardo_traffic* traffic, const cardo_obstacle* obstacles, size_t count) {
  constexpr double kWidestObstacle = 20;
  return guarded([&] {
    std::vector<TrafficObstacle> list;
    for (size_t i = 0; i < count; ++i) {
      const cardo_obstacle& one = given(obstacles, "the obstacles")[i];
      list.push_back({{place_of(one.x, one.y), within("an obstacle's height", one.z, kHeights)},
                      within("an obstacle's radius", one.radius, {0, kWidestObstacle})});
    }
    given(traffic, "the traffic")->traffic.set_obstacles(std::move(list));
  });
}

cardo_status cardo_traffic_step(cardo_traffic* traffic, double seconds) {
  constexpr double kLongestStep = 3600;
  return guarded([&] {
    within("the seconds of a step", seconds, {0, kLongestStep});
    if (const cardo_world* const world = given(traffic, "the traffic")->world) {
      Context context(world->threads.scheduler());
      traffic->provinces =
          provinces_round(traffic->centre, traffic->radius, traffic->provinces, world->world, world->cache, context);
    } else {
      traffic->provinces = {gameplay_of(traffic->city->snapshot())};
    }
    traffic->traffic.set_cities(traffic->provinces);
    traffic->traffic.set_focus(traffic->centre, traffic->radius);
    traffic->traffic.step(seconds);
  });
}

cardo_status cardo_traffic_agents(const cardo_traffic* traffic, cardo_agent* agents, size_t room, size_t* count) {
  return fill_array(traffic, agents, room, count, [&](const cardo_traffic& own, const auto& add) {
    if (room == 0) *count = own.traffic.agent_count();
    if (room > 0) own.traffic.list_agents([&](const Agent& agent) { add(record_of(agent)); });
  });
}

cardo_status cardo_traffic_signals(const cardo_traffic* traffic, cardo_signal* signals, size_t room, size_t* count) {
  return fill_array(traffic, signals, room, count, [](const cardo_traffic& own, const auto& add) {
    own.traffic.list_signals([&](const SignalState& state) {
      add({state.id, state.at.x, state.at.y, state.at.z, static_cast<int32_t>(state.light),
           state.is_for_people ? 1 : 0});
    });
  });
}

cardo_status cardo_traffic_instances(const cardo_traffic* traffic, const cardo_point* eye, double radius,
                                     cardo_instance* instances, size_t room, size_t* count) {
  return fill_array(traffic, instances, room, count, [&](const cardo_traffic& own, const auto& add) {
    given(eye, "the eye");
    const glm::dvec3 from(place_of(eye->x, eye->y), within("the eye's height", eye->z, {-1e6, 1e6}));
    const Looks& looks = own.city != nullptr ? own.city->looks() : own.world->world.book().looks();
    for (const Instance& instance :
         instances_of(own.traffic, from, {0, within("the radius", radius, {0, kInfinity})}, looks))
      add(std::bit_cast<cardo_instance>(instance));
  });
}
