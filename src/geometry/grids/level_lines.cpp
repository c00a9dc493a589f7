// Where a field crosses a level: the outlines there, and the distance to them.
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "base/lists.hpp"
#include "geometry/grids/field.hpp"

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

/// For each sample, the way to the nearest crossing that is known so far.
class Offsets {
 public:
  explicit Offsets(const Field& field)
      : spacing_(field.spacing()),
        east_(field.columns(), field.rows(), kFar),
        north_(field.columns(), field.rows(), kFar),
        first_row_(field.rows()) {}

  void offer(glm::ivec2 to, glm::vec2 offset) {
    first_row_ = std::min(first_row_, to.y);
    if (length(offset) >= length(glm::vec2(east_[to], north_[to]))) return;
    east_[to] = offset.x;
    north_[to] = offset.y;
  }

  /// Two sweeps of Danielsson's distance transform (1980). The second turns each sample into its signed distance.
  void spread(Grid<float>& samples, float threshold, float limit) {
    for (const int up : {1, -1}) {
      for (int row = up > 0 ? first_row_ : east_.rows() - 1; east_.holds(0, row); row += up) {
        for (int across = -1; across <= 1 && east_.holds(0, row - up); ++across) adopt_from_row(row, {across, -up});
        adopt_along(row, 1);
        adopt_along(row, -1);
        if (up < 0) measure(row, samples.row(row).data(), threshold, limit);
      }
    }
  }

 private:
  static constexpr float kFar = 1e7F;

  void adopt_from_row(int row, glm::ivec2 step) {
    const glm::vec2 shift = glm::vec2(step) * spacing_;
    const int first = std::max(0, -step.x);
    adopt_nearer(&east_(first, row), &north_(first, row), &east_(first + step.x, row + step.y),
                 &north_(first + step.x, row + step.y), east_.columns() - std::abs(step.x), shift);
  }

  static void adopt_nearer(float* xs, float* ys, const float* other_xs, const float* other_ys, int count,
                           glm::vec2 shift) {
    const float east = shift.x;
    const float north = shift.y;
#pragma omp simd
    for (int i = 0; i < count; ++i) {
      const float x = other_xs[i] + east;
      const float y = other_ys[i] + north;
      const float own_x = xs[i];
      const float own_y = ys[i];
      // A mask, since a choice would be compiled to a branch round the stores.
      const std::int32_t nearer = x * x + y * y < own_x * own_x + own_y * own_y ? -1 : 0;
      xs[i] = chosen(nearer, x, own_x);
      ys[i] = chosen(nearer, y, own_y);
    }
  }

  [[gnu::always_inline]] static float chosen(std::int32_t mask, float set, float clear) {
    return std::bit_cast<float>((std::bit_cast<std::int32_t>(set) & mask) |
                                (std::bit_cast<std::int32_t>(clear) & ~mask));
  }

  void adopt_along(int row, int way) {
    float* const xs = east_.row(row).data();
    float* const ys = north_.row(row).data();
    const float shift = static_cast<float>(-way) * spacing_.x;
    for (int done = 1; done < east_.columns(); done += kBatch) {
      const int count = std::min(kBatch, east_.columns() - done);
      const int start = way > 0 ? done : east_.columns() - 1 - done;
      if (count == kBatch) {
        const int low = way > 0 ? start : start - kBatch + 1;
        int takers = 0;
#pragma omp simd reduction(+ : takers)
        for (int i = low; i < low + kBatch; ++i) {
          const float x = xs[i - way] + shift;
          takers += x * x + ys[i - way] * ys[i - way] < xs[i] * xs[i] + ys[i] * ys[i] ? 1 : 0;
        }
        if (takers == 0) continue;
      }
      float x = xs[start - way];
      float y = ys[start - way];
      for (int i = start; i != start + way * count; i += way) {
        x += shift;
        if (x * x + y * y < xs[i] * xs[i] + ys[i] * ys[i]) {
          xs[i] = x;
          ys[i] = y;
        } else {
          x = xs[i];
          y = ys[i];
        }
      }
    }
  }

  void measure(int row, float* samples, float threshold, float limit) const {
    const float* const xs = east_.row(row).data();
    const float* const ys = north_.row(row).data();
    const int count = east_.columns();
#pragma omp simd
    for (int i = 0; i < count; ++i) {
      const float whole = std::sqrt(xs[i] * xs[i] + ys[i] * ys[i]);
      const float gap = chosen(limit < whole ? -1 : 0, limit, whole);
      samples[i] = chosen(samples[i] < threshold ? -1 : 0, -gap, gap);
    }
  }

  glm::vec2 spacing_;
  Grid<float> east_;
  Grid<float> north_;
  int first_row_;  ///< Those below it have nothing to pass on.
};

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

Field distance_to_level(Field field, double level, double limit) {
  const Grid<float>& samples = field.samples();
  const float threshold = threshold_of(level);
  Offsets offsets(field);
  const auto seed = [&](glm::ivec2 a, glm::ivec2 b) {
    if (!samples.holds(b) || (samples[a] < threshold) == (samples[b] < threshold)) return;
    for (const glm::ivec2 end : {a, b}) offsets.offer(end, crossing(field, a, b, level) - field.position(end.x, end.y));
  };
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) {
      column = next_mixed_square(samples, column, row, threshold);
      seed({column, row}, {column + 1, row});
      seed({column, row}, {column, row + 1});
    }
  }
  offsets.spread(field.samples(), threshold, static_cast<float>(limit));
  return field;
}

}  // namespace cardo
