#include "gameplay/lanes/sweep.hpp"

#include "base/lists.hpp"
#include "geometry/polyline.hpp"

namespace cardo {
namespace {

constexpr double kLongestBox = 8;
/// Metres by which one road must be above another for their traffic to pass.
constexpr double kLeastHeadroom = 2.8;

Box bounds_of_box(const SweptBox& box) {
  const Vec2 reach = abs(box.axis) * box.half.x + abs(left_of(box.axis)) * box.half.y;
  return {box.middle - reach, box.middle + reach};
}

/// A vector ahead of a box's axis and to its left.
Vec2 in_axes_of(const SweptBox& box, Vec2 vector) { return {dot(box.axis, vector), cross(box.axis, vector)}; }

/// Whether a line along one of the first box's sides parts them.
inline bool is_parted_from(const SweptBox& own, const SweptBox& other) {
  const Vec2 turn = abs(in_axes_of(own, other.axis));
  const Vec2 apart = abs(in_axes_of(own, other.middle - own.middle));
  return apart.y > own.half.y + turn.y * other.half.x + turn.x * other.half.y ||
         apart.x > own.half.x + dot(turn, other.half);
}

/// The stations of one box at which another overlaps it.
Interval overlap_on(const SweptBox& own, const SweptBox& other) {
  const Vec2 middle = in_axes_of(own, other.middle - own.middle);
  const Vec2 ahead = in_axes_of(own, other.axis) * other.half.x;
  const Vec2 left = left_of(in_axes_of(own, other.axis)) * other.half.y;
  const std::array corners{middle + ahead + left, middle - ahead + left, middle - ahead - left, middle + ahead - left};
  Interval range{kInfinity, -kInfinity};
  for (int i = 0; i < 4; ++i) {
    const Vec2 from = corners.at(i);
    const Vec2 to = corners.at((i + 1) % 4);
    if (std::min(from.y, to.y) > own.half.y + 1e-6 || std::max(from.y, to.y) < -own.half.y - 1e-6) continue;
    for (const Vec2 end : {from, to}) {
      const double side = std::clamp(end.y, -own.half.y, own.half.y);
      const double x =
          side == end.y || from.y == to.y ? end.x : mix(from.x, to.x, saturate((side - from.y) / (to.y - from.y)));
      widen(range, {x, x});
    }
  }
  const auto station = [&](double x) {
    return mix(own.stations.low, own.stations.high, saturate(0.5 + x / (2 * own.half.x)));
  };
  return {station(range.low), station(range.high)};
}

}  // namespace

std::vector<Vec2> reaches_along(const Track& track, double step, Vec2 outline) {
  const int last = count_of(track) - 1;
  const auto at = [&](double index) {
    const int before = std::clamp(floor_to_int(index), 0, last - 1);
    return mix(Vec2(track[before]), Vec2(track[before + 1]), index - before);
  };
  const double axle = kAxleShare * outline.x / step;
  std::vector<Vec2> reaches(track.size(), Vec2(outline.y / 2));
  for (int i = 0; i <= last; ++i) {
    // With its tail, its middle or its nose here.
    for (const double middle : {i + outline.x / 2 / step, 1.0 * i, i - outline.x / 2 / step}) {
      const Vec2 rear = at(middle - axle);
      const double left = cross(unit(at(middle + axle) - rear), rear - Vec2(track[i]));
      reaches[i] = max(reaches[i], outline.y / 2 + Vec2(-left, left));
    }
  }
  return reaches;
}

Sweep sweep_of(const Track& track, double first, double step, Vec2 outline) {
  const std::vector<Vec2> reaches = reaches_along(track, step, outline);
  const int last = count_of(track) - 1;
  const auto heading = [&](int i) {
    i = std::clamp(i, 0, last - 1);
    return unit(Vec2(track[i + 1] - track[i]));
  };
  Sweep sweep;
  for (int from = 0, to = 1; from < last; from = to++) {
    while (to < last && (to - from + 1) * step <= kLongestBox && std::abs(cross(heading(from), heading(to))) < 0.03 &&
           std::abs(reaches[to + 1].x - reaches[from].x) + std::abs(reaches[to + 1].y - reaches[from].y) < 0.06)
      ++to;
    const Vec2 chord(track[to] - track[from]);
    const Vec2 axis = unit(chord);
    Interval across{kInfinity, -kInfinity};
    Interval heights = across;
    for (int i = from; i <= to; ++i) {
      const double left = cross(axis, Vec2(track[i] - track[from]));
      widen(across, {left - reaches[i].x, left + reaches[i].y});
      widen(heights, {track[i].z, track[i].z});
    }
    // Boxes must meet on the outside of a bend.
    const double bend = std::max(std::abs(cross(heading(from - 1), axis)), std::abs(cross(axis, heading(to))));
    const double overlap = 0.35 * bend * (across.high - across.low);
    sweep.push_back({Vec2(track[from]) + chord / 2.0 + left_of(axis) * ((across.low + across.high) / 2),
                     axis,
                     {length(chord) / 2 + overlap, (across.high - across.low) / 2},
                     heights,
                     {first + from * step - overlap, first + to * step + overlap}});
  }
  return sweep;
}

Sweep sweep_round(const Track& track, Vec2 half) {
  Sweep sweep;
  double station = 0;
  for (int i = 1; i < count_of(track); ++i) {
    const double size = length(Vec2(track[i] - track[i - 1]));
    const int count = std::max(1, ceil_to_int(size / kLongestBox));
    for (int k = 0; k < count; ++k) {
      const glm::dvec3 from = glm::mix(track[i - 1], track[i], 1.0 * k / count);
      const glm::dvec3 to = glm::mix(track[i - 1], track[i], (k + 1.0) / count);
      sweep.push_back({Vec2(from + to) / 2.0,
                       unit(Vec2(to - from)),
                       {size / count / 2 + half.x, half.y},
                       {std::min(from.z, to.z), std::max(from.z, to.z)},
                       {station - half.x, station + size / count + half.x}});
      station += size / count;
    }
  }
  return sweep;
}

SweepIndex::SweepIndex(const Box& bounds) : index_(bounds, std::max(8.0, length(bounds.size()) / 1000)) {}

void SweepIndex::add(int owner, const Sweep& sweep) {
  for (const SweptBox& box : sweep) {
    index_.insert(count_of(boxes_), bounds_.emplace_back(bounds_of_box(box)));
    boxes_.emplace_back(box).owner = owner;
  }
}

std::vector<Touch> SweepIndex::touches_of(const Sweep& sweep) const {
  std::vector<Touch> touches;
  for (const SweptBox& asked : sweep) {
    const Box bounds = bounds_of_box(asked);
    index_.for_each_near(bounds, [&](int index) {
      if (!bounds_[index].meets(bounds)) return;
      const SweptBox& theirs = boxes_[index];
      if (is_parted_from(asked, theirs) || is_parted_from(theirs, asked)) return;
      if (std::max(asked.heights.low - theirs.heights.high, theirs.heights.low - asked.heights.high) < kLeastHeadroom)
        touches.push_back({theirs.owner, overlap_on(asked, theirs), overlap_on(theirs, asked)});
    });
  }
  return touches;
}

}  // namespace cardo
