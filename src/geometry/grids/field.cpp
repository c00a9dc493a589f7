#include "geometry/grids/field.hpp"

#include <array>
#include <map>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

/// Where `level` is crossed between two neighbouring samples. Never at either, so that outlines do not touch.
Vec2 crossing(const Field& field, glm::ivec2 a, glm::ivec2 b, double level) {
  if (!field.samples().holds(a.x, a.y)) return field.position(b.x, b.y);
  if (!field.samples().holds(b.x, b.y)) return field.position(a.x, a.y);
  const double from = field.samples()(a.x, a.y);
  const double share = std::clamp((level - from) / (field.samples()(b.x, b.y) - from), 0.02, 0.98);
  return mix(field.position(a.x, a.y), field.position(b.x, b.y), share);
}

/// For each sample, the way to the nearest crossing that is known so far.
class Offsets {
 public:
  explicit Offsets(const Field& field)
      : spacing_(field.spacing()),
        east_(field.columns(), field.rows(), kFar),
        north_(field.columns(), field.rows(), kFar) {}

  glm::vec2 at(int column, int row) const { return {east_(column, row), north_(column, row)}; }

  void offer(glm::ivec2 to, glm::vec2 offset) {
    if (length(offset) >= length(at(to.x, to.y))) return;
    east_[to] = offset.x;
    north_[to] = offset.y;
  }

  /// Two sweeps of Danielsson's distance transform (1980).
  void spread() {
    for (const int up : {1, -1}) {
      for (int row = up > 0 ? 0 : east_.rows() - 1; east_.holds(0, row); row += up) {
        for (int across = -1; across <= 1 && east_.holds(0, row - up); ++across) adopt_from_row(row, {across, -up});
        adopt_along(row, 1);
        adopt_along(row, -1);
      }
    }
  }

 private:
  static constexpr float kFar = 1e7F;

  void adopt_from_row(int row, glm::ivec2 step) {
    const glm::vec2 shift = glm::vec2(step) * spacing_;
    const int first = std::max(0, -step.x);
    const int count = east_.columns() - std::abs(step.x);
    float* const xs = &east_(first, row);
    float* const ys = &north_(first, row);
    const float* const other_xs = &east_(first + step.x, row + step.y);
    const float* const other_ys = &north_(first + step.x, row + step.y);
#pragma omp simd
    for (int i = 0; i < count; ++i) {
      const float x = other_xs[i] + shift.x;
      const float y = other_ys[i] + shift.y;
      const float own_x = xs[i];
      const float own_y = ys[i];
      const bool nearer = x * x + y * y < own_x * own_x + own_y * own_y;
      xs[i] = nearer ? x : own_x;
      ys[i] = nearer ? y : own_y;
    }
  }

  void adopt_along(int row, int way) {
    const std::span<float> xs = east_.row(row);
    const std::span<float> ys = north_.row(row);
    const float shift = static_cast<float>(-way) * spacing_.x;
    for (int i = way > 0 ? 1 : count_of(xs) - 2; i >= 0 && i < count_of(xs); i += way) {
      const float x = xs[i - way] + shift;
      const float y = ys[i - way];
      if (x * x + y * y >= xs[i] * xs[i] + ys[i] * ys[i]) continue;
      xs[i] = x;
      ys[i] = y;
    }
  }

  glm::vec2 spacing_;
  Grid<float> east_;
  Grid<float> north_;
};

/// The first column from this one on whose square, between a row and the next, may have samples on both sides of
/// `level`.
int next_mixed_square(const Grid<float>& samples, int column, int row, double level) {
  if (!samples.holds(column, row) || row + 1 == samples.rows()) return column;
  const std::span<const float> lower = samples.row(row);
  const std::span<const float> upper = samples.row(row + 1);
  const bool low = lower[column] < level;
  int end = column;
  while (end < samples.columns() && (lower[end] < level) == low && (upper[end] < level) == low) ++end;
  return std::max(column, end - 1);
}

}  // namespace

Field::Field(const Box& bounds, double spacing, float value)
    : Field(bounds, {ceil_to_int(bounds.size().x / spacing) + 1, ceil_to_int(bounds.size().y / spacing) + 1, value}) {}

