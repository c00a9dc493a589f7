#include "generate/places/real_masses.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/places/map/building_tags.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/tag_values.hpp"
#include "geometry/carving.hpp"
#include "geometry/convex.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// A prism with a roof, in metres above the ground.
struct Volume {
  Polygon plan;
  double bottom = 0;
  double eaves = 0;
  double rise = 0;
  Roof roof = Roof::Flat;
  std::optional<double> levels;
  Vec2 downhill{0};
  bool has_gables = false;
};

Roof usual_roof(const RealBrief& brief, const Polygon& plan) {
  if (brief.is_slight || !brief.parts.empty()) return Roof::Flat;
  // The depth of its ranges.
  const double depth = 2 * area_of(plan) / perimeter_of(plan[0]);
  if (plan[0].size() > 40 || depth > 16 || brief.floors > 8) return Roof::Flat;
  const Roof roof = brief.roof.value_or(brief.scope->word<Roof>(Attribute::Roof));
  return roof == Roof::Gabled && plan[0].size() > 4 ? Roof::Hipped : roof;
}

double usual_rise(Roof roof, const Polygon& plan, const Scope& scope) {
  double perimeter = 0;
  for (const Ring& ring : plan) perimeter += perimeter_of(ring);
  const double run = std::min(1.5 * area_of(plan) / perimeter, smallest_box(plan[0]).width / 2);
  if (roof == Roof::Flat) return 0;
  if (roof == Roof::Spire) return std::min(22.0, 4 * run);
  return std::clamp(0.8 * scope.number(Attribute::Pitch, 0.05, 3) * run, 0.5, roof == Roof::Mansard ? 3.5 : 5);
}

/// From `roof:angle`, for a roof with straight slopes.
std::optional<double> rise_by_angle(const MapFeature& source, const Volume& volume) {
  const double degrees = count_in(source.tag("roof:angle")).value_or(0);
  if (degrees < 1 || degrees > 80 ||
      (volume.roof != Roof::Gabled && volume.roof != Roof::Hipped && volume.roof != Roof::Shed))
    return std::nullopt;
  const Vec2 down = volume.downhill == Vec2(0) ? left_of(smallest_box(volume.plan[0]).axis) : volume.downhill;
  Box runs;
  for (const Vec2 corner : metres(volume.plan[0])) runs.include(Vec2(dot(corner, down)));
  const Vec2 slope = direction_at(radians(degrees));
  return std::min(100.0, runs.size().x * slope.y / slope.x / (volume.roof == Roof::Shed ? 1 : 2));
}

Volume volume_of(const MappedArea& area, const RealBrief& brief) {
  TaggedSize tagged = tagged_size_of(*area.source);
  const double floor = brief.is_slight ? 2.7 : brief.scope->number(Attribute::FloorHeight, 2.3, 30);
  // A style with one tall floor, such as a hall's, must not stretch several.
  const double levels = tagged.levels.value_or(brief.floors);
  const double walls = levels > 1.5 ? levels * std::min(floor, 3.8) + 0.4 : floor;
  Volume volume{area.shape,   tagged.bottom, walls, 0, tagged.roof.value_or(usual_roof(brief, area.shape)),
                tagged.levels};
  volume.downhill = downhill_in(*area.source, area.shape[0]);
  volume.has_gables = volume.roof == Roof::Gabled || area.source->tag("roof:shape") == "gambrel";
  if (const std::optional<double> rise = rise_by_angle(*area.source, volume); rise && !area.source->has("roof:height"))
    tagged.rise = rise;
  if (volume.roof != Roof::Flat) volume.rise = tagged.rise.value_or(usual_rise(volume.roof, area.shape, *brief.scope));
  if (const std::optional<double>& height = tagged.height) {
    volume.rise = std::min(volume.rise,
                           std::max(0.0, tagged.rise ? *height - tagged.bottom - 1 : (*height - tagged.bottom) * 0.3));
    volume.eaves = *height - volume.rise;
  }
  if (volume.bottom > volume.eaves - 0.5) volume.bottom = std::max(0.0, volume.eaves - floor);
  if (volume.rise < 0.3)
    volume = {std::move(volume.plan), volume.bottom, volume.eaves + volume.rise, 0, Roof::Flat, volume.levels};
  return volume;
}

