#include "geometry/overlap.hpp"

#include "base/lists.hpp"
#include "base/small_vector.hpp"

namespace cardo {
namespace {

/// An edge as a function of x, in millimetres.
struct EdgeSpan {
  double west, east;
  double start;  ///< Its y at the west end.
  double slope;
  double sign;  ///< 1 if it runs east.

  double at(double x) const { return start + slope * (x - west); }
};

using EdgeSpans = SmallVector<EdgeSpan, 64>;

/// The edges that are not upright, of the rings that meet a box, as far as they lie between its west and east sides.
void list_spans(const Region& region, const Box& box, EdgeSpans& spans) {
  if (box == Box()) return;
  const Point low = snap(box.low);
  const Point high = snap(box.high);
  for (const Ring& ring : region) {
    if (region.size() > 1 && !bounds_of(ring).meets(box)) continue;
    for (int i = 0; i < count_of(ring); ++i) {
      const auto [west, east] = std::minmax(ring[i], cyclic(ring, i + 1));
      if (west.x == east.x || east.x <= low.x || west.x >= high.x) continue;
      spans.push_back({1.0 * west.x, 1.0 * east.x, 1.0 * west.y, (1.0 * east.y - west.y) / (1.0 * east.x - west.x),
                       west == ring[i] ? 1.0 : -1.0});
    }
  }
}

/// Where both are defined.
double area_between(const EdgeSpan& a, const EdgeSpan& b) {
  const double west = std::max(a.west, b.west);
  const double east = std::min(a.east, b.east);
  if (west >= east) return 0;
  const double first = a.at(west) - b.at(west);
  const double last = a.at(east) - b.at(east);
  const double gaps = std::abs(first) + std::abs(last);
  return (east - west) / 2 * (first * last >= 0 ? gaps : (first * first + last * last) / gaps);
}

}  // namespace

double shared_area(const Region& a, const Region& b) {
  // A region is the signed sum of the strips under its edges, and two strips share what is under the lower edge. That
  // is their mean less half their gap, and the means cancel, since as many edges run west as east.
  const Box first_box = bounds_of(a);
  const Box second_box = bounds_of(b);
  if (!first_box.meets(second_box)) return 0;
  EdgeSpans firsts;
  EdgeSpans seconds;
  list_spans(a, second_box, firsts);
  list_spans(b, first_box, seconds);
  double twice = 0;
  for (const EdgeSpan& first : firsts) {
    for (const EdgeSpan& second : seconds) twice -= first.sign * second.sign * area_between(first, second);
  }
  return std::floor(twice / 2 + 0.5) * 1e-6;
}

Region thinned_outside(const Region& region, const Box& box) {
  if (box == Box()) return {};
  const Point low = snap(box.low);
  const Point high = snap(box.high);
  const auto sides_beyond = [&](Point at) {
    return (at.x < low.x ? 1U : 0U) | (at.x > high.x ? 2U : 0U) | (at.y < low.y ? 4U : 0U) | (at.y > high.y ? 8U : 0U);
  };
  Region thinned;
  for (const Ring& ring : region) {
    if (!bounds_of(ring).meets(box)) continue;
    Ring& kept = thinned.emplace_back();
    kept.reserve(ring.size());
    for (int i = 0; i < count_of(ring); ++i) {
      if (i == 0 || (sides_beyond(kept.back()) & sides_beyond(ring[i]) & sides_beyond(cyclic(ring, i + 1))) == 0)
        kept.push_back(ring[i]);
    }
  }
  return thinned;
}

}  // namespace cardo
