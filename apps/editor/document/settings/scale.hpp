#pragma once

#include "base/setting.hpp"

namespace cardo::app {

/// Spreads a range of numbers along a slider, with more room for small values where the range is wide.
class Scale {
 public:
  explicit Scale(Interval range, bool whole = false) : range_(range), whole_(whole) {}

  /// From 0 to 1.
  double share_of(double value) const;
  /// A round number in the range.
  double value_at(double share) const;

 private:
  double eased(double value) const;
  double knee() const;

  Interval range_;
  bool whole_;
};

}  // namespace cardo::app
