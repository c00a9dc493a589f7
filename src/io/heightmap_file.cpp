#include "io/heightmap_file.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/files.hpp"
#include "io/png.hpp"

namespace cardo {
namespace {

/// 0 unless `count` is the square of a side of 2 or more.
int side_of(std::size_t count) {
  const auto side = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(count))));
  return side >= 2 && side * side == count ? static_cast<int>(side) : 0;
}

double roughness(const Grid<float>& values) {
  double sum = 0;
  for (std::size_t i = 1; i < values.values().size(); ++i) sum += std::abs(values.values()[i] - values.values()[i - 1]);
  return sum;
}

Grid<float> raw_samples(std::string_view bytes, int side, int high_byte) {
  Grid<float> values(side, side);
  const bool wide = bytes.size() > values.values().size();
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  for (std::size_t i = 0; i < values.values().size(); ++i) {
    const int value = wide ? 256 * byte(2 * i + high_byte) + byte(2 * i + 1 - high_byte) : 257 * byte(i);
    values.values()[i] = static_cast<float>(value / 65535.0);
  }
  return values;
}

GreyImage decode_raw(std::string_view bytes) {
  // Twice a square is never a square, so the size tells the depth.
  if (const int side = side_of(bytes.size()); side > 0) return {raw_samples(bytes, side, 0), 8};
  const int side = bytes.size() % 2 == 0 ? side_of(bytes.size() / 2) : 0;
  if (side == 0) {
    throw InputError(
        fmt::format("{} bytes are not a square of 8- or 16-bit samples; save other shapes as PNG", bytes.size()));
  }
  // Read in the wrong byte order, land turns to noise.
  Grid<float> little = raw_samples(bytes, side, 1);
  Grid<float> big = raw_samples(bytes, side, 0);
  return {roughness(big) < 0.5 * roughness(little) ? std::move(big) : std::move(little), 16};
}

}  // namespace

GreyImage read_heightmap(const std::filesystem::path& path) {
  const std::string bytes = read_file(path, "terrain.file");
  const std::string ending = lower_case(path.extension().string());
  try {
    if (bytes.empty()) throw InputError("the file is empty");
    if (is_png(bytes)) return decode_grey_png(bytes);
    if (ending == ".raw" || ending == ".r16" || ending == ".r8") return decode_raw(bytes);
    throw InputError("it is neither a PNG nor a RAW file (.raw, .r16 or .r8)");
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read terrain.file {}: {}", path.string(), error.what()));
  }
}

Inputs read_inputs(const Recipe& recipe) {
  Inputs inputs;
  if (!recipe.terrain.file.empty()) inputs.heightmap = read_heightmap(recipe.terrain.file);
  return inputs;
}

}  // namespace cardo
