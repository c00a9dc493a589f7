#include "model/plan/network.hpp"

#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "geometry/place_numbers.hpp"

namespace cardo {
namespace {

/// It rises with a direction's angle from east, from -2 to 2, and takes far less time.
double quick_bearing(Vec2 way) {
  const double share = way.y / (std::abs(way.x) + std::abs(way.y) + 1e-300);
  return way.x >= 0 ? share : (way.y < 0 ? -2 : 2) - share;
}

void sort_arms(Node& node, const std::vector<Street>& streets) {
  struct Bearing {
    double angle;
    int arm;
  };
  SmallVector<Bearing, 8> bearings;
  const auto is_close = [](const Bearing& a, const Bearing& b) { return b.angle - a.angle < 1e-9; };
  for (const bool exact : {false, true}) {
    bearings.clear();
    for (const Arm arm : node.arms) {
      const std::vector<Point>& points = streets[arm.street].points;
      const Vec2 way = metres(points[arm.backwards ? points.size() - 2 : 1]) - metres(node.at);
      bearings.push_back(
          {exact ? angle_between({1, 0}, way) : quick_bearing(way), 2 * arm.street + (arm.backwards ? 1 : 0)});
    }
    std::ranges::sort(bearings, [](const Bearing& a, const Bearing& b) {
      return a.angle < b.angle || (a.angle == b.angle && a.arm < b.arm);
    });
    if (std::ranges::adjacent_find(bearings, is_close) == bearings.end()) break;
  }
  for (int i = 0; i < count_of(bearings); ++i) node.arms[i] = {bearings[i].arm / 2, bearings[i].arm % 2 == 1};
}

}  // namespace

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

Vec2 Network::heading_of(Arm arm) const {
  const std::vector<Point>& points = streets[arm.street].points;
  const std::size_t last = points.size() - 1;
  return arm.backwards ? unit(metres(points[last - 1]) - metres(points[last]))
                       : unit(metres(points[1]) - metres(points[0]));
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
  PlaceNumbers numbers(2 * network.streets.size());
  network.nodes.reserve(network.streets.size());
  for (int end = 0; end < 2 * count_of(network.streets); ++end) {
    const int node = numbers.number_of(end_at(end));
    if (node == count_of(network.nodes)) {
      network.nodes.push_back({end_at(end), {}, bounds.depth_of(metres(end_at(end))) < 0.01});
      network.nodes.back().arms.reserve(4);
    }
    network.nodes[node].arms.push_back({end / 2, end % 2 == 1});
    (end % 2 == 0 ? network.streets[end / 2].from : network.streets[end / 2].to) = node;
  }
  for (Node& node : network.nodes) sort_arms(node, network.streets);
  return network;
}

Network connect(std::vector<Street> streets, const Box& bounds) {
  for (Street& street : streets) street.id = id_at(street.points[0], street.points[1]);
  return join_up(std::move(streets), bounds);
}

}  // namespace cardo
