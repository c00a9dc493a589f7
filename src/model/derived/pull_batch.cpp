#include "model/derived/pull_batch.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/derived/pull_batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Wider vectors divide no faster, and would often be half empty.
using Doubles = hn::CappedTag<double, 4>;
using Values = hn::Vec<Doubles>;

HWY_INLINE Values all(double value) { return hn::Set(Doubles(), value); }
HWY_INLINE Values positive_parts(Values x) { return hn::Max(x, all(0)); }
HWY_INLINE Values squares(Values x) { return hn::Mul(x, x); }

/// The arithmetic of `PavedStretch` and `Pull::add`, step for step.
void add_open_stretches(const PavedStretch* stretches, std::span<const int> indices, PullBatch& batch) {
  const Doubles doubles;
  // The places past the count are never read.
  for (int i = 0; i < batch.count; i += static_cast<int>(hn::Lanes(doubles))) {
    const Values xs = hn::LoadU(doubles, &batch.xs[i]);
    const Values ys = hn::LoadU(doubles, &batch.ys[i]);
    Values loads = hn::LoadU(doubles, &batch.loads[i]);
    Values weights = hn::LoadU(doubles, &batch.weights[i]);
    Values nearest = hn::LoadU(doubles, &batch.nearest_open[i]);
    for (const int index : indices) {
      const PavedStretch& stretch = stretches[index];
      const Values length = all(stretch.length);
      const Values east = hn::Sub(xs, all(stretch.from.x));
      const Values north = hn::Sub(ys, all(stretch.from.y));
      const Values ahead = hn::Add(hn::Mul(east, all(stretch.heading.x)), hn::Mul(north, all(stretch.heading.y)));
      const Values left = hn::Sub(hn::Mul(north, all(stretch.heading.x)), hn::Mul(east, all(stretch.heading.y)));
      const Values beyond = hn::Add(positive_parts(hn::Sub(hn::Neg(ahead), all(stretch.level_before))),
                                    positive_parts(hn::Sub(hn::Sub(ahead, length), all(stretch.level_after))));
      const Values beside = positive_parts(hn::Sub(hn::Abs(left), all(stretch.half_width)));
      const Values squared_gap = hn::Add(squares(beyond), squares(beside));
      if (hn::AllFalse(doubles, hn::Lt(squared_gap, all(square(PavedStretch::kReach))))) continue;
      const Values gap = hn::Sqrt(squared_gap);
      const Values weight = squares(
          hn::Div(positive_parts(hn::Sub(all(PavedStretch::kReach), gap)), hn::Add(gap, all(PavedStretch::kSoftness))));
      const Values rise =
          hn::Mul(all(stretch.end_height - stretch.start_height), hn::Min(positive_parts(ahead), length));
      loads = hn::Add(loads, hn::Mul(weight, hn::Add(all(stretch.start_height * stretch.length), rise)));
      weights = hn::Add(weights, hn::Mul(weight, length));
      nearest = hn::Min(gap, nearest);
    }
    hn::StoreU(loads, doubles, &batch.loads[i]);
    hn::StoreU(weights, doubles, &batch.weights[i]);
    hn::StoreU(nearest, doubles, &batch.nearest_open[i]);
  }
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(add_open_stretches);

void PullBatch::add(std::span<const PavedStretch> stretches, std::span<const int> indices) {
  for (auto first = indices.begin();;) {
    const auto walled = std::find_if(first, indices.end(), [&](int index) { return stretches[index].walls != 0; });
    if (walled != first) HWY_DYNAMIC_DISPATCH(add_open_stretches)(stretches.data(), {first, walled}, *this);
    if (walled == indices.end()) return;
    add_walled(stretches[*walled]);
    first = walled + 1;
  }
}

void PullBatch::add_walled(const PavedStretch& stretch) {
  for (int i = 0; i < count; ++i) {
    const Vec2 place(xs[i], ys[i]);
    const double squared_gap = stretch.squared_gap_to(place);
    if (squared_gap >= square(PavedStretch::kReach)) continue;
    Pull pull = (*this)[i];
    pull.add(stretch, place, std::sqrt(squared_gap));
    set(i, pull);
  }
}

}  // namespace cardo
#endif
