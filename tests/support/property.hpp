#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "base/random.hpp"
#include "geometry/polygon.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// Runs `test(random)` for many seeds. RapidCheck prints the one that fails, and how to run it again.
template <typename Test>
void for_any_random(Test test) {
  EXPECT_TRUE(rc::check([&](std::uint64_t seed) { test(Random(seed)); }));
}

/// A simple ring round `centre`, usually concave, whose corners are between `least` and `most` metres from it.
inline Ring random_star(Random random, Vec2 centre, double least, double most) {
  const int corners = random.integer("corners", 6, 20);
  Polyline outline;
  for (int i = 0; i < corners; ++i) {
    outline.push_back(centre + direction_at(2 * kPi * (i + 0.5 * random.with(i).unit("turn")) / corners) *
                                   random.range(i, least, most));
  }
  return snap(outline);
}

}  // namespace cardo
