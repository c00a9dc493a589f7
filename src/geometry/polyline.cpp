#include "geometry/polyline.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Metres from a cut within which a slice leaves out the line's own points.
constexpr double kLeastSegment = 0.01;

Vec2 mitre(Vec2 before, Vec2 after, double left) {
  return left_of(before + after) * (left / std::max(0.5, 1 + dot(before, after)));
}

using Stations = SmallVector<double, 48>;

void measure(const Polyline& line, Stations& stations) {
  stations.resize(line.size());
  stations[0] = 0;
  for (int i = 1; i < count_of(line); ++i) stations[i] = stations[i - 1] + distance(line[i - 1], line[i]);
}

}  // namespace

Polyline metres(const std::vector<Point>& points) {
  Polyline line(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) line[i] = metres(points[i]);
  return line;
}

Polyline loop_of(const std::vector<Point>& ring) {
  CARDO_ASSERT(!ring.empty());
  Polyline loop = metres(ring);
  loop.push_back(loop.front());
  return loop;
}

std::vector<Point> snap(const Polyline& line) {
  std::vector<Point> points(line.size());
  std::size_t count = 0;
  for (const Vec2 at : line) {
    points[count] = snap(at);
    if (count == 0 || points[count - 1] != points[count]) ++count;
  }
  points.resize(count);
  return points;
}

double length_of(const Polyline& line) {
  double total = 0;
  for (int i = 1; i < count_of(line); ++i) total += distance(line[i - 1], line[i]);
  return total;
}

bool is_shorter_than(const Polyline& line, double size) {
  double total = 0;
  for (int i = 1; i < count_of(line) && total < size; ++i) total += distance(line[i - 1], line[i]);
  return total < size;
}

std::vector<double> stations_of(const Polyline& line) {
  std::vector<double> stations(line.size());
  for (int i = 1; i < count_of(line); ++i) stations[i] = stations[i - 1] + distance(line[i - 1], line[i]);
  return stations;
}

Box bounds_of(const Polyline& line) {
  Box box;
  for (const Vec2 at : line) box.include(at);
  return box;
}

Polyline reversed(Polyline line) {
  std::ranges::reverse(line);
  return line;
}

Pose pose_at(const Polyline& line, double station) {
  CARDO_ASSERT(line.size() >= 2);
  for (int i = station == kInfinity ? count_of(line) - 1 : 1;; ++i) {
    const double size = distance(line[i - 1], line[i]);
    if (station < size || i + 1 == count_of(line)) {
      if (size == 0) return {line[i - 1], {1, 0}};
      return {mix(line[i - 1], line[i], saturate(station / size)), (line[i] - line[i - 1]) / size};
    }
    station -= size;
  }
}

double nearest_station(std::span<const Vec2> line, Vec2 at) {
  double least = kInfinity;
  int nearest = 0;
  double part = 0;
  for (int i = 1; i < count_of(line); ++i) {
    const double share = nearest_share(at, line[i - 1], line[i]);
    const double squared_gap = squared_length(mix(line[i - 1], line[i], share) - at);
    // Squares that differ may have the same root, and then the first counts.
    if (squared_gap < least && (squared_gap < 0.999 * least || std::sqrt(squared_gap) < std::sqrt(least))) {
      least = squared_gap;
      nearest = i;
      part = share;
    }
  }
  double station = 0;
  for (int i = 1; i <= nearest; ++i) station += distance(line[i - 1], line[i]) * (i == nearest ? part : 1);
  return station;
}

double distance_to_line(const Polyline& line, Vec2 at) {
  double least = kInfinity;
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 gap = at - nearest_on_segment(at, line[i - 1], line[i]);
    least = std::min(least, dot(gap, gap));
  }
  return std::sqrt(least);
}

std::vector<Polyline> slices(const Polyline& line, const std::vector<double>& stations) {
  // What is left of each station is worked out as in `pose_at`, but for all of them at once.
  std::vector<double> lefts = stations;
  double* const left = lefts.data();
  const int count = count_of(stations);
  Polyline cuts;
  for (int i = 1; i < count_of(line); ++i) {
    const double size = distance(line[i - 1], line[i]);
    while (count_of(cuts) < count && (left[cuts.size()] < size || i + 1 == count_of(line)))
      cuts.push_back(size == 0 ? line[i - 1] : mix(line[i - 1], line[i], saturate(left[cuts.size()] / size)));
    const int first = count_of(cuts);
#pragma omp simd
    for (int k = first; k < count; ++k) left[k] -= size;
  }
  const std::vector<double> own = stations_of(line);
  std::vector<Polyline> parts(count - 1);
  for (int k = 0; k + 1 < count; ++k) {
    const auto first = std::upper_bound(own.begin() + 1, own.end() - 1, stations[k] + kLeastSegment);
    const auto end = std::lower_bound(first, own.end() - 1, stations[k + 1] - kLeastSegment);
    parts[k].reserve(end - first + 2);
    parts[k].push_back(cuts[k]);
    parts[k].insert(parts[k].end(), line.begin() + (first - own.begin()), line.begin() + (end - own.begin()));
    parts[k].push_back(cuts[k + 1]);
  }
  return parts;
}

