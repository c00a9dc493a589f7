#include "detail/runway.hpp"

namespace cardo {
namespace {

constexpr double kHalfLength = Airfield::kHalfLength - 20;
constexpr double kLeft = -2;
constexpr double kRight = -24;

}  // namespace

Region runway_paving(const Airfield& airfield) {
  return {snap(rectangle(airfield.middle, -kHalfLength, kHalfLength, kRight, kLeft)),
          snap(rectangle(airfield.middle, -66, -54, kLeft - 1, 15)),
          snap(rectangle(airfield.middle, -100, -20, 14, 35))};
}

Region runway_markings(const Airfield& airfield) {
  constexpr double kMiddle = (kLeft + kRight) / 2;
  Region marks;
  const auto add = [&](double ahead, double half_length, double left, double half_width) {
    marks.push_back(snap(rectangle(airfield.middle, ahead - half_length, ahead + half_length,
                                   kMiddle + left - half_width, kMiddle + left + half_width)));
  };
  for (int dash = -5; dash <= 5; ++dash) add(38.0 * dash, 11, 0, 0.45);
  for (const double end : {-1.0, 1.0}) {
    for (const double left : {-8.5, -5.5, -2.5, 2.5, 5.5, 8.5}) add(end * (kHalfLength - 16), 12, left, 0.85);
  }
  return marks;
}

}  // namespace cardo
