#include "model/derived/reserved_land.hpp"

#include <utility>

#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/segment.hpp"

namespace cardo {

ReservedLand::ReservedLand(const std::vector<Reserve>& reserves, const Box& box) {
  constexpr int kSegments = 6;
  for (const Reserve& reserve : reserves) {
    for (auto first = reserve.line.begin(); first + 1 < reserve.line.end();) {
      const auto last = first + std::min<std::ptrdiff_t>(kSegments, reserve.line.end() - 1 - first);
      Polyline line = metres({std::exchange(first, last), last + 1});
      const Box own = bounds_of(line).grown(reserve.reach);
      if (own.meets(box)) parts_.push_back({std::move(line), own, reserve.reach, reserve.crossers});
    }
  }
}

double ReservedLand::clearance_at(Vec2 place, double most, Reserve::Crossers crossers) const {
  const Box near = Box::around(place, most);
  for (const Part& part : parts_) {
    if (part.crossers <= crossers && part.box.meets(near))
      most = std::min(most, distance_to_line(part.line, place) - part.reach);
  }
  return most;
}

bool ReservedLand::admits(const Polyline& line, bool is_main, double margin) const {
  // The cosines of 42 and 55 degrees.
  const double most_aligned = is_main ? 0.74 : 0.57;
  const Reserve::Crossers needed = is_main ? Reserve::Crossers::MainRoads : Reserve::Crossers::All;
  const Box box = bounds_of(line).grown(margin);
  Polyline fine;
  for (const Part& part : parts_) {
    if (!part.box.meets(box)) continue;
    if (fine.empty()) fine = subdivide(line, 10);
    const Box near = part.box.grown(margin);
    for (int i = 0; i < count_of(fine); ++i) {
      if (!near.contains(fine[i])) continue;
      const Pose nearest = pose_at(part.line, nearest_station(part.line, fine[i]));
      if (distance(nearest.at, fine[i]) >= part.reach + margin) continue;
      if (part.crossers < needed || i == 0 || i + 1 == count_of(fine) ||
          std::abs(dot(unit(fine[i + 1] - fine[i - 1]), nearest.heading)) > most_aligned)
        return false;
    }
  }
  return true;
}

Region land_of(const std::vector<Reserve>& reserves) {
  constexpr double kLargestScrap = 90'000;
  Region strips;
  for (const Reserve& reserve : reserves) {
    // Each overlaps the next.
    Polyline line = metres(reserve.line);
    for (int end = 0; end < 2; ++end) {
      line.push_back(line.back() + unit(line.back() - line[line.size() - 2]) * 2.0);
      line = reversed(std::move(line));
    }
    strips.push_back(swathe_along(snap(line), reserve.reach));
  }
  Region land = strips.empty() ? strips : united(strips);
  std::erase_if(land, [](const Ring& ring) { return area_of(ring) < 0 && area_of(ring) > -kLargestScrap; });
  return land;
}

}  // namespace cardo
