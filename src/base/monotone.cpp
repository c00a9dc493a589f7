#include "base/monotone.hpp"

#include "base/lists.hpp"

namespace cardo {

double curve_at(std::span<const Coordinates> points, double x) {
  const int last = count_of(points) - 2;
  const auto secant = [&](int i) {
    i = std::clamp(i, 0, last);
    return (points[i + 1].y - points[i].y) / (points[i + 1].x - points[i].x);
  };
  int i = 0;
  while (i < last && x > points[i + 1].x) ++i;
  const double width = points[i + 1].x - points[i].x;
  const double t = (x - points[i].x) / width;
  if (t < 0 || t > 1) return mix(points[i].y, points[i + 1].y, t);
  return hermite(points[i].y, points[i + 1].y, width * monotone_slope(secant(i - 1), secant(i)),
                 width * monotone_slope(secant(i), secant(i + 1)), t);
}

}  // namespace cardo
