#include "geometry/polyline.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

Vec2 mitre(Vec2 before, Vec2 after, double left) {
  return left_of(before + after) * (left / std::max(0.5, 1 + dot(before, after)));
}

}  // namespace

Polyline metres(const std::vector<Point>& points) {
  Polyline line;
  line.reserve(points.size());
  for (const Point point : points) line.push_back(metres(point));
  return line;
}

Polyline loop_of(const std::vector<Point>& ring) {
  CARDO_ASSERT(!ring.empty());
  Polyline loop = metres(ring);
  loop.push_back(loop.front());
  return loop;
}

std::vector<Point> snap(const Polyline& line) {
  std::vector<Point> points;
  points.reserve(line.size());
  for (const Vec2 at : line) {
    if (points.empty() || points.back() != snap(at)) points.push_back(snap(at));
  }
  return points;
}

double length_of(const Polyline& line) {
  double total = 0;
  for (int i = 1; i < count_of(line); ++i) total += distance(line[i - 1], line[i]);
  return total;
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
  for (int i = 1;; ++i) {
    const double size = distance(line[i - 1], line[i]);
    if (station < size || i + 1 == count_of(line)) {
      return {mix(line[i - 1], line[i], size > 0 ? saturate(station / size) : 0), unit(line[i] - line[i - 1])};
    }
    station -= size;
  }
}

double nearest_station(const Polyline& line, Vec2 at) {
  double least = kInfinity;
  double nearest = 0;
  double station = 0;
  for (int i = 1; i < count_of(line); ++i) {
    const double size = distance(line[i - 1], line[i]);
    const double share = nearest_share(at, line[i - 1], line[i]);
    const double gap = distance(at, mix(line[i - 1], line[i], share));
    if (gap < least) {
      least = gap;
      nearest = station + share * size;
    }
    station += size;
  }
  return nearest;
}

double distance_to_line(const Polyline& line, Vec2 at) {
  double least = kInfinity;
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 gap = at - nearest_on_segment(at, line[i - 1], line[i]);
    least = std::min(least, dot(gap, gap));
  }
  return std::sqrt(least);
}

Polyline slice(const Polyline& line, double from, double to) {
  constexpr double kLeastSegment = 0.01;
  Polyline part;
  part.reserve(std::min<std::size_t>(line.size(), 16));
  part.push_back(pose_at(line, from).at);
  double station = 0;
  for (int i = 1; i + 1 < count_of(line); ++i) {
    station += distance(line[i - 1], line[i]);
    if (station >= to - kLeastSegment) break;
    if (station > from + kLeastSegment) part.push_back(line[i]);
  }
  part.push_back(pose_at(line, to).at);
  return part;
}

Polyline resample(const Polyline& line, double step) {
  CARDO_ASSERT(!line.empty() && step > 0);
  const std::vector<double> stations = stations_of(line);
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
  fine.reserve(line.size() + floor_to_int(length_of(line) / step));
  fine.push_back(line.front());
  for (int i = 1; i < count_of(line); ++i) {
    const int parts = ceil_to_int(distance(line[i - 1], line[i]) / step);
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
  const std::vector<double> stations = stations_of(line);
  std::vector<std::pair<int, double>> bends{{0, 0}};
  for (int i = 1; i + 1 < count_of(line); ++i) {
    const double turn = std::abs(angle_between(line[i] - line[i - 1], line[i + 1] - line[i]));
    if (turn > least_turn) bends.emplace_back(i, turn);
  }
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

Polyline offset(const Polyline& line, double left) {
  CARDO_ASSERT(line.size() >= 2);
  Polyline side;
  side.reserve(line.size());
  double kept_straightness = 1;
  Vec2 after = unit(line[1] - line[0]);
  const int last = count_of(line) - 1;
  for (int i = 0; i <= last; ++i) {
    const Vec2 before = after;
    if (i > 0 && i < last) after = unit(line[i + 1] - line[i]);
    const Vec2 at = line[i] + mitre(before, after, left);
    // Inside a bend, a short segment turns round. Keeping only its sharper end avoids a loop.
    const bool backwards = i > 0 && dot(at - side.back(), before) <= 0;
    const bool keep = !backwards || i == last || (dot(before, after) < kept_straightness && side.size() > 1);
    if (!keep) continue;
    if (backwards && side.size() > 1) side.pop_back();
    side.push_back(at);
    kept_straightness = dot(before, after);
  }
  return side;
}

Polyline strip(const Polyline& line, double half_width) {
  Polyline outline = offset(line, -half_width);
  append(outline, reversed(offset(line, half_width)));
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
  const std::vector<double> stations = stations_of(line);
  const double reach = std::min(stations.back(), 150.0);
  const Vec2 start_shift = start - line.front();
  const Vec2 end_shift = end - line.back();
  for (int i = 0; i < count_of(line); ++i) {
    line[i] += start_shift * saturate(1 - stations[i] / reach) +
               end_shift * saturate(1 - (stations.back() - stations[i]) / reach);
  }
  line.front() = start;
  line.back() = end;
  return line;
}

}  // namespace cardo
