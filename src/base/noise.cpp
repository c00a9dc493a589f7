#include "base/noise.hpp"

#include <algorithm>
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

struct Octave {
  double frequency;
  float shift_x;  ///< Keeps the octaves' lattices, where each is zero, from lining up.
  float shift_y;
  float amplitude;
  std::uint32_t key;
};

/// Gives a noise's octaves in turn.
class Octaves {
 public:
  explicit Octaves(const Noise& noise) : noise_(&noise), frequency_(1 / noise.wavelength), key_(noise.seed) {
    double total = 0;
    for (int i = 0; i < noise.octaves; ++i, amplitude_ *= noise.persistence) total += amplitude_;
    amplitude_ = kGain / total;
  }

  Octave next() {
    key_ = key_ * 0x9e3779b1U + 0x7f4a7c15U;
    const Octave octave{frequency_, static_cast<float>((key_ >> 16U) & 255U) / 256,
                        static_cast<float>(key_ >> 24U) / 256, static_cast<float>(amplitude_) * kGradientScale, key_};
    frequency_ *= noise_->lacunarity;
    amplitude_ *= noise_->persistence;
    return octave;
  }

 private:
  const Noise* noise_;
  double frequency_;
  double amplitude_ = 1;
  std::uint32_t key_;
};

}  // namespace
}  // namespace cardo
#endif

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Nothing here uses a fused multiply-add: its rounding differs between targets.

/// Where a vector of samples lies along one axis of the lattice.
template <typename Floats>
struct Axis {
  hn::Vec<Floats> within;  ///< From 0 to 1 across the cell.
  hn::Vec<Floats> fade;
  hn::Vec<hn::RebindToUnsigned<Floats>> key;  ///< Of the cell's lower side.
};

template <typename Floats>
HWY_INLINE hn::Vec<Floats> fade(Floats floats, hn::Vec<Floats> t) {
  const auto ease = hn::Mul(t, hn::Sub(hn::Mul(t, hn::Set(floats, 6.0F)), hn::Set(floats, 15.0F)));
  return hn::Mul(hn::Mul(hn::Mul(t, t), t), hn::Add(ease, hn::Set(floats, 10.0F)));
}

template <typename Floats>
HWY_INLINE Axis<Floats> axis_of(Floats floats, const float* at, float frequency, float shift, std::uint32_t factor) {
  const hn::RebindToUnsigned<Floats> words;
  const auto lattice = hn::Add(hn::Mul(hn::LoadU(floats, at), hn::Set(floats, frequency)), hn::Set(floats, shift));
  const auto cell = hn::Floor(lattice);
  const auto within = hn::Sub(lattice, cell);
  const auto index = hn::BitCast(words, hn::ConvertTo(hn::RebindToSigned<Floats>(), cell));
  return {within, fade(floats, within), hn::Mul(index, hn::Set(words, factor))};
}

/// The ramp of one lattice corner, whose gradient is two runs of bits from the top of a hash, at offset (x, y).
template <typename Floats, typename Keys, typename Values>
HWY_INLINE Values corner_ramp(Floats floats, Keys key, Values x, Values y) {
  const hn::RebindToUnsigned<Floats> words;
  const hn::RebindToSigned<Floats> integers;
  key = hn::Mul(hn::Xor(key, hn::ShiftRight<15>(key)), hn::Set(words, kMixFactor));
  const auto along_x = hn::ConvertTo(floats, hn::BitCast(integers, key));
  const auto along_y = hn::ConvertTo(floats, hn::BitCast(integers, hn::ShiftLeft<11>(key)));
  return hn::Add(hn::Mul(along_x, x), hn::Mul(along_y, y));
}

template <typename Values>
HWY_INLINE Values blend(Values from, Values to, Values share) {
  return hn::Add(from, hn::Mul(hn::Sub(to, from), share));
}

