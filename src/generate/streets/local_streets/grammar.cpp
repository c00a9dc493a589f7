// Quads and triangles are rewritten into smaller ones, and each cut is a street.

#include <utility>

#include "base/lists.hpp"

#include "model/settings/shape_rules.hpp"

#include "generate/streets/local_streets/plot.hpp"

namespace cardo {
namespace {

/// The hull of the cell's open land, with the corners that matter least left out.
Convex coarse_outline(const std::vector<Vec2>& places) {
  std::vector<Point> points;
  for (const Vec2 at : places) {
    for (const glm::ivec2 step : kFourSteps) points.push_back(snap(at + Vec2(step) * (0.6 * Plot::kProbeSpacing)));
  }
  Convex outline = metres(convex_hull(points));
  const double least = 0.05 * area_of(outline);
  while (outline.size() > 3) {
    std::pair smallest(kInfinity, 0);
    for (int i = 0; i < count_of(outline); ++i) {
      smallest =
          std::min(smallest, {cross(outline[i] - cyclic(outline, i - 1), cyclic(outline, i + 1) - outline[i]) / 2, i});
    }
    if (smallest.first > (outline.size() == 4 ? 2 : 1) * least) break;
    outline.erase(outline.begin() + smallest.second);
  }
  return outline;
}

/// Halves the open land across its length until each part nearly fills its own hull.
Division convex_parts(const std::vector<Vec2>& all, double least_area) {
  Division parts;
  for (std::vector<std::vector<Vec2>> open{all}; !open.empty();) {
    std::vector<Vec2> places = std::move(open.back());
    open.pop_back();
    const double area = count_of(places) * square(Plot::kProbeSpacing);
    if (places.size() < 4) continue;
    const Convex outline = coarse_outline(places);
    if (area > 0.72 * area_of(outline) || area < least_area) {
      parts.shapes.push_back(outline);
      continue;
    }
    const OrientedBox box = smallest_box(snap(outline));
    const Pose middle{box.centre, box.axis};
    parts.cuts.push_back({middle.offset(0, -box.width / 2), middle.offset(0, box.width / 2)});
    const auto second =
        std::ranges::stable_partition(places, [&](Vec2 at) { return dot(at - box.centre, box.axis) < 0; });
    open.insert(open.end(), {{places.begin(), second.begin()}, {second.begin(), second.end()}});
  }
  return parts;
}

bool is_block_sized(const Convex& shape, const Plot& plot) {
  const Vec2 block = plot.block_at(middle_of(shape));
  return area_of(shape) < 1.35 * block.x * block.y;
}

}  // namespace

void grammar_streets(Plot& plot) {
  const std::vector<Vec2> places = plot.open_places();
  if (places.size() < 4) return;
  const GrammarSettings& settings = plot.style().grammar;
  std::vector<Convex> shapes;
  const auto keep = [&](Division division) {
    for (const Polyline& cut : division.cuts) plot.add_cut(cut[0], cut[1], 45);
    append(shapes, std::move(division.shapes));
  };
  keep(convex_parts(places, 30'000));
  for (const Convex& outline : std::exchange(shapes, {})) {
    if (!is_block_sized(outline, plot)) keep(into_quads_and_triangles(outline));
  }
  for (int round = 0; round < settings.iterations; ++round) {
    for (const Convex& shape : std::exchange(shapes, {})) {
      if (is_block_sized(shape, plot)) continue;
      const Random draw = plot.random().with(round, key_of(snap(middle_of(shape))));
      keep(rewrite(shape, settings.rules, draw));
    }
  }
  plot.resolve_dead_ends(110 * plot.style().block_size);
  plot.open_onto_main_roads(110 * plot.style().block_size);
}

}  // namespace cardo
