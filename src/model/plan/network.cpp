#include "model/plan/network.hpp"

#include <numeric>
#include <utility>

#include "base/assert.hpp"
#include "base/context.hpp"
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

Network join_up(std::vector<Street> streets, const Box& bounds, Context* context) {
  CARDO_ASSERT(std::ranges::all_of(streets, [](const Street& street) { return street.points.size() >= 2; }));
  // End 2i is the start of street i, and 2i + 1 its end.
  std::vector<Point> places(2 * streets.size());
  for_each_index(context, streets.size(), [&](std::size_t i) {
    places[2 * i] = streets[i].points.front();
    places[2 * i + 1] = streets[i].points.back();
  });
  PlaceNumbers numbers(streets.size());
  std::vector<int> nodes(places.size());
  std::vector<int> starts;  // Of each node's ends in `ends`.
  for (std::size_t end = 0; end < places.size(); ++end) {
    nodes[end] = numbers.number_of(places[end]);
    if (nodes[end] == count_of(starts)) starts.push_back(0);
    ++starts[nodes[end]];
  }
  Network network{std::vector<Node>(starts.size()), std::move(streets)};
  starts.push_back(0);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<int> ends(places.size());
  for (int end = count_of(ends) - 1; end >= 0; --end) ends[--starts[nodes[end]]] = end;
  for_each_index(context, network.nodes.size(), [&](std::size_t index) {
    const Point at = places[ends[starts[index]]];
    Node& node = network.nodes[index];
    node = {at, std::vector<Arm>(starts[index + 1] - starts[index]), bounds.depth_of(metres(at)) < 0.01};
    for (int i = 0; i < count_of(node.arms); ++i) {
      const int end = ends[starts[index] + i];
      node.arms[i] = {end / 2, end % 2 == 1};
      (end % 2 == 0 ? network.streets[end / 2].from : network.streets[end / 2].to) = static_cast<int>(index);
    }
    sort_arms(node, network.streets);
  });
  return network;
}

Network connect(std::vector<Street> streets, const Box& bounds, Context* context) {
  for_each_index(context, streets.size(),
                 [&](std::size_t i) { streets[i].id = id_at(streets[i].points[0], streets[i].points[1]); });
  return join_up(std::move(streets), bounds, context);
}

}  // namespace cardo
