#include "formats/layout/antimeridian.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "generate/places/map/outlines.hpp"

namespace cardo {
namespace {

using Tracks = std::vector<Track>;

/// `meridian` is 180 or -180, whichever the line's longitudes run past.
std::vector<Tracks> lines_beside(const Track& line, double meridian) {
  std::vector<Tracks> lines{{{line[0]}}};
  double side = line[0].x - meridian;
  for (int i = 1; i < count_of(line); ++i) {
    const double next_side = line[i].x - meridian;
    if (side * next_side < 0) {
      glm::dvec3 cut = glm::mix(line[i - 1], line[i], (meridian - line[i - 1].x) / (line[i].x - line[i - 1].x));
      cut.x = meridian;
      if (line[i - 1].x != meridian) lines.back()[0].push_back(cut);
      lines.push_back({{cut}});
    }
    lines.back()[0].push_back(line[i]);
    if (next_side != 0) side = next_side;
  }
  return lines;
}

/// The cut is made on a grid of degrees that is as fine as the plan's, and has the meridian as one of its lines.
std::vector<Tracks> areas_beside(const Tracks& rings, double meridian) {
  constexpr double kMetresPerDegree = 100'000;
  const Vec2 origin(meridian, std::round(rings[0][0].y * 100) / 100);
  Region region;
  for (const Track& track : rings) {
    Ring& ring = region.emplace_back();
    for (const glm::dvec3& at : track) ring.push_back(snap(clamp((Vec2(at) - origin) * kMetresPerDegree, -1e6, 1e6)));
  }
  const Box box = bounds_of(region).grown(1);
  std::vector<Tracks> areas;
  for (const Box& half : {Box{box.low, {0, box.high.y}}, Box{{0, box.low.y}, box.high}}) {
    for (const Polygon& polygon : polygons_of(intersection(region, {ring_of(half)}))) {
      Tracks& area = areas.emplace_back();
      for (const Ring& ring : polygon) {
        Track& track = area.emplace_back();
        for (const Point at : ring) track.emplace_back(origin + metres(at) / kMetresPerDegree, 0);
      }
    }
  }
  return areas;
}

Box longitudes_and_latitudes_of(const Track& track) {
  Box box;
  for (const glm::dvec3& at : track) box.include(Vec2(at));
  return box;
}

}  // namespace

std::vector<Tracks> shapes_in_degrees(const Feature& feature, const Globe& globe) {
  std::vector<Tracks> shapes{feature.parts};
  for (Track& track : shapes[0]) {
    for (glm::dvec3& at : track) at = {globe.degrees_of(at), at.z};
  }
  const Box box = longitudes_and_latitudes_of(shapes[0][0]);
  const double meridian = box.centre().x < 0 ? -180 : 180;
  if (box.low.x < meridian && box.high.x > meridian) {
    shapes =
        feature.form == Feature::Form::Line ? lines_beside(shapes[0][0], meridian) : areas_beside(shapes[0], meridian);
  }
  for (Tracks& shape : shapes) {
    if (std::abs(longitudes_and_latitudes_of(shape[0]).centre().x) <= 180) continue;
    for (Track& track : shape) {
      for (glm::dvec3& at : track) at.x -= 2 * meridian;
    }
  }
  return shapes;
}

}  // namespace cardo
