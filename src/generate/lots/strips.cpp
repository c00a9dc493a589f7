#include "generate/lots/strips.hpp"

#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/partition/skeleton.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// Edges that follow one street with no corner between them.
struct Side {
  Polyline line;
  Region faces;
  double depth = 0;                 ///< The furthest that its faces reach.
  std::array<double, 2> margins{};  ///< The metres at each end that belong to a corner.
};

/// Whether the outline turns a corner at a point, rather than a bend.
bool is_corner(const Polyline& ring, int index) {
  constexpr double kReach = 5;
  const auto turn_at = [&](int i) {
    return angle_between(cyclic(ring, i) - cyclic(ring, i - 1), cyclic(ring, i + 1) - cyclic(ring, i));
  };
  const double own = turn_at(index);
  double turn = own;
  for (const int way : {-1, 1}) {
    double gone = 0;
    for (int i = index + way; std::abs(i - index) < count_of(ring) / 2; i += way) {
      gone += distance(cyclic(ring, i), cyclic(ring, i - way));
      if (gone > kReach) break;
      turn += turn_at(i);
    }
  }
  return (own > 0.05 && turn > radians(32)) || own < -radians(55);
}

void set_margins(std::vector<Side>& sides, double depth) {
  for (int i = 0; i < count_of(sides); ++i) {
    Side& side = sides[i];
    Side& next = sides[(i + 1) % sides.size()];
    const Pose end = pose_at(side.line, kInfinity);
    const Pose start = pose_at(next.line, 0);
    const double gap = distance(end.at, start.at);
    const double turn = std::min(angle_between(end.heading, start.heading), 2.4);
    if (gap > 16 || turn < radians(20)) continue;
    const double reach = std::min({depth, side.depth, next.depth});
    const double seam = reach * portable::sin(turn / 2) / portable::cos(turn / 2) - gap / 2 / portable::cos(turn / 2);
    side.margins[1] = next.margins[0] = std::max(seam, 4.0) + 0.2;
  }
}

std::vector<Side> sides_of(const Ring& corners, const std::vector<std::uint8_t>& tags, const SkeletonFace* faces,
                           double depth) {
  constexpr double kLongest = 160;
  const Polyline ring = metres(corners);
  const int count = count_of(ring);
  std::vector<bool> breaks(count);
  for (int i = 0; i < count; ++i) breaks[i] = cyclic(tags, i - 1) == kNoFrontage || is_corner(ring, i);
  const int first = static_cast<int>(std::ranges::find(breaks, true) - breaks.begin()) % std::max(count, 1);
  std::vector<Side> sides;
  for (int k = 0; k < count; ++k) {
    const int i = (first + k) % count;
    if (tags[i] == kNoFrontage) continue;
    // A side that turned right round would enclose the block, and could not be cut from one end to the other.
    const auto has_turned = [&](const Polyline& line) {
      return length_of(line) > kLongest || dot(line[1] - line[0], cyclic(ring, i + 1) - ring[i]) < 0;
    };
    if (sides.empty() || breaks[i] || has_turned(sides.back().line)) sides.push_back({{ring[i]}});
    Side& side = sides.back();
    side.line.push_back(cyclic(ring, i + 1));
    side.faces.push_back(ring_of(faces[i]));
    for (const SkeletonNode& node : faces[i]) side.depth = std::max(side.depth, node.run);
  }
  std::erase_if(sides, [](const Side& side) { return length_of(side.line) < 9; });
  set_margins(sides, depth);
  return sides;
}

std::vector<SkeletonFace> faces_of(const TaggedPolygon& block) {
  std::vector<bool> still;
  for (const std::uint8_t tag : flatten(block.tags)) still.push_back(tag == kNoFrontage);
  std::vector<SkeletonFace> faces = straight_skeleton(block.rings, still);
  return faces.empty() ? straight_skeleton(block.rings) : faces;
}

void cut_side(const Side& side, TaggedPolygon strip, const FrontWidths& widths, Random random, Parcels& lots) {
  const double size = length_of(side.line);
  const double room = size - side.margins[0] - side.margins[1];
  if (room < 5) return;
  const auto cut_at = [&](double station) {
    const Vec2 along = pose_at(side.line, station + 2).at - pose_at(side.line, station - 2).at;
    return cut_across(strip, {pose_at(side.line, station).at, left_of(unit(along))});
  };
  const std::vector<double> fronts = widths(room, random);
  double total = 0;
  for (const double front : fronts) total += front;
  double station = side.margins[0];
  // Until the first cut has been made, what is cut off belongs to the corner.
  bool started = station == 0;
  for (int i = started ? 0 : -1; i < count_of(fronts); ++i) {
    if (i >= 0) station += fronts[i] * room / total;
    if (station > size - 0.1) break;
    std::optional<Halves> halves = cut_at(station);
    if (!halves) continue;
    if (started) lots.push_back(std::move(halves->before));
    strip = std::move(halves->after);
    started = true;
  }
  if (started && side.margins[1] == 0) lots.push_back(std::move(strip));
}

}  // namespace

Strips cut_strips(const TaggedPolygon& block, double depth, const FrontWidths& widths, Random random) {
  constexpr double kLeastYardRadius = 2.5;
  Region fronts;
  for (const Polyline& line : frontage_lines(block)) fronts.push_back(swathe_along(snap(line), depth));
  const Region core = without_slivers(carve(block.rings, fronts), kLeastYardRadius);
  Strips strips{.yards = parts_of(block, core)};
  const std::vector<SkeletonFace> faces = faces_of(block);
  Region taken = core;
  for (int r = 0, first = 0; !faces.empty() && r < count_of(block.rings); first += count_of(block.rings[r++])) {
    for (const Side& side : sides_of(block.rings[r], block.tags[r], &faces[first], depth)) {
      Parcels parts = parts_of(block, difference(side.faces, core));
      const auto largest = std::ranges::max_element(parts, {}, frontage_length);
      if (largest != parts.end() && largest->rings.size() == 1)
        cut_side(side, std::move(*largest), widths, random.with(key_of(snap(side.line[0]))), strips.lots);
    }
  }
  for (const TaggedPolygon& lot : strips.lots) taken.push_back(lot.rings[0]);
  strips.corners = parts_of(block, difference(block.rings, taken));
  return strips;
}

}  // namespace cardo
