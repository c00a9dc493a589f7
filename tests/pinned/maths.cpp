// Fails unless the portable maths and the noise give their pinned bits.

#include <bit>
#include <cstdint>
#include <iostream>
#include <vector>

#include "base/math.hpp"
#include "base/noise.hpp"
#include "base/random.hpp"

int main() {
  constexpr std::uint64_t kPinned = 0x8d17f6a59756ed89;
  namespace portable = cardo::portable;
  std::uint64_t digest = 0;
  const auto add = [&](double value) { digest = cardo::Random(digest).bits(std::bit_cast<std::uint64_t>(value)); };

  std::vector<float> xs;
  std::vector<float> ys;
  for (int i = 0; i < 100'003; ++i) {
    const double x = cardo::Random(i).range("x", -1e4, 1e4);
    const double y = cardo::Random(i).range("y", -50, 50);
    for (const double value : {portable::sin(x), portable::cos(y), portable::atan2(y, x), portable::exp(y),
                               portable::pow(x * x, y / 10), cardo::round_to_mm(x), cardo::smoothstep(-50, 50, y)})
      add(value);
    xs.push_back(static_cast<float>(x));
    ys.push_back(static_cast<float>(y));
  }

  const cardo::Noise noise{7, 310, 6, 0.45, 2.1};
  std::vector<float> values(xs.size());
  noise.fill_row(xs, -123.5, values);
  for (const float value : values) add(value);
  noise.fill_points(xs, ys, values);
  for (const float value : values) add(value);

  std::cout << std::hex << digest << (digest == kPinned ? " as pinned\n" : " is not the pinned value\n");
  return digest == kPinned ? 0 : 1;
}
