#pragma once

#include <vector>

namespace cardo {

/// For each numbered node of a directed graph, the nodes that it leads to.
using Successors = std::vector<std::vector<int>>;

/// How each node stands to the largest set of nodes that all lead to each other.
struct Connectivity {
  std::vector<bool> is_reached;  ///< From that set.
  std::vector<bool> returns;     ///< To it.

  bool is_in(int node) const { return is_reached[node] && returns[node]; }
};

Connectivity connectivity_of(const Successors& graph);

}  // namespace cardo
