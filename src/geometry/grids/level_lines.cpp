// Where a field crosses a level: the outlines there, and the distance to them.
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "base/lists.hpp"
#include "geometry/grids/field.hpp"
#include "geometry/grids/offset_rows.hpp"

namespace cardo {
namespace {

/// Samples are tested so many at a time, with no branch between them.
constexpr int kBatch = 16;

/// Where `level` is crossed between two neighbouring samples. Never at either, so that outlines do not touch.
Vec2 crossing(const Field& field, glm::ivec2 a, glm::ivec2 b, double level) {
  if (!field.samples().holds(a.x, a.y)) return field.position(b.x, b.y);
  if (!field.samples().holds(b.x, b.y)) return field.position(a.x, a.y);
  const double from = field.samples()(a.x, a.y);
  const double share = std::clamp((level - from) / (field.samples()(b.x, b.y) - from), 0.02, 0.98);
  return mix(field.position(a.x, a.y), field.position(b.x, b.y), share);
}

/// A sample is below this just if it is below `level`.
float threshold_of(double level) {
  const auto nearest = static_cast<float>(level);
  return nearest < level ? std::nextafter(nearest, std::numeric_limits<float>::infinity()) : nearest;
}

/// The first column from this one on whose square, between a row and the next, may have samples on both sides of the
/// threshold.
int next_mixed_square(const Grid<float>& samples, int column, int row, float threshold) {
  if (!samples.holds(column, row) || row + 1 == samples.rows()) return column;
  const float* const lower = samples.row(row).data();
  const float* const upper = samples.row(row + 1).data();
  const bool low = lower[column] < threshold;
  int end = column;
  for (; end + kBatch <= samples.columns(); end += kBatch) {
    int lows = 0;
#pragma omp simd reduction(+ : lows)
    for (int i = end; i < end + kBatch; ++i) lows += (lower[i] < threshold ? 1 : 0) + (upper[i] < threshold ? 1 : 0);
    if (lows != (low ? 2 * kBatch : 0)) break;
  }
  while (end < samples.columns() && (lower[end] < threshold) == low && (upper[end] < threshold) == low) ++end;
  return std::max(column, end - 1);
}

/// It leads from one side of a square to another. A side is named by the sum of its two ends.
struct Link {
  std::uint64_t side;
  std::uint64_t next;
  Vec2 start;
  bool is_used = false;
};

/// Marching squares, over the samples and a rim of high ones around them.
std::vector<Link> links_of(const Field& field, double level, Context* context) {
  const float threshold = threshold_of(level);
  const auto below = [&](glm::ivec2 at) {
    return field.samples().holds(at.x, at.y) && field.samples()(at.x, at.y) < threshold;
  };
  std::vector<std::vector<Link>> rows(field.rows() + 1);
  for_each_index(context, rows.size(), [&](std::size_t index) {
    const int row = static_cast<int>(index) - 1;
    for (int column = -1; column < field.columns(); ++column) {
      column = next_mixed_square(field.samples(), column, row, threshold);
      const std::array<glm::ivec2, 4> corners{
          {{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}}};
      const std::array low{below(corners[0]), below(corners[1]), below(corners[2]), below(corners[3])};
      const auto side = [&](int i) {
        const glm::ivec2 sum = corners[i % 4] + corners[(i + 1) % 4] + 2;
        return key_of({sum.x, sum.y});
      };
      for (int i = 0; i < 4; ++i) {
        if (!low[i] || low[(i + 1) % 4]) continue;
        int exit = i + 1;
        while (!low[(exit + 1) % 4]) ++exit;
        rows[index].push_back({side(i), side(exit), crossing(field, corners[i], corners[(i + 1) % 4], level)});
      }
    }
  });
  std::vector<Link> links = flatten(std::move(rows));
  std::ranges::sort(links, {}, &Link::side);
  return links;
}

/// What is kept of a row of samples when their room is taken for offsets.
struct RowCrossings {
  struct Seed {
    int column;
    glm::vec2 offset;  ///< To a crossing on the way to a neighbour.
  };

  std::vector<Seed> seeds;
  std::vector<int> changes;  ///< The columns where stretches below the level start and end, in turn.
  bool is_crossed = false;   ///< Along the row, or between it and the next.