Field::Field(const Box& bounds, Grid<float> samples)
    : bounds_(bounds),
      spacing_(bounds.size() / Vec2(samples.columns() - 1, samples.rows() - 1)),
      samples_(std::move(samples)) {
  CARDO_ASSERT(columns() >= 2 && rows() >= 2);
}

double Field::smooth_at(Vec2 place) const { return interpolate(samples_, (place - bounds_.low) / spacing_); }

Field Field::resampled(double spacing) const {
  Field field(bounds_, spacing);
  field.fill([&](Vec2 place) { return at(place); });
  return field;
}

Field Field::part(const Box& box) const {
  const glm::ivec2 first = nearest_sample(box.low);
  const glm::ivec2 size = nearest_sample(box.high) - first + 1;
  Field field(box, Grid<float>(size.x, size.y));
  field.for_each_sample([&](glm::ivec2 at, float& value) { value = samples_[first + at]; });
  return field;
}

void Field::soften(double deviation) {
  for (int pass = 0; pass < 3; ++pass) box_blur(samples_, floor_to_int(deviation / spacing_.x));
}

glm::ivec2 Field::nearest_sample(Vec2 place) const {
  const Vec2 cell = (bounds_.nearest(place) - bounds_.low) / spacing_;
  return {round_to_int(cell.x), round_to_int(cell.y)};
}

Vec2 Field::gradient(Vec2 place, double reach) const {
  const Vec2 east(reach, 0);
  const Vec2 north(0, reach);
  return Vec2(at(place + east) - at(place - east), at(place + north) - at(place - north)) / (2 * reach);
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

std::vector<Polyline> outlines_below(const Field& field, double level) {
  // Marching squares, over the samples and a rim of high ones around them. A link leads from one side of a square
  // to another; a side is named by the sum of its two ends.
  using Side = std::array<int, 2>;
  struct Link {
    Vec2 start;
    Side next;
  };
  const auto below = [&](glm::ivec2 at) {
    return field.samples().holds(at.x, at.y) && field.samples()(at.x, at.y) < level;
  };
  std::map<Side, Link> links;
  for (int row = -1; row < field.rows(); ++row) {
    for (int column = -1; column < field.columns(); ++column) {
      column = next_mixed_square(field.samples(), column, row, level);
      const std::array<glm::ivec2, 4> corners{
          {{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}}};
      const std::array low{below(corners[0]), below(corners[1]), below(corners[2]), below(corners[3])};
      const auto side = [&](int i) {
        const glm::ivec2 sum = corners[i % 4] + corners[(i + 1) % 4];
        return Side{sum.x, sum.y};
      };
      for (int i = 0; i < 4; ++i) {
        if (!low[i] || low[(i + 1) % 4]) continue;
        int exit = i + 1;
        while (!low[(exit + 1) % 4]) ++exit;
        links[side(i)] = {crossing(field, corners[i], corners[(i + 1) % 4], level), side(exit)};
      }
    }
  }
  std::vector<Polyline> outlines;
  while (!links.empty()) {
    Polyline& outline = outlines.emplace_back();
    for (auto link = links.begin(); link != links.end();) {
      if (outline.empty() || outline.back() != link->second.start) outline.push_back(link->second.start);
      const Side next = link->second.next;
      links.erase(link);
      link = links.find(next);
    }
    if (outline.size() > 1 && outline.back() == outline.front()) outline.pop_back();
  }
  return outlines;
}

Field distance_to_level(const Field& field, double level, double limit) {
  const Grid<float>& samples = field.samples();
  Offsets offsets(field);
  const auto seed = [&](glm::ivec2 a, glm::ivec2 b) {
    if (!samples.holds(b) || (samples[a] < level) == (samples[b] < level)) return;
    for (const glm::ivec2 end : {a, b}) offsets.offer(end, crossing(field, a, b, level) - field.position(end.x, end.y));
  };
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) {
      column = next_mixed_square(samples, column, row, level);
      seed({column, row}, {column + 1, row});
      seed({column, row}, {column, row + 1});
    }
  }
  offsets.spread();
  Field distances = field;
  distances.for_each_sample([&](glm::ivec2 at, float& value) {
    const float gap = std::min(length(offsets.at(at.x, at.y)), static_cast<float>(limit));
    value = value < level ? -gap : gap;
  });
  return distances;
}

}  // namespace cardo
