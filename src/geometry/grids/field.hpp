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
  double at(Vec2 place) const {
    CARDO_ASSERT(!std::isnan(place.x) && !std::isnan(place.y));
    const Vec2 cell = (bounds_.nearest(place) - bounds_.low) / spacing_;
    const int column = std::min(static_cast<int>(cell.x), columns() - 2);
    const int row = std::min(static_cast<int>(cell.y), rows() - 2);
    return mix(mix(samples_(column, row), samples_(column + 1, row), cell.x - column),
               mix(samples_(column, row + 1), samples_(column + 1, row + 1), cell.x - column), cell.y - row);
  }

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

  /// Averages each sample with its neighbours, `passes` times.
  void blur(int passes);
  /// Much like a Gaussian blur with this deviation in metres, and no slower for a wide one.
  void soften(double deviation);

 private:
  Box bounds_;
  Vec2 spacing_{1, 1};
  Grid<float> samples_;
};

/// The outlines of the parts below `level`, which lie on their left, closed along the box's sides where they must be.
std::vector<Polyline> outlines_below(const Field& field, double level);

/// Metres to the nearest place inside the box where the field crosses `level`, negative below it, up to `limit`.
Field distance_to_level(const Field& field, double level, double limit);

}  // namespace cardo
