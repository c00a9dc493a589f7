#include "geometry/grids/offset_rows.hpp"

#include <algorithm>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/grids/offset_rows.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Wide = hn::ScalableTag<float>;
using Single = hn::CappedTag<float, 1>;

template <typename Values>
HWY_INLINE Values squared_lengths(Values x, Values y) {
  return hn::Add(hn::Mul(x, x), hn::Mul(y, y));
}

/// One vector of samples, and the neighbours from `First` to `Last` columns east of each.
template <int First, int Last, typename Floats>
HWY_INLINE void adopt_across(Floats floats, OffsetRow row, OffsetRow other, glm::vec2 spacing, int i) {
  auto x = hn::LoadU(floats, row.east + i);
  auto y = hn::LoadU(floats, row.north + i);
  auto least = squared_lengths(x, y);
  const auto offer = [&](int step) HWY_ATTR {
    const auto east =
        hn::Add(hn::LoadU(floats, other.east + i + step), hn::Set(floats, static_cast<float>(step) * spacing.x));
    const auto north = hn::Add(hn::LoadU(floats, other.north + i + step), hn::Set(floats, spacing.y));
    const auto offered = squared_lengths(east, north);
    const auto is_nearer = hn::Lt(offered, least);
    x = hn::IfThenElse(is_nearer, east, x);
    y = hn::IfThenElse(is_nearer, north, y);
    least = hn::Min(offered, least);
  };
  if constexpr (First < 0) offer(-1);
  offer(0);
  if constexpr (Last > 0) offer(1);
  hn::StoreU(x, floats, row.east + i);
  hn::StoreU(y, floats, row.north + i);
}

/// Whether any of one vector of samples gains by its neighbour as that is now.
HWY_INLINE bool any_gains(OffsetRow row, int i, int way, float shift) {
  const Wide wide;
  const auto offered = squared_lengths(hn::Add(hn::LoadU(wide, row.east + i - way), hn::Set(wide, shift)),
                                       hn::LoadU(wide, row.north + i - way));
  return !hn::AllFalse(wide,
                       hn::Lt(offered, squared_lengths(hn::LoadU(wide, row.east + i), hn::LoadU(wide, row.north + i))));
}

/// Carries one offset through a whole vector of samples from `i` on, unless one of them keeps its own. `x` is that of
/// the sample before them, and `steps` has each one's columns from there.
HWY_INLINE bool all_adopt(OffsetRow row, int i, float x, float y, float shift, hn::Vec<Wide> steps) {
  const Wide wide;
  // Rounding changes the step, but seldom from one column to the next.
  const auto step = hn::Set(wide, (x + shift) - x);
  const auto before = hn::Add(hn::Set(wide, x), hn::Mul(step, hn::Sub(steps, hn::Set(wide, 1))));
  const auto east = hn::Add(hn::Set(wide, x), hn::Mul(step, steps));
  const auto north = hn::Set(wide, y);
  const auto gains = hn::Lt(squared_lengths(east, north),
                            squared_lengths(hn::LoadU(wide, row.east + i), hn::LoadU(wide, row.north + i)));
  if (!hn::AllTrue(wide, hn::And(gains, hn::Eq(east, hn::Add(before, hn::Set(wide, shift)))))) return false;
  hn::StoreU(east, wide, row.east + i);
  hn::StoreU(north, wide, row.north + i);
  return true;
}

/// The same for so many samples from `start` on, one at a time.
HWY_INLINE void adopt_each(OffsetRow row, int start, int count, int way, float shift) {
  float x = row.east[start - way];
  float y = row.north[start - way];
  for (int i = start; i != start + way * count; i += way) {
    x += shift;
    if (x * x + y * y < row.east[i] * row.east[i] + row.north[i] * row.north[i]) {
      row.east[i] = x;
      row.north[i] = y;
    } else {
      x = row.east[i];
      y = row.north[i];
    }
  }
}

template <int Way>
HWY_NOINLINE void adopt_along(OffsetRow row, float shift) {
  const int lanes = static_cast<int>(hn::Lanes(Wide()));
  const auto rising = hn::Iota(Wide(), 1);
  const auto steps = Way > 0 ? rising : hn::Sub(hn::Set(Wide(), static_cast<float>(lanes + 1)), rising);
  int start = Way > 0 ? 1 : row.count - 2;
  int left = row.count - 1;
  for (bool is_carried = false; left >= lanes; left -= lanes, start += Way * lanes) {
    const int first = Way > 0 ? start : start - lanes + 1;
    if (!is_carried && !any_gains(row, first, Way, shift)) continue;
    is_carried = all_adopt(row, first, row.east[start - Way], row.north[start - Way], shift, steps);
    if (!is_carried) adopt_each(row, start, lanes, Way, shift);
  }
  adopt_each(row, start, left, Way, shift);
}

void adopt_in_row(OffsetRow row, const OffsetRow* other_row, glm::vec2 spacing) {
  if (other_row != nullptr) {
    const int lanes = static_cast<int>(hn::Lanes(Wide()));
    const OffsetRow other = *other_row;
    adopt_across<0, 1>(Single(), row, other, spacing, 0);
    int i = 1;
    for (; i + lanes < row.count; i += lanes) adopt_across<-1, 1>(Wide(), row, other, spacing, i);
    for (; i + 1 < row.count; ++i) adopt_across<-1, 1>(Single(), row, other, spacing, i);
    adopt_across<-1, 0>(Single(), row, other, spacing, i);
  }
  adopt_along<1>(row, -spacing.x);
  adopt_along<-1>(row, spacing.x);
}

template <typename Floats>
HWY_INLINE int measure_from(Floats floats, OffsetRow row, float limit, int i) {
  for (const int lanes = static_cast<int>(hn::Lanes(floats)); i + lanes <= row.count; i += lanes) {
    const auto whole = hn::Sqrt(squared_lengths(hn::LoadU(floats, row.east + i), hn::LoadU(floats, row.north + i)));
    hn::StoreU(hn::Min(whole, hn::Set(floats, limit)), floats, row.east + i);
  }
  return i;
}

void measure_row(OffsetRow row, float limit) {
  measure_from(Single(), row, limit, measure_from(Wide(), row, limit, 0));
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(adopt_in_row);
HWY_EXPORT(measure_row);

void adopt_nearer(OffsetRow row, const OffsetRow* other, glm::vec2 spacing) {
  HWY_DYNAMIC_DISPATCH(adopt_in_row)(row, other, spacing);
}

void measure_offsets(OffsetRow row, float limit) { HWY_DYNAMIC_DISPATCH(measure_row)(row, limit); }

}  // namespace cardo
#endif
