#include "edit/operations/street_traffic.hpp"

#include <algorithm>

#include "edit/repair/street_graph.hpp"

namespace cardo {

std::map<int, bool> opposed_parts(const Plan& plan, const std::vector<int>& slots) {
  std::map<int, bool> opposed;
  for (const int first : slots) {
    if (!opposed.emplace(first, false).second) continue;
    const std::vector<int> chain = whole_street(plan, first);
    for (int i = 1; i < count_of(chain); ++i) {
      const std::array own = ends_of(plan.streets[chain[i]]);
      // The chain goes out from one end of the first, and then from the other.
      for (const int earlier : {chain[i - 1], first}) {
        const std::array theirs = ends_of(plan.streets[earlier]);
        const bool follows = own[0] == theirs[1] || own[1] == theirs[0];
        if (follows || own[0] == theirs[0] || own[1] == theirs[1])
          opposed.emplace(chain[i], opposed[earlier] == follows);
      }
    }
  }
  return opposed;
}

void redirect(Section& section, bool reverses) {
  section.lanes_forward = section.lanes_backward = 0;
  if (!reverses) return;
  std::swap(section.left, section.right);
  section.skew = 0 - section.skew;
}

bool redirect(Street& street, bool one_way, bool reverses) {
  if (street.one_way == one_way && !reverses) return false;
  street.one_way = one_way;
  redirect(street.section, reverses);
  drop_arrows(street);
  if (!reverses) return true;
  std::ranges::reverse(street.points);
  std::ranges::reverse(street.heights);
  std::ranges::reverse(street.walls);
  for (std::uint8_t& sides : street.walls) {
    if (sides == kLeftWall || sides == kRightWall) sides ^= kLeftWall | kRightWall;
  }
  return true;
}

Section with_lanes(Section section, int lanes) {
  constexpr double kLane = 2.7;
  const auto lack = [&] {
    return round_to_mm(kLane * lanes + section.median + 2 * section.parking - section.carriageway);
  };
  section.lanes = lanes;
  section.lanes_forward = section.lanes_backward = 0;
  if (lack() > 0) section.parking = 0;
  if (lack() > 0 || lanes == 1) section.median = 0;
  if (const double more = lack(); more > 0) {
    section.width = round_to_mm(section.width + more);
    section.carriageway = round_to_mm(section.carriageway + more);
  }
  return section;
}

void drop_arrows(Street& street) {
  std::erase_if(street.traffic_tags, [](const TrafficTag& tag) { return tag.kind == TrafficTag::Kind::Arrows; });
}

}  // namespace cardo
