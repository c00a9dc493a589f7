#include "mesh/agents/agent_instances.hpp"

#include "mesh/agents/person_mesh.hpp"
#include "mesh/agents/traffic_mesh.hpp"
#include "mesh/props/sign_mesh.hpp"

namespace cardo {
namespace {

/// A quaternion in the plan's axes. An angle is passed as its cosine and sine.
struct Attitude {
  double x = 0, y = 0, z = 0, w = 1;

  /// To the left.
  static Attitude yaw(Vec2 angle) {
    const Vec2 half = halved(angle);
    return {0, 0, half.y, half.x};
  }
  /// Nose up, which swings a limb forwards.
  static Attitude pitch(Vec2 angle) {
    const Vec2 half = halved(angle);
    return {0, -half.y, 0, half.x};
  }
  static Vec2 halved(Vec2 angle) {
    const Vec2 half = angle.x > 0 ? Vec2(1 + angle.x, angle.y) : Vec2(angle.y, 1 - angle.x);
    const double size = std::sqrt(squared_length(half));
    return {half.x / size, half.y / size};
  }

  Attitude operator*(const Attitude& own) const {
    return {w * own.x + x * own.w + y * own.z - z * own.y, w * own.y + y * own.w + z * own.x - x * own.z,
            w * own.z + z * own.w + x * own.y - y * own.x, w * own.w - x * own.x - y * own.y - z * own.z};
  }
  /// Where a point of something that stands at `from` comes to lie.
  Vec3 carry(const Vec3& from, const Vec3& at) const {
    const Vec3 twist(2 * (y * at.z - z * at.y), 2 * (z * at.x - x * at.z), 2 * (x * at.y - y * at.x));
    return {from.x + at.x + w * twist.x + y * twist.z - z * twist.y,
            from.y + at.y + w * twist.y + z * twist.x - x * twist.z,
            from.z + at.z + w * twist.z + x * twist.y - y * twist.x};
  }
};

/// Adds parts in the axes of what they belong to: x ahead, y to the left and z up.
struct Assembly {
  Vec3 at;
  Attitude attitude;
  std::vector<Instance>* instances;

