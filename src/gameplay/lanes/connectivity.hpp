#pragma once

#include <vector>

namespace cardo {

/// For each numbered node of a directed graph, the nodes that it leads to.
using Successors = std::vector<std::vector<int>>;

/// Whether one node leads to another that is among the few hundred nearest to it.
bool leads_soon(const Successors& graph, int from, int to);

/// How each node stands to the largest set of nodes that all lead to each other.
struct Connectivity {
  std::vector<bool> is_reached;  ///< From that set.
  std::vector<bool> returns;     ///< To it.

  bool is_in(int node) const { return is_reached[node] && returns[node]; }
};

Connectivity connectivity_of(const Successors& graph);

}  // namespace cardo
