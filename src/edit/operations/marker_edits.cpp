#include "edit/operations/operations.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/reshaping.hpp"

namespace cardo {
namespace {

void set_markers(Plan& plan, std::size_t index, std::size_t count, const std::vector<Marker>& markers) {
  const auto splice = [index](City& city, std::size_t out, const std::vector<Marker>& in) {
    std::vector<Marker>& all = city.placements.edit().markers;
    const auto first = all.begin() + static_cast<std::ptrdiff_t>(index);
    std::vector<Marker> taken(first, first + static_cast<std::ptrdiff_t>(out));
    all.insert(all.erase(first, first + static_cast<std::ptrdiff_t>(out)), in.begin(), in.end());
    return taken;
  };
  plan.repaints.push_back(
      {{}, [splice, old = splice(plan.working, count, markers), added = markers.size()](City& city) {
         splice(city, added, old);
       }});
}

void shape_marker(Marker& marker, const PointList& points, const Box& map) {
  marker.points = marker.kind == Marker::Kind::Area ? outline_through(points)[0] : snap(places_of(points));
  if (marker.kind == Marker::Kind::Path && marker.points.size() < 2) throw Refusal("a path needs two points or more");
  if (marker.kind == Marker::Kind::Point && marker.points.size() != 1) throw Refusal("a point has only one place");
  for (const Point point : marker.points) {
    if (map.depth_of(metres(point)) < 0) refuse_at("it would be off the map", metres(point));
  }
}

/// Their indices, the last first.
std::vector<std::size_t> chosen_markers(Job& job, const MarkerTarget& target) {
  constexpr double kReach = 3;
  const std::vector<Marker>& markers = job.city().placements->markers;
  std::vector<std::size_t> chosen;
  for (std::size_t i = markers.size(); i-- > 0;) {
    if ((target.name.empty() || markers[i].name == target.name) &&
        (!target.at || distance_to(markers[i], place_of(*target.at)) <= kReach))
      chosen.push_back(i);
  }
  if (chosen.empty() && target.at) refuse_at("there is no such marker", place_of(*target.at));
  if (chosen.empty()) throw Refusal("no marker is called \"" + target.name + "\"");
  if (!target.at) return chosen;
  // A point in an area is nearer than the area.
  return {std::ranges::min(chosen, {}, [&](std::size_t i) {
    return distance(metres(markers[i].points[0]), place_of(*target.at)) / 1e4 +
           distance_to(markers[i], place_of(*target.at)) +
           (markers[i].kind == Marker::Kind::Area
                ? std::min(kReach, distance_to_line(line_of(markers[i]), place_of(*target.at)))
                : 0);
  })};
}

}  // namespace

void perform(Job& job, const AddMarker& edit) {
  const bool is_path = !edit.places.points.points.empty();
  const bool is_area = !edit.region.points.empty();
  if (static_cast<int>(is_path) + static_cast<int>(is_area) + static_cast<int>(edit.places.at.has_value()) != 1)
    throw Refusal(R"(it takes just one of "at", "points" and "region")");
  if (edit.heading && !edit.places.at) throw Refusal("only a point has a heading");
  Marker marker{
      0, Marker::Kind::Point, edit.name, {}, wrapped_bearing(edit.heading.value_or(0)), edit.properties.value_or("")};
  if (is_path || is_area) marker.kind = is_path ? Marker::Kind::Path : Marker::Kind::Area;
  const PointList& outline = is_path ? edit.places.points : edit.region;
  shape_marker(marker, edit.places.at ? PointList{{*edit.places.at}} : outline, job.city().bounds());
  marker.id = id_from(Random(key_of(marker.points[0])), "marker");
  while (handwork_on(job.plan, Subject::Marker, marker.id) != nullptr) marker.id = id_from(Random(marker.id), "taken");
  record_mark(job, Subject::Marker, marker.id, marker.points, "place");
  set_markers(job.plan, job.city().placements->markers.size(), 0, {std::move(marker)});
}

void perform(Job& job, const SetMarker& edit) {
  for (const std::size_t index : chosen_markers(job, edit.markers)) {
    Marker marker = job.city().placements->markers[index];
    if (!edit.name.empty()) marker.name = edit.name;
    marker.properties = edit.properties.value_or(marker.properties);
    const Polyline line = edit.points.points.empty() ? metres(marker.points) : places_of(edit.points);
    const Motion motion = motion_of(edit);
    PointList moved;
    for (const Vec2 at : line) {
      const Vec2 goal = motion.moved(at, middle_of(line));
      if (length(goal) > 1e5) throw Refusal("it would be off the map");
      moved.points.push_back({goal.x, goal.y});
    }
    shape_marker(marker, moved, job.city().bounds());
    if (marker.kind == Marker::Kind::Point) marker.bearing = wrapped_bearing(marker.bearing - edit.angle.value_or(0));
    const bool is_moved = edit.by || edit.angle || edit.scale || !edit.points.points.empty();
    for (const std::string_view aspect : aspects_where(
             {{"place", is_moved}, {"name", !edit.name.empty()}, {"properties", edit.properties.has_value()}}))
      record_mark(job, Subject::Marker, marker.id, marker.points, aspect);
    set_markers(job.plan, index, 1, {std::move(marker)});
  }
}

void perform(Job& job, const RemoveMarker& edit) {
  for (const std::size_t index : chosen_markers(job, edit.markers)) {
    end_handwork(job, Subject::Marker, job.city().placements->markers[index].id, false);
    set_markers(job.plan, index, 1, {});
  }
}

}  // namespace cardo
