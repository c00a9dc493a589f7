#include "generate/terrain/water/channel_row.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "generate/terrain/water/channel_row.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cardo::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Handles whole vectors from column `i` on, and returns where it stopped.
template <typename Doubles>
HWY_INLINE int add_from(Doubles doubles, const ChannelStretch stretch, const ChannelRow row, int i, int end) {
  const hn::Rebind<float, Doubles> floats;
  const double squared_size = std::max(1e-6, stretch.along.x * stretch.along.x + stretch.along.y * stretch.along.y);
  const auto from_x = hn::Set(doubles, stretch.from.x);
  const auto along_x = hn::Set(doubles, stretch.along.x);
  for (const int lanes = static_cast<int>(hn::Lanes(doubles)); i + lanes <= end; i += lanes) {
    const auto x = hn::Add(hn::Set(doubles, row.west), hn::Mul(hn::Set(doubles, row.spacing), hn::Iota(doubles, i)));
    const auto ahead =
        hn::Add(hn::Mul(hn::Sub(x, from_x), along_x), hn::Set(doubles, (row.y - stretch.from.y) * stretch.along.y));
    const auto share =
        hn::Min(hn::Max(hn::Div(ahead, hn::Set(doubles, squared_size)), hn::Zero(doubles)), hn::Set(doubles, 1));
    const auto east = hn::Sub(hn::Add(from_x, hn::Mul(along_x, share)), x);
    const auto north =
        hn::Sub(hn::Add(hn::Set(doubles, stretch.from.y), hn::Mul(hn::Set(doubles, stretch.along.y), share)),
                hn::Set(doubles, row.y));
    const auto away = hn::Sqrt(hn::Add(hn::Mul(east, east), hn::Mul(north, north)));
    const auto width = hn::Add(hn::Set(doubles, stretch.widths.x),
                               hn::Mul(hn::Set(doubles, stretch.widths.y - stretch.widths.x), share));
    const auto gap = hn::DemoteTo(floats, hn::Sub(away, hn::Mul(width, hn::Set(doubles, 0.5))));
    hn::StoreU(hn::Min(hn::LoadU(floats, row.gaps + i), gap), floats, row.gaps + i);

    const auto further = hn::Add(away, hn::Set(doubles, 3));
    const auto cube = hn::Mul(hn::Mul(further, further), further);
    const auto weight = hn::DemoteTo(floats, hn::Div(hn::Set(doubles, 1), hn::Mul(cube, cube)));
    const auto total = hn::Add(hn::LoadU(floats, row.weights + i), weight);
    hn::StoreU(total, floats, row.weights + i);
    const auto own = hn::Add(hn::Set(doubles, stretch.levels.x),
                             hn::Mul(hn::Set(doubles, stretch.levels.y - stretch.levels.x), share));
    const auto mean = hn::PromoteTo(doubles, hn::LoadU(floats, row.levels + i));
    const auto part = hn::PromoteTo(doubles, hn::Div(weight, total));
    hn::StoreU(hn::DemoteTo(floats, hn::Add(mean, hn::Mul(hn::Sub(own, mean), part))), floats, row.levels + i);
  }
  return i;
}

void add_stretch_to_row(const ChannelStretch& stretch, const ChannelRow& row, int first, int end) {
  const int done = add_from(hn::CappedTag<double, 4>(), stretch, row, first, end);
  add_from(hn::CappedTag<double, 1>(), stretch, row, done, end);
}

}  // namespace
}  // namespace cardo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cardo {

HWY_EXPORT(add_stretch_to_row);

void add_to_row(const ChannelStretch& stretch, const ChannelRow& row, int first, int end) {
  HWY_DYNAMIC_DISPATCH(add_stretch_to_row)(stretch, row, first, end);
}

}  // namespace cardo
#endif
