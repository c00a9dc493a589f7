#include "formats/limits.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace cardo {

void check_packing(double packed_bytes, double unpacked_bytes) {
  constexpr double kGreatestRatio = 1032;
  if (unpacked_bytes > kGreatestRatio * packed_bytes)
    throw InputError(fmt::format("it is truncated or damaged: {:.0f} bytes cannot hold the {:.0f} that it claims",
                                 packed_bytes, unpacked_bytes));
}

void check_grid_size(double columns, double rows) {
  constexpr double kMostSamples = 150e6;
  if (columns < 1 || rows < 1) throw InputError(fmt::format("it has no samples: its size is {} by {}", columns, rows));
  if (columns * rows > kMostSamples) {
    throw InputError(
        fmt::format("it is too large: {:.0f} by {:.0f} samples, where the limit is {:.0f} million; crop it", columns,
                    rows, kMostSamples / 1e6));
  }
}

}  // namespace cardo
