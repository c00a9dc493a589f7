#include "formats/elevation/raw_file.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/math.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

int sample_at(std::string_view bytes, std::size_t index, int high_byte) {
  return 256 * static_cast<unsigned char>(bytes[2 * index + high_byte]) +
         static_cast<unsigned char>(bytes[2 * index + 1 - high_byte]);
}

/// Read in the wrong byte order, land turns to noise.
int smoother_high_byte(std::string_view bytes) {
  std::array<double, 2> roughness{};
  for (const int high_byte : {0, 1}) {
    for (std::size_t i = 1; i < bytes.size() / 2; ++i) {
      roughness[high_byte] += std::abs(sample_at(bytes, i, high_byte) - sample_at(bytes, i - 1, high_byte));
    }
  }
  return roughness[0] < 0.5 * roughness[1] ? 0 : 1;
}

/// 0 unless the bytes fill whole rows, or a square if `columns` is 0.
std::size_t rows_of(std::size_t bytes, std::size_t depth, std::size_t columns) {
  if (columns > 0) return bytes % (depth * columns) == 0 ? bytes / (depth * columns) : 0;
  const std::size_t side = round_to_int(std::sqrt(static_cast<double>(bytes) / static_cast<double>(depth)));
  return side >= 2 && depth * side * side == bytes ? side : 0;
}

}  // namespace

Picture decode_raw(std::string_view bytes, int columns, std::string_view byte_order, bool may_be_8_bit) {
  // Twice a square is never a square, so the size tells the depth.
  const std::size_t depth = may_be_8_bit && rows_of(bytes.size(), 2, columns) == 0 ? 1 : 2;
  const std::size_t rows = rows_of(bytes.size(), depth, columns);
  if (rows == 0 && columns > 0) {
    throw InputError(
        fmt::format("{} bytes are not whole rows of {} samples; it is truncated, or terrain.raw_columns is "
                    "wrong",
                    bytes.size(), columns));
  }
  if (rows == 0) {
    throw InputError(
        fmt::format("{} bytes are not a square of {}16-bit samples; it is truncated, or it is not square and "
                    "needs terrain.raw_columns",
                    bytes.size(), may_be_8_bit ? "8- or " : ""));
  }
  if (columns == 0) columns = static_cast<int>(rows);
  check_grid_size(columns, static_cast<double>(rows));
  Picture picture{Grid<std::uint16_t>(columns, static_cast<int>(rows)), 1, depth == 1 ? 0.5 / 255 : 0};
  int high_byte = byte_order == "big" ? 0 : 1;
  if (byte_order == "auto" && depth == 2) high_byte = smoother_high_byte(bytes);
  const std::span<std::uint16_t> samples = picture.samples.values();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples[i] = depth == 2 ? sample_at(bytes, i, high_byte) : 257 * static_cast<unsigned char>(bytes[i]);
  }
  return picture;
}

}  // namespace cardo