Polyline slice(const Polyline& line, double from, double to) {
  Polyline part;
  part.reserve(to == kInfinity ? line.size() : std::min<std::size_t>(line.size(), 24));
  part.push_back(pose_at(line, from).at);
  double station = 0;
  for (int i = 1; i + 1 < count_of(line); ++i) {
    if (to == kInfinity && station > from + kLeastSegment) {
      part.insert(part.end(), line.begin() + i, line.end() - 1);
      break;
    }
    station += distance(line[i - 1], line[i]);
    if (station >= to - kLeastSegment) break;
    if (station > from + kLeastSegment) part.push_back(line[i]);
  }
  part.push_back(pose_at(line, to).at);
  return part;
}

Polyline resample(const Polyline& line, double step) {
  CARDO_ASSERT(!line.empty() && step > 0);
  Stations stations;
  measure(line, stations);
  const int steps = std::max(1, ceil_to_int(stations.back() / step));
  Polyline even;
  even.reserve(steps + 1);
  even.push_back(line.front());
  int next = 1;
  for (int i = 1; i < steps; ++i) {
    const double station = stations.back() * i / steps;
    while (stations[next] < station) ++next;
    even.push_back(
        mix(line[next - 1], line[next], (station - stations[next - 1]) / (stations[next] - stations[next - 1])));
  }
  even.push_back(line.back());
  return even;
}

Polyline subdivide(const Polyline& line, double step) {
  CARDO_ASSERT(!line.empty() && step > 0);
  Polyline fine;
  fine.reserve(line.size() + floor_to_int(std::min(1e6, distance(line.front(), line.back()) / step)));
  fine.push_back(line.front());
  for (int i = 1; i < count_of(line); ++i) {
    const double squared_size = squared_length(line[i] - line[i - 1]);
    const int parts = squared_size < 0.999 * step * step ? 1 : ceil_to_int(std::sqrt(squared_size) / step);
    for (int part = 1; part < parts; ++part) fine.push_back(mix(line[i - 1], line[i], 1.0 * part / parts));
    fine.push_back(line[i]);
  }
  return fine;
}

Polyline smooth(Polyline line, int passes) {
  for (int pass = 0; pass < passes; ++pass) {
    Vec2 before = line.front();
    for (int i = 1; i + 1 < count_of(line); ++i) {
      const Vec2 eased = (before + line[i] * 2.0 + line[i + 1]) / 4.0;
      before = line[i];
      line[i] = eased;
    }
  }
  return line;
}

Polyline round_bends(const Polyline& line, double least_turn, double radius) {
  std::vector<std::pair<int, double>> bends;
  for (int i = 1; i + 1 < count_of(line); ++i) {
    const Vec2 in = line[i] - line[i - 1];
    const Vec2 out = line[i + 1] - line[i];
    // An angle is less than its tangent.
    if (std::abs(cross(in, out)) < 0.99 * least_turn * dot(in, out)) continue;
    if (const double turn = std::abs(angle_between(in, out)); turn > least_turn) bends.emplace_back(i, turn);
  }
  if (bends.empty()) return line;
  const std::vector<double> stations = stations_of(line);
  bends.emplace(bends.begin(), 0, 0);
  bends.emplace_back(count_of(line) - 1, 0);
  // Old points this near a curve's ends would make very short segments.
  constexpr double kMargin = 0.9;
  Polyline rounded;
  double done = -1;
  const auto copy_until = [&](double station) {
    for (auto at = std::ranges::upper_bound(stations, done); at != stations.end() && *at < station; ++at)
      rounded.push_back(line[at - stations.begin()]);
  };
  for (int k = 1; k + 1 < count_of(bends); ++k) {
    const auto [i, turn] = bends[k];
    const double room =
        std::min(stations[i] - stations[bends[k - 1].first], stations[bends[k + 1].first] - stations[i]);
    const Vec2 half_turn = direction_at(turn / 2);
    const int steps = ceil_to_int(turn / radians(turn > radians(33) ? 16 : 33));
    const double tangent = std::min(radius * half_turn.y / half_turn.x, (steps > 1 ? 0.45 : 0.28) * room);
    if (tangent < 1.3) continue;
    copy_until(stations[i] - tangent - kMargin);
    const Vec2 from = pose_at(line, stations[i] - tangent).at;
    const Vec2 to = pose_at(line, stations[i] + tangent).at;
    for (int step = 0; step <= steps; ++step) {
      const double share = 1.0 * step / steps;
      rounded.push_back(mix(mix(from, line[i], share), mix(line[i], to, share), share));
    }
    done = stations[i] + tangent + kMargin;
  }
  copy_until(kInfinity);
  return rounded;
}

