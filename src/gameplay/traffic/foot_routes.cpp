#include "gameplay/traffic/foot_routes.hpp"

#include <bit>

#include "base/lists.hpp"

namespace cardo {

std::pair<int, int> FootRouter::search(int footway, bool may_turn, float trip) {
  const auto reach = [&](int vertex, int by, int before, float cost) {
    Visit& visit = visits_[vertex];
    if (visit.search == searches_ && visit.cost <= cost) return;
    visit = {searches_, cost, by, before};
    // Floats that are not negative are in the order of their bits.
    open_.push_back(std::uint64_t{std::bit_cast<std::uint32_t>(cost)} << 32U | static_cast<std::uint32_t>(vertex));
    std::ranges::push_heap(open_, std::greater<>());
  };
  ++searches_;
  open_.clear();
  reach(map_->footways[footway].to, footway, -1, 0);
  if (may_turn) reach(map_->footways[footway].from, footway ^ 1, -1, 0);
  std::pair goal(-1, -1);
  while (!open_.empty()) {
    std::ranges::pop_heap(open_, std::greater<>());
    const auto cost = std::bit_cast<float>(static_cast<std::uint32_t>(open_.back() >> 32U));
    const auto vertex = static_cast<int>(open_.back() & 0xffffffffU);
    open_.pop_back();
    if (cost > visits_[vertex].cost) continue;
    if (cost > trip && goal.first >= 0) break;
    for (const FootEdge& next : map_->vertices[vertex].in(map_->foot_edges)) {
      if (next.footway / 2 == footway / 2 || next.footway == (visits_[vertex].footway ^ 1)) continue;
      if (next.has_doors) goal = {next.footway, vertex};
      reach(next.to, next.footway, vertex, cost + next.cost);
    }
  }
  return goal;
}

bool FootRouter::route_from(int leg, bool may_turn, Random draw, std::vector<int>& legs) {
  const int first = map_->legs[leg].footway;
  auto [footway, vertex] = search(first, may_turn, static_cast<float>(draw.range("trip", 60, 320)));
  if (footway < 0) return false;
  const MapDoor& door = draw.pick("door", map_->footways[footway].doors.in(map_->doors));
  legs.assign(1, door.way_out + 1);
  const auto add = [&](int from, int to) {
    for (int i = to; i >= from; --i) legs.push_back(i);
  };
  add(map_->footways[footway].legs.first, footway % 2 == 0 ? door.leg : map_->reverse_of(door.leg));
  for (; vertex >= 0; vertex = visits_[vertex].before) {
    const Visit& visit = visits_[vertex];
    const Items own = map_->footways[visit.footway].legs;
    const int start = visit.footway == first ? leg : map_->reverse_of(leg);
    add(visit.before < 0 ? start : own.first, own.first + own.count - 1);
  }
  return true;
}

}  // namespace cardo
