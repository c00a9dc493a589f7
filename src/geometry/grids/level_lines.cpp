// Where a field crosses a level: the outlines there, and the distance to them.
#include <array>
#include <cmath>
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
std::vector<Link> links_of(const Field& field, double level) {
  const float threshold = threshold_of(level);
  const auto below = [&](glm::ivec2 at) {
    return field.samples().holds(at.x, at.y) && field.samples()(at.x, at.y) < threshold;
  };
  std::vector<Link> links;
  for (int row = -1; row < field.rows(); ++row) {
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
        links.push_back({side(i), side(exit), crossing(field, corners[i], corners[(i + 1) % 4], level)});
      }
    }
  }
  std::ranges::sort(links, {}, &Link::side);
  return links;
}

/// Sets each offset to the nearest crossing on the way to a neighbour, or else to somewhere far. Returns whether the
/// level is crossed along the row, or between it and the next.
bool seed_row(const Field& field, double level, int row, OffsetRow offsets) {
  constexpr float kFar = 1e7F;
  const float threshold = threshold_of(level);
  const Grid<float>& samples = field.samples();
  std::fill_n(offsets.east, offsets.count, kFar);
  std::fill_n(offsets.north, offsets.count, kFar);
  const auto seed = [&](glm::ivec2 a, glm::ivec2 b) {
    if (!samples.holds(b) || (samples[a] < threshold) == (samples[b] < threshold)) return false;
    for (const glm::ivec2 end : {a, b}) {
      const glm::vec2 offset(crossing(field, a, b, level) - field.position(end.x, end.y));
      if (end.y != row || length(offset) >= length(glm::vec2(offsets.east[end.x], offsets.north[end.x]))) continue;
      offsets.east[end.x] = offset.x;
      offsets.north[end.x] = offset.y;
    }
    return true;
  };
  for (int column = 0; row > 0 && column < offsets.count; ++column) {
    column = next_mixed_square(samples, column, row - 1, threshold);
    seed({column, row - 1}, {column, row});
  }
  bool is_crossed = false;
  for (int column = 0; column < offsets.count; ++column) {
    column = next_mixed_square(samples, column, row, threshold);
    is_crossed = seed({column, row}, {column + 1, row}) || is_crossed;
    is_crossed = seed({column, row}, {column, row + 1}) || is_crossed;
  }
  return is_crossed;
}

}  // namespace

std::vector<Polyline> outlines_below(const Field& field, double level) {
  std::vector<Link> links = links_of(field, level);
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
  constexpr int kBand = 32;
  const float threshold = threshold_of(level);
  const int columns = field.columns();
  const glm::vec2 spacing(field.spacing());
  Grid<float> offsets(Unset(), 2 * columns, field.rows());
  const auto row_at = [&](int row) { return OffsetRow{&offsets(0, row), &offsets(columns, row), columns}; };
  std::vector<char> has_crossings(field.rows());
  for_each_index(context, (field.rows() + kBand - 1) / kBand, [&](std::size_t band) {
    const int first = static_cast<int>(band) * kBand;
    for (int row = first; row < std::min(field.rows(), first + kBand); ++row)
      has_crossings[row] = seed_row(field, level, row, row_at(row)) ? 1 : 0;
  });
  for (auto row = static_cast<int>(std::ranges::find(has_crossings, 1) - has_crossings.begin()); row < field.rows();
       ++row) {
    const OffsetRow below = row_at(std::max(0, row - 1));
    adopt_nearer(row_at(row), row > 0 ? &below : nullptr, {spacing.x, -spacing.y});
  }
  for (int row = field.rows() - 1; row >= 0; --row) {
    const OffsetRow above = row_at(std::min(field.rows() - 1, row + 1));
    adopt_nearer(row_at(row), row + 1 < field.rows() ? &above : nullptr, spacing);
    measure_offsets(row_at(row), field.samples().row(row).data(), threshold, static_cast<float>(limit));
  }
  return field;
}

}  // namespace cardo
