#include "geometry/grids/field.hpp"

#include <hwy/cache_control.h>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {

Field::Field(const Box& bounds, double spacing, float value)
    : Field(bounds, {ceil_to_int(bounds.size().x / spacing) + 1, ceil_to_int(bounds.size().y / spacing) + 1, value}) {}

Field::Field(Unset unset, const Box& bounds, double spacing)
    : Field(bounds, {unset, ceil_to_int(bounds.size().x / spacing) + 1, ceil_to_int(bounds.size().y / spacing) + 1}) {}

Field::Field(const Box& bounds, Grid<float> samples)
    : bounds_(bounds),
      spacing_(bounds.size() / Vec2(samples.columns() - 1, samples.rows() - 1)),
      samples_(std::move(samples)) {
  CARDO_ASSERT(columns() >= 2 && rows() >= 2);
}

double Field::smooth_at(Vec2 place) const { return interpolate(samples_, (place - bounds_.low) / spacing_); }

void Field::prefetch(const Box& box) const {
  constexpr int kPerLine = 64 / sizeof(float);
  constexpr int kMostSamples = 40'000;
  const glm::ivec2 low(between_columns(box.low.x).first, between_rows(box.low.y).first);
  const glm::ivec2 high(between_columns(box.high.x).first + 1, between_rows(box.high.y).first + 1);
  if ((high.x - low.x) * (high.y - low.y) > kMostSamples) return;
  for (int row = low.y; row <= high.y; ++row) {
    for (int column = low.x; column < high.x + kPerLine; column += kPerLine)
      hwy::Prefetch(&samples_(std::min(column, high.x), row));
  }
}

Field Field::resampled(double spacing) const {
  Field field(bounds_, spacing);
  const FieldReader values(*this, field);
  field.for_each_sample([&](glm::ivec2 at, float& value) { value = static_cast<float>(values[at]); });
  return field;
}

FieldReader::FieldReader(const Field& field, const Field& grid) : field_(&field) {
  for (int i = 0; i < grid.columns(); ++i) columns_.push_back(field.between_columns(grid.position(i, 0).x));
  is_plain_ = field.columns() == grid.columns();
  for (int i = 0; i + 1 < grid.columns(); ++i)
    is_plain_ = is_plain_ && columns_[i].first == i && columns_[i].share == 0;
  for (int i = 0; i < grid.rows(); ++i) rows_.push_back(field.between_rows(grid.position(0, i).y));
}

std::span<const float> FieldReader::own_samples(int row) const {
  if (!is_plain_ || rows_[row].share != 0) return {};
  return field_->samples().row(rows_[row].first).first(columns_.size() - 1);
}

Field Field::part(const Box& box) const {
  const glm::ivec2 first = nearest_sample(box.low);
  const glm::ivec2 size = nearest_sample(box.high) - first + 1;
  Field field(box, Grid<float>(size.x, size.y));
  field.for_each_sample([&](glm::ivec2 at, float& value) { value = samples_[first + at]; });
  return field;
}

void Field::for_each_row(const std::function<void(int, std::span<float>)>& visit, Context& context) {
  // Threads that write to rows far apart do not wait for each other's pages.
  constexpr int kBand = 16;
  context.parallel_for((rows() + kBand - 1) / kBand, [&](std::size_t band) {
    const int first = static_cast<int>(band) * kBand;
    for (int row = first; row < std::min(rows(), first + kBand); ++row) visit(row, samples_.row(row));
  });
}

void Field::soften(double deviation) {
  for (int pass = 0; pass < 3; ++pass) box_blur(samples_, floor_to_int(deviation / spacing_.x));
}

glm::ivec2 Field::nearest_sample(Vec2 place) const {
  const Vec2 cell = (bounds_.nearest(place) - bounds_.low) / spacing_;
  return {round_to_int(cell.x), round_to_int(cell.y)};
}

Vec2 Field::gradient(Vec2 place, double reach) const {
  const Between column = between_columns(place.x);
  const Between row = between_rows(place.y);
  return Vec2(at(between_columns(place.x + reach), row) - at(between_columns(place.x - reach), row),
              at(column, between_rows(place.y + reach)) - at(column, between_rows(place.y - reach))) /
         (2 * reach);
}

void Field::blur(int passes) {
  Grid<float> blurred = samples_;
  for (int pass = 0; pass < 2 * passes; ++pass) {
    const int across = pass % 2;
    const int up = 1 - across;
    for (int row = 0; row < rows(); ++row) {
      for (int column = 0; column < columns(); ++column) {
        const bool rim = !samples_.holds(column - across, row - up) || !samples_.holds(column + across, row + up);
        const float own = samples_(column, row);
        blurred(column, row) =
            rim ? own : (samples_(column - across, row - up) + 2 * own + samples_(column + across, row + up)) / 4;
      }
    }
    std::swap(samples_, blurred);
  }
}

}  // namespace cardo
