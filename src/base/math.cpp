#include "base/math.hpp"

#include <array>

namespace cardo::portable {
namespace {

constexpr double kLn2 = 0.69314718055994530942;

constexpr std::array<double, 9> kSineFactors{1.0 / (18 * 19), 1.0 / (16 * 17), 1.0 / (14 * 15),
                                             1.0 / (12 * 13), 1.0 / (10 * 11), 1.0 / (8 * 9),
                                             1.0 / (6 * 7),   1.0 / (4 * 5),   1.0 / (2 * 3)};

/// Without a call to the C library.
double round_down(double x) { return std::abs(x) < 1e9 ? floor_to_int(x) : std::floor(x); }

constexpr std::array<double, 14> kOddReciprocals = [] {
  std::array<double, 14> reciprocals{};
  for (int k = 0; k < 14; ++k) reciprocals[13 - k] = 1.0 / (2 * k + 1);
  return reciprocals;
}();

/// The sum of x^(2k+1) * sign^k / (2k+1): atan for a sign of -1, atanh for +1. For |x| up to 1/3.
double odd_series(double x, double sign) {
  const double step = sign * x * x;
  double sum = 0;
  for (const double reciprocal : kOddReciprocals) sum = sum * step + reciprocal;
  return x * sum;
}

double log(double x) {
  int exponent = 0;
  const double mantissa = std::frexp(x, &exponent);
  return exponent * kLn2 + 2 * odd_series((mantissa - 1) / (mantissa + 1), 1);
}

/// The sines of some angles. Each is a long chain of steps, so several take no longer than one.
template <std::size_t Count>
std::array<double, Count> sines(std::array<double, Count> angles) {
  std::array<double, Count> signs{};
  std::array<double, Count> sums{};
  for (std::size_t i = 0; i < Count; ++i) {
    const double half_turns = round_down(angles[i] / kPi + 0.5);
    angles[i] -= half_turns * kPi;
    signs[i] = round_down(half_turns / 2) * 2 != half_turns ? -1 : 1;
    sums[i] = 1;
  }
  for (const double factor : kSineFactors) {
    for (std::size_t i = 0; i < Count; ++i) sums[i] = 1 - sums[i] * angles[i] * angles[i] * factor;
  }
  for (std::size_t i = 0; i < Count; ++i) sums[i] *= signs[i] * angles[i];
  return sums;
}

}  // namespace

double sin(double angle) { return sines<1>({angle})[0]; }

double cos(double angle) { return sin(angle + kPi / 2); }

CosineAndSine cos_and_sin(double angle) {
  const auto [cosine, sine] = sines<2>({angle + kPi / 2, angle});
  return {cosine, sine};
}

double atan2(double y, double x) {
  const double across = std::abs(x);
  const double up = std::abs(y);
  if (across == 0 && up == 0) return 0;
  double angle = 0;
  if (across != 0 && up != 0) {
    double tangent = std::min(across, up) / std::max(across, up);
    for (int halving = 0; halving < 2; ++halving) tangent /= 1 + std::sqrt(1 + tangent * tangent);
    angle = 4 * odd_series(tangent, -1);
  }
  if (up > across) angle = kPi / 2 - angle;
  if (x < 0) angle = kPi - angle;
  return y < 0 ? -angle : angle;
}

double exp(double x) {
  if (x < -700) return 0;
  if (x > 700) return kInfinity;
  const int twos = round_to_int(x / kLn2);
  const double rest = x - twos * kLn2;
  double sum = 1;
  for (int k = 12; k >= 1; --k) sum = 1 + sum * rest * (1.0 / k);
  return std::ldexp(sum, twos);
}

double pow(double base, double exponent) {
  if (base == 0) return exponent == 0 ? 1 : 0;
  return exp(exponent * log(base));
}

}  // namespace cardo::portable
