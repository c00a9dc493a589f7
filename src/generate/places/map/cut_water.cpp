#include "generate/places/map/cut_water.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/lists.hpp"
#include "generate/places/map/tag_values.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

struct LooseEnd {
  Vec2 at;
  Vec2 heading;
  bool is_at_edge = false;  ///< The next node, which the file lacks, may well be off the map.
};

/// Evenly chosen if there are many, and sorted from south to north.
std::vector<Point> samples_from(const Polyline& places) {
  constexpr std::size_t kMost = 20'000;
  std::vector<Point> samples;
  for (std::size_t i = 0; i < places.size(); i += places.size() / kMost + 1) samples.push_back(snap(places[i]));
  std::ranges::sort(samples, {}, [](Point at) { return std::pair(at.y, at.x); });
  return samples;
}

/// How many samples are inside an odd number of the rings that the pieces make.
int count_inside(const Fragments& pieces, const std::vector<Point>& samples) {
  std::vector<char> inside(samples.size());
  for (const std::vector<Point>& piece : pieces) {
    for (int i = 1; i < count_of(piece); ++i) {
      const auto [south, north] = std::ranges::minmax(piece[i - 1], piece[i], {}, &Point::y);
      auto sample = std::ranges::lower_bound(samples, south.y, {}, &Point::y);
      for (; sample != samples.end() && sample->y < north.y; ++sample) {
        if (orientation(south, north, *sample) > 0) inside[sample - samples.begin()] ^= 1;
      }
    }
  }
  return static_cast<int>(std::ranges::count(inside, 1));
}

std::vector<LooseEnd> loose_ends_of(const Fragments& chains, const Box& mapped) {
  constexpr double kLeastReach = 60;
  std::vector<LooseEnd> ends;
  for (const std::vector<Point>& chain : chains) {
    if (chain.front() == chain.back()) continue;
    const Polyline line = metres(chain);
    double reach = kLeastReach;
    for (int i = 1; i < count_of(line); ++i) reach = std::max(reach, 2 * distance(line[i - 1], line[i]));
    for (const auto& [end, before] : {std::pair(line[0], line[1]), std::pair(line.back(), line[line.size() - 2])})
      ends.push_back({end, unit(end - before), mapped.depth_of(end) < reach});
  }
  return ends;
}

/// Joins the pairs that pass a test with straight pieces, the nearest first, and takes them from the list.
void bridge(std::vector<LooseEnd>& ends, Fragments& pieces,
            const std::function<bool(const LooseEnd&, const LooseEnd&)>& may_join) {
  std::vector<std::tuple<double, int, int>> pairs;
  for (int i = 0; i < count_of(ends); ++i) {
    for (int k = 0; k < i; ++k) {
      if (may_join(ends[i], ends[k])) pairs.emplace_back(distance(ends[i].at, ends[k].at), i, k);
    }
  }
  std::ranges::sort(pairs);
  std::vector<char> joined(ends.size());
  for (const auto& [gap, first, second] : pairs) {
    if (joined[first] != 0 || joined[second] != 0) continue;
    joined[first] = joined[second] = 1;
    pieces.push_back(snap(Polyline{ends[first].at, ends[second].at}));
  }
  std::vector<LooseEnd> rest;
  for (int i = 0; i < count_of(ends); ++i) {
    if (joined[i] == 0) rest.push_back(ends[i]);
  }
  ends = std::move(rest);
}

/// Just beyond the nearest side of a box round the origin: straight on if that heads for it, or else square to it.
Vec2 way_out(const LooseEnd& end, const Box& box) {
  const Vec2 depths = box.high + 1.0 - abs(end.at);
  const int axis = depths.x < depths.y ? 0 : 1;
  if (depths[axis] <= 0) return end.at;
  Vec2 outward(0);
  outward[axis] = end.at[axis] < 0 ? -1 : 1;
  const double directness = dot(end.heading, outward);
  const Vec2 onward = directness > 0.6 ? end.heading / directness : outward;
  return box.grown(1).nearest(end.at + onward * depths[axis]);
}

/// Moves each end off the map, with a piece to show for it. Those whose ways would cross go square to the edge.
void lead_out(std::vector<LooseEnd>& ends, const Box& mapped, Fragments& pieces) {
  std::vector<Point> exits;
  exits.reserve(ends.size());
  for (const LooseEnd& end : ends) exits.push_back(snap(way_out(end, mapped)));
  std::vector<char> crosses(ends.size());
  for (int i = 0; i < count_of(ends); ++i) {
    for (int k = 0; k < i; ++k) {
      if (segments_meet(snap(ends[i].at), exits[i], snap(ends[k].at), exits[k])) crosses[i] = crosses[k] = 1;
    }
  }
  for (int i = 0; i < count_of(ends); ++i) {
    if (crosses[i] != 0) exits[i] = snap(way_out({ends[i].at, Vec2(0)}, mapped));
    pieces.push_back({snap(ends[i].at), exits[i]});
    ends[i].at = metres(exits[i]);
  }
}

