#include "geometry/long_buffer.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "geometry/polyline.hpp"

namespace cardo {
namespace {

/// A buffer has the holes, and a strip has the round bends.
Region round_buffer(const std::vector<Point>& line, double distance) {
  const auto disc = [&](Point at) { return snap(circle(metres(at), distance, 32)); };
  return intersection(buffer({line}, distance), {round_strip(line, distance), disc(line.front()), disc(line.back())});
}

Region buffer_in_parts(std::span<const Point> line, double distance) {
  constexpr std::size_t kLongestPart = 32;
  constexpr double kTolerance = 0.02;
  check_cancel();
  if (line.size() <= kLongestPart)
    return round_buffer(snap(simplify(metres(std::vector(line.begin(), line.end())), kTolerance)), distance);
  Region both = buffer_in_parts(line.first(line.size() / 2 + 1), distance);
  append(both, buffer_in_parts(line.subspan(line.size() / 2), distance));
  Region outline;
  for (const Ring& ring : difference(both, {})) {
    std::vector<Point> loop = snap(simplify(loop_of(ring), kTolerance));
    loop.pop_back();
    if (loop.size() >= 3) outline.push_back(std::move(loop));
  }
  return outline;
}

}  // namespace

Region buffer_long_line(std::span<const Point> line, double distance, std::size_t most_whole) {
  if (line.size() <= most_whole) return buffer({{line.begin(), line.end()}}, distance);
  // Simplified rings may cross a little.
  return difference(buffer_in_parts(line, distance), {});
}

}  // namespace cardo
