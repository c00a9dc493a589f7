#pragma once

#include "base/random.hpp"

namespace cardo {

/// What a person's look says of their body.
struct Stature {
  bool is_female;
  bool is_child;
  bool is_old;
  double height;
};

constexpr Stature stature_of(int look) {
  const bool is_female = look % 2 == 1;
  const bool is_child = look / 2 % 12 == 11;
  const bool is_old = look / 2 % 6 == 3;
  const double spread = Random("stature").range(look, -0.09, 0.09);
  const double grown = (is_female ? 1.66 : 1.79) - (is_old ? 0.04 : 0);
  return {is_female, is_child, is_old, is_child ? 1.27 + 1.5 * spread : grown + spread};
}

}  // namespace cardo
