#include "generate/lots/face_inset.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// A place on a side of a street.
struct SidePlace {
  double index;  ///< Of its points, with a fraction between two.
  Vec2 at;
};

/// The edge of one street's paving, with the land on its left.
struct StreetSide {
  Polyline line;
  SidePlace start;  ///< Of the part that is left between its corners.
  SidePlace end;
  Polyline corner;  ///< What leads to that start from the side before.

  StreetSide(const Network& network, Arm arm)
      : line(offset(network.line_of(arm), network.streets[arm.street].section.width / 2 + 0.001)),
        start{0, line.front()},
        end{count_of(line) - 1.0, line.back()} {}

  /// Where a segment crosses it, unless it does so never or more than once.
  std::optional<SidePlace> crossing_of(Vec2 from, Vec2 to) const {
    std::optional<SidePlace> found;
    bool was_left = cross(to - from, line[0] - from) > 0;
    for (int i = 1; i < count_of(line); ++i) {
      const bool is_left = cross(to - from, line[i] - from) > 0;
      if (std::exchange(was_left, is_left) == is_left) continue;
      const std::optional<double> share = crossing_share(line[i - 1], line[i], from, to);
      if (share && found) return std::nullopt;
      if (share) found = {i - 1 + *share, mix(line[i - 1], line[i], *share)};
    }
    return found;
  }

  /// The same for one that ends on it, or just under its paving.
  std::optional<SidePlace> landing_of(Vec2 from, Vec2 to) const {
    return crossing_of(from, to + unit(to - from) * 0.5);
  }
};

bool move_to(SidePlace& place, const std::optional<SidePlace>& found) {
  if (found) place = *found;
  return found.has_value();
}

bool join_by_cut(StreetSide& before, const Polyline& cut, StreetSide& after) {
  if (!move_to(before.end, before.landing_of(cut.front(), cut.back())) ||
      !move_to(after.start, after.landing_of(cut.back(), cut.front())))
    return false;
  // A street that curls as it reaches its junction may come back over the cut.
  const auto is_in_land = [&](Vec2 at) { return cross(cut.front() - cut.back(), at - cut.back()) > 0; };
  return std::none_of(before.line.begin() + floor_to_int(before.end.index) + 1, before.line.end(), is_in_land) &&
         std::none_of(after.line.begin(), after.line.begin() + ceil_to_int(after.start.index), is_in_land);
}

bool join_by_sweep(StreetSide& before, const StreetCorner& sweep, StreetSide& after) {
  const Polyline& curve = sweep.curve;
  if (curve.size() == 1) {
    // On the inside of a slight bend, the sides cross.
    const std::optional<SidePlace> met = before.crossing_of(after.line[0], after.line[1]);
    if (!met) return distance(before.line.back(), after.line[0]) < 0.005;
    before.end = *met;
    after.start = {nearest_share(met->at, after.line[0], after.line[1]), met->at};
    return true;
  }
  after.corner.assign(curve.rbegin() + 1, curve.rend() - 1);
  if (sweep.first_reach > 0 && !move_to(after.start, after.landing_of(curve[1], curve[0]))) return false;
  return sweep.second_reach == 0 || move_to(before.end, before.landing_of(curve[curve.size() - 2], curve.back()));
}

bool join_by_circle(StreetSide& before, const Polyline& circle, StreetSide& after) {
  // Both ways round start from the tip, which is clear of the street.
  const Vec2 back = after.line[1] - after.line[0];
  const auto tip =
      static_cast<int>(std::ranges::min_element(circle, {}, [&](Vec2 at) { return dot(at, back); }) - circle.begin());
  const int count = count_of(circle);
  const auto corner = [&](int step) { return circle[(tip + count + step) % count]; };
  int first = 0;
  int last = 0;
  while (first < count / 2 && !move_to(before.end, before.crossing_of(corner(first), corner(first + 1)))) ++first;
  while (last > -count / 2 && !move_to(after.start, after.crossing_of(corner(last), corner(last - 1)))) --last;
  for (int step = first; step >= last; --step) after.corner.push_back(corner(step));
  return first < count / 2 && last > -count / 2;
}

bool join(StreetSide& before, const PavedCorner& corner, StreetSide& after) {
  switch (corner.form) {
    case PavedCorner::Form::Cut:
      return join_by_cut(before, corner.line.curve, after);
    case PavedCorner::Form::Sweep:
      return join_by_sweep(before, corner.line, after);
    case PavedCorner::Form::Circle:
      return join_by_circle(before, corner.line.curve, after);
    default:
      return false;
  }
}

}  // namespace

FaceInset::FaceInset(const Network& network, Context& context) : network_(&network), corners_(network.nodes.size()) {
  context.parallel_for(corners_.size(), [&](std::size_t i) { corners_[i] = paved_corners(network, network.nodes[i]); });
}

bool FaceInset::is_jutted_into(const Ring& land, Arm own) const {
  const Network& network = *network_;
  const Node& node = network.nodes[network.start_of(own)];
  const Arm next = cyclic(node.arms, static_cast<int>(std::ranges::find(node.arms, own) - node.arms.begin()) + 1);
  const auto width_of = [&](Arm arm) { return network.streets[arm.street].section.width; };
  return std::ranges::any_of(node.arms, [&](Arm other) {
    if (other == own || other == next || width_of(other) <= std::min(width_of(own), width_of(next))) return false;
    const Vec2 heading = network.heading_of(other);
    const auto overlaps = [&](Arm arm) {
      return width_of(other) * dot(heading, network.heading_of(arm)) > 0.9 * width_of(arm);
    };
    const Vec2 aside = left_of(heading) * (width_of(other) / 2);
    return overlaps(own) || overlaps(next) || contains(land, snap(metres(node.at) + aside)) ||
           contains(land, snap(metres(node.at) - aside));
  });
}

Ring FaceInset::land_in(const Face& face) const {
  if (face.touches_frame || face.outline.size() != 1 || face.edges.size() < 2) return {};
  const auto arm_of = [](DirectedEdge edge) { return Arm{edge.edge, edge.backwards}; };
  std::vector<StreetSide> sides;
  sides.reserve(face.edges.size());
  for (const DirectedEdge edge : face.edges) sides.emplace_back(*network_, arm_of(edge));
  for (int i = 0; i < count_of(sides); ++i) {
    const Arm own = arm_of(face.edges[i]);
    const int node = network_->start_of(own);
    const std::vector<Arm>& arms = network_->nodes[node].arms;
    if (corners_[node].empty() || !join(sides[i == 0 ? sides.size() - 1 : i - 1],
                                        corners_[node][std::ranges::find(arms, own) - arms.begin()], sides[i]))
      return {};
  }
  Polyline outline;
  outline.reserve(face.outline[0].size() + 2 * sides.size());
  for (const StreetSide& side : sides) {
    if (side.start.index >= side.end.index) return {};
    append(outline, side.corner);
    outline.push_back(side.start.at);
    outline.insert(outline.end(), side.line.begin() + floor_to_int(side.start.index) + 1,
                   side.line.begin() + ceil_to_int(side.end.index));
    outline.push_back(side.end.at);
  }
  Polygon land(1);
  land[0] = without_needless_corners(snap(outline));
  const auto is_spoilt = [&](DirectedEdge edge) { return is_jutted_into(land[0], arm_of(edge)); };
  return land[0].size() >= 3 && is_valid(land) && std::ranges::none_of(face.edges, is_spoilt) ? std::move(land[0])
                                                                                              : Ring();
}

}  // namespace cardo
