#include <algorithm>
#include <cmath>
#include <cstring>
#include <set>
#include <sstream>

#include "api_support.hpp"

namespace cardo {
namespace {

constexpr const char* kBusyTown = R"({"seed": 7, "size": 800})";

std::vector<cardo_agent> agents_of(const Traffic& traffic) {
  std::vector<cardo_agent> agents;
  traffic.read(agents);
  return agents;
}

bool are_identical(const std::vector<cardo_agent>& first, const std::vector<cardo_agent>& second) {
  return std::ranges::equal(first, second, [](const cardo_agent& a, const cardo_agent& b) {
    return a.id == b.id && a.x == b.x && a.y == b.y && a.heading == b.heading && a.phase == b.phase;
  });
}

/// How many of the first are still among the second, within a metre.
std::ptrdiff_t count_kept(const std::vector<cardo_agent>& before, const std::vector<cardo_agent>& after) {
  return std::ranges::count_if(before, [&](const cardo_agent& old) {
    const auto now = std::ranges::find(after, old.id, &cardo_agent::id);
    return now != after.end() && std::hypot(now->x - old.x, now->y - old.y) < 1;
  });
}

TEST(TrafficCalls, GiveTheSameAgentsHoweverTimeIsCutAndOnAnyThreads) {
  const City alone = City::generate(kBusyTown, {.threads = 1});
  const City shared = City::generate(kBusyTown, {.threads = 3, .on_demand = true});
  Traffic whole(alone, 80, 150);
  Traffic framed(shared, 80, 150);
  whole.step(20.25);
  for (int frame = 0; frame < 1215; ++frame) framed.step(1.0 / 60);
  EXPECT_GT(agents_of(whole).size(), 220U);
  EXPECT_TRUE(are_identical(agents_of(whole), agents_of(framed)));
}

TEST(TrafficCalls, FollowTheHourAndTheScenesSettings) {
  const auto count = [](const char* setting) {
    const City city = City::generate(kBusyTown, {.settings = {setting}});
    Traffic traffic(city);
    traffic.step(0);
    return agents_of(traffic).size();
  };
  EXPECT_GT(count("scene.time=17"), 8 * count("scene.time=3"));
  EXPECT_GT(count("scene.people=2"), count("scene.people=0") + 300);
}

TEST(TrafficCalls, StopForThePlayerAndThenGoOn) {
  const City city = City::generate(kBusyTown);
  Traffic traffic(city, 150, 0);
  const Records lanes = city.find("lane");
  const cardo_record* const main = *std::ranges::max_element(lanes, {}, [](const cardo_record* lane) {
    const bool is_inner = std::isnan(cardo_number(lane, "enters")) && std::isnan(cardo_number(lane, "leaves"));
    const cardo_point& end = lane->points[lane->point_count - 1];
    return is_inner ? cardo_number(lane, "speed") - std::hypot(end.x, end.y) / 100 : 0;
  });
  const cardo_point at = main->points[main->point_count - 1];
  traffic.set_obstacles({{at.x, at.y, at.z, 1}});
  const auto nearest = [&] {
    return std::ranges::min(agents_of(traffic), {},
                            [&](const cardo_agent& one) { return std::hypot(one.x - at.x, one.y - at.y); });
  };
  for (int i = 0; i < 1200; ++i) {
    traffic.step(0.25);
    ASSERT_TRUE(i < 160 || std::hypot(nearest().x - at.x, nearest().y - at.y) > 1.8);
  }
  const cardo_agent waiting = nearest();
  EXPECT_EQ(waiting.speed, 0);
  EXPECT_NE(waiting.lights & CARDO_BRAKE_LIGHTS, 0U);
  traffic.set_obstacles({});
  traffic.step(60);
  for (const cardo_agent& agent : agents_of(traffic))
    EXPECT_TRUE(agent.id != waiting.id || std::hypot(agent.x - waiting.x, agent.y - waiting.y) > 20);
}

TEST(TrafficCalls, CarryOnThroughAnEdit) {
  City city = City::generate(kBusyTown);
  Traffic traffic(city, 100, 200);
  traffic.step(10);
  const std::vector<cardo_agent> before = agents_of(traffic);
  const Records streets = city.find("street", cardo_box{20, 20, 90, 90});
  const cardo_record* const local = *std::ranges::find(
      streets, std::string("local"), [](const cardo_record* one) { return cardo_text(one, "class"); });
  const cardo_point at = local->points[local->point_count / 2 - (local->point_count == 2 ? 1 : 0)];
  const cardo_point next = local->points[local->point_count - 1];
  city.edit((std::ostringstream() << R"({"op": "remove_street", "at": [)" << 0.9 * at.x + 0.1 * next.x << ','
                                  << 0.9 * at.y + 0.1 * next.y << "]}")
                .str());
  traffic.step(0);
  EXPECT_GT(count_kept(before, agents_of(traffic)), 270);
  traffic.step(120);
  EXPECT_GT(std::ranges::count_if(agents_of(traffic), [](const cardo_agent& one) { return one.speed > 0.5; }), 180);
}

TEST(TrafficCalls, KeepNearAFocusThatCrossesTheEndlessWorld) {
  const World world = World::open(R"({"world": {"town_spacing": 1200}})", std::size_t{1} << 28U);
  Traffic traffic(world, 60, 60);
  std::vector<cardo_agent> before;
  bool has_crossed = false;
  for (int second = 0; second <= 240; ++second) {
    const double x = 5.0 * second;
    traffic.focus(x, 0, 700);
    traffic.step(1);
    const std::vector<cardo_agent> agents = agents_of(traffic);
    ASSERT_GT(agents.size(), 90U) << second;
    for (const cardo_agent& agent : agents) {
      ASSERT_LT(std::hypot(agent.x - x, agent.y), 750);
      const auto old = std::ranges::find(before, agent.id, &cardo_agent::id);
      if (old == before.end()) continue;
      ASSERT_LT(std::hypot(old->x - agent.x, old->y - agent.y), 25);
      has_crossed = has_crossed || std::round(old->x / 1200) != std::round(agent.x / 1200) ||
                    std::round(old->y / 1200) != std::round(agent.y / 1200);
    }
    before = agents;
  }
  EXPECT_TRUE(has_crossed);
}

TEST(TrafficCalls, GiveModelsWithMovingPartsAndSignalsThatChange) {
  const City city = City::generate(kBusyTown);
  Traffic traffic(city);
  std::set<int> lights;
  std::vector<cardo_signal> signals;
  for (int second = 0; second < 60; ++second) {
    traffic.step(1);
    traffic.read(signals);
    lights.insert(signals.at(0).light);
  }
  EXPECT_THAT(lights, testing::ElementsAre(CARDO_RED, CARDO_AMBER, CARDO_GREEN));
  EXPECT_TRUE(std::ranges::any_of(signals, &cardo_signal::for_people));
  const std::vector<cardo_agent> agents = agents_of(traffic);
  for (const cardo_agent& agent : {agents.front(), agents.back()})
    EXPECT_GE(city.mesh_model(agent.model)->instance_count, 4U);
  std::vector<cardo_instance> instances;
  traffic.read(instances, {agents[0].x, agents[0].y, agents[0].z + 2}, 150);
  EXPECT_TRUE(std::ranges::is_sorted(instances, {}, &cardo_instance::model));
  EXPECT_GT(std::ranges::count(instances, agents[0].model, &cardo_instance::model), 0);
  for (const cardo_instance& instance : instances)
    EXPECT_LT(std::hypot(instance.position[0], instance.position[2]), 160);
}

TEST(TrafficCalls, RefuseWhatMakesNoSense) {
  const City city = City::generate(R"({"size": 300, "streets": {"method": "none"}})");
  Traffic traffic(city, 10, 10);
  traffic.step(1);
  EXPECT_TRUE(agents_of(traffic).empty());
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { traffic.step(-1); }), testing::HasSubstr("seconds"));
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { traffic.focus(0, 0, NAN); }), testing::HasSubstr("radius"));
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { traffic.set_obstacles({{0, 0, 0, 99}}); }),
              testing::HasSubstr("radius"));
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { Traffic(city, -2, 0).step(0); }), testing::HasSubstr("vehicles"));
}

TEST(Routes, NameTheirLanesAndCanGoByTime) {
  const City city = City::generate(kBusyTown);
  int quicker = 0;
  for (int i = 0; i < 12; ++i) {
    const cardo_point from{-250, 40.0 * i - 250, 0};
    const cardo_point to{250, 250 - 40.0 * i, 0};
    const Records shortest = city.route("drive", from, to);
    const Records fastest = city.route("fastest", from, to);
    EXPECT_LE(cardo_number(shortest[0], "length"), cardo_number(fastest[0], "length") + 0.1);
    EXPECT_LE(cardo_number(fastest[0], "seconds"), cardo_number(shortest[0], "seconds") + 0.1);
    quicker += static_cast<int>(cardo_number(fastest[0], "seconds") < cardo_number(shortest[0], "seconds") - 1);
    const auto count_ids = [&](const char* name) {
      return std::ranges::count(std::string(cardo_text(fastest[0], name)), ' ');
    };
    EXPECT_GT(count_ids("lanes"), 2);
    EXPECT_LE(std::abs(count_ids("lanes") - count_ids("turns")), 1);
  }
  EXPECT_GT(quicker, 0);
}

}  // namespace
}  // namespace cardo
