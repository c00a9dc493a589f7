#include "geometry/carving.hpp"

#include <utility>

#include "base/lists.hpp"
#include "base/small_vector.hpp"

namespace cardo {
namespace {

constexpr double kClearance = 0.001;
constexpr double kNeedless = 0.0019;

/// Drops each corner that makes a triangle no higher than `tolerance` with its neighbours: a slight bend, or a spike.
void tidy(Polyline& loop, double tolerance) {
  const auto is_flat = [&](Vec2 a, Vec2 b, Vec2 c) {
    const double longest = std::max({squared_length(b - a), squared_length(c - b), squared_length(c - a)});
    return square(cross(b - a, c - a)) <= square(tolerance) * longest;
  };
  int end = 0;
  for (const Vec2 corner : loop) {
    while (end >= 2 && is_flat(loop[end - 2], loop[end - 1], corner)) --end;
    loop[end++] = corner;
  }
  int first = 0;
  while (end - first >= 3) {
    if (is_flat(loop[end - 2], loop[end - 1], loop[first])) {
      --end;
    } else if (is_flat(loop[end - 1], loop[first], loop[first + 1])) {
      ++first;
    } else {
      break;
    }
  }
  loop.resize(end - first >= 3 ? end : first);
  loop.erase(loop.begin(), loop.begin() + first);
}

Loops tidied(Loops loops, double tolerance) {
  for (Polyline& loop : loops) tidy(loop, tolerance);
  std::erase_if(loops, [](const Polyline& loop) { return loop.empty(); });
  return loops;
}

Loops loops_of(const Region& region) {
  Loops loops;
  loops.reserve(region.size());
  for (const Ring& ring : region) loops.push_back(metres(ring));
  return loops;
}

Region region_of(const Loops& loops) {
  Region region;
  region.reserve(loops.size());
  for (const Polyline& loop : loops) {
    Ring ring = snap(loop);
    if (ring.size() > 1 && ring.back() == ring.front()) ring.pop_back();
    if (ring.size() >= 3) region.push_back(std::move(ring));
  }
  return region;
}

/// Moves each edge `outwards` metres, and joins them so that the result winds round just what the moved area covers.
/// Clears `is_plain` unless each corner has become one corner.
Polyline shifted(const Polyline& loop, double outwards, bool& is_plain) {
  constexpr double kSharpestMitre = 2.0 / 9;  // One plus the cosine of the turn whose mitre is three times as far.
  if (loop.empty()) return {};
  SmallVector<Vec2, 96> corners;
  const double reach = std::abs(outwards);
  int last = count_of(loop) - 1;
  while (last > 0 && loop[last] == loop[0]) --last;
  double before = distance(loop[last], loop[0]);
  Vec2 in = (loop[0] - loop[last]) * (1 / before);
  for (int i = 0; i <= last; ++i) {
    const Vec2 at = loop[i];
    const Vec2 edge = loop[i == last ? 0 : i + 1] - at;
    const double after = length(edge);
    if (after == 0) continue;
    const Vec2 out = edge * (1 / after);
    const double flatness = 1 + dot(in, out);
    const double sine = cross(in, out);
    const bool opens = sine * outwards > 0 || flatness < 1e-12;
    if (flatness >= kSharpestMitre && (opens || 2 * reach * std::abs(sine) <= flatness * std::min(before, after))) {
      corners.push_back(at - left_of(in + out) * (outwards / flatness));
    } else {
      is_plain = false;
      const double half = std::clamp(flatness / 2, 0.0, 1.0);
      const double overshoot = opens ? reach * std::sqrt(1 - half) / (1 + std::sqrt(half)) : 0;
      corners.push_back(at - left_of(in) * outwards + in * overshoot);
      if (!opens) corners.push_back(at);
      corners.push_back(at - left_of(out) * outwards - out * overshoot);
    }
    in = out;
    before = after;
  }
  return {corners.begin(), corners.end()};
}

Loops shifted(Loops loops, double outwards, bool& is_plain) {
  for (Polyline& loop : loops) loop = shifted(loop, outwards, is_plain);
  return loops;
}

Loops shifted(Loops loops, double outwards) {
  bool is_plain = true;
  return shifted(std::move(loops), outwards, is_plain);
}

/// Whether it is one counter-clockwise outline of a few edges, none of which cross.
bool is_small_and_simple(const Loops& loops) {
  if (loops.size() != 1 || loops[0].size() > 12) return false;
  const Polyline& loop = loops[0];
  const int count = count_of(loop);
  const auto parts = [](Vec2 from, Vec2 to, Vec2 a, Vec2 b) {
    return cross(to - from, a - from) * cross(to - from, b - from) <= 0;
  };
  double area = 0;
  for (int i = 0; i + 2 < count; ++i) {
    area += cross(loop[i + 1] - loop[0], loop[i + 2] - loop[0]);
    for (int k = i + 2; k < (i == 0 ? count - 1 : count); ++k) {
      const Vec2 end = cyclic(loop, k + 1);
      if (parts(loop[i], loop[i + 1], loop[k], end) && parts(loop[k], end, loop[i], loop[i + 1])) return false;
    }
  }
  return area > 0;
}

Region combined(const Loops& whole, const Loops& other, Keep keep) {
  return region_of(tidied(overlay(whole, other, keep).loops, kNeedless));
}

}  // namespace

Loops cutters_of(const Region& region) { return shifted(loops_of(region), kClearance); }

Region carve(const Region& whole, const Region& removed) { return carve(whole, {}, removed); }

Region carve(const Region& whole, std::vector<const Polyline*> cutters, const Region& removed) {
  if (whole.empty()) return {};
  const Loops more = cutters_of(removed);
  for (const Polyline& loop : more) cutters.push_back(&loop);
  return region_of(tidied(overlay(loops_of(whole), cutters, Keep::Outside).loops, kNeedless));
}

Region common_part(const Region& a, const Region& b) {
  return a.empty() || b.empty() ? Region() : combined(loops_of(a), loops_of(b), Keep::Inside);
}

Region united(const Region& region) { return combined(shifted(loops_of(region), kClearance), {}, Keep::Outside); }

Ring swathe_along(const std::vector<Point>& line, double distance) {
  Polyline there_and_back = metres(line);
  for (int i = count_of(line) - 2; i > 0; --i) there_and_back.push_back(metres(line[i]));
  bool is_plain = true;
  return snap(shifted(there_and_back, distance, is_plain));
}

Ring without_needless_corners(const Ring& ring) {
  Polyline loop = metres(ring);
  tidy(loop, kNeedless);
  return snap(loop);
}

Region without_slivers(const Region& region, double radius) {
  const Loops loops = tidied(loops_of(region), kNeedless);
  bool is_plain = true;
  Loops inner;
  Loops rim;
  inner.reserve(loops.size());
  rim.reserve(loops.size());
  for (const Polyline& loop : loops) {
    inner.push_back(shifted(loop, -radius, is_plain));
    rim.push_back(shifted(loop, -kClearance, is_plain));
  }
  if (is_plain && is_small_and_simple(inner)) return region_of(rim);
  Overlaid cores = overlay(inner, Loops(), Keep::Outside);
  if (is_plain && cores.is_unchanged) return region_of(rim);
  if (cores.loops.empty()) return {};
  // A corner that was cut off by less than the radius grows back whole, and so is cut off again.
  return combined(rim, shifted(tidied(std::move(cores.loops), kClearance / 4), radius), Keep::Inside);
}

}  // namespace cardo
