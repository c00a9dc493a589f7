#include "base/math.hpp"

#include <array>

namespace cardo::portable {
namespace {

constexpr double kLn2 = 0.69314718055994530942;

constexpr std::array<double, 9> kSineFactors{1.0 / (18 * 19), 1.0 / (16 * 17), 1.0 / (14 * 15),
                                             1.0 / (12 * 13), 1.0 / (10 * 11), 1.0 / (8 * 9),
                                             1.0 / (6 * 7),   1.0 / (4 * 5),   1.0 / (2 * 3)};

/// The sum of x^(2k+1) * sign^k / (2k+1): atan for a sign of -1, atanh for +1. For |x| up to 1/3.
double odd_series(double x, double sign) {
  const double step = sign * x * x;
  double sum = 0;
  for (int k = 13; k >= 0; --k) sum = sum * step + 1.0 / (2 * k + 1);
  return x * sum;
}

double log(double x) {
  int exponent = 0;
  const double mantissa = std::frexp(x, &exponent);
  return exponent * kLn2 + 2 * odd_series((mantissa - 1) / (mantissa + 1), 1);
}

}  // namespace

double sin(double angle) {
  const double half_turns = std::floor(angle / kPi + 0.5);
  const double x = angle - half_turns * kPi;
  double sum = 1;
  for (const double factor : kSineFactors) sum = 1 - sum * x * x * factor;
  const bool odd = std::floor(half_turns / 2) * 2 != half_turns;
  return odd ? -x * sum : x * sum;
}

double cos(double angle) { return sin(angle + kPi / 2); }

double atan2(double y, double x) {
  const double across = std::abs(x);
  const double up = std::abs(y);
  if (across == 0 && up == 0) return 0;
  double tangent = std::min(across, up) / std::max(across, up);
  for (int halving = 0; halving < 2; ++halving) tangent /= 1 + std::sqrt(1 + tangent * tangent);
  double angle = 4 * odd_series(tangent, -1);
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
