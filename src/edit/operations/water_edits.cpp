#include "edit/operations/operations.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/water/shores.hpp"
#include "geometry/clip.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

/// Metres from the land down to new water.
constexpr double kBankHeight = 1.8;
constexpr double kLevelStep = 5;

/// The highest that new water may be at a place, or else the level of the water that is there already.
struct Sounding {
  double level = 0;
  bool is_wet = false;
};

/// `reach` is how far to each side the land and the streets count.
std::vector<Sounding> soundings_at(Plan& plan, const Polyline& places, double reach) {
  plan.load_streets(bounds_of(places).grown(reach + 1));
  const Ground ground(plan.working);
  const Terrain& terrain = plan.working.terrain;
  std::vector<Sounding> soundings;
  for (const Vec2 at : places) {
    Sounding& sounding = soundings.emplace_back(Sounding{ground.height_at(at) - kBankHeight});
    for (const glm::ivec2 step : kEightSteps) {
      const Vec2 beside = at + unit(Vec2(step)) * reach;
      sounding.level = std::min(sounding.level, ground.height_at(beside) - kBankHeight);
      if (terrain.shore.at(beside) >= 0) continue;
      sounding = {terrain.water_level.at(beside), true};
      break;
    }
    if (terrain.shore.at(at) < 0) sounding = {terrain.water_level.at(at), true};
  }
  return soundings;
}

/// That of the lowest water that it meets, or else one that no land along it is under.
double still_level(const std::vector<Sounding>& soundings) {
  return std::ranges::min(soundings, {}, [](const Sounding& one) { return std::pair(!one.is_wet, one.level); }).level;
}

/// Lets a dry run of soundings fall from its first to its last, which may be on water.
void run_down(std::span<Sounding> run) {
  constexpr double kSteepestFall = 0.06;
  const double outlet = run.back().is_wet ? run.back().level : -kInfinity;
  for (std::size_t i = 1; i < run.size(); ++i) run[i].level = std::min(run[i].level, run[i - 1].level);
  run.back().level = std::max(run.back().level, outlet);
  for (std::size_t i = run.size() - 1; i-- > 0;) {
    if (!run[i].is_wet)
      run[i].level = std::clamp(run[i].level, run[i + 1].level, run[i + 1].level + kSteepestFall * kLevelStep);
  }
}

/// Each stretch over land runs down to the water at its end, or else to its lower end.
void let_flow(std::vector<Sounding>& soundings) {
  for (auto dry = soundings.begin();
       (dry = std::ranges::find(dry, soundings.end(), false, &Sounding::is_wet)) != soundings.end();) {
    const auto wet = std::ranges::find(dry, soundings.end(), true, &Sounding::is_wet);
    const std::span run(dry == soundings.begin() ? dry : dry - 1, wet == soundings.end() ? wet : wet + 1);
    const bool runs_back =
        std::pair(!run.front().is_wet, run.front().level) < std::pair(!run.back().is_wet, run.back().level);
    if (runs_back) std::ranges::reverse(run);
    run_down(run);
    if (runs_back) std::ranges::reverse(run);
    dry = wet;
  }
}

Polyline course_through(const PointList& points) {
  Polyline line = metres(snap(places_of(points)));
  if (line.size() < 2 || line.size() > 2000) throw Refusal("it needs from 2 to 2,000 points");
  if (length_of(line) > 60'000) throw Refusal("it may be 60 km long at most");
  return line;
}

void dig_channel(Job& job, const Polyline& course, double width, bool is_canal) {
  const Brush brush{LongLine(course), width / 2};
  const Polyline places = resample(course, kLevelStep);
  std::vector<Sounding> soundings = soundings_at(job.plan, places, width / 2);
  const double still = still_level(soundings);
  let_flow(soundings);
  const double step = length_of(course) / (count_of(places) - 1);
  const auto level = [&](Vec2 at) {
    if (is_canal) return still;
    const double along = nearest_station(course, at) / step;
    const int first = std::min(floor_to_int(along), count_of(soundings) - 2);
    return mix(soundings[first].level, soundings[first + 1].level, along - first);
  };
  const Region outline = offset(buffer({snap(course)}, 0.05), brush.radius - 0.05, Corners::Round);
  add_water(job, {outline, [&](Vec2 at) { return brush.distance_to(at); }, level, width, is_canal});
  record_stroke(job, brush, "water", brush.radius);
}

}  // namespace

void perform(Job& job, const DrawRiver& edit) {
  const Polyline points = course_through(edit.points);
  const Polyline course =
      edit.shape == StreetShape::Curved ? curve_through(points) : round_bends(points, radians(10), edit.width);
  dig_channel(job, simplify(course, 0.1), edit.width, false);
}

void perform(Job& job, const DrawCanal& edit) { dig_channel(job, course_through(edit.points), edit.width, true); }

void perform(Job& job, const DrawLake& edit) {
  const Polygon outline = outline_through(edit.region, edit.shape);
  const Region on_map = intersection(outline, {ring_of(job.city().bounds())});
  if (on_map.empty()) refuse_at("it would be off the map", metres(outline[0][0]));
  std::vector<Sounding> soundings = soundings_at(job.plan, resample(loop_of(on_map[0]), kLevelStep), 4);
  // It may also swallow a pond whole.
  for (const Polygon& water : job.city().terrain->water) {
    if (contains(outline, water[0][0]))
      soundings.push_back({job.city().terrain->water_level.at(metres(water[0][0])), true});
  }
  add_water(job, {outline, gap_to(outline[0]), [level = still_level(soundings)](Vec2 /*at*/) { return level; }});
  record_area(job, outline, "water");
}

void perform(Job& job, const FillWater& edit) {
  const Polygon outline = outline_through(edit.region, edit.shape);
  remove_water(job, outline);
  record_area(job, outline, "water");
}

}  // namespace cardo
