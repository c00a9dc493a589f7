#include "geometry/clip.hpp"

#include <cerrno>
#include <limits>
#include <map>
#include <new>
#include <optional>
#include <polyclipping/clipper.hpp>

#include "base/assert.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

namespace cl = ClipperLib;

constexpr double kMitreLimit = 3;
constexpr double kArcToleranceMm = 150;

cl::Paths to_paths(const Region& region) {
  cl::Paths paths(region.size());
  for (std::size_t i = 0; i < region.size(); ++i) {
    paths[i].reserve(region[i].size());
    for (const Point point : region[i]) paths[i].emplace_back(point.x, point.y);
  }
  return paths;
}

Region to_region(const cl::Paths& paths) {
  Region region;
  for (const cl::Path& path : paths) {
    if (path.size() < 3) continue;
    Ring& ring = region.emplace_back();
    ring.reserve(path.size());
    for (const cl::IntPoint& point : path) {
      ring.push_back({static_cast<std::int32_t>(point.X), static_cast<std::int32_t>(point.Y)});
    }
  }
  return region;
}

/// Clipper swallows every exception and gives nothing, so only `errno` tells that memory ran out.
void check_memory(const cl::Paths& result) {
  if (result.empty() && errno == ENOMEM) throw std::bad_alloc();
}

Region combine(cl::ClipType operation, const Region& subject, const Region& other) {
  if (subject.empty() || (other.empty() && operation == cl::ctIntersection)) return {};
  cl::Clipper clipper;
  clipper.AddPaths(to_paths(subject), cl::ptSubject, true);
  clipper.AddPaths(to_paths(other), cl::ptClip, true);
  cl::Paths result;
  errno = 0;
  clipper.Execute(operation, result, cl::pftPositive, cl::pftPositive);
  check_memory(result);
  return to_region(result);
}

/// The northernmost corner of an area, if a hole reaches as far.
std::optional<cl::IntPoint> top_in_hole(const cl::Paths& paths) {
  if (paths.size() < 2) return std::nullopt;
  cl::IntPoint top(0, std::numeric_limits<cl::cInt>::min());
  bool is_in_hole = false;
  double area = 0;
  for (const cl::Path& path : paths) {
    if (path.size() < 3) continue;
    const cl::IntPoint own = *std::ranges::max_element(path, {}, &cl::IntPoint::Y);
    const double own_area = cl::Area(path);
    area += own_area;
    if (own.Y < top.Y) continue;
    is_in_hole = own_area < 0 || (is_in_hole && own.Y == top.Y);
    top = own;
  }
  return is_in_hole && area > 0 ? std::optional(top) : std::nullopt;
}

cl::Paths offset_paths(const cl::Paths& paths, double distance, cl::JoinType join, cl::EndType end) {
  CARDO_ASSERT(std::abs(distance) <= kGridReach);
  if (paths.empty()) return {};
  cl::ClipperOffset offsetter(kMitreLimit, kArcToleranceMm);
  offsetter.AddPaths(paths, join, end);
  // Clipper turns an area inside out if its northernmost ring is a hole. A speck further north prevents that.
  const std::optional<cl::IntPoint> top = end == cl::etClosedPolygon ? top_in_hole(paths) : std::nullopt;
  const auto clearance = static_cast<cl::cInt>(1000 * (1 + kMitreLimit * std::abs(distance)));
  if (top) {
    const cl::IntPoint at(top->X, top->Y + 2 * clearance);
    offsetter.AddPath({at, {at.X + 100, at.Y}, {at.X, at.Y + 100}}, join, end);
  }
  cl::Paths result;
  errno = 0;
  offsetter.Execute(result, distance * 1000);
  check_memory(result);
  if (top) std::erase_if(result, [&](const cl::Path& path) { return path[0].Y > top->Y + clearance; });
  return result;
}

/// Keeps the part whose x is in [low, high], and swaps x and y so that a second call crops the other axis.
Ring crop_x_and_swap(const Ring& ring, std::int32_t low, std::int32_t high) {
  Ring kept;
  kept.reserve(std::min<std::size_t>(ring.size() + 4, 256));
  for (int i = 0; i < count_of(ring); ++i) {
    const Point from = ring[i];
    const Point to = cyclic(ring, i + 1);
    if ((from.x < low && to.x < low) || (from.x > high && to.x > high)) continue;
    if (from.x >= low && from.x <= high) kept.push_back({from.y, from.x});
    const Point west = std::min(from, to);
    const Point east = std::max(from, to);
    for (const std::int32_t x : {from.x < to.x ? low : high, from.x < to.x ? high : low}) {
      if (west.x >= x || east.x <= x) continue;
      kept.push_back({round_to_int(mix(west.y, east.y, 1.0 * (x - west.x) / (east.x - west.x))), x});
    }
  }
  return kept;
}

/// Parts each ring where it comes back to one of its corners.
Region parted_at_touches(const Region& region) {
  Region parted;
  for (const Ring& ring : region) {
    Ring rest;
    std::map<Point, int> places;
    for (const Point corner : ring) {
      const int place = places.try_emplace(corner, count_of(rest)).first->second;
      if (place == count_of(rest)) {
        rest.push_back(corner);
        continue;
      }
      if (count_of(rest) - place >= 3) parted.emplace_back(rest.begin() + place, rest.end());
      for (; count_of(rest) > place + 1; rest.pop_back()) places.erase(rest.back());
    }
    if (rest.size() >= 3) parted.push_back(std::move(rest));
  }
  return parted;
}

}  // namespace

Region difference(const Region& whole, const Region& removed) { return combine(cl::ctDifference, whole, removed); }
Region intersection(const Region& a, const Region& b) { return combine(cl::ctIntersection, a, b); }

Region offset(const Region& region, double distance, Corners corners) {
  const cl::JoinType join = corners == Corners::Round ? cl::jtRound : cl::jtMiter;
  return to_region(offset_paths(to_paths(region), distance, join, cl::etClosedPolygon));
}

Region buffer(const std::vector<std::vector<Point>>& lines, double distance) {
  return to_region(offset_paths(to_paths(lines), distance, cl::jtMiter, cl::etOpenSquare));
}

Ring round_strip(const std::vector<Point>& line, double distance) {
  const Region rings = to_region(offset_paths(to_paths({line}), distance, cl::jtRound, cl::etOpenButt));
  return rings.empty() ? Ring() : std::ranges::max(rings, {}, [](const Ring& ring) { return area_of(ring); });
}

Region inside_oddly(const Region& rings) {
  cl::Paths paths = to_paths(rings);
  // Clipper's own search for touches tries every pair of a ring's corners.
  constexpr std::size_t kMostSearched = 4000;
  std::size_t corners = 0;
  for (const Ring& ring : rings) corners += ring.size();
  cl::Clipper clipper(corners <= kMostSearched ? cl::ioStrictlySimple : 0);
  clipper.AddPaths(paths, cl::ptSubject, true);
  clipper.Execute(cl::ctUnion, paths, cl::pftEvenOdd, cl::pftEvenOdd);
  return corners <= kMostSearched ? to_region(paths) : parted_at_touches(to_region(paths));
}

Ring crop(const Ring& ring, const Box& box) {
  const Point low = snap(box.low);
  const Point high = snap(box.high);
  const auto is_inside = [&](Point at) { return at.x >= low.x && at.x <= high.x && at.y >= low.y && at.y <= high.y; };
  if (std::ranges::all_of(ring, is_inside)) return ring;
  return crop_x_and_swap(crop_x_and_swap(ring, low.x, high.x), low.y, high.y);
}

}  // namespace cardo
