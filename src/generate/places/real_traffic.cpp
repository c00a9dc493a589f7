#include "generate/places/real_traffic.hpp"

#include <algorithm>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "generate/places/map/street_tags.hpp"
#include "generate/places/map/traffic_tags.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

class TrafficTagger {
 public:
  TrafficTagger(Network& network, const Box& bounds) : network_(&network), index_(bounds, 40) {
    for (int i = 0; i < count_of(network.streets); ++i) {
      if (network.streets[i].kind != StreetClass::Path) index_.insert(i, bounds_of(network.streets[i].points));
    }
  }

  /// Returns whether any street is there.
  bool add_control(TrafficTag::Kind kind, Vec2 at) {
    const std::vector<int> streets = streets_through(at);
    for (const int street : streets) add(street, {kind, {snap(at)}});
    return !streets.empty();
  }

  /// Each line leads away from its junction.
  void add_turn(TrafficTag::Kind kind, const Polyline& from, const Polyline& to) {
    const std::optional<Arm> leaving = arm_along(from);
    const std::optional<Arm> entering = arm_along(to);
    if (!leaving || !entering) return;
    const std::vector<Point> onward = snap(network_->line_of(*entering));
    add(leaving->street, {kind, {network_->nodes[network_->start_of(*leaving)].at, onward[0], onward[1]}});
  }

 private:
  /// A very long road has been simplified by up to 5 cm.
  static constexpr double kOnLine = 0.06;

  std::vector<int> streets_through(Vec2 at) const {
    std::vector<int> found = index_.items_near(Box::around(at, kOnLine));
    std::erase_if(found, [&](int i) { return distance_to_line(metres(network_->streets[i].points), at) > kOnLine; });
    return found;
  }

  std::optional<Arm> arm_along(const Polyline& line) const {
    std::optional<Arm> best;
    double most = 0.99;
    if (line.size() < 2 || line[0] == line[1]) return best;
    for (const int street : streets_through(line[0])) {
      for (const Arm arm : {Arm{street, false}, Arm{street, true}}) {
        const double likeness = dot(network_->heading_of(arm), unit(line[1] - line[0]));
        if (likeness <= most || distance(metres(network_->nodes[network_->start_of(arm)].at), line[0]) > kOnLine)
          continue;
        most = likeness;
        best = arm;
      }
    }
    return best;
  }

  void add(int street, TrafficTag tag) {
    std::vector<TrafficTag>& tags = network_->streets[street].traffic_tags;
    if (std::ranges::find(tags, tag) == tags.end()) tags.push_back(std::move(tag));
  }

  Network* network_;
  SpatialIndex index_;
};

/// On a few roads, `driving_side` marks an exception to the country's rule. So it must be on most of them.
std::optional<bool> tagged_side(const Place& place) {
  double all = 0;
  double left = 0;
  double right = 0;
  for (const MappedLine& road : place.roads) {
    if (class_of(*road.source) >= StreetClass::Alley) continue;
    const double size = length_of(road.line);
    all += size;
    if (road.source->tag("driving_side") == "left") left += size;
    if (road.source->tag("driving_side") == "right") right += size;
  }
  return 2 * std::max(left, right) > all ? std::optional(left > right) : std::nullopt;
}

std::optional<bool> roundabouts_side(const Place& place) {
  double clockwise = 0;
  double anticlockwise = 0;
  for (const MappedLine& road : place.roads) {
    const MapFeature& source = *road.source;
    if (source.tag("junction") != "roundabout" || source.tag("oneway") == "no" || class_of(source) == StreetClass::Path)
      continue;
    const Polyline& line = road.line;
    double turned = 0;
    for (int i = 2; i < count_of(line); ++i) turned += angle_between(line[i - 1] - line[i - 2], line[i] - line[i - 1]);
    ((turned < 0) != runs_backwards(source) ? clockwise : anticlockwise) += std::abs(turned);
  }
  // Three to one, and half a circle more.
  const bool is_clear = std::max(clockwise, anticlockwise) > 3 * std::min(clockwise, anticlockwise) + radians(180);
  return is_clear ? std::optional(clockwise > anticlockwise) : std::nullopt;
}

}  // namespace

void add_real_traffic(const Place& place, City& city) {
  using Kind = TrafficTag::Kind;
  TrafficTagger tagger(city.network, city.bounds());
  std::optional<RealPlace>& real = city.terrain.edit().real;
  if (!real) return;
  for (const MappedRule& rule : place.rules) {
    check_cancel();
    if (rule.lines.size() == 2)
      tagger.add_turn(rule.source->tag("traffic") == "only_turn" ? Kind::OnlyTurn : Kind::NoTurn, rule.lines[0],
                      rule.lines[1]);
    for (const Kind kind : controls_in(*rule.source)) {
      if (tagger.add_control(kind, rule.lines[0][0]) && kind != Kind::GiveWay)
        (kind == Kind::Signal ? real->has_signals : real->has_crossings) = true;
    }
  }
  real->keeps_left = tagged_side(place);
  if (!real->keeps_left) real->keeps_left = roundabouts_side(place);
}

}  // namespace cardo
