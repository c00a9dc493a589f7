#include "gameplay/lanes/passages.hpp"

#include "base/lists.hpp"
#include "detail/lanes/turn_rules.hpp"

namespace cardo {
namespace {

std::vector<Arm> arms_through(const Passage& passage, const Roadways& roadways) {
  std::vector<Arm> arms;
  for (const Passage::Part& part : passage.parts) {
    const std::vector<Arm>& own = roadways[part.run.roadway].arms;
    for (int i = 0; i < count_of(own); ++i) arms.push_back(part.run.backwards ? own[own.size() - 1 - i].reversed() : own[i]);
  }
  return arms;
}

/// From the start of a run to its first road, or else all of it.
Passage onward(Passage passage, Run run, const Roadways& roadways) {
  const Roadway& way = roadways[run.roadway];
  const Interval along = (run.backwards ? way.gaps.back() : way.gaps.front()).along;
  passage.to = {run, run.backwards ? way.road_count() - 1 : 0};
  passage.parts.push_back({run, along});
  passage.length += along.high - along.low;
  return passage;
}

/// Each is on from the node at the end of the one before.
std::vector<Passage> search_from(Passage start, const Roadways& roadways, const StreetWeb& web) {
  std::vector<Passage> found;
  std::vector<Run> passed;
  for (std::vector<Passage> open{std::move(start)}; !open.empty();) {
    const auto nearest = std::ranges::min_element(open, {}, [](const Passage& one) { return one.length + (one.is_forbidden ? 1e6 : 0); });
    const Passage passage = *nearest;
    open.erase(nearest);
    const Run last = passage.parts.back().run;
    if (passage.parts.size() > 1) {
      if (std::ranges::count(passed, last) > 0) continue;
      passed.push_back(last);
      if (roadways[last.roadway].road_count() > 0) {
        found.push_back(passage);
        continue;
      }
    }
    for (const Run next : roadways.leaving(roadways[last.roadway].nodes.at(last.backwards ? 0 : 1))) {
      const bool turns_round = next == Run{last.roadway, !last.backwards};
      if (roadways[next.roadway].usual.count_of(next.backwards) == 0 || (turns_round && passage.parts.size() > 1)) continue;
      open.push_back(onward(passage, next, roadways));
      open.back().is_forbidden = is_forbidden(web, arms_through(open.back(), roadways));
    }
  }
  return found;
}

}  // namespace

std::vector<Passage> passages_from(RoadRun from, const Roadways& roadways, const StreetWeb& web) {
  const Roadway& way = roadways[from.run.roadway];
  const Interval along = way.gaps[from.road + (from.run.backwards ? 0 : 1)].along;
  const int next = from.road + (from.run.backwards ? -1 : 1);
  const Passage start{{from.run, next}, {{from.run, along}}, along.high - along.low};
  if (next >= 0 && next < way.road_count()) return {start};
  if (way.exits.at(from.run.backwards ? 0 : 1)) return {};

  std::vector<Passage> passages = search_from(start, roadways, web);
  std::vector<Arm> ahead;
  ahead.reserve(passages.size());
  const Arm mouth = way.mouths.at(from.run.backwards ? 0 : 1);
  for (const Passage& passage : passages) {
    const Arm other = roadways[passage.to.run.roadway].mouths.at(passage.to.run.backwards ? 1 : 0);
    ahead.push_back(passage.is_forbidden ? mouth : other);
  }
  const std::vector<int> turns = turns_onto(web, mouth.reversed(), ahead);
  for (int i = 0; i < count_of(passages); ++i) passages[i].turn = turns[i];
  return passages;
}

Alignment axis_of(const Passage::Part& part, const Roadways& roadways) {
  const Alignment line = slice(roadways[part.run.roadway].axis, part.along.low, part.along.high);
  return part.run.backwards ? reversed(line) : line;
}

}  // namespace cardo