  RowCrossings() = default;
  RowCrossings(const Field& field, double level, int row) {
    const float threshold = threshold_of(level);
    const Grid<float>& samples = field.samples();
    const auto seed = [&](glm::ivec2 a, glm::ivec2 b) {
      if (!samples.holds(b) || (samples[a] < threshold) == (samples[b] < threshold)) return false;
      for (const glm::ivec2 end : {a, b}) {
        if (end.y == row)
          seeds.push_back({end.x, glm::vec2(crossing(field, a, b, level) - field.position(end.x, row))});
      }
      return true;
    };
    for (int column = 0; row > 0 && column < field.columns(); ++column) {
      column = next_mixed_square(samples, column, row - 1, threshold);
      seed({column, row - 1}, {column, row});
    }
    if (samples(0, row) < threshold) changes.push_back(0);
    for (int column = 0; column < field.columns(); ++column) {
      column = next_mixed_square(samples, column, row, threshold);
      if (seed({column, row}, {column + 1, row})) {
        changes.push_back(column + 1);
        is_crossed = true;
      }
      is_crossed = seed({column, row}, {column, row + 1}) || is_crossed;
    }
    if (changes.size() % 2 == 1) changes.push_back(field.columns());
  }

  /// Sets each offset to its nearest seed, or else to somewhere far.
  void start(OffsetRow offsets) const {
    constexpr float kFar = 1e7F;
    std::fill_n(offsets.east, offsets.count, kFar);
    std::fill_n(offsets.north, offsets.count, kFar);
    for (const auto& [column, offset] : seeds) {
      if (length(offset) >= length(glm::vec2(offsets.east[column], offsets.north[column]))) continue;
      offsets.east[column] = offset.x;
      offsets.north[column] = offset.y;
    }
  }

  /// Turns the offsets to the east into distances.
  void finish(OffsetRow offsets, float limit) const {
    measure_offsets(offsets, limit);
    for (std::size_t i = 0; i < changes.size(); i += 2)
      std::transform(offsets.east + changes[i], offsets.east + changes[i + 1], offsets.east + changes[i],
                     std::negate());
  }
};

}  // namespace

std::vector<Polyline> outlines_below(const Field& field, double level, Context* context) {
  std::vector<Link> links = links_of(field, level, context);
  std::vector<Polyline> outlines;
  for (Link& first : links) {
    if (first.is_used) continue;
    Polyline& outline = outlines.emplace_back();
    for (Link* link = &first; !std::exchange(link->is_used, true);) {
      if (outline.empty() || outline.back() != link->start) outline.push_back(link->start);
      link = &*std::ranges::lower_bound(links, link->next, {}, &Link::side);
    }
    if (outline.size() > 1 && outline.back() == outline.front()) outline.pop_back();
  }
  return outlines;
}

Field distance_to_level(Field field, double level, double limit, Context* context) {
  constexpr int kFloatsPerPage = 1024;
  const int columns = field.columns();
  const int rows = field.rows();
  const glm::vec2 spacing(field.spacing());
  Grid<float> norths(Unset(), columns, rows);
  const auto row_at = [&](int row) { return OffsetRow{&field.samples()(0, row), &norths(0, row), columns}; };
  std::vector<RowCrossings> crossings(rows);
  for_each_index(context, rows, [&](std::size_t index) {
    const auto row = static_cast<int>(index);
    crossings[row] = RowCrossings(field, level, row);
    // The sweeps are on one thread, and should not have to wait for fresh pages.
    for (int column = 0; column < columns; column += kFloatsPerPage) norths(column, row) = 0;
  });
  bool has_started = false;
  for (int row = 0; row < rows; ++row) {
    crossings[row].start(row_at(row));
    has_started = has_started || crossings[row].is_crossed;
    const OffsetRow below = row_at(std::max(0, row - 1));
    if (has_started) adopt_nearer(row_at(row), row > 0 ? &below : nullptr, {spacing.x, -spacing.y});
  }
  for (int row = rows - 1; row >= 0; --row) {
    const OffsetRow above = row_at(std::min(rows - 1, row + 1));
    adopt_nearer(row_at(row), row + 1 < rows ? &above : nullptr, spacing);
  }
  for_each_index(context, rows, [&](std::size_t row) {
    crossings[row].finish(row_at(static_cast<int>(row)), static_cast<float>(limit));
  });
  return field;
}

}  // namespace cardo