  void add(int model, const Vec3& pivot = Vec3(0), const Attitude& own = {}, double scale = 1) const {
    const Vec3 place = attitude.carry(at, pivot);
    const Attitude turn = attitude * own;
    instances->push_back(
        {model, {place.x, place.z, -place.y}, {turn.x, turn.z, -turn.y, turn.w}, static_cast<float>(scale)});
  }
};

/// Seen from the side, with x ahead and y up, in the measures of `joints`.
struct Footfall {
  Vec2 ankle;
  Vec2 pitch;
};

/// The heel strikes at phase 0. The foot rolls over it and then over its toe, and neither moves on the ground.
Footfall footfall_at(double phase, double cycle, double vigour) {
  constexpr double kToeOff = 0.6;
  constexpr double kUnderHip = 0.26;
  const double swing = saturate((phase - kToeOff) / (1 - kToeOff));
  const double ahead = cycle * (kUnderHip - phase + smoothstep(0, 1, swing));
  const double pitch =
      0.3 * smoothstep(0.12, 0, phase) - 1.05 * smoothstep(0.3, 0.7, phase) + 1.35 * smoothstep(0.66, 0.98, phase);
  const Vec2 turn = direction_at(vigour * pitch);
  const double pivot = pitch > 0 ? joints::kHeel : joints::kToe;
  const Vec2 ground(vigour * ahead - 0.04 + pivot, vigour * 0.14 * swing * (1 - swing));
  return {ground + turned({-pivot, joints::kAnkle}, turn), turn};
}

/// That of a limb which points this way.
Attitude hanging(Vec2 direction) { return Attitude::pitch(left_of(direction)); }

void add_walker(const Agent& agent, bool is_close, const Assembly& assembly) {
  using namespace joints;
  constexpr double kLeg = kThigh + kShin;
  const Physique physique = physique_of(agent.look);
  const double tall = physique.scale.z;
  const double vigour = smoothstep(0, 0.5, agent.speed);
  const double cycle = cycle_of(agent.kind, agent.look) / tall;
  const double phase = agent.phase - floor_to_int(agent.phase);
  const std::array feet{footfall_at(phase, cycle, vigour),
                        footfall_at(phase + (phase < 0.5 ? 0.5 : -0.5), cycle, vigour)};
  const double beat = portable::cos(2 * kPi * phase);
  // The hips are lowest as a heel strikes, and never out of a foot's reach.
  double hip = kHip - vigour * (0.004 + 0.038 * square(beat * beat));
  for (const Footfall& foot : feet) hip = std::min(hip, foot.ankle.y + std::sqrt(square(kLeg) - square(foot.ankle.x)));
  const auto model = [&](AgentPart part) { return model_of(part, agent.look); };
  assembly.add(model(is_close ? AgentPart::Person : AgentPart::FarPerson), {0, 0, tall * (hip - kHip)});
  for (const int side : {1, -1}) {
    const Footfall& foot = feet.at(side > 0 ? 0 : 1);
    const auto joint = [&](Vec2 at) { return Vec3(tall * at.x, side * physique.hip, tall * at.y); };
    const Vec2 top(0, hip);
    const double reach = distance(top, foot.ankle);
    const Vec2 down = (foot.ankle - top) / reach;
    if (!is_close) {
      assembly.add(model(AgentPart::FarLeg), joint(top), hanging(down), reach / kLeg);
      continue;
    }
    const double bend = saturate((square(kThigh) + square(reach) - square(kShin)) / (2 * kThigh * reach));
    const Vec2 thigh = turned(down, {bend, std::sqrt(1 - bend * bend)});
    const Vec2 knee = top + kThigh * thigh;
    assembly.add(model(AgentPart::Thigh), joint(top), hanging(thigh));
    assembly.add(model(AgentPart::Shin), joint(knee), hanging((foot.ankle - knee) / kShin));
    assembly.add(model(AgentPart::Foot), joint(foot.ankle), Attitude::pitch(foot.pitch));

    // An arm swings against the leg of its side, and bends as it comes forward.
    const double swing = -side * beat;
    const Vec2 out = Attitude::halved({1, side * physique.spread});
    const Attitude arm =
        Attitude{out.y, 0, 0, out.x} * Attitude::pitch(direction_at(vigour * (0.3 * swing - 0.05) - 0.04));
    const Vec3 shoulder(-0.01 * tall, side * physique.shoulder, tall * (kShoulder + hip - kHip));
    assembly.add(model(AgentPart::Arm), shoulder, arm);
    assembly.add(model(AgentPart::Forearm), arm.carry(shoulder, {0, 0, -tall * kUpperArm}),
                 arm * Attitude::pitch(direction_at(0.2 + vigour * (0.18 + 0.16 * swing))));
  }
}

void add_vehicle(const Agent& agent, bool is_close, const Assembly& assembly) {
  const bool is_bus = agent.kind == AgentKind::Bus;
  const int number = is_bus ? kBusChassis : agent.look / kCarPaints;
  assembly.add(is_close ? model_of(agent) : model_of(is_bus ? AgentPart::FarBus : AgentPart::FarCar, agent.look));
  if ((agent.lights & kLeftIndicator) != 0) assembly.add(model_of(AgentPart::LeftIndicator, number));
  if ((agent.lights & kRightIndicator) != 0) assembly.add(model_of(AgentPart::RightIndicator, number));
  if ((agent.lights & kBrakeLights) != 0) assembly.add(model_of(AgentPart::BrakeLights, number));
  if (!is_close) return;
  const Chassis chassis = chassis_numbered(number);
  const Attitude spin = Attitude::pitch(direction_at(-2 * kPi * agent.phase));
  for (const bool is_front : {false, true}) {
    const Vec2 steer = is_front ? direction_at(agent.steering) : Vec2(1, 0);
    // A wheel draws in as it turns, to stay within the bulk.
    const double aside = chassis.half.y - kHalfTyre * steer.x - chassis.wheel * std::abs(steer.y);
    for (const double side : {1.0, -1.0}) {
      assembly.add(model_of(AgentPart::Wheel, number),
                   {is_front ? chassis.front_axle : chassis.rear_axle, side * aside, chassis.wheel},
                   Attitude::yaw(steer) * spin);
    }
  }
}

}  // namespace

int model_of(const Agent& agent) {
  if (agent.kind == AgentKind::Person) return model_of(AgentPart::Person, agent.look);
  if (agent.kind >= AgentKind::Tram)
    return model_of(agent.kind == AgentKind::Tram ? AgentPart::Tram : AgentPart::Train, agent.look);
  return model_of(agent.kind == AgentKind::Bus ? AgentPart::Bus : AgentPart::Car, agent.look);
}

void add_instances(const Agent& agent, bool is_close, Vec2 origin, std::vector<Instance>& instances) {
  Assembly assembly{
      {agent.at.x - origin.x, agent.at.y - origin.y, agent.at.z}, Attitude::yaw(agent.heading), &instances};
  if (agent.kind == AgentKind::Person) {
    add_walker(agent, is_close, assembly);
    return;
  }
  assembly.attitude = assembly.attitude * Attitude::pitch(unit({1, agent.grade}));
  if (agent.kind >= AgentKind::Tram) {
    assembly.add(model_of(agent));
  } else {
    add_vehicle(agent, is_close, assembly);
  }
}

void add_instances(const Prop& signal, SignalLight light, Vec2 origin, std::vector<Instance>& instances) {
  const Assembly assembly{{signal.at.at - origin, signal.ground}, Attitude::yaw(signal.at.heading), &instances};
  const int face = model_of(AgentPart::SignalFace, static_cast<int>(light));
  assembly.add(face, {0, 0, kLowSignalHead});
  if (const double arm = arm_of(signal); arm != 0) assembly.add(face, {0, arm, kHighSignalHead});
}

}  // namespace cardo
