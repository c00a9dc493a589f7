#include "tiles/traffic_instances.hpp"

#include <map>

#include "mesh/agents/agent_instances.hpp"
#include "mesh/props/own_models.hpp"

namespace cardo {

std::vector<Instance> instances_of(const Traffic& traffic, glm::dvec3 eye, Interval range, const Looks& looks) {
  constexpr double kClosePeople = 70;
  constexpr double kCloseVehicles = 130;
  std::vector<Instance> posed;
  traffic.list_agents([&](const Agent& agent) {
    const double body = range.low > 0 ? bulk_of(agent.kind, agent.look).half.x : 0;
    if (distance(Vec2(agent.at), Vec2(eye)) > range.high || distance(agent.at, eye) < range.low + body) return;
    add_instances(agent, distance(agent.at, eye) < (agent.kind == AgentKind::Person ? kClosePeople : kCloseVehicles),
                  eye, posed);
  });
  traffic.list_signal_posts(eye, range.high, [&](const Prop& signal, SignalLight light) {
    if (!own_model_for(signal, looks)) add_instances(signal, light, eye, posed);
  });
  // There are far fewer models than instances, so they are sorted by counting.
  std::map<int, int> starts;
  for (const Instance& instance : posed) ++starts[instance.model];
  int sum = 0;
  for (auto& [model, start] : starts) sum += std::exchange(start, sum);
  std::vector<Instance> sorted(posed.size());
  for (const Instance& instance : posed) sorted[starts[instance.model]++] = instance;
  return sorted;
}

}  // namespace cardo
