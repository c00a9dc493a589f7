#pragma once

#include <numeric>
#include <vector>

namespace cardo {

/// The connected parts of a graph of numbered nodes, as a disjoint-set forest.
class Parts {
 public:
  explicit Parts(int nodes) : parents_(nodes) { std::iota(parents_.begin(), parents_.end(), 0); }

  /// The lowest node of its part.
  int of(int node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  void join(int first, int second) {
    first = of(first);
    second = of(second);
    parents_[std::max(first, second)] = std::min(first, second);
  }

 private:
  std::vector<int> parents_;
};

}  // namespace cardo
