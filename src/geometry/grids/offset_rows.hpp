#pragma once

#include <glm/vec2.hpp>

// The steps of Danielsson's distance transform (1980), with the processor's widest vectors.
namespace cardo {

/// For each sample of a row, the way to the nearest crossing that is known so far.
struct OffsetRow {
  float* east;
  float* north;
  int count;
};

/// Takes any nearer crossing from the three closest samples of a row that is `spacing.y` to the north, unless that is
/// null, and then from each side in turn.
void adopt_nearer(OffsetRow row, const OffsetRow* other, glm::vec2 spacing);

/// Puts the length of each, up to `limit`, in place of its part to the east.
void measure_offsets(OffsetRow row, float limit);

}  // namespace cardo