/// Gables say which way the roof lies if they can, as a roof between two of them has eaves and dormers.
void aim_roof(Mass& mass, const Volume& volume) {
  const Polyline ring = metres(mass.outline.rings[0]);
  const Vec2 long_way = smallest_box(mass.outline.rings[0]).axis;
  const bool is_told = volume.downhill != Vec2(0) && mass.roof != Roof::Spire;
  const Vec2 ridge = is_told ? left_of(volume.downhill) : long_way;
  const bool is_square_on = std::abs(dot(ridge, long_way) * cross(ridge, long_way)) < 0.05;
  const bool is_box = mass.outline.rings.size() == 1 && ring.size() == 4 && is_square_on;
  const bool is_one_sided = mass.roof == Roof::Shed || mass.roof == Roof::Sawtooth;
  const bool is_hipped_as_usual = !volume.has_gables && !is_one_sided && std::abs(dot(ridge, long_way)) > 0.7;
  if (is_told && !is_hipped_as_usual && !(volume.has_gables && is_box)) {
    mass.downhill = volume.downhill;
    return;
  }
  const bool is_plain = area_of(mass.outline.rings) > 0.9 * area_of(convex_hull(mass.outline.rings[0]));
  for (int i = 0; i < count_of(ring); ++i) {
    std::uint8_t& tag = mass.outline.tags[0][i];
    const bool is_end = std::abs(dot(unit(cyclic(ring, i + 1) - ring[i]), ridge)) < 0.3;
    if (is_plain && is_end && (volume.has_gables || (outlook_of(tag) == Outlook::Party && ring.size() == 4)))
      tag |= kGable;
  }
}

/// A part's wall may run past a corner of the outline. It is broken there, so that every corner has a footing.
void break_at_corners(Ring& ring, const Ring& outline) {
  for (const Vec2 corner : metres(outline)) {
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = metres(ring[i]);
      const Vec2 to = metres(cyclic(ring, i + 1));
      const Vec2 nearest = nearest_on_segment(corner, from, to);
      if (distance(nearest, corner) > 0.7 || std::min(distance(nearest, from), distance(nearest, to)) < 0.5) continue;
      ring.insert(ring.begin() + i + 1, snap(nearest));
      break;
    }
  }
}

Mass mass_of(Polygon plan, int first, int top, const RealBrief& brief) {
  if (first == 0 && !brief.parts.empty()) break_at_corners(plan[0], brief.outline->shape[0]);
  Mass mass{{std::move(plan), {}}, first, top - first, Roof::Flat, first > 0 ? Part::Shaft : Part::Body};
  for (const Ring& ring : mass.outline.rings) {
    std::vector<std::uint8_t>& tags = mass.outline.tags.emplace_back();
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = metres(ring[i]);
      const Vec2 to = metres(cyclic(ring, i + 1));
      tags.push_back(static_cast<std::uint8_t>(brief.outlook_at({mix(from, to, 0.5), unit(to - from)}, top)));
    }
  }
  return mass;
}

/// The longest wall on a street, or else the longest that is open.
void choose_front(Mass& body) {
  const Ring& ring = body.outline.rings[0];
  std::vector<std::uint8_t>& tags = body.outline.tags[0];
  std::pair<double, int> best{0, -1};
  for (int i = 0; i < count_of(ring); ++i) {
    const double size = distance(metres(ring[i]), metres(cyclic(ring, i + 1)));
    if (outlook_of(tags[i]) != Outlook::Party)
      best = std::max(best, {size * (outlook_of(tags[i]) == Outlook::Street ? 5 : 1), i});
  }
  if (best.second >= 0) tags[best.second] = (tags[best.second] & kGable) | static_cast<std::uint8_t>(Outlook::Front);
}

/// A slab on posts.
void shape_canopy(const RealBrief& brief, Building& building) {
  constexpr double kSlab = 0.5;
  const Polygon& plan = brief.outline->shape;
  building.raised = true;
  building.ground_floor_height = std::max(2.3, tagged_size_of(*brief.outline->source).height.value_or(4) - kSlab);
  building.floor_height = kSlab;
  RealBrief blind = brief;
  blind.outlook_at = [](const Pose& /*wall*/, double /*top*/) { return Outlook::Party; };
  building.masses.push_back(mass_of(plan, 1, 2, blind));
  std::vector<Vec2> posts;
  for (const Ring& ring : offset({plan[0]}, -0.5)) {
    for (const Vec2 corner : metres(ring)) {
      if (std::ranges::any_of(posts, [&](Vec2 other) { return distance(other, corner) < 3; })) continue;
      posts.push_back(corner);
      building.masses.push_back(mass_of({ring_of(Box::around(corner, 0.12))}, 0, 1, blind));
    }
  }
}

