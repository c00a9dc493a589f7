#pragma once

#include <algorithm>

#include "base/math.hpp"
#include "model/plan/land.hpp"

namespace cardo {

/// The share of a building's rooms that are lit at an hour, if it is dark.
inline double lit_share(Use use, double hour) {
  // Hours from the last midday.
  const double late = hour < 12 ? hour + 12 : hour - 12;
  const double morning = smoothstep(17, 19, late);
  if (use <= Use::Mixed || use == Use::Farm)
    return mix(0.05, 0.48, std::max(smoothstep(13.5, 9.5, late), 0.7 * morning));
  if (use == Use::Hospital || use == Use::Police || use == Use::FireStation) return 0.55;
  if (use == Use::Commercial || use == Use::Retail)
    return mix(0.16, 0.62, std::max(smoothstep(11.5, 6.5, late), morning));
  return mix(0.06, 0.3, std::max(smoothstep(9, 6, late), morning));
}

}  // namespace cardo
