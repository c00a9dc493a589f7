#include <gtest/gtest.h>

#include <glm/gtc/quaternion.hpp>
#include <set>

#include "detail/stature.hpp"
#include "mesh/agents/agent_instances.hpp"
#include "mesh/agents/agent_models.hpp"
#include "mesh/agents/person_mesh.hpp"
#include "mesh/build_scene.hpp"
#include "mesh/props/instances.hpp"

namespace cardo {
namespace {

Chunk shared_chunk(int number, Season season = Season::Summer) {
  return Mesher(Looks{.conditions = {season}}).shared_model(number, {}).value_or(Chunk());
}

/// In the plan's axes.
Vec3 carried(const Instance& instance, glm::vec3 at) {
  const glm::vec4 turn = instance.rotation;
  return to_plan_axes(instance.position + glm::quat(turn.w, turn.x, turn.y, turn.z) * (instance.scale * at));
}

struct Posed {
  std::vector<Vec3> points;
  Vec3 low{kInfinity};
  Vec3 high{-kInfinity};
  std::size_t triangles = 0;

  explicit Posed(const std::vector<Instance>& instances, Season season = Season::Summer) {
    for (const Instance& instance : instances) {
      const Chunk model = shared_chunk(instance.model, season);
      EXPECT_FALSE(model.primitives.empty()) << instance.model;
      for (const Primitive& primitive : model.primitives) {
        triangles += primitive.indices.size() / 3;
        for (const Vertex& vertex : primitive.vertices) points.push_back(carried(instance, vertex.position));
      }
    }
    for (const Vec3& point : points) {
      low = min(low, point);
      high = max(high, point);
    }
  }
};

std::vector<Instance> parts_for(const Agent& agent, bool is_close = true) {
  std::vector<Instance> instances;
  add_instances(agent, is_close, {0, 0}, instances);
  return instances;
}

std::vector<Agent> every_vehicle() {
  std::vector<Agent> all;
  for (std::uint8_t look = 0; look < 8 * kCarPaints; ++look) {
    all.push_back({.kind = AgentKind::Car, .look = look});
    if (look < kBusLooks) all.push_back({.kind = AgentKind::Bus, .look = look});
  }
  return all;
}

TEST(AgentMesh, PeopleStandWithinTheirBulkInProportion) {
  for (std::uint8_t look = 0; look < kPersonLooks; ++look) {
    SCOPED_TRACE(int{look});
    const Bulk bulk = bulk_of(AgentKind::Person, look);
    EXPECT_NEAR(bulk.height / (physique_of(look).head * joints::kHead), stature_of(look).is_child ? 6.3 : 7.5, 0.7);
    for (const Season season : kSeasons) {
      const Posed person(parts_for({.look = look}), season);
      EXPECT_NEAR(person.low.z, 0, 0.001);
      EXPECT_NEAR(person.high.z, bulk.height, 0.005);
      EXPECT_LE(std::max(person.high.x, -person.low.x), bulk.half.x + 0.005);
      EXPECT_LE(std::max(person.high.y, -person.low.y), bulk.half.y + 0.005);
      EXPECT_LE(person.triangles, 1200U);
    }
    const Posed far(parts_for({.look = look}, false));
    EXPECT_NEAR(far.high.z, bulk.height, 0.005);
    EXPECT_LT(far.triangles, 120U);
  }
}

TEST(AgentMesh, AWalkerKeepsAFootOnTheGroundAndItDoesNotSlide) {
  constexpr int kMoments = 40;
  for (const std::uint8_t look : {0, 1, 6, 22}) {
    std::vector<Vec3> before;
    for (int i = 0; i <= kMoments; ++i) {
      const float phase = static_cast<float>(i) / kMoments;
      Agent agent{.look = look, .at = {phase * cycle_of(AgentKind::Person, look), 0, 0}, .speed = 1.3F, .phase = phase};
      const Posed now(parts_for(agent));
      EXPECT_NEAR(now.low.z, 0, 0.001) << phase;
      int planted = 0;
      for (std::size_t k = 0; k < before.size(); ++k) {
        EXPECT_LT(distance(before[k], now.points[k]), 0.2) << phase;
        if (std::max(before[k].z, now.points[k].z) > 1e-4) continue;
        ++planted;
        EXPECT_LT(distance(before[k], now.points[k]), 0.001) << phase;
      }
      EXPECT_TRUE(i == 0 || planted > 0) << phase;
      before = now.points;
      EXPECT_NEAR(Posed(parts_for(agent, false)).low.z, 0, 0.06) << phase;
      agent.speed = 0.2F;
      EXPECT_NEAR(Posed(parts_for(agent)).low.z, 0, 0.001) << phase;
    }
  }
}

TEST(AgentMesh, OnlyMirrorsStickOutOfAVehicle) {
  for (Agent agent : every_vehicle()) {
    SCOPED_TRACE(shared_chunk(model_of(agent)).name);
    agent.steering = 0.6F;
    agent.lights = kLeftIndicator | kRightIndicator | kBrakeLights;
    const Bulk bulk = bulk_of(agent.kind, agent.look);
    for (const bool is_close : {true, false}) {
      const Posed vehicle(parts_for(agent, is_close));
      EXPECT_NEAR(vehicle.low.z, 0, 0.02);
      EXPECT_LE(vehicle.high.z, bulk.height + 0.001);
      EXPECT_NEAR(std::max(vehicle.high.x, -vehicle.low.x), bulk.half.x - 0.01, 0.011);
      const auto sticks_out = [&](const Vec3& at) {
        const bool is_mirror = is_close && at.x > 0.6 && at.z > 0.9;
        return std::abs(at.y) > bulk.half.y + (is_mirror ? 0.25 : 0.001);
      };
      EXPECT_EQ(std::ranges::count_if(vehicle.points, sticks_out), 0);
    }
  }
}

TEST(AgentMesh, WheelsRollWithoutSlipping) {
  for (Agent agent : every_vehicle()) {
    const Instance before = parts_for(agent).back();
    agent.phase = 0.01F;
    agent.at.x = 0.01 * cycle_of(agent.kind, agent.look);
    const glm::vec3 tread(0, -before.position.y, 0);
    EXPECT_NEAR(carried(parts_for(agent).back(), tread).x, carried(before, tread).x, 1e-4);
  }
}

TEST(AgentMesh, AVehicleFollowsItsHeadingGradeAndSteering) {
  for (const Vec2 heading : {Vec2(1, 0), Vec2(-1, 0), Vec2(-0.6, -0.8)}) {
    std::vector<Instance> parts;
    add_instances({.kind = AgentKind::Bus, .at = {105, 207, 3}, .heading = heading, .grade = 0.1F, .steering = 0.4F},
                  true, {100, 200}, parts);
    EXPECT_LT(distance(carried(parts[0], {1, 0, 0}), Vec3(5, 7, 3) + normalize(Vec3(heading, 0.1))), 1e-5);
    const Vec3 rolls = carried(parts.back(), {1, 0, 0}) - carried(parts.back(), {0, 0, 0});
    EXPECT_NEAR(angle_between(heading, Vec2(rolls)), 0.4, 0.01);
  }
}

TEST(AgentMesh, ABodyListsItsPartsAtRest) {
  const auto names_in = [](const Agent& agent) {
    const Chunk body = shared_chunk(model_of(agent));
    EXPECT_TRUE(std::ranges::is_sorted(body.instances, {}, &Instance::model));
    std::string names = body.name + ":";
    for (const Instance& part : body.instances) names += " " + shared_chunk(part.model).name;
    return names;
  };
  EXPECT_EQ(names_in({.look = 3}),
            "person_3: thigh_3 thigh_3 shin_3 shin_3 foot_3 foot_3 arm_3 arm_3 forearm_3 forearm_3");
  EXPECT_EQ(names_in({.kind = AgentKind::Van, .look = 37}), "vehicle_37: wheel_6 wheel_6 wheel_6 wheel_6");
  EXPECT_EQ(names_in({.kind = AgentKind::Bus, .look = 2}), "bus_2: wheel_8 wheel_8 wheel_8 wheel_8");
}

TEST(AgentMesh, OtherNumbersAreNoModels) {
  for (const int number :
       {model_of(AgentPart::Person, kPersonLooks), model_of(AgentPart::Bus, kBusLooks), model_of(AgentPart::Wheel, 9),
        model_of(AgentPart::SignalFace, 3), model_of(AgentPart::Train, 100), std::numeric_limits<int>::max()})
    EXPECT_FALSE(Mesher().shared_model(number, {})) << number;
}

/// The corners of its pictures.
std::vector<Vec3> pictured(const Chunk& chunk, const Instance& instance = {}) {
  std::vector<Vec3> points;
  for (const Primitive& primitive : chunk.primitives) {
    if (primitive.surface != Surface::Fittings) continue;
    for (const Vertex& vertex : primitive.vertices) points.push_back(carried(instance, vertex.position));
  }
  return points;
}

TEST(AgentMesh, FacesHideTheLensesOfASignalMergedOrInstanced) {
  for (int i = 0; i < 2 * variants_of(PropKind::Signal); ++i) {
    const Prop signal{PropKind::Signal, {{0, 0}, {1, 0}}, 0, 3.3, i / 2};
    const Distance distance = i % 2 == 0 ? Distance::Close : Distance::Middle;
    std::vector<Instance> faces;
    add_instances(signal, static_cast<SignalLight>(i % 3), {0, 0}, faces);
    ASSERT_EQ(faces.size(), 2U);
    const std::array covers{Posed({faces[0]}), Posed({faces[1]})};
    EXPECT_EQ(covers[1].low.y < 0, (signal.variant & kReachesRight) != 0);
    Chunk merged;
    MeshBuilder mesh(Layer::Prop, {0, 0});
    mesh_prop(signal, distance, mesh);
    mesh.finish(merged);
    EXPECT_EQ(pictured(merged), pictured(shared_chunk(instance_of(signal, distance, {0, 0}).model)));
    for (const Vec3& lens : pictured(merged))
      EXPECT_EQ(clamp(lens, covers.at(lens.z > 5 ? 1 : 0).low, covers.at(lens.z > 5 ? 1 : 0).high), lens);
  }
}

TEST(SignMesh, EachSignAndLimitLooksLikeNoOther) {
  const auto look_of_sign = [](int variant, double size) {
    const Prop sign{PropKind::Sign, {{0, 0}, {1, 0}}, 0, size, variant};
    std::vector<float> look;
    for (const Primitive& primitive : shared_chunk(instance_of(sign, Distance::Middle, {0, 0}).model).primitives) {
      for (const Vertex& vertex : primitive.vertices)
        look.insert(look.end(), {vertex.position.y, vertex.uv.x, vertex.uv.y});
    }
    EXPECT_FALSE(look.empty());
    return look;
  };
  std::set<std::vector<float>> looks;
  ASSERT_EQ(variants_of(PropKind::Sign), static_cast<int>(kRoadSignNames.size()));
  for (int variant = 0; variant < variants_of(PropKind::Sign); ++variant)
    EXPECT_TRUE(looks.insert(look_of_sign(variant, 0)).second);
  for (int tens = 2; tens <= 13; ++tens) EXPECT_EQ(looks.insert(look_of_sign(kSpeedLimit, tens)).second, tens != 3);
}

TEST(SignMesh, TheUsersSignalIsMirroredWhereItReachesRight) {
  Library library;
  Model& model = library.models.emplace_back();
  model.size = {3, 0, 5};
  ModelMesh& part = model.meshes.emplace_back();
  for (const glm::vec3 at : {glm::vec3(3, 0, 0), glm::vec3(3, 0, 5), glm::vec3(0, 0, 5)})
    part.vertices.push_back({at, {0, -1, 0}});
  part.indices = {0, 1, 2};
  library.materials.emplace_back();
  const Mesher mesher(Looks{.library = std::make_shared<const Library>(library), .models = {{"signal", 0}}});
  for (const int variant : {0, int{kReachesRight}}) {
    const Prop signal{PropKind::Signal, {{0, 0}, {1, 0}}, 0, 3, variant};
    const Instance instance = instance_of_own(0, Layer::Prop, signal, {0, 0});
    const Chunk chunk = mesher.shared_model(instance.model, {}).value_or(Chunk());
    const Primitive& primitive = chunk.primitives.at(0);
    const auto corner = [&](int i) { return carried(instance, primitive.vertices[primitive.indices[i]].position); };
    EXPECT_NEAR((corner(0) + corner(1) + corner(2)).y, variant == 0 ? 3 : -3, 1e-5);
    EXPECT_LT(cross(corner(1) - corner(0), corner(2) - corner(0)).x, 0);
  }
}

}  // namespace
}  // namespace cardo