/// Leads each end away from the origin to the frame, and joins neighbours along that. No piece enters the map.
void close_along(const Box& frame, const std::vector<LooseEnd>& ends, Fragments& pieces) {
  // The stops round the frame: each one's bearing, whether it is an end rather than a corner, and its place.
  std::vector<std::tuple<double, bool, Point>> stops;
  const auto add_stop = [&](Point at, bool is_end) { stops.emplace_back(portable::atan2(at.y, at.x), is_end, at); };
  for (const Point corner : ring_of(frame)) add_stop(corner, false);
  for (const LooseEnd& end : ends) {
    const Vec2 shares = abs(end.at) / frame.high;
    pieces.push_back(snap(Polyline{end.at, end.at / std::max(shares.x, shares.y)}));
    add_stop(pieces.back().back(), true);
  }
  std::ranges::sort(stops);
  bool is_open = false;
  for (const auto& [bearing, is_end, at] : stops) {
    if (is_end && !is_open) pieces.emplace_back();
    if (is_end || is_open) pieces.back().push_back(at);
    is_open = is_open != is_end;
  }
}

bool stands_on_land(const MapFeature& feature) {
  return !feature.has("bridge") && !feature.has("tunnel") && feature.tag("man_made") != "pier" &&
         !is_among(feature.tag("building"), "houseboat boathouse ship bridge");
}

}  // namespace

CutWaters::CutWaters(const Place& place, const Box& frame)
    : mapped_(place.mapped), frame_(frame), has_margin_(place.bounds != place.mapped) {
  constexpr double kStep = 10;
  constexpr int kRows = 40;
  Polyline land;
  for (const MappedLine& road : place.roads) {
    if (stands_on_land(*road.source)) append(land, resample(road.line, kStep));
  }
  for (const MappedArea& building : place.buildings) {
    if (stands_on_land(*building.source)) append(land, resample(loop_of(building.shape[0]), kStep));
  }
  Polyline water;
  for (const MappedLine& river : place.rivers) {
    for (const Polyline& run : runs_inside(river.line, mapped_)) append(water, resample(run, kStep));
  }
  Polyline anywhere;
  for (glm::ivec2 at(0); at.y < kRows; ++at.y) {
    for (at.x = 0; at.x < kRows; ++at.x)
      anywhere.push_back(mapped_.low + mapped_.size() * (Vec2(at) + 0.5) / double{kRows});
  }
  land_ = samples_from(land);
  water_ = samples_from(water);
  anywhere_ = samples_from(anywhere);
}

std::optional<CutWaters::Closed> CutWaters::close(Fragments pieces, bool may_have_gaps) const {
  const Fragments chains = chains_from(std::move(pieces));
  const std::vector<LooseEnd> all_ends = loose_ends_of(chains, mapped_);
  const bool has_gaps = !std::ranges::all_of(all_ends, &LooseEnd::is_at_edge);
  if (count_of(all_ends) > 2 * kMostGaps || (has_gaps && !may_have_gaps)) return std::nullopt;

  Fragments closed = chains;
  std::vector<LooseEnd> ends = all_ends;
  bridge(ends, closed, [&](const LooseEnd& a, const LooseEnd& b) {
    return !(a.is_at_edge && b.is_at_edge) && distance(a.at, b.at) < mapped_.depth_of(a.at) + mapped_.depth_of(b.at);
  });
  const bool leaves_map = !ends.empty();
  lead_out(ends, mapped_, closed);
  // Only broad water is carried on through the land that a town grows into.
  if (has_margin_) {
    bridge(ends, closed, [&](const LooseEnd& a, const LooseEnd& b) {
      return distance(a.at, b.at) < 100 && runs_inside({a.at, b.at}, mapped_).empty();
    });
  }
  close_along(frame_, ends, closed);
  return wet_side_of(std::move(closed), leaves_map);
}

std::optional<CutWaters::Closed> CutWaters::wet_side_of(Fragments pieces, bool leaves_map) const {
  // Of the samples inside the rings, and of those outside.
  const auto counts_of = [&](const std::vector<Point>& samples) {
    const int inside = count_inside(pieces, samples);
    return glm::dvec2(inside, count_of(samples) - inside);
  };
  const glm::dvec2 land = counts_of(land_);
  const glm::dvec2 water = counts_of(water_);
  const glm::dvec2 area = counts_of(anywhere_);

  // Land speaks first, since a centre line may be that of another river.
  int wet = land[0] < land[1] ? 0 : 1;
  const bool is_clear = 3 * land[wet] < land[1 - wet];
  // Whole rings are the water's own, unless they are islands with the town on them.
  if (!leaves_map && (!is_clear || wet == 0)) return std::nullopt;
  const char* how = "cut water closed along the map's edge, on the side away from streets and buildings";
  if (!is_clear && water[0] != water[1]) {
    wet = water[0] > water[1] ? 0 : 1;
    how = "cut water closed along the map's edge, on the side of a river's centre line";
  } else if (land_.empty()) {
    wet = area[0] <= area[1] ? 0 : 1;
    how = "cut water closed along the map's edge, on its smaller side for want of evidence";
  } else if (!is_clear && 2 * land[wet] * area[1 - wet] > land[1 - wet] * area[wet]) {
    return std::nullopt;
  }
  if (wet == 1) pieces.push_back(snap(loop_of(ring_of(frame_))));
  return Closed{std::move(pieces), how};
}

}  // namespace cardo
