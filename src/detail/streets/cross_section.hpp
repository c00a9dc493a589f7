#pragma once

#include "detail/streets/junctions.hpp"

namespace cardo {

/// The lanes across a street, as it is seen going forwards, for its paint and its traffic alike. Lanes count from the
/// right, and offsets are metres left of the centre line.
class CrossSection {
 public:
  CrossSection(int street, const Junctions& junctions);

  int lane_count() const { return count_; }
  double lane_width() const { return width_; }
  /// The lanes lie between these, clear of parking strips and of cars parked where there is none.
  double right_edge() const { return right_; }
  double left_edge() const { return left_; }
  double middle() const { return (left_ + right_) / 2; }
  /// The lanes of each way, if it has traffic both ways. A single lane is shared.
  int lanes_going(bool backwards) const { return backwards ? backward_ : forward_; }

  double middle_of(int lane) const { return right_ + (lane + 0.5) * width_ + (2 * lane >= count_ ? median_ : 0); }
  /// Where a lane parts from the one on its right.
  double line_before(int lane) const { return right_ + lane * width_ + (2 * lane > count_ ? median_ : 0); }

 private:
  int count_ = 0;
  int forward_ = 0;
  int backward_ = 0;
  double median_ = 0;
  double left_ = 0;
  double right_ = 0;
  double width_ = 0;
};

}  // namespace cardo
