#pragma once

#include "geometry/point.hpp"

namespace cardo {

/// A straight stretch of a stream, with its values at its start (x) and end (y).
struct ChannelStretch {
  Vec2 from;
  Vec2 along;
  Vec2 widths;
  Vec2 levels;
};

/// A row of samples, of which the one in column i is at (`west` + `spacing` * i, `y`).
struct ChannelRow {
  double west, spacing, y;
  float* gaps;     ///< Metres to the nearest water.
  float* levels;   ///< A running mean that favours the nearest stretches.
  float* weights;  ///< Of those so far.
};

/// Adds a stretch to the columns from `first` up to `end`.
void add_to_row(const ChannelStretch& stretch, const ChannelRow& row, int first, int end);

}  // namespace cardo