/// The parts from the highest down, and then what they leave of the outline.
std::vector<Volume> volumes_of(const RealBrief& brief) {
  std::vector<Volume> volumes;
  Region covered;
  for (const MappedArea* part : brief.parts) {
    volumes.push_back(volume_of(*part, brief));
    append(covered, part->shape);
  }
  Volume whole = volume_of(*brief.outline, brief);
  if (volumes.empty()) return {whole};
  sort_by(volumes, [](const Volume& volume) { return -volume.eaves; });
  // An outline's height is that of its highest part.
  if (whole.eaves > volumes[0].eaves - 3 && volumes.size() > 1)
    whole = {whole.plan, whole.bottom, volumes.back().eaves};
  for (Polygon& rest : polygons_of(without_slivers(difference(whole.plan, covered), 0.3))) {
    volumes.push_back(whole);
    volumes.back().plan = std::move(rest);
  }
  // Parts that only stand on the roof leave the body to the outline.
  const auto lowest = std::ranges::min_element(volumes, {}, &Volume::bottom);
  Region grounded;
  for (const Volume& volume : volumes) {
    if (volume.bottom < 2) append(grounded, volume.plan);
  }
  if (area_of(intersection(whole.plan, grounded)) < 0.2 * area_of(whole.plan) && whole.bottom < 2)
    volumes.push_back({whole.plan, 0, std::max(3.0, lowest->bottom)});
  return volumes;
}

}  // namespace

void shape_real_building(const RealBrief& brief, Building& building) {
  if (brief.outline->source->tag("building") == "roof" && brief.parts.empty()) {
    shape_canopy(brief, building);
    return;
  }
  const std::vector<Volume> volumes = volumes_of(brief);
  const Volume& tallest = *std::ranges::max_element(volumes, {}, &Volume::eaves);
  const double own = brief.scope->number(Attribute::FloorHeight, 2.3, 30);
  const double wanted = tallest.levels.value_or(tallest.eaves / (brief.floors > 1.5 ? std::min(own, 3.8) + 0.2 : own));
  const int floors = std::clamp(round_to_int(wanted), 1, std::max(1, floor_to_int(tallest.eaves / 2.4)));
  building.floor_height = building.ground_floor_height = std::max(0.5, tallest.eaves / floors);
  if (floors > 2 && volumes.size() == 1) {
    building.floor_height = tallest.eaves / (floors + 0.2);
    building.ground_floor_height = 1.2 * building.floor_height;
  }

  for (const Volume& volume : volumes) {
    const int top = std::clamp(round_to_int(volume.eaves / tallest.eaves * floors), 1, floors);
    const int first = std::min(round_to_int(volume.bottom / tallest.eaves * floors), top - 1);
    Region higher;
    for (const Mass& mass : building.masses) {
      if (mass.first_floor <= first && mass.top() >= top) append(higher, mass.outline.rings);
    }
    const bool is_clear = higher.empty() || area_of(intersection(volume.plan, higher)) < 0.05;
    for (Polygon& plan : is_clear ? std::vector<Polygon>{volume.plan}
                                  : polygons_of(without_slivers(difference(volume.plan, higher), 0.15))) {
      Mass& mass = building.masses.emplace_back(mass_of(std::move(plan), first, top, brief));
      if (volume.roof == Roof::Flat || !is_clear) continue;
      mass.roof = volume.roof;
      mass.rise = round_to_mm(volume.rise);
      aim_roof(mass, volume);
    }
  }
  sort_by(building.masses, [](const Mass& mass) { return -area_of(mass.outline.rings); });
  sort_by(building.masses, &Mass::first_floor);
  std::array<Region, 2> plans;
  for (const Mass& mass : building.masses) append(plans.at(mass.first_floor > 0 ? 1 : 0), mass.outline.rings);
  building.raised = !plans[1].empty() && !offset(difference(plans[1], plans[0]), -0.15).empty();
  choose_front(building.masses[0]);
}

}  // namespace cardo
