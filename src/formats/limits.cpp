#include "formats/limits.hpp"

#include <fmt/format.h>

#include "base/cancel.hpp"
#include "base/error.hpp"

namespace cardo {

void check_packing(double packed_bytes, double unpacked_bytes) {
  constexpr double kGreatestRatio = 1032;
  if (unpacked_bytes > kGreatestRatio * packed_bytes)
    throw InputError(fmt::format("it is truncated or damaged: {:.0f} bytes cannot hold the {:.0f} that it claims",
                                 packed_bytes, unpacked_bytes));
}

void check_json_density(std::string_view bytes) {
  constexpr std::size_t kRun = 3'000'000;
  constexpr std::size_t kLeastBytes = 4;
  constexpr std::size_t kBlock = 65536;
  std::size_t values = 0;
  std::size_t printed = 0;
  for (std::size_t start = 0; start < bytes.size(); start += kBlock) {
    check_cancel();
    // A value or a key follows each of these signs. The few in strings make no difference.
    for (const char byte : bytes.substr(start, kBlock)) {
      values += byte == ',' || byte == ':' || byte == '[' || byte == '{' ? 1 : 0;
      printed += static_cast<unsigned char>(byte) > ' ' ? 1 : 0;
    }
    if (values <= kRun) continue;
    if (printed < kLeastBytes * values) {
      throw InputError(
          fmt::format("it has too many tiny values: the limit is {} million in a row at under {} bytes each",
                      kRun / 1'000'000, kLeastBytes));
    }
    values = printed = 0;
  }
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
