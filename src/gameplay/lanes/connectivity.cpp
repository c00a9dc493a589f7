#include "gameplay/lanes/connectivity.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// Marks what a root leads to, apart from what is marked already. Returns those in the order that they are finished.
std::vector<int> explore(const Successors& graph, int root, std::vector<bool>& seen) {
  std::vector<int> finished;
  if (seen[root]) return finished;
  seen[root] = true;
  for (std::vector<std::pair<int, int>> path{{root, 0}}; !path.empty();) {
    const int at = path.back().first;
    if (path.back().second == count_of(graph[at])) {
      finished.push_back(at);
      path.pop_back();
    } else if (const int next = graph[at][path.back().second++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
  return finished;
}

}  // namespace

bool leads_soon(const Successors& graph, int from, int to) {
  constexpr std::size_t kNearest = 300;
  std::vector<int> reached{from};
  for (std::size_t i = 0; i < reached.size() && reached.size() < kNearest; ++i) {
    for (const int next : graph[reached[i]]) {
      if (next == to) return true;
      if (std::ranges::find(reached, next) == reached.end()) reached.push_back(next);
    }
  }
  return false;
}

// Kosaraju's method.
Connectivity connectivity_of(const Successors& graph) {
  Successors backward(graph.size());
  std::vector<int> order;
  std::vector<bool> seen(graph.size());
  Connectivity found{seen, seen};
  if (graph.empty()) return found;
  for (int node = 0; node < count_of(graph); ++node) {
    for (const int next : graph[node]) backward[next].push_back(node);
    append(order, explore(graph, node, seen));
  }
  std::ranges::reverse(order);
  seen.assign(seen.size(), false);
  std::pair<int, int> largest{0, 0};
  for (const int root : order) largest = std::max(largest, {count_of(explore(backward, root, seen)), root});
  // One node alone does not lead to itself.
  if (largest.first == 1 && std::ranges::count(graph[largest.second], largest.second) == 0) return found;
  explore(graph, largest.second, found.is_reached);
  explore(backward, largest.second, found.returns);
  return found;
}

}  // namespace cardo
