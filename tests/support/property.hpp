#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdint>
#include <cstdlib>

#include "base/random.hpp"
#include "geometry/polygon.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// Runs `test(random)` for the same hundred seeds each time, and prints one that fails. To search further, set
/// RC_PARAMS, such as to "seed=2 max_success=10000". A slow test takes only about one seed in `stride`.
template <typename Test>
void for_any_random(Test test, std::uint64_t stride = 1) {
  setenv("RC_PARAMS", "seed=1", /*overwrite=*/0);
  // A smaller seed is no simpler a case, so seeds have all their bits from the start and do not shrink.
  const auto seeds = rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
  EXPECT_TRUE(rc::check([&] {
    if (const std::uint64_t seed = *seeds; seed % stride == 0) test(Random(seed));
  }));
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
