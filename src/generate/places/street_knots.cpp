#include "generate/places/street_knots.hpp"

#include "base/lists.hpp"

namespace cardo {

StreetKnots::StreetKnots(const Network& network) {
  for (const Node& node : network.nodes) places.push_back(metres(node.at));
  for (int index = 0; index < count_of(network.streets); ++index) {
    const Street& street = network.streets[index];
    std::vector<int>& own = of_street.emplace_back(1, street.from);
    for (int i = 1; i < count_of(street.points); ++i) {
      const bool is_last = i + 1 == count_of(street.points);
      own.push_back(is_last ? street.to : count_of(places));
      if (!is_last) places.push_back(metres(street.points[i]));
      links.resize(places.size());
      const double size = distance(places[own[i - 1]], places[own[i]]);
      links[own[i - 1]].push_back({own[i], index, size});
      links[own[i]].push_back({own[i - 1], index, size});
    }
  }
}

void StreetKnots::store(const std::vector<double>& heights, Network& network) const {
  for (int i = 0; i < count_of(of_street); ++i) {
    std::vector<double>& own = network.streets[i].heights;
    own.clear();
    for (const int knot : of_street[i]) own.push_back(round_to_mm(heights[knot]));
  }
}

std::vector<double> StreetKnots::heights_in(const Network& network) const {
  std::vector<double> heights(places.size());
  for (int i = 0; i < count_of(of_street); ++i) {
    for (int k = 0; k < count_of(of_street[i]); ++k) heights[of_street[i][k]] = network.streets[i].heights[k];
  }
  return heights;
}

}  // namespace cardo