/// Adds one octave to one vector of samples.
template <typename Floats>
HWY_INLINE void add_octave(Floats floats, const Octave& octave, const float* xs, const Axis<Floats>& y, float* sums) {
  const hn::RebindToUnsigned<Floats> words;
  const Axis x = axis_of(floats, xs, static_cast<float>(octave.frequency), octave.shift_x, kColumnFactor);
  const auto from_right = hn::Sub(x.within, hn::Set(floats, 1.0F));
  const auto from_above = hn::Sub(y.within, hn::Set(floats, 1.0F));
  const auto east = hn::Set(words, kColumnFactor);
  const auto lower_key = hn::Add(x.key, hn::Add(y.key, hn::Set(words, octave.key)));
  const auto upper_key = hn::Add(lower_key, hn::Set(words, kRowFactor));
  const auto lower = blend(corner_ramp(floats, lower_key, x.within, y.within),
                           corner_ramp(floats, hn::Add(lower_key, east), from_right, y.within), x.fade);
  const auto upper = blend(corner_ramp(floats, upper_key, x.within, from_above),
                           corner_ramp(floats, hn::Add(upper_key, east), from_right, from_above), x.fade);
  const auto value = hn::Mul(blend(lower, upper, y.fade), hn::Set(floats, octave.amplitude));
  hn::StoreU(hn::Add(hn::LoadU(floats, sums), value), floats, sums);
}

/// Handles whole vectors from `first` on, and returns where it stopped.
template <typename Floats>
HWY_INLINE std::size_t add_to_row(Floats floats, Octave octave, const float* xs, double y, std::span<float> sums,
                                  std::size_t first) {
  const double lattice = y * octave.frequency + octave.shift_y;
  const double cell = std::floor(lattice);
  const auto within = hn::Set(floats, static_cast<float>(lattice - cell));
  const std::uint32_t key = static_cast<std::uint32_t>(static_cast<std::int64_t>(cell)) * kRowFactor;
  const Axis<Floats> row{within, fade(floats, within), hn::Set(hn::RebindToUnsigned<Floats>(), key)};
  for (; first + hn::Lanes(floats) <= sums.size(); first += hn::Lanes(floats))
    add_octave(floats, octave, xs + first, row, &sums[first]);
  return first;
}

template <typename Floats>
HWY_INLINE std::size_t add_to_points(Floats floats, Octave octave, const float* xs, const float* ys,
                                     std::span<float> sums, std::size_t first) {
  for (; first + hn::Lanes(floats) <= sums.size(); first += hn::Lanes(floats)) {
    const Axis y = axis_of(floats, ys + first, static_cast<float>(octave.frequency), octave.shift_y, kRowFactor);
    add_octave(floats, octave, xs + first, y, &sums[first]);
  }
  return first;
}

void add_octaves_to_row(const Noise& noise, const float* xs, double y, std::span<float> sums) {
  Octaves octaves(noise);
  for (int i = 0; i < noise.octaves; ++i) {
    const Octave octave = octaves.next();
    const std::size_t done = add_to_row(hn::ScalableTag<float>(), octave, xs, y, sums, 0);
    add_to_row(hn::CappedTag<float, 1>(), octave, xs, y, sums, done);
  }
}

void add_octaves_to_points(const Noise& noise, const float* xs, const float* ys, std::span<float> sums) {
  Octaves octaves(noise);
  for (int i = 0; i < noise.octaves; ++i) {
    const Octave octave = octaves.next();
    const std::size_t done = add_to_points(hn::ScalableTag<float>(), octave, xs, ys, sums, 0);
    add_to_points(hn::CappedTag<float, 1>(), octave, xs, ys, sums, done);
  }
}

float sum_of_octaves(const Noise& noise, float x, double y) {
  Octaves octaves(noise);
  float sum = 0;
  for (int i = 0; i < noise.octaves; ++i) add_to_row(hn::CappedTag<float, 1>(), octaves.next(), &x, y, {&sum, 1}, 0);
  return sum;
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(add_octaves_to_row);
HWY_EXPORT(add_octaves_to_points);
HWY_EXPORT(sum_of_octaves);

void Noise::fill_row(std::span<const float> xs, double y, std::span<float> row) const {
  std::ranges::fill(row, 0.0F);
  HWY_DYNAMIC_DISPATCH(add_octaves_to_row)(*this, xs.data(), y, row);
}

void Noise::fill_points(std::span<const float> xs, std::span<const float> ys, std::span<float> values) const {
  std::ranges::fill(values, 0.0F);
  HWY_DYNAMIC_DISPATCH(add_octaves_to_points)(*this, xs.data(), ys.data(), values);
}

float Noise::at(double x, double y) const {
  return HWY_DYNAMIC_DISPATCH(sum_of_octaves)(*this, static_cast<float>(x), y);
}

}  // namespace cardo
#endif
