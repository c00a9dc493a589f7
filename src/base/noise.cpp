#include "base/noise.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/noise.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// Highway compiles this file once for each instruction set.
#ifndef CARDO_NOISE_SHARED
#define CARDO_NOISE_SHARED
namespace cardo {
namespace {

constexpr std::uint32_t kColumnFactor = 0x8da6b343U;
constexpr std::uint32_t kRowFactor = 0xd8163841U;
constexpr std::uint32_t kMixFactor = 0x2c1b3c6dU;
constexpr float kGradientScale = 0x1p-31F;
constexpr double kGain = 1.9;

/// One octave along one row: everything that does not depend on x.
struct OctaveRow {
  float frequency;
  float shift;  ///< Keeps the octaves' lattices, where each is zero, from lining up.
  float amplitude;
  float y;  ///< Within the lattice cell.
  float fade_y;
  std::uint32_t lower_key;
  std::uint32_t upper_key;
};

float fade(float t) { return t * t * t * (t * (t * 6 - 15) + 10); }

template <typename Visit>
void for_each_octave(const Noise& noise, double y, Visit visit) {
  double total = 0;
  double amplitude = 1;
  for (int i = 0; i < noise.octaves; ++i, amplitude *= noise.persistence) total += amplitude;
  amplitude = kGain / total;
  double frequency = 1 / noise.wavelength;
  std::uint32_t key = noise.seed;
  for (int i = 0; i < noise.octaves; ++i) {
    key = key * 0x9e3779b1U + 0x7f4a7c15U;
    const double lattice_y = y * frequency + (key >> 24U) / 256.0;
    const double row = std::floor(lattice_y);
    const auto row_key = static_cast<std::uint32_t>(static_cast<std::int64_t>(row)) * kRowFactor;
    const auto within = static_cast<float>(lattice_y - row);
    visit(OctaveRow{static_cast<float>(frequency), static_cast<float>((key >> 16U) & 255U) / 256,
                    static_cast<float>(amplitude), within, fade(within), row_key + key, row_key + kRowFactor + key});
    frequency *= noise.lacunarity;
    amplitude *= noise.persistence;
  }
}

}  // namespace
}  // namespace cardo
#endif

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// The ramp of one lattice corner, whose gradient is the two halves of a hash, at offset (x, y).
template <typename Floats, typename Keys, typename Values>
HWY_INLINE Values corner_ramp(Floats floats, Keys key, Values x, float y) {
  const hn::RebindToUnsigned<Floats> words;
  const hn::RebindToSigned<Floats> integers;
  key = hn::Mul(hn::Xor(key, hn::ShiftRight<15>(key)), hn::Set(words, kMixFactor));
  key = hn::Mul(hn::Xor(key, hn::ShiftRight<13>(key)), hn::Set(words, kMixFactor));
  const auto along_x = hn::ConvertTo(floats, hn::BitCast(integers, key));
  const auto along_y = hn::ConvertTo(floats, hn::BitCast(integers, hn::ShiftLeft<16>(key)));
  return hn::Add(hn::Mul(along_x, x), hn::Mul(along_y, hn::Set(floats, y)));
}

template <typename Values>
HWY_INLINE Values blend(Values from, Values to, Values share) {
  return hn::Add(from, hn::Mul(hn::Sub(to, from), share));
}

/// Adds one octave to one vector of samples. No fused multiply-add: its rounding differs between targets.
template <typename Floats>
HWY_INLINE void add_octave(Floats floats, const OctaveRow& octave, const float* xs, float* sums) {
  const hn::RebindToUnsigned<Floats> words;
  const hn::RebindToSigned<Floats> integers;
  const auto lattice =
      hn::Add(hn::Mul(hn::LoadU(floats, xs), hn::Set(floats, octave.frequency)), hn::Set(floats, octave.shift));
  const auto column = hn::Floor(lattice);
  const auto x = hn::Sub(lattice, column);
  const auto x_from_right = hn::Sub(x, hn::Set(floats, 1.0F));
  const auto left = hn::Mul(hn::BitCast(words, hn::ConvertTo(integers, column)), hn::Set(words, kColumnFactor));
  const auto right = hn::Add(left, hn::Set(words, kColumnFactor));
  const auto ease =
      hn::Add(hn::Mul(x, hn::Sub(hn::Mul(x, hn::Set(floats, 6.0F)), hn::Set(floats, 15.0F))), hn::Set(floats, 10.0F));
  const auto fade_x = hn::Mul(hn::Mul(hn::Mul(x, x), x), ease);
  const auto lower_key = hn::Set(words, octave.lower_key);
  const auto upper_key = hn::Set(words, octave.upper_key);
  const auto lower = blend(corner_ramp(floats, hn::Add(left, lower_key), x, octave.y),
                           corner_ramp(floats, hn::Add(right, lower_key), x_from_right, octave.y), fade_x);
  const auto upper = blend(corner_ramp(floats, hn::Add(left, upper_key), x, octave.y - 1),
                           corner_ramp(floats, hn::Add(right, upper_key), x_from_right, octave.y - 1), fade_x);
  const auto value =
      hn::Mul(blend(lower, upper, hn::Set(floats, octave.fade_y)), hn::Set(floats, octave.amplitude * kGradientScale));
  hn::StoreU(hn::Add(hn::LoadU(floats, sums), value), floats, sums);
}

void add_octave_to_row(const OctaveRow& octave, const float* xs, float* sums, std::size_t count) {
  const hn::ScalableTag<float> widest;
  std::size_t i = 0;
  for (; i + hn::Lanes(widest) <= count; i += hn::Lanes(widest)) add_octave(widest, octave, xs + i, sums + i);
  for (; i < count; ++i) add_octave(hn::CappedTag<float, 1>(), octave, xs + i, sums + i);
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(add_octave_to_row);

void Noise::fill_row(std::span<const float> xs, double y, std::span<float> row) const {
  std::ranges::fill(row, 0.0F);
  for_each_octave(*this, y, [&](const OctaveRow& octave) {
    HWY_DYNAMIC_DISPATCH(add_octave_to_row)(octave, xs.data(), row.data(), row.size());
  });
}

float Noise::at(double x, double y) const {
  const std::array xs{static_cast<float>(x)};
  std::array<float, 1> value{};
  fill_row(xs, y, value);
  return value[0];
}

}  // namespace cardo
#endif
