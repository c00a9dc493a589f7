#include "mesh/agents/agent_models.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "mesh/agents/agent_instances.hpp"
#include "mesh/agents/carriage_mesh.hpp"
#include "mesh/agents/person_mesh.hpp"
#include "mesh/agents/traffic_mesh.hpp"
#include "mesh/props/sign_mesh.hpp"

namespace cardo {
namespace {

struct PartFamily {
  std::array<char, 16> name;
  std::uint8_t looks;
};

constexpr int kCarLooks = kBodyNames.size() * kCarPaints;
// clang-format off: in the order of `AgentPart`.
constexpr std::array<PartFamily, 19> kPartFamilies{{{{"person"}, kPersonLooks},
                                                    {{"thigh"}, kPersonLooks},
                                                    {{"shin"}, kPersonLooks},
                                                    {{"foot"}, kPersonLooks},
                                                    {{"arm"}, kPersonLooks},
                                                    {{"forearm"}, kPersonLooks},
                                                    {{"person_far"}, kPersonLooks},
                                                    {{"leg_far"}, kPersonLooks},
                                                    {{"vehicle"}, kCarLooks},
                                                    {{"vehicle_far"}, kCarLooks},
                                                    {{"bus"}, kBusLooks},
                                                    {{"bus_far"}, kBusLooks},
                                                    {{"wheel"}, kBusChassis + 1},
                                                    {{"indicator_left"}, kBusChassis + 1},
                                                    {{"indicator_right"}, kBusChassis + 1},
                                                    {{"brake_lights"}, kBusChassis + 1},
                                                    {{"signal_face"}, 3},
                                                    {{"tram"}, kCarriageLooks},
                                                    {{"train"}, kCarriageLooks}}};
// clang-format on

}  // namespace

std::optional<Chunk> mesh_agent_model(int model, Season season) {
  using enum AgentPart;
  const int family = (model - kAgentModels) / 100;
  const int look = model % 100;
  if (model < kAgentModels || family >= count_of(kPartFamilies) || look >= int{kPartFamilies.at(family).looks})
    return std::nullopt;
  const auto part = static_cast<AgentPart>(family);
  const bool is_close = part != FarPerson && part != FarCar && part != FarBus;
  Chunk chunk{fmt::format("{}_{}", kPartFamilies.at(family).name.data(), look)};
  MeshBuilder mesh(Layer::Prop, chunk.origin);
  const Modeller modeller({.at = {{0, 0}, {1, 0}}}, is_close, mesh);
  if (part <= FarLeg) {
    mesh_person(part, look, season, modeller);
  } else if (part == SignalFace) {
    mesh_signal_face(look, modeller);
  } else if (part >= Tram) {
    mesh_carriage(part == Tram ? AgentKind::Tram : AgentKind::Train, look, modeller);
  } else {
    mesh_vehicle(part, look, modeller);
  }
  mesh.finish(chunk);
  if (part == Person || part == FarPerson || part == Car || part == Bus) {
    Agent agent{.kind = part == Bus ? AgentKind::Bus : AgentKind::Person, .look = static_cast<std::uint8_t>(look)};
    if (part == Car) agent.kind = AgentKind::Car;
    add_instances(agent, is_close, chunk.origin, chunk.instances);
    chunk.instances.erase(chunk.instances.begin());
    sort_parts(chunk);
  }
  return chunk;
}

}  // namespace cardo
