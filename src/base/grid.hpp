#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "base/assert.hpp"
#include "base/unset.hpp"

namespace cardo {

/// A two-dimensional array, stored row by row.
template <typename T>
class Grid {
 public:
  Grid() = default;
  Grid(int columns, int rows, const T& value = {})
      : columns_(columns), rows_(rows), values_(static_cast<std::size_t>(columns) * rows, value) {}
  Grid(Unset /*unset*/, int columns, int rows)
      : columns_(columns), rows_(rows), values_(static_cast<std::size_t>(columns) * rows) {}

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  bool empty() const { return values_.empty(); }
  bool holds(int column, int row) const { return column >= 0 && row >= 0 && column < columns_ && row < rows_; }

  T& operator()(int column, int row) { return values_[index_of(column, row)]; }
  const T& operator()(int column, int row) const { return values_[index_of(column, row)]; }
  /// The same by anything with an `x` and a `y`.
  bool holds(const auto& at) const { return holds(at.x, at.y); }
  T& operator[](const auto& at) { return (*this)(at.x, at.y); }
  const T& operator[](const auto& at) const { return (*this)(at.x, at.y); }
  /// Outside the grid, the nearest value inside.
  const T& clamped(int column, int row) const {
    return (*this)(std::clamp(column, 0, columns_ - 1), std::clamp(row, 0, rows_ - 1));
  }

  std::span<T> row(int index) { return {&(*this)(0, index), static_cast<std::size_t>(columns_)}; }
  std::span<const T> row(int index) const { return {&(*this)(0, index), static_cast<std::size_t>(columns_)}; }
  std::span<T> values() { return values_; }
  std::span<const T> values() const { return values_; }

 private:
  std::size_t index_of(int column, int row) const {
    CARDO_ASSERT(column >= 0 && row >= 0 && column < columns_ && row < rows_);
    return static_cast<std::size_t>(row) * columns_ + column;
  }

  int columns_ = 0;
  int rows_ = 0;
  UnsetVector<T> values_;
};

}  // namespace cardo
