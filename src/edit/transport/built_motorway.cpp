#include "edit/transport/built_motorway.hpp"

#include "model/derived/roadbed.hpp"

namespace cardo {
namespace {

bool is_carriageway(const Street& street) { return is_motorway(street) && !street.ramp; }

/// With `against`, it must run the other way.
int carriageway_near(const Plan& plan, Vec2 place, std::optional<Vec2> against) {
  constexpr double kReach = 60;
  std::pair best{kReach, -1};
  for (const int slot : plan.streets.near(Box::around(place, kReach))) {
    if (!is_carriageway(plan.streets[slot])) continue;
    const Roadbed::Nearest nearest = Roadbed(plan.streets[slot]).nearest_to(place);
    if (!against || dot(nearest.heading, *against) < -0.95) best = std::min(best, {nearest.gap, slot});
  }
  if (best.second < 0) refuse_at("there is no motorway", place);
  return best.second;
}

/// Its streets in order. A ring starts opposite the one that is given.
std::vector<int> whole_carriageway(const Plan& plan, int slot) {
  std::vector<int> chain{slot};
  const auto beyond = [&](int from, int end) {
    for (const int other : plan.streets_at(ends_of(plan.streets[from]).at(end))) {
      if (is_carriageway(plan.streets[other]) && std::ranges::count(chain, other) == 0) return other;
    }
    return -1;
  };
  for (std::size_t before = 0; before < chain.size();) {
    before = chain.size();
    if (const int next = beyond(chain.back(), 1); next >= 0) chain.push_back(next);
    if (const int last = beyond(chain.front(), 0); last >= 0) chain.insert(chain.begin(), last);
  }
  const auto is_plain = [&](int own) {
    return plan.streets[own].section.lanes == plan.streets[chain.back()].section.lanes &&
           plan.streets_at(plan.streets[own].points.front()).size() == 2;
  };
  const bool is_ring = plan.streets[chain.front()].points.front() == plan.streets[chain.back()].points.back();
  for (std::size_t i = 0; is_ring && i < chain.size() && !(is_plain(chain.front()) && is_plain(chain.back())); ++i)
    std::ranges::rotate(chain, chain.begin() + 1);
  return chain;
}

Guideway carriageway_of(const Plan& plan, const std::vector<int>& chain) {
  const Street& first = plan.streets[chain[0]];
  Guideway way{.line = {metres(first.points[0])}, .name = first.name, .heights = {first.heights[0]}, .is_built = true};
  for (const int slot : chain) {
    const Street& street = plan.streets[slot];
    way.joints.push_back(way.last());
    for (int i = 1; i < count_of(street.points); ++i) {
      way.line.push_back(metres(street.points[i]));
      way.heights.push_back(street.heights[i]);
      way.storeys.push_back(street.storey);
    }
  }
  way.widths.assign(way.line.size(), first.section.width);
  return way;
}

}  // namespace

Corridors take_motorway(Plan& plan, Vec2 place) {
  const int first = carriageway_near(plan, place, {});
  const int twin = carriageway_near(plan, place, Roadbed(plan.streets[first]).nearest_to(place).heading);
  Corridors corridors{.lanes = plan.streets[first].section.lanes};
  for (const int slot : {first, twin}) {
    const std::vector<int> chain = whole_carriageway(plan, slot);
    corridors.ways.push_back(carriageway_of(plan, chain));
    for (const int own : chain) {
      corridors.lanes = std::min(corridors.lanes, plan.streets[own].section.lanes);
      plan.streets.remove(own);
    }
  }
  corridors.axes = {corridors.ways[0]};
  for (const int parent : {0, 1}) {
    for (const int point : std::vector(corridors.ways[parent].joints)) {
      const Point node = snap(corridors.ways[parent].line[point]);
      for (const int slot : plan.streets_at(node)) {
        const Street& street = plan.streets[slot];
        Guideway ramp = guideway_along(Guideway::Kind::Ramp, metres(street.points), street.section.width);
        const bool leaves = street.points.front() == node;
        ramp.gores.at(leaves ? 0 : 1) = Gore{parent, point, leaves ? 1 : -1};
        ramp.heights = street.heights;
        ramp.is_built = true;
        corridors.ways.push_back(std::move(ramp));
      }
    }
  }
  return corridors;
}

}  // namespace cardo
