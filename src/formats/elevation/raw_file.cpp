#include "formats/elevation/raw_file.hpp"

#include <fmt/format.h>

#include <bit>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/math.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

std::uint32_t bits_at(std::string_view bytes, std::size_t index, const RawLayout& layout) {
  std::uint32_t bits = 0;
  for (int i = 0; i < layout.depth; ++i)
    bits = bits << 8U |
           static_cast<unsigned char>(bytes[index * layout.depth + (layout.is_big_endian ? i : layout.depth - 1 - i)]);
  return bits;
}

float number_at(std::string_view bytes, std::size_t index, const RawLayout& layout) {
  const std::uint32_t bits = bits_at(bytes, index, layout);
  if (layout.samples[0] == 'f') return std::bit_cast<float>(bits);
  return layout.samples[0] == 'i' ? static_cast<std::int16_t>(bits) : static_cast<float>(bits);
}

struct Roughness {
  double steps = 0;     ///< Between neighbours, in all.
  double relative = 0;  ///< To how far the samples are from their mean. It is over 1 for noise.
};

/// Read in the wrong layout, land turns to noise, or to numbers that are no heights.
Roughness roughness_of(std::string_view bytes, const RawLayout& layout) {
  const std::size_t count = bytes.size() / layout.depth;
  const auto sample = [&](std::size_t i) -> double {
    if (i % 65536 == 0) check_cancel();
    const float value = number_at(bytes, i, layout);
    const bool is_sane = value == 0 || (std::abs(value) > 1e-12 && std::abs(value) < 1e5 && value != -9999);
    return layout.samples[0] != 'f' || is_sane ? value : kVoid;
  };
  double sum = 0;
  double known = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (const double value = sample(i); !std::isnan(value)) {
      sum += value;
      ++known;
    }
  }
  if (known <= 0.6 * static_cast<double>(count)) return {kInfinity, kInfinity};
  Roughness roughness;
  double spread = 0;
  double last = sample(0);
  for (std::size_t i = 1; i < count; ++i) {
    const double value = sample(i);
    if (!std::isnan(value + last)) {
      roughness.steps += std::abs(value - last);
      spread += std::abs(value - sum / known);
    }
    last = value;
  }
  roughness.relative = spread > 0 ? roughness.steps / spread : 0;
  return roughness;
}

/// 0 unless the bytes fill whole rows, or a square if `columns` is 0.
std::size_t rows_of(std::size_t bytes, std::size_t depth, std::size_t columns) {
  if (columns > 0) return bytes % (depth * columns) == 0 ? bytes / (depth * columns) : 0;
  const std::size_t side = round_to_int(std::sqrt(static_cast<double>(bytes) / static_cast<double>(depth)));
  return side >= 2 && depth * side * side == bytes ? side : 0;
}

/// The likeliest first.
std::vector<RawLayout> fitting_layouts(std::size_t bytes, std::string_view ending, const TerrainSettings& settings) {
  std::vector<RawLayout> layouts;
  for (RawLayout layout : {RawLayout{"uint16", 2}, {"uint8", 1}, {"float32", 4}, {"uint32", 4}, {"int16", 2}}) {
    const bool suits_ending = ending == ".r16" ? layout.depth == 2 : ending != ".r32" || layout.depth == 4;
    if (settings.raw_samples == "auto" ? !suits_ending || layout.samples == "int16"
                                       : layout.samples != settings.raw_samples)
      continue;
    layout.rows = static_cast<int>(rows_of(bytes, layout.depth, settings.raw_columns));
    layout.columns = settings.raw_columns > 0 ? settings.raw_columns : layout.rows;
    if (layout.rows > 0) layouts.push_back(layout);
  }
  if (ending == ".r8" && layouts.size() > 1 && layouts[1].depth == 1) std::swap(layouts[0], layouts[1]);
  if (!layouts.empty()) return layouts;
  if (settings.raw_columns > 0) {
    throw InputError(
        fmt::format("{} bytes are not whole rows of {} samples; it is truncated, or terrain.raw_columns is wrong",
                    bytes, settings.raw_columns));
  }
  std::string kind =
      ending == ".r16" || ending == ".r32" ? fmt::format("{}-bit", ending.substr(2)) : "8-, 16- or 32-bit";
  if (settings.raw_samples != "auto") kind = settings.raw_samples;
  throw InputError(fmt::format(
      "{} bytes are not a square of {} samples; it is truncated, or it is not square and needs terrain.raw_columns",
      bytes, kind));
}

/// Returns its relative roughness in that order.
double choose_byte_order(std::string_view bytes, std::string_view order, RawLayout& layout) {
  layout.is_big_endian = order == "big";
  const Roughness given = roughness_of(bytes, layout);
  if (order != "auto" || layout.depth == 1) return given.relative;
  layout.is_big_endian = true;
  const Roughness big = roughness_of(bytes, layout);
  layout.is_big_endian = layout.samples[0] == 'f' ? big.relative < 0.5 * given.relative : big.steps < 0.5 * given.steps;
  return (layout.is_big_endian ? big : given).relative;
}

}  // namespace

RawLayout raw_layout_of(std::string_view bytes, std::string_view ending, const TerrainSettings& settings) {
  std::vector<RawLayout> layouts = fitting_layouts(bytes.size(), ending, settings);
  check_grid_size(layouts.back().columns, layouts.back().rows);
  std::vector<double> roughness;
  std::size_t best = 0;
  for (RawLayout& layout : layouts) {
    roughness.push_back(choose_byte_order(bytes, settings.byte_order, layout));
    // A float's bits rise with it, so floats are as smooth when they are read as integers.
    if (layout.samples == "uint32" && layouts[best].samples == "float32" && roughness[best] < 0.5)
      roughness.back() = roughness[best] + 1;
    if (layout.depth == 4 && roughness.back() < 0.5 * roughness[best]) best = roughness.size() - 1;
  }
  RawLayout chosen = layouts[best];
  check_grid_size(chosen.columns, chosen.rows);
  for (std::size_t i = 0; i < layouts.size() && chosen.warning.empty(); ++i) {
    if (i == best || (i > best && roughness[i] >= 2 * roughness[best])) continue;
    chosen.warning = fmt::format(
        "terrain.file is read as {} by {} samples of {}, but would also fit {} by {} of {}; "
        "terrain.raw_samples says which it holds",
        chosen.columns, chosen.rows, chosen.samples, layouts[i].columns, layouts[i].rows, layouts[i].samples);
  }
  if (chosen.warning.empty() && roughness[best] > 1 && chosen.rows > 16) {
    chosen.warning = fmt::format(
        "read as {} by {} samples of {}, terrain.file looks like noise; check terrain.raw_samples, "
        "terrain.raw_columns and terrain.byte_order",
        chosen.columns, chosen.rows, chosen.samples);
  }
  return chosen;
}

Picture raw_picture(std::string_view bytes, const RawLayout& layout) {
  Picture picture{Grid<std::uint16_t>(layout.columns, layout.rows), 1, layout.depth == 1 ? 0.5 / 255 : 0};
  const std::span<std::uint16_t> samples = picture.samples.values();
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = bits_at(bytes, i, layout) * (layout.depth == 1 ? 257 : 1);
  return picture;
}

Raster raw_raster(std::string_view bytes, const RawLayout& layout) {
  Raster raster{.values = Grid<float>(layout.columns, layout.rows),
                .white = layout.samples == "uint32" ? 0x1p32 : 0,
                .is_float = layout.samples == "float32"};
  const std::span<float> values = raster.values.values();
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = number_at(bytes, i, layout);
  return raster;
}

}  // namespace cardo
