#include "document/picking.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"
#include "mesh/scene.hpp"

namespace cardo::app {
namespace {

constexpr double kFarthest = 100'000;

/// Metres along the ray to the ground.
std::optional<double> reach_to_ground(const Snapshot& snapshot, const Ray& ray) {
  const Box& bounds = snapshot.city().bounds();
  const auto clearance = [&](double along) {
    const glm::dvec3 at = ray.from + ray.heading * along;
    return std::max(at.z - snapshot.height_at(bounds.nearest(Vec2(at))), -bounds.depth_of(Vec2(at)));
  };
  double before = 0;
  for (double along = 0; along < kFarthest;) {
    const double gap = clearance(along);
    if (gap > 0) {
      before = std::exchange(along, along + std::max(0.4 * gap, 0.5 + along / 1000));
      continue;
    }
    for (int i = 0; i < 16; ++i) (clearance((before + along) / 2) > 0 ? before : along) = (before + along) / 2;
    return along;
  }
  return std::nullopt;
}

/// Metres along the ray to a prism; infinite for a miss.
double reach_to(const Ring& ring, Interval heights, const Ray& ray, double most) {
  double nearest = kInfinity;
  if (const double along = (heights.high - ray.from.z) / ray.heading.z;
      along > 0 && along < most && contains(ring, snap(Vec2(ray.from + ray.heading * along))))
    nearest = along;
  const Vec2 end(ray.from + ray.heading * most);
  for (int i = 0; i < count_of(ring); ++i) {
    const std::optional<double> share =
        crossing_share(Vec2(ray.from), end, metres(ring[i]), metres(cyclic(ring, i + 1)));
    if (!share) continue;
    const double height = ray.from.z + ray.heading.z * *share * most;
    if (height >= heights.low && height <= heights.high) nearest = std::min(nearest, *share * most);
  }
  return nearest;
}

/// Its index, and the metres along the ray to it.
std::pair<int, double> nearest_building(const Snapshot& snapshot, const Ray& ray) {
  constexpr double kStride = 100;
  const double most = reach_to_ground(snapshot, ray).value_or(5000) + 1;
  double nearest = kInfinity;
  int found = -1;
  for (int i = 0; i * kStride < std::min(most, nearest); ++i) {
    const Box stretch =
        Box::between(Vec2(ray.from + ray.heading * (i * kStride)), Vec2(ray.from + ray.heading * ((i + 1) * kStride)));
    if (!stretch.meets(snapshot.city().bounds())) continue;
    for (const int index : snapshot.detail().index.buildings_near(stretch)) {
      const Building& building = snapshot.city().buildings[index];
      for (const Mass& mass : building.masses) {
        const double along =
            reach_to(mass.outline.rings[0], {building.foot, building.level_of(mass.top()) + mass.rise / 2}, ray, most);
        if (along >= nearest) continue;
        nearest = along;
        found = index;
      }
    }
  }
  return {found, nearest};
}

double reach_to_prop(const FoundProp& found, const Ray& ray, double most) {
  const Vec2 at = metres(found.prop.at);
  const double top = found.ground + found.bulk.height;
  const auto round = [&](double radius, double low) {
    return reach_to(snap(circle(at, radius, 8)), {low, top}, ray, most);
  };
  if (is_of_type(found.prop.type, kAnyTree))
    return std::min(round(0.5, found.ground), round(found.bulk.half.x, mix(found.ground, top, 0.35)));
  // A post is too thin to hit.
  return std::min(round(0.4, found.ground), reach_to(snap(found.outline()), {found.ground, top}, ray, most));
}

}  // namespace

Vec2 Ray::at_height(double height) const {
  constexpr double kFar = 20'000;
  const double along = (height - from.z) / heading.z;
  return Vec2(from) + Vec2(heading) * (along > 0 && along < kFar ? along : kFar);
}

std::optional<Vec2> ground_under(const Snapshot& snapshot, const Ray& ray) {
  const std::optional<double> along = reach_to_ground(snapshot, ray);
  return along ? std::optional(Vec2(ray.from + ray.heading * *along)) : std::nullopt;
}

int building_under(const Snapshot& snapshot, const Ray& ray) { return nearest_building(snapshot, ray).first; }

std::optional<FoundProp> prop_under(const Snapshot& snapshot, const Ray& ray, int layers) {
  // Metres along the ray, back from what stops it, in which they are looked for.
  constexpr double kDepth = 45;
  double most = reach_to_ground(snapshot, ray).value_or(kInfinity) + 0.5;
  if ((layers & bit_of(Layer::Building)) != 0) most = std::min(most, nearest_building(snapshot, ray).second);
  if (most == kInfinity) return std::nullopt;
  const Box box =
      Box::between(Vec2(ray.from + ray.heading * std::max(0.0, most - kDepth)), Vec2(ray.from + ray.heading * most));
  std::optional<FoundProp> found;
  for (FoundProp& one : props_in(box.grown(kPlacedReach).cut_to(snapshot.city().bounds()), snapshot.detail())) {
    if ((layers & bit_of(is_plant(one.prop.type) ? Layer::Vegetation : Layer::Prop)) == 0) continue;
    const double along = reach_to_prop(one, ray, most);
    if (along >= most) continue;
    most = along;
    found = std::move(one);
  }
  return found;
}

int marker_near(const Snapshot& snapshot, Vec2 place, double reach) {
  const std::vector<Marker>& markers = snapshot.city().placements->markers;
  int found = -1;
  for (int i = 0; i < count_of(markers); ++i) {
    const Marker& marker = markers[i];
    const double gap =
        marker.kind == Marker::Kind::Area ? distance_to_line(line_of(marker), place) : distance_to(marker, place);
    if (gap > reach) continue;
    reach = gap;
    found = i;
  }
  return found;
}

int block_at(const Snapshot& snapshot, Vec2 place) {
  // A place on the line between two lots may be in neither.
  for (const int lot : snapshot.detail().index.lots_near(Box::around(place, 1))) {
    const int block = snapshot.city().lots[lot].block;
    if (contains(snapshot.city().blocks[block].shape.rings, snap(place))) return block;
  }
  return -1;
}

int cell_at(const Snapshot& snapshot, Vec2 place) {
  const std::vector<Cell>& cells = snapshot.cells();
  const auto found = std::ranges::find_if(cells, [&](const Cell& cell) { return contains(cell.outline, snap(place)); });
  return found == cells.end() ? -1 : static_cast<int>(found - cells.begin());
}

int street_near(const Snapshot& snapshot, Vec2 place, double margin) {
  int found = -1;
  double nearest = kInfinity;
  for (const int index : snapshot.detail().index.streets_near(Box::around(place, margin))) {
    const Street& street = snapshot.city().network.streets[index];
    const double gap = distance_to_line(metres(street.points), place);
    if (gap >= nearest || gap > street.section.width / 2 + margin) continue;
    nearest = gap;
    found = index;
  }
  return found;
}

int node_near(const Snapshot& snapshot, Vec2 place, double radius) {
  const Network& network = snapshot.city().network;
  int found = -1;
  for (const int street : snapshot.detail().index.streets_near(Box::around(place, radius))) {
    for (const int node : {network.streets[street].from, network.streets[street].to}) {
      const double gap = distance(metres(network.nodes[node].at), place);
      if (gap >= radius) continue;
      radius = gap;
      found = node;
    }
  }
  return found;
}

std::vector<int> whole_street_of(const Network& network, int street) {
  std::vector<int> streets{street};
  for (Arm arm : {Arm{street, false}, Arm{street, true}}) {
    for (;;) {
      const std::vector<Arm>& arms = network.nodes[network.end_of(arm)].arms;
      if (arms.size() != 2) break;
      arm = arms[arms[0] == arm.reversed() ? 1 : 0];
      if (std::ranges::count(streets, arm.street) > 0) break;
      streets.push_back(arm.street);
    }
  }
  return streets;
}

Vec2 place_in(const Polygon& polygon) {
  const Vec2 middle = centroid_of(polygon[0]);
  const bool serves = contains(polygon, snap(middle)) && distance_to_boundary(polygon[0], middle) > 0.5;
  return serves ? middle : metres(point_inside(polygon[0], 1));
}

}  // namespace cardo::app
