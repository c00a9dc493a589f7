#include "generate/streets/score.hpp"

#include <queue>

#include "base/lists.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/partition/faces.hpp"

namespace cardo {
namespace {

/// A mean whose values have weights. `otherwise` while it has none.
class Mean {
 public:
  void add(double value, double weight = 1) {
    sum_ += value * weight;
    weights_ += weight;
  }
  double value_or(double otherwise) const { return weights_ > 0 ? sum_ / weights_ : otherwise; }

 private:
  double sum_ = 0;
  double weights_ = 0;
};

double connectivity(const Network& network, const std::vector<double>& lengths) {
  std::vector<int> arms;
  arms.reserve(network.nodes.size());
  for (const Node& node : network.nodes) arms.push_back(count_of(node.arms));
  std::vector<bool> dangling(network.streets.size());
  for (int first = 0; first < count_of(arms); ++first) {
    for (int node = first; arms[node] == 1 && !network.nodes[node].exit;) {
      const Arm arm = *std::ranges::find_if(network.nodes[node].arms, [&](Arm some) { return !dangling[some.street]; });
      dangling[arm.street] = true;
      --arms[node];
      node = network.end_of(arm);
      --arms[node];
    }
  }
  Mean looped;
  for (int i = 0; i < count_of(lengths); ++i) looped.add(dangling[i] ? 0 : 1, lengths[i]);
  return looped.value_or(0);
}

double directness(const Network& network, const std::vector<double>& lengths) {
  constexpr int kSources = 5;
  std::vector<std::pair<double, int>> links;
  std::vector<int> starts{0};
  for (const Node& node : network.nodes) {
    for (const Arm arm : node.arms) links.emplace_back(lengths[arm.street], network.end_of(arm));
    starts.push_back(count_of(links));
  }
  Mean ratio;
  for (int i = 0; i < kSources; ++i) {
    const int source = i * count_of(network.nodes) / kSources;
    std::vector<bool> reached(network.nodes.size());
    std::vector<double> least(network.nodes.size(), kInfinity);
    using Open = std::pair<double, int>;
    std::priority_queue<Open, std::vector<Open>, std::greater<>> queue;
    for (queue.emplace(0, source); !queue.empty();) {
      const auto [walked, node] = queue.top();
      queue.pop();
      if (reached[node]) continue;
      reached[node] = true;
      if (node != source)
        ratio.add(distance(metres(network.nodes[source].at), metres(network.nodes[node].at)) / walked);
      for (int link = starts[node]; link < starts[node + 1]; ++link) {
        const auto [size, other] = links[link];
        if (reached[other] || walked + size >= least[other]) continue;
        least[other] = walked + size;
        queue.emplace(least[other], other);
      }
    }
  }
  return ratio.value_or(0);
}

double grade(const Network& network, const Terrain& terrain) {
  constexpr double kRuinousCut = 8;
  Mean ease;
  for (const Street& street : network.streets) {
    for (int i = 1; i < count_of(street.points); ++i) {
      const double run = distance(metres(street.points[i - 1]), metres(street.points[i]));
      const double steepness = std::abs(street.heights[i] - street.heights[i - 1]) / run / steepest_grade(street.kind);
      const double cut = std::abs(street.heights[i] - terrain.street_level_at(metres(street.points[i]))) / kRuinousCut;
      ease.add(saturate(1 - steepness) * saturate(1 - cut), run);
    }
  }
  return ease.value_or(0);
}

double block_shape(const Network& network, const Box& bounds) {
  std::vector<EdgeLine> lines;
  lines.reserve(network.streets.size());
  for (const Street& street : network.streets) lines.push_back(street.points);
  Mean compactness;
  for (const Face& face : find_faces(std::move(lines), bounds)) {
    if (!face.touches_frame)
      compactness.add(saturate(16 * area_of(face.outline[0]) / square(perimeter_of(face.outline[0]))));
  }
  return compactness.value_or(0);
}

double reach(const Network& network, const City& city) {
  constexpr double kWalk = 90;
  const Districts& districts = city.districts;
  SpatialIndex index(city.bounds(), kWalk);
  for (int i = 0; i < count_of(network.streets); ++i) index.insert(i, bounds_of(network.streets[i].points));
  const auto served = [&](Vec2 place, double walk) {
    bool found = false;
    index.for_each_near(Box::around(place, walk), [&](int i) {
      found = found || distance_to_line(metres(network.streets[i].points), place) < walk;
    });
    return found ? 1 : 0;
  };
  Mean sites;
  sites.add(served(districts.sites.centre, kWalk));
  if (districts.sites.harbour) sites.add(served(districts.sites.harbour->at, kWalk));
  if (districts.sites.industry) sites.add(served(*districts.sites.industry, kWalk));
  for (const Park& park : districts.parks)
    sites.add(served(park.centre, park.radius + kWalk), 1.0 / count_of(districts.parks));
  Mean land;
  for (const Vec2 at : grid_inside({ring_of(city.bounds())}, std::max(50.0, length(city.bounds().size()) / 100))) {
    if (districts.in_town(at) && city.terrain->shore.at(at) > 0 && city.terrain->slope_at(at) < 0.4)
      land.add(served(at, kWalk));
  }
  return mix(sites.value_or(0), land.value_or(1), 0.6);
}

}  // namespace

NetworkScore score_of(const Network& network, const City& city, Context& context) {
  if (network.streets.empty()) return {};
  std::vector<double> lengths(network.streets.size());
  context.parallel_for(lengths.size(),
                       [&](std::size_t i) { lengths[i] = length_of(metres(network.streets[i].points)); });
  NetworkScore score;
  context.side_by_side({[&] { score.directness = directness(network, lengths); },
                        [&] { score.block_shape = block_shape(network, city.bounds()); },
                        [&] { score.grade = grade(network, city.terrain); },
                        [&] { score.connectivity = connectivity(network, lengths); },
                        [&] { score.reach = reach(network, city); }});
  return score;
}

}  // namespace cardo
