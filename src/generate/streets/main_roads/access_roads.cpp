#include "generate/streets/main_roads/access_roads.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kLongest = 1600;
constexpr StreetClass kAccessClass = StreetClass::Collector;

/// Leads from a main road to the start of `last`, and on along it.
void lay_to(RoadPlanner& planner, const Polyline& last) {
  const GraphBuilder& builder = planner.builder();
  // The road that is nearest may be across water or a cliff, so others are tried, further to each side.
  for (const glm::ivec2 step : {glm::ivec2(0), kFourSteps[0], kFourSteps[1], kFourSteps[2], kFourSteps[3]}) {
    const std::optional<Vec2> start = builder.nearest_street(last.front() + Vec2(step) * 250.0, kLongest);
    if (!start) continue;
    Polyline legs = reversed(last);
    const Vec2 clear = *start + unit(last.front() - *start) * 35.0;
    if (distance(*start, last.front()) > 90) {
      const Polyline route = planner.router().route(last.front(), clear, kAccessClass);
      if (route.empty()) continue;
      legs.pop_back();
      append(legs, route);
    }
    legs.push_back(*start);
    legs = planner.smoothed(reversed(legs), kAccessClass);
    legs.front() = *start;
    planner.lay(legs, kAccessClass);
    if (builder.nearest_street(last.back(), 60)) return;
  }
}

}  // namespace

void lay_access_roads(RoadPlanner& planner) {
  const Districts& districts = planner.city().districts;
  const GraphBuilder& builder = planner.builder();
  if (const std::optional<Airfield>& field = districts.sites.airfield;
      field && !builder.nearest_street(field->gate(), 50)) {
    const Vec2 approach = Pose{field->gate(), field->middle.heading}.offset(0, 60);
    lay_to(planner, planner.is_open_land(approach) ? Polyline{approach, field->gate()} : Polyline{field->gate()});
  }
  std::vector<Vec2> tried;
  for (const Vec2 outpost : districts.outposts) {
    const auto is_near = [&](Vec2 other) { return distance(other, outpost) < 200; };
    if (builder.nearest_street(outpost, 260) || std::ranges::any_of(tried, is_near) || !planner.is_open_land(outpost))
      continue;
    tried.push_back(outpost);
    lay_to(planner, {outpost});
  }
}

}  // namespace cardo
