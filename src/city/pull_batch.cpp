#include "city/pull_batch.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "city/pull_batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

void add_open_stretch(const PavedStretch& shared, PullBatch& batch) {
  // A copy cannot overlap the batch, so it stays in registers.
  const PavedStretch stretch = shared;
  // Whole vectors leave no odd places to do one by one. Those past the count are never read.
  const int count = (batch.count + 3) / 4 * 4;
#pragma omp simd
  for (int i = 0; i < count; ++i) {
    const double gap = std::sqrt(stretch.squared_gap_to({batch.xs[i], batch.ys[i]}));
    const double nearest = batch.nearest_open[i];
    batch.loads[i] += PavedStretch::weight_at(gap) * stretch.load_on({batch.xs[i], batch.ys[i]});
    batch.weights[i] += PavedStretch::weight_at(gap) * stretch.length;
    batch.nearest_open[i] = gap < nearest ? gap : nearest;
  }
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(add_open_stretch);

void PullBatch::add(const PavedStretch& stretch) {
  if (stretch.walls == 0) {
    HWY_DYNAMIC_DISPATCH(add_open_stretch)(stretch, *this);
    return;
  }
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
