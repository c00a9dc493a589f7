#include "formats/kits/model_limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"

namespace cardo {
namespace {

struct NodeWalk {
  const std::vector<NodeIndices>* children;
  std::vector<std::uint64_t> placings;
  NodeIndices ancestors;
  std::uint64_t total = 0;

  void visit(std::size_t node) {
    if (node >= placings.size()) throw InputError(fmt::format("it names node {}, which it does not have", node));
    if (std::ranges::count(ancestors, node) > 0) throw InputError("its nodes form a cycle: one is inside itself");
    ++placings[node];
    kModelNodes.check(++total);
    ancestors.push_back(node);
    kModelNodeLevels.check(ancestors.size());
    for (const std::size_t child : (*children)[node]) visit(child);
    ancestors.pop_back();
  }
};

}  // namespace

void ModelLimit::check(std::uint64_t count) const {
  if (count <= most) return;
  throw InputError(fmt::format("it is too complex: the limit for a model is {} {}", fmt::group_digits(most), things));
}

std::vector<std::uint64_t> count_placings(const std::vector<NodeIndices>& children, const NodeIndices& roots) {
  NodeWalk walk{&children, std::vector<std::uint64_t>(children.size())};
  for (const std::size_t root : roots) walk.visit(root);
  return std::move(walk.placings);
}

}  // namespace cardo
