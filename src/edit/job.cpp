#include "edit/job.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "edit/repair/street_insertion.hpp"
#include "geometry/long_buffer.hpp"

namespace cardo {

void Job::aim_at(Subject kind, Id feature, const Box& bounds) {
  if (!chosen.insert(feature).second) return;
  target_kind = kind;
  if (!target) target.emplace();
  // These are written into recipes, so they are kept short.
  target->id = (target->id + feature) % 100'000;
  target->bounds.include(Box{round(bounds.low), round(bounds.high)});
}

void Job::note(std::string text, bool warns) const {
  plan.working.log.notes.push_back({index, false, std::move(text), warns});
}

Job Job::next_step() const {
  Job step = *this;
  step.start = plan.mark();
  return step;
}

std::string place_text(Vec2 at) { return fmt::format("({}, {})", round_to_int(at.x), round_to_int(at.y)); }

void refuse_at(std::string_view reason, Vec2 at) { throw Refusal(fmt::format("{} at {}", reason, place_text(at))); }

Vec2 needed_place(const std::optional<Coordinates>& at) {
  if (!at) throw Refusal(R"(it needs "at")");
  return place_of(*at);
}

Polyline places_of(const PointList& list) {
  Polyline places;
  for (const Coordinates& at : list.points) places.push_back(place_of(at));
  return places;
}

Polyline places_of(const EditPlaces& places) {
  return places.points.points.empty() ? Polyline{needed_place(places.at)} : places_of(places.points);
}

Brush brush_of(const EditPlaces& places, double radius) {
  Polyline line = places_of(places);
  if (line.size() == 1) line.push_back(line[0]);
  return {LongLine(std::move(line)), radius};
}

Region outline_of(const Brush& brush) {
  constexpr std::size_t kLongestWholeStroke = 500;
  const std::vector<Point> line = snap(brush.line.points());
  if (line.size() == 1) return {snap(circle(brush.line.points()[0], brush.radius, 32))};
  return buffer_long_line(line, brush.radius, kLongestWholeStroke);
}

Ring region_of(const PointList& corners) {
  Ring ring;
  for (const Coordinates& at : corners.points) ring.push_back(snap(place_of(at)));
  if (ring.size() < 3) throw Refusal("its region needs three corners or more");
  return ring;
}

Polygon outline_through(const PointList& corners, StreetShape shape) {
  constexpr std::size_t kMostCorners = 2000;
  Ring ring = snap(places_of(corners));
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  if (ring.size() < 3 || ring.size() > kMostCorners) throw Refusal("its outline needs from 3 to 2,000 corners");
  if (shape == StreetShape::Curved) {
    // A lap's last point before it and its first two after it make the curve close smoothly.
    const Polyline curve = curve_through(metres(flatten<Point>({{ring.back()}, ring, {ring[0], ring[1]}})));
    const auto step = static_cast<std::ptrdiff_t>((curve.size() - 1) / (ring.size() + 2));
    ring = snap(simplify({curve.begin() + step, curve.end() - step - 1}, 0.1));
  }
  if (area_of(ring) < 0) std::ranges::reverse(ring);
  if (!is_valid({ring})) refuse_at("its outline crosses itself, or has no area,", metres(ring[0]));
  return {ring};
}

int district_named(const std::string& name, const Districts& districts) {
  std::vector<std::string_view> names;
  for (const District& district : districts.list) {
    if (lower_case(district.name) == lower_case(trimmed(name))) return count_of(names);
    names.push_back(district.name);
  }
  throw Refusal(fmt::format(R"(there is no district "{}", only {})", name, join(names)));
}

}  // namespace cardo
