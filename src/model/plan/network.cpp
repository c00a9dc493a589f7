#include "model/plan/network.hpp"

#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"

namespace cardo {

Section Section::mirrored(bool on_left) const {
  Section side = *this;
  side.width -= 2 * std::max(0.0, on_left ? -skew : skew);
  side.skew = 0;
  return side;
}

void Section::set_pavements(double on_left, double on_right) {
  width = round_to_mm(carriageway + 2 * std::max(on_left, on_right));
  skew = round_to_mm(on_left - on_right);
}

bool is_walked(const Street& street, bool left) {
  const Sidewalk side = street.section.sidewalk(left);
  return side == Sidewalk::Usual ? street.kind != StreetClass::Highway : side <= Sidewalk::Roadside;
}

Polyline Network::line_of(Arm arm) const {
  CARDO_ASSERT(arm.street >= 0 && arm.street < count_of(streets));
  Polyline line = metres(streets[arm.street].points);
  if (arm.backwards) std::ranges::reverse(line);
  return line;
}

Street part_of(const Street& street, int first, int last) {
  CARDO_ASSERT(first >= 0 && first <= last && last < count_of(street.points));
  Street part = street;
  const auto cut = [&](auto& items, int end) {
    if (!items.empty()) items = {items.begin() + first, items.begin() + end};
  };
  cut(part.points, last + 1);
  cut(part.heights, last + 1);
  cut(part.walls, last);
  return part;
}

Network join_up(std::vector<Street> streets, const Box& bounds) {
  CARDO_ASSERT(std::ranges::all_of(streets, [](const Street& street) { return street.points.size() >= 2; }));
  Network network{{}, std::move(streets)};
  const auto end_at = [&](int end) {
    const std::vector<Point>& points = network.streets[end / 2].points;
    return end % 2 == 0 ? points.front() : points.back();
  };
  std::vector<std::pair<Point, int>> ends(2 * network.streets.size());
  for (int end = 0; end < count_of(ends); ++end) ends[end] = {end_at(end), end};
  std::ranges::sort(ends);
  // For each end, the first one at the same place; and then its node.
  std::vector<int> firsts(ends.size());
  for (int i = 0; i < count_of(ends); ++i)
    firsts[ends[i].second] = i > 0 && ends[i].first == ends[i - 1].first ? firsts[ends[i - 1].second] : ends[i].second;
  for (int end = 0; end < count_of(ends); ++end) {
    const bool is_new = firsts[end] == end;
    const int node = firsts[end] = is_new ? count_of(network.nodes) : firsts[firsts[end]];
    if (is_new) network.nodes.push_back({end_at(end), {}, bounds.depth_of(metres(end_at(end))) < 0.01});
    network.nodes[node].arms.push_back({end / 2, end % 2 == 1});
    (end % 2 == 0 ? network.streets[end / 2].from : network.streets[end / 2].to) = node;
  }
  std::vector<std::pair<double, int>> bearings;
  for (Node& node : network.nodes) {
    bearings.clear();
    for (const Arm arm : node.arms) {
      CARDO_ASSERT(&network.nodes[network.start_of(arm)] == &node);
      const std::vector<Point>& points = network.streets[arm.street].points;
      bearings.emplace_back(
          angle_between({1, 0}, metres(points[arm.backwards ? points.size() - 2 : 1]) - metres(node.at)),
          2 * arm.street + (arm.backwards ? 1 : 0));
    }
    std::ranges::sort(bearings);
    for (int i = 0; i < count_of(bearings); ++i) node.arms[i] = {bearings[i].second / 2, bearings[i].second % 2 == 1};
  }
  return network;
}

Network connect(std::vector<Street> streets, const Box& bounds) {
  for (Street& street : streets) street.id = id_at(street.points[0], street.points[1]);
  return join_up(std::move(streets), bounds);
}

}  // namespace cardo
