#include "model/derived/strokes.hpp"

#include <optional>
#include <tuple>

#include "base/lists.hpp"

namespace cardo {
namespace {

int index_of(Arm arm) { return 2 * arm.street + (arm.backwards ? 1 : 0); }

/// For each arm, the one across the junction that carries it on.
std::vector<std::optional<Arm>> pair_arms(const Network& network) {
  constexpr double kStraightCosine = 0.8;
  std::vector<std::optional<Arm>> across(2 * network.streets.size());
  std::vector<Vec2> headings;
  std::vector<std::tuple<double, int, int>> pairs;
  for (const Node& node : network.nodes) {
    headings.clear();
    for (const Arm arm : node.arms) headings.push_back(network.heading_of(arm));
    pairs.clear();
    for (int i = 0; i < count_of(node.arms); ++i) {
      for (int k = 0; k < i; ++k) {
        const Street& a = network.streets[node.arms[i].street];
        const Street& b = network.streets[node.arms[k].street];
        const double cosine = dot(headings[i], headings[k]);
        const bool alike =
            a.kind == b.kind && a.roundabout == b.roundabout && a.name == b.name && a.imported == b.imported;
        if (alike && (a.roundabout || node.arms.size() == 2 || cosine < -kStraightCosine))
          pairs.emplace_back(cosine, i, k);
      }
    }
    std::ranges::sort(pairs);
    for (const auto& [cosine, i, k] : pairs) {
      if (across[index_of(node.arms[i])] || across[index_of(node.arms[k])]) continue;
      across[index_of(node.arms[i])] = node.arms[k];
      across[index_of(node.arms[k])] = node.arms[i];
    }
  }
  return across;
}

}  // namespace

std::vector<Stroke> strokes_of(const Network& network) {
  const std::vector<std::optional<Arm>> across = pair_arms(network);
  std::vector<bool> used(network.streets.size());
  std::vector<Stroke> strokes;
  // The second pass finds closed loops.
  for (const bool loops : {false, true}) {
    for (int i = 0; i < count_of(across); ++i) {
      if (used[i / 2] || (across[i] && !loops)) continue;
      Stroke& stroke = strokes.emplace_back();
      for (std::optional<Arm> arm = Arm{i / 2, i % 2 == 1}; arm && !used[arm->street];
           arm = across[index_of(arm->reversed())]) {
        used[arm->street] = true;
        stroke.push_back(*arm);
      }
    }
  }
  return strokes;
}

Polyline line_of(const Network& network, const Stroke& stroke) {
  Polyline line;
  for (const Arm arm : stroke) {
    if (!line.empty()) line.pop_back();
    append(line, network.line_of(arm));
  }
  return line;
}

}  // namespace cardo
