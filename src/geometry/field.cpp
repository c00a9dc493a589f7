#include "geometry/field.hpp"

#include <array>
#include <map>
#include "geometry/resample.hpp"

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

/// Gives a sample its neighbour's nearest crossing if that is nearer than its own. Offsets are to the crossing.
void adopt(Grid<glm::vec2>& offsets, int column, int row, glm::ivec2 step, glm::vec2 spacing) {
  if (!offsets.holds(column + step.x, row + step.y)) return;
  const glm::vec2 offered = offsets(column + step.x, row + step.y) + glm::vec2(step) * spacing;
  glm::vec2& own = offsets(column, row);
  if (dot(offered, offered) < dot(own, own)) own = offered;
}

/// Two sweeps of Danielsson's distance transform (1980).
void spread_offsets(Grid<glm::vec2>& offsets, glm::vec2 spacing) {
  for (const int up : {1, -1}) {
    for (int row = up > 0 ? 0 : offsets.rows() - 1; offsets.holds(0, row); row += up) {
      for (int column = 0; column < offsets.columns(); ++column) {
        for (const int across : {-1, 0, 1}) adopt(offsets, column, row, {across, -up}, spacing);
        adopt(offsets, column, row, {-1, 0}, spacing);
      }
      for (int column = offsets.columns() - 1; column >= 0; --column) adopt(offsets, column, row, {1, 0}, spacing);
    }
  }
}

}  // namespace

Field::Field(const Box& bounds, double spacing, float value)
    : Field(bounds, {ceil_to_int(bounds.size().x / spacing) + 1, ceil_to_int(bounds.size().y / spacing) + 1, value}) {}

Field::Field(const Box& bounds, Grid<float> samples)
    : bounds_(bounds),
      spacing_(bounds.size() / Vec2(samples.columns() - 1, samples.rows() - 1)),
      samples_(std::move(samples)) {}

double Field::smooth_at(Vec2 place) const { return interpolate(samples_, (place - bounds_.low) / spacing_); }

Field Field::resampled(double spacing) const {
  Field field(bounds_, spacing);
  field.fill([&](Vec2 place) { return at(place); });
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
  constexpr float kFar = 1e7F;
  const Grid<float>& samples = field.samples();
  Grid<glm::vec2> offsets(field.columns(), field.rows(), glm::vec2(kFar));
  const auto seed = [&](glm::ivec2 a, glm::ivec2 b) {
    if (!samples.holds(b.x, b.y) || (samples(a.x, a.y) < level) == (samples(b.x, b.y) < level)) return;
    for (const glm::ivec2 end : {a, b}) {
      const glm::vec2 offset(crossing(field, a, b, level) - field.position(end.x, end.y));
      if (length(offset) < length(offsets(end.x, end.y))) offsets(end.x, end.y) = offset;
    }
  };
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) {
      seed({column, row}, {column + 1, row});
      seed({column, row}, {column, row + 1});
    }
  }
  spread_offsets(offsets, field.spacing());
  Field distances = field;
  for (std::size_t i = 0; i < samples.values().size(); ++i) {
    const float gap = std::min(length(offsets.values()[i]), static_cast<float>(limit));
    distances.samples().values()[i] = samples.values()[i] < level ? -gap : gap;
  }
  return distances;
}

}  // namespace cardo
