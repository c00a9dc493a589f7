#include "document/settings/scale.hpp"

#include <algorithm>
#include <cmath>

namespace cardo::app {

/// The scale is even below this size of value, and logarithmic above it.
double Scale::knee() const {
  const double largest = std::max(-range_.low, range_.high);
  if (range_.low > 0) return range_.high >= 10 * range_.low ? range_.low : 1000 * largest;
  return largest >= 400 ? std::min(largest / 50, 100.0) : 1000 * largest;
}

double Scale::eased(double value) const { return std::asinh(value / knee()); }

double Scale::share_of(double value) const {
  return std::clamp((eased(value) - eased(range_.low)) / (eased(range_.high) - eased(range_.low)), 0.0, 1.0);
}

double Scale::value_at(double share) const {
  if (share <= 0) return range_.low;
  if (share >= 1) return range_.high;
  const auto exact = [&](double at) {
    return knee() * std::sinh(std::lerp(eased(range_.low), eased(range_.high), at));
  };
  const double digits = std::ceil(-std::log10(exact(share + 0.015) - exact(share)));
  const double factor = std::pow(10, std::abs(whole_ ? std::min(digits, 0.0) : digits));
  const double rounded =
      digits > 0 ? std::round(exact(share) * factor) / factor : std::round(exact(share) / factor) * factor;
  return std::clamp(rounded, range_.low, range_.high);
}

}  // namespace cardo::app
