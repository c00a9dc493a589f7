#pragma once

#include <array>
#include <vector>

#include "base/grid.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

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
    const Vec2 cell = (bounds_.nearest(place) - bounds_.low) / spacing_;
    const int column = std::min(static_cast<int>(cell.x), columns() - 2);
    const int row = std::min(static_cast<int>(cell.y), rows() - 2);
    return mix(mix(samples_(column, row), samples_(column + 1, row), cell.x - column),
               mix(samples_(column, row + 1), samples_(column + 1, row + 1), cell.x - column), cell.y - row);
  }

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

  /// Averages each sample with its neighbours, `passes` times.
  void blur(int passes);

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