Polyline simplify(const Polyline& line, double tolerance) {
  CARDO_ASSERT(!line.empty());
  Polyline kept{line.front()};
  std::vector<int> ends{count_of(line) - 1};
  int start = 0;
  while (!ends.empty()) {
    int furthest = -1;
    double greatest = tolerance;
    for (int i = start + 1; i < ends.back(); ++i) {
      const double gap = distance_to_segment(line[i], line[start], line[ends.back()]);
      if (gap > greatest) {
        greatest = gap;
        furthest = i;
      }
    }
    if (furthest >= 0) {
      ends.push_back(furthest);
    } else {
      start = ends.back();
      ends.pop_back();
      kept.push_back(line[start]);
    }
  }
  return kept;
}

Polyline mitred(const Polyline& line, double left) {
  CARDO_ASSERT(line.size() != 1);
  Polyline side;
  side.reserve(line.size());
  for (int i = 0; i < count_of(line); ++i) {
    const Vec2 before = i > 0 ? unit(line[i] - line[i - 1]) : unit(line[1] - line[0]);
    side.push_back(line[i] + mitre(before, i + 1 < count_of(line) ? unit(line[i + 1] - line[i]) : before, left));
  }
  return side;
}

Polyline headings_of(const Polyline& line) {
  CARDO_ASSERT(line.size() >= 2);
  Polyline headings(line.size() - 1);
  for (std::size_t i = 0; i < headings.size(); ++i) headings[i] = unit(line[i + 1] - line[i]);
  return headings;
}

std::size_t offset_into(std::span<Vec2> side, const Polyline& line, const Polyline& headings, double left) {
  std::size_t count = 0;
  double kept_straightness = 1;
  const int last = count_of(line) - 1;
  for (int i = 0; i <= last; ++i) {
    const Vec2 before = headings[std::max(0, i - 1)];
    const Vec2 after = headings[std::min(i, last - 1)];
    const Vec2 at = line[i] + mitre(before, after, left);
    // Inside a bend, a short segment turns round. Keeping only its sharper end avoids a loop.
    const bool backwards = i > 0 && dot(at - side[count - 1], before) <= 0;
    const bool keep = !backwards || i == last || (dot(before, after) < kept_straightness && count > 1);
    if (!keep) continue;
    if (backwards && count > 1) --count;
    side[count++] = at;
    kept_straightness = dot(before, after);
  }
  return count;
}

Polyline offset(const Polyline& line, double left) {
  Polyline side(line.size());
  side.resize(offset_into(side, line, headings_of(line), left));
  return side;
}

Polyline strip(const Polyline& line, double half_width) {
  const Polyline headings = headings_of(line);
  Polyline outline(2 * line.size());
  const std::size_t right = offset_into(outline, line, headings, -half_width);
  outline.resize(right + offset_into(std::span(outline).subspan(right), line, headings, half_width));
  std::ranges::reverse(std::span(outline).subspan(right));
  return outline;
}

std::vector<Polyline> runs_where(Polyline outline, const std::function<bool(Vec2)>& test, double least) {
  std::ranges::rotate(outline, std::ranges::find_if_not(outline, test));
  std::vector<Polyline> runs(1);
  for (const Vec2 at : outline) {
    if (test(at)) {
      runs.back().push_back(at);
    } else if (!runs.back().empty()) {
      runs.emplace_back();
    }
  }
  std::erase_if(runs, [&](const Polyline& run) { return length_of(run) < least; });
  return runs;
}

Polyline circle(Vec2 centre, double radius, int sides) {
  Polyline outline;
  outline.reserve(sides);
  for (int i = 0; i < sides; ++i) outline.push_back(centre + direction_at(2 * kPi * i / sides) * radius);
  return outline;
}

Polyline shear(Polyline line, Vec2 start, Vec2 end) {
  CARDO_ASSERT(!line.empty());
  constexpr double kFade = 150;
  const Vec2 start_shift = start - line.front();
  const Vec2 end_shift = end - line.back();
  if (start_shift == Vec2(0) && end_shift == Vec2(0)) return line;
  Stations stations;
  stations.push_back(0);
  for (int i = 1; i < count_of(line) && (stations.back() < kFade || end_shift != Vec2(0)); ++i)
    stations.push_back(stations.back() + distance(line[i - 1], line[i]));
  const double reach = std::min(stations.back(), kFade);
  for (int i = 0; i < count_of(stations); ++i) {
    line[i] += start_shift * saturate(1 - stations[i] / reach) +
               end_shift * saturate(1 - (stations.back() - stations[i]) / reach);
  }
  line.front() = start;
  line.back() = end;
  return line;
}

}  // namespace cardo
