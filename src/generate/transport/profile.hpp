#pragma once

#include <optional>
#include <vector>

#include "base/math.hpp"
#include "base/setting.hpp"

namespace cardo {

/// A road or track that another must clear.
struct Hurdle {
  Interval barred;              ///< The heights that would run into it.
  std::optional<double> level;  ///< The one at which it may be crossed on the level.
};

/// What is asked of the height at one point of a line.
struct ProfilePoint {
  enum class Lean : std::uint8_t { None, Open, Ground, Viaduct };

  double station = 0;
  double land = 0;
  Interval limits{-kInfinity, kInfinity};
  Interval wish{-kInfinity, kInfinity};
  Lean lean = Lean::None;
  bool is_level = false;  ///< It has the height of the next point that is.
  std::vector<Hurdle> hurdles;
};

/// Metres of cutting beyond which a tunnel is cheaper.
inline constexpr double kDeepestCutting = 13;

/// The cheapest heights in earthworks, viaducts and tunnels, with rounded changes of grade. They keep to `grade` nearly
/// everywhere and to `steepest` always. Empty if there are none.
std::vector<double> solve_profile(std::vector<ProfilePoint> points, double grade, double steepest, bool is_closed);

}  // namespace cardo
