#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/store/grid_painting.hpp"
#include "edit/transport/fixed_works.hpp"
#include "model/derived/reserved_land.hpp"

namespace cardo {
namespace {

/// Moves the ground towards `goal(position, height)`, fully in the brush's middle and not at all at its edge or by the
/// water, a motorway or a railway. Streets and buildings follow it. A goal that `is_level` leaves nothing of earlier
/// strokes.
void sculpt(Job& job, const Brush& brush, double strength, const std::function<double(Vec2, double)>& goal,
            bool is_level = false) {
  Plan& plan = job.plan;
  const Terrain& terrain = plan.working.terrain.edit();
  const Box box = brush.box().grown(length(terrain.height.spacing()));
  const ReservedLand reserved(plan.working.transport->reserves, box.grown(45));
  std::map<int, std::vector<double>> old_levels;
  for (const int slot : plan.streets.near(box)) {
    if (is_fixed(plan.streets[slot])) continue;
    for (const Point point : plan.streets[slot].points)
      old_levels[slot].push_back(terrain.street_level_at(metres(point)));
  }
  repaint(plan, &Terrain::height, brush.box(), [&](Vec2 at, double old) {
    const double weight = strength * smoothstep(0, -0.75 * brush.radius, brush.distance_to(at)) *
                          smoothstep(10, 45, std::min(terrain.shore.at(at), reserved.clearance_at(at, 45)));
    const double lowest = std::min(old, terrain.above_water(at, 0.6));
    return std::clamp(std::max(mix(old, goal(at, old), weight), lowest), kHeights.low, kHeights.high);
  });
  if (plan.repaints.size() == job.start.repaints)
    refuse_at("the brush would change no dry land", brush.line.points()[0]);
  record_stroke(job, brush, "land", is_level && strength == 1 ? 0.25 * brush.radius : 0);

  std::map<Point, double> wishes;
  for (const auto& [slot, levels] : old_levels) {
    Street street = plan.streets[slot];
    const auto rise = [&](int i) { return terrain.street_level_at(metres(street.points[i])) - levels[i]; };
    const int last = count_of(levels) - 1;
    bool moved = false;
    for (int i = 0; i <= last; ++i) moved = moved || std::abs(rise(i)) > 0.02;
    if (!moved) continue;
    for (const int end : {0, last}) {
      if (std::abs(rise(end)) > 0.02) wishes[street.points[end]] = round_to_mm(street.heights[end] + rise(end));
    }
    street.heights = {};
    plan.streets.replace(slot, std::move(street));
  }
  finish_streets(job, wishes);
  set_down_buildings(job);
}

}  // namespace

void perform(Job& job, const RaiseLand& edit) {
  sculpt(job, brush_of(edit.places, edit.radius), 1, [&](Vec2 /*at*/, double old) { return old + edit.height; });
}

void perform(Job& job, const LowerLand& edit) {
  sculpt(job, brush_of(edit.places, edit.radius), 1, [&](Vec2 /*at*/, double old) { return old - edit.height; });
}

void perform(Job& job, const FlattenLand& edit) {
  const double level = edit.height.value_or(job.city().terrain->height.at(places_of(edit.places)[0]));
  sculpt(
      job, brush_of(edit.places, edit.radius), edit.strength, [&](Vec2 /*at*/, double /*old*/) { return level; }, true);
}

void perform(Job& job, const SmoothLand& edit) {
  const double reach = std::max(length(job.city().terrain->height.spacing()), edit.radius / 3);
  sculpt(job, brush_of(edit.places, edit.radius), edit.strength, [&](Vec2 at, double old) {
    const Field& height = job.city().terrain->height;
    double sum = old;
    for (const glm::ivec2 step : kSixteenSteps) sum += height.at(at + Vec2(step) * (reach / 2));
    return sum / 17;
  });
}

}  // namespace cardo
