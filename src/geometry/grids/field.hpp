#pragma once

#include <array>
#include <vector>

#include "base/assert.hpp"
#include "base/context.hpp"
#include "base/grid.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

inline constexpr std::array<glm::ivec2, 4> kFourSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
inline constexpr std::array<glm::ivec2, 8> kEightSteps{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// Steps between samples in sixteen directions, counter-clockwise from east.
inline constexpr std::array<glm::ivec2, 16> kSixteenSteps{{{1, 0},
                                                           {2, 1},
                                                           {1, 1},
                                                           {1, 2},
                                                           {0, 1},
                                                           {-1, 2},
                                                           {-1, 1},
                                                           {-2, 1},
                                                           {-1, 0},
                                                           {-2, -1},
                                                           {-1, -1},
                                                           {-1, -2},
                                                           {0, -1},
                                                           {1, -2},
                                                           {1, -1},
                                                           {2, -1}}};

/// A value that varies over a box, held as samples whose outermost lie on the box's sides. Row 0 is the south.
class Field {
 public:
  Field() = default;
  /// Samples are at most `spacing` metres apart.
  Field(const Box& bounds, double spacing, float value = 0);
  Field(Unset unset, const Box& bounds, double spacing);
  /// At least two samples each way.
  Field(const Box& bounds, Grid<float> samples);

  const Box& bounds() const { return bounds_; }
  Vec2 spacing() const { return spacing_; }
  int columns() const { return samples_.columns(); }
  int rows() const { return samples_.rows(); }
  Grid<float>& samples() { return samples_; }
  const Grid<float>& samples() const { return samples_; }
  Vec2 position(int column, int row) const { return bounds_.low + spacing_ * Vec2(column, row); }
  /// The sample nearest to a place: its column and row.
  glm::ivec2 nearest_sample(Vec2 place) const;

  /// Interpolated; outside the box, the value at the nearest place inside.
  double at(Vec2 place) const { return at(between_columns(place.x), between_rows(place.y)); }

  /// A place between a column or row and the next.
  struct Between {
    int first;
    double share;
  };
  Between between_columns(double x) const { return between(x, bounds_.low.x, bounds_.high.x, spacing_.x, columns()); }
  Between between_rows(double y) const { return between(y, bounds_.low.y, bounds_.high.y, spacing_.y, rows()); }
  [[gnu::always_inline]] double at(Between column, Between row) const {
    const float* const lower =
        samples_.values().data() + static_cast<std::size_t>(row.first) * columns() + column.first;
    const float* const upper = lower + columns();
    return mix(mix(lower[0], lower[1], column.share), mix(upper[0], upper[1], column.share), row.share);
  }
  /// Whether the other has its samples at the same places.
  bool is_aligned_with(const Field& other) const {
    return columns() == other.columns() && rows() == other.rows() && bounds_ == other.bounds_;
  }

  /// Starts to bring the samples of a box into the cache. That is far quicker than waiting for each as it is read.
  void prefetch(const Box& box) const;

  /// Slower than `at`, but with no facets.
  double smooth_at(Vec2 place) const;

  /// The same values, with samples at most `spacing` metres apart.
  Field resampled(double spacing) const;

  /// The samples in a box whose sides lie on them.
  Field part(const Box& box) const;

  /// The rise per metre, measured between points `reach` metres to each side.
  Vec2 gradient(Vec2 place, double reach) const;

  /// Sets each sample to `value(position)`.
  template <typename Value>
  void fill(Value value) {
    for (int row = 0; row < rows(); ++row) {
      for (int column = 0; column < columns(); ++column) {
        samples_(column, row) = static_cast<float>(value(position(column, row)));
      }
    }
  }

  /// The same on every thread.
  template <typename Value>
  void fill(Value value, Context& context) {
    update([&](Vec2 place, double /*old*/) { return value(place); }, context);
  }

  /// Sets each sample to `value(position, sample)`, on every thread.
  template <typename Value>
  void update(Value value, Context& context) {
    for_each_sample(
        [&](glm::ivec2 at, float& sample) { sample = static_cast<float>(value(position(at.x, at.y), sample)); },
        context);
  }

  /// Calls `visit(column and row, sample)` for each.
  template <typename Visit>
  void for_each_sample(Visit visit) {
    for (glm::ivec2 at(0); at.y < rows(); ++at.y) {
      for (at.x = 0; at.x < columns(); ++at.x) visit(at, samples_[at]);
    }
  }

  /// The same on every thread.
  template <typename Visit>
  void for_each_sample(Visit visit, Context& context) {
    context.parallel_for(rows(), [&](std::size_t row) {
      for (glm::ivec2 at(0, row); at.x < columns(); ++at.x) visit(at, samples_[at]);
    });
  }

  /// Calls `visit(row, its samples)` for each, on every thread.
  void for_each_row(const std::function<void(int, std::span<float>)>& visit, Context& context);

  /// Averages each sample with its neighbours, `passes` times.
  void blur(int passes);
  /// Much like a Gaussian blur with this deviation in metres, and no slower for a wide one.
  void soften(double deviation);

 private:
  [[gnu::always_inline]] static Between between(double at, double low, double high, double spacing, int count) {
    CARDO_ASSERT(!std::isnan(at));
    const double raised = at < low ? low : at;
    const double cell = ((high < raised ? high : raised) - low) / spacing;
    const int first = std::min(static_cast<int>(cell), count - 2);
    return {first, cell - first};
  }

  Box bounds_;
  Vec2 spacing_{1, 1};
  Grid<float> samples_;
};

/// A field's values at the samples of another: those of `Field::at`, in a third of its time. It refers to the first.
class FieldReader {
 public:
  FieldReader(const Field& field, const Field& grid);

  [[gnu::always_inline]] double operator[](glm::ivec2 sample) const {
    return field_->at(columns_[sample.x], rows_[sample.y]);
  }

  /// One row of them, which is quicker still.
  struct Row {
    const float* lower;
    const float* upper;
    const Field::Between* columns;
    double share;

    [[gnu::always_inline]] double operator[](int column) const {
      const auto [first, east] = columns[column];
      return mix(mix(lower[first], lower[first + 1], east), mix(upper[first], upper[first + 1], east), share);
    }
    /// The least of the four samples round a place.
    [[gnu::always_inline]] float least_at(int column) const {
      const int first = columns[column].first;
      const float west = std::min(lower[first], upper[first]);
      const float east = std::min(lower[first + 1], upper[first + 1]);
      return std::min(west, east);
    }
  };
  Row row(int index) const {
    const auto [first, share] = rows_[index];
    return {field_->samples().row(first).data(), field_->samples().row(first + 1).data(), columns_.data(), share};
  }

  /// The first values of a row, as far as they are just the field's own samples.
  std::span<const float> own_samples(int row) const;

 private:
  const Field* field_;
  bool is_plain_;  ///< Each column but the last lies exactly on the field's own.
  std::vector<Field::Between> columns_;
  std::vector<Field::Between> rows_;
};

/// The outlines of the parts below `level`, which lie on their left, closed along the box's sides where they must be.
std::vector<Polyline> outlines_below(const Field& field, double level, Context* context = nullptr);

/// Metres to the nearest place inside the box where the field crosses `level`, negative below it, up to `limit`.
Field distance_to_level(Field field, double level, double limit, Context* context = nullptr);

}  // namespace cardo
