#include "gameplay/lanes/movements.hpp"

#include "base/lists.hpp"
#include "detail/lanes/turn_rules.hpp"

namespace cardo {
namespace {

std::vector<Arm> arms_through(const Movement& movement, const Roadways& roadways) {
  std::vector<Arm> arms;
  for (const Movement::Part& part : movement.parts) {
    const std::vector<Arm>& own = roadways[part.run.roadway].arms;
    for (int i = 0; i < count_of(own); ++i)
      arms.push_back(part.run.backwards ? own[own.size() - 1 - i].reversed() : own[i]);
  }
  return arms;
}

/// From the start of a run to its first road, or else all of it.
Movement onward(Movement movement, Run run, const Roadways& roadways) {
  const Roadway& way = roadways[run.roadway];
  const Interval along = (run.backwards ? way.gaps.back() : way.gaps.front()).along;
  movement.to = {run, run.backwards ? way.road_count() - 1 : 0};
  movement.parts.push_back({run, along});
  movement.length += along.high - along.low;
  return movement;
}

/// Each is on from the node at the end of the one before.
std::vector<Movement> search_from(Movement start, const Roadways& roadways, const StreetWeb& web) {
  std::vector<Movement> found;
  std::vector<Run> passed;
  for (std::vector<Movement> open{std::move(start)}; !open.empty();) {
    const auto nearest = std::ranges::min_element(
        open, {}, [](const Movement& one) { return one.length + (one.is_forbidden ? 1e6 : 0); });
    const Movement movement = std::move(*nearest);
    open.erase(nearest);
    const Run last = movement.parts.back().run;
    if (movement.parts.size() > 1) {
      if (std::ranges::count(passed, last) > 0) continue;
      passed.push_back(last);
      if (roadways[last.roadway].road_count() > 0) {
        found.push_back(movement);
        continue;
      }
    }
    for (const Run next : roadways.leaving(roadways[last.roadway].nodes.at(last.backwards ? 0 : 1))) {
      const bool turns_round = next == Run{last.roadway, !last.backwards};
      if (roadways[next.roadway].usual.count_of(next.backwards) == 0 || (turns_round && movement.parts.size() > 1))
        continue;
      open.push_back(onward(movement, next, roadways));
      open.back().is_forbidden = is_forbidden(web, arms_through(open.back(), roadways));
    }
  }
  return found;
}

}  // namespace

std::vector<Movement> movements_from(RoadRun from, const Roadways& roadways, const StreetWeb& web) {
  const Roadway& way = roadways[from.run.roadway];
  const Interval along = way.gaps[from.road + (from.run.backwards ? 0 : 1)].along;
  const int next = from.road + (from.run.backwards ? -1 : 1);
  const Movement start{{from.run, next}, {{from.run, along}}, along.high - along.low};
  if (next >= 0 && next < way.road_count()) return {start};
  if (way.exits.at(from.run.backwards ? 0 : 1)) return {};

  std::vector<Movement> movements = search_from(start, roadways, web);
  std::vector<Arm> ahead;
  ahead.reserve(movements.size());
  const Arm mouth = way.mouths.at(from.run.backwards ? 0 : 1);
  for (const Movement& movement : movements) {
    const Arm other = roadways[movement.to.run.roadway].mouths.at(movement.to.run.backwards ? 1 : 0);
    ahead.push_back(movement.is_forbidden ? mouth : other);
  }
  const std::vector<int> turns = turns_onto(web, mouth.reversed(), ahead);
  for (int i = 0; i < count_of(movements); ++i) movements[i].turn = turns[i];
  return movements;
}

Alignment axis_of(const Movement::Part& part, const Roadways& roadways) {
  const Alignment line = slice(roadways[part.run.roadway].axis, part.along.low, part.along.high);
  return part.run.backwards ? reversed(line) : line;
}

}  // namespace cardo
