#include "generate/transport/level_index.hpp"

#include "geometry/segment.hpp"

namespace cardo {

Interval LevelIndex::Segment::barred_to(double own_clearance, double own_depth) const {
  // Metres of ground and roof over a tunnel that passes under it.
  constexpr double kTunnelCover = 2.6;
  return {std::min(heights.x, heights.y) - own_clearance - (can_be_raised ? depth : kTunnelCover),
          std::max(heights.x, heights.y) + clearance + own_depth};
}

void LevelIndex::add(const Segment& segment) {
  index_.insert(count_of(segments_), Box::between(segment.from, segment.to).grown(segment.half_width));
  segments_.push_back(segment);
}

void LevelIndex::add(int owner, const Street& street, const std::array<double, 2>& reaches) {
  constexpr double kAbutment = 3;
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  const bool is_plain =
      !street.bridge && !street.imported && !street.locked && !street.roundabout && street.storey == Storey::Ground;
  for (int i = 1; i < count_of(line); ++i) {
    const bool is_between =
        stations[i - 1] > reaches[0] + kAbutment && stations[i] < stations.back() - reaches[1] - kAbutment;
    add({line[i - 1],
         line[i],
         {street.heights[i - 1], street.heights[i]},
         street.section.width / 2,
         true,
         owner,
         i - 1,
         street.storey == Storey::Raised || (is_plain && is_between && !is_motorway(street))});
  }
}

void LevelIndex::add(const Rail& rail) {
  for (int i = 1; i < count_of(rail.points); ++i) {
    add({metres(rail.points[i - 1]),
         metres(rail.points[i]),
         {rail.heights[i - 1], rail.heights[i]},
         rail.width / 2,
         false,
         -1,
         i - 1,
         rail.storey == Storey::Raised,
         kRailClearance,
         kGirderDepth + Rail::kBallast});
  }
}

void LevelIndex::add(int owner, const Guideway& way) {
  for (int i = 1; i <= way.last(); ++i) {
    const Vec2 heights = way.heights.empty() ? Vec2(0) : Vec2(way.heights[i - 1], way.heights[i]);
    add({way.line[i - 1], way.line[i], heights, way.widths[i] / 2, false, owner, i - 1, true, way.clearance(),
         way.depth()});
  }
}

void LevelIndex::for_each_near(Vec2 place, double reach, const Visitor& visit) const {
  index_.for_each_near(Box::around(place, reach), [&](int index) {
    const Segment& segment = segments_[index];
    const double share = nearest_share(place, segment.from, segment.to);
    const double gap = distance(mix(segment.from, segment.to, share), place) - segment.half_width;
    if (gap < reach) visit(segment, gap, mix(segment.heights.x, segment.heights.y, share));
  });
}

}  // namespace cardo
