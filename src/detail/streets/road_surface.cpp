#include "detail/streets/road_surface.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "detail/lanes/cross_section.hpp"
#include "detail/streets/kerbside.hpp"

namespace cardo {
namespace {

bool has_kerbs(const Street& street) { return street.storey == Storey::Ground && street.kind <= StreetClass::Local; }

/// Where the kerb on the side of a place is nearest to it.
void add_drop(const Street& street, Vec2 place, double half_width, DroppedKerb::For use,
              std::vector<DroppedKerb>& drops) {
  const Polyline line = metres(street.points);
  Pose centre = pose_at(line, nearest_station(line, place));
  const bool is_left = cross(centre.heading, place - centre.at) > 0;
  if (!is_left) centre.heading = -centre.heading;
  const double pavement = street.section.mirrored(is_left).pavement();
  if (pavement < 0.9 || street.bridge) return;
  drops.push_back({{centre.offset(0, street.section.carriageway / 2), centre.heading},
                   half_width,
                   std::min(1.1, 0.6 * pavement),
                   use});
}

void add_drive_drops(int lot, const Box& box, const CityDetail& detail, std::vector<DroppedKerb>& drops) {
  for (const Drive& drive : detail.lot_layouts.drives_on(lot)) {
    const Vec2 gate = drive.door.offset(0, -drive.size - 0.3);
    if (drive.width != Drive::kForCars || !box.grown(DroppedKerb::kReach).contains(gate)) continue;
    for (const int index : detail.index.streets_near({gate, gate})) {
      const Street& street = detail.city.network.streets[index];
      const Polyline line = metres(street.points);
      const double station = nearest_station(line, gate);
      if (!has_kerbs(street) || distance_to_line(line, gate) > street.section.width / 2 ||
          station < detail.junctions.reach_of({index, false}) + 2 ||
          station > length_of(line) - detail.junctions.reach_of({index, true}) - 2)
        continue;
      add_drop(street, drive.door.offset(0, -drive.size - street.section.pavement()), drive.width / 2,
               DroppedKerb::For::Drive, drops);
    }
  }
}

}  // namespace

double DroppedKerb::share_at(Vec2 place) const {
  const double along = std::abs(dot(place - at.at, at.heading));
  const double in = cross(at.heading, place - at.at);
  return in < -0.3 ? 0 : saturate(1 - std::max(0.0, in) / depth - std::max(0.0, along - half_width) / kFlare);
}

std::vector<std::pair<Vec2, Vec2>> DroppedKerb::creases() const {
  // They start on the road, so that they cross a kerb that bends a little.
  constexpr double kOverrun = 0.1;
  std::vector<std::pair<Vec2, Vec2>> lines{{at.offset(-half_width, depth), at.offset(half_width, depth)}};
  for (const double side : {-1.0, 1.0}) {
    const Vec2 top = at.offset(side * half_width, depth);
    lines.emplace_back(top, at.offset(side * half_width, -kOverrun));
    lines.emplace_back(top, at.offset(side * (half_width + kFlare * (1 + kOverrun / depth)), -kOverrun));
  }
  return lines;
}

std::vector<DroppedKerb> dropped_kerbs(const Box& box, const CityDetail& detail) {
  const Network& network = detail.city.network;
  std::vector<DroppedKerb> drops;
  std::vector<int> nodes;
  for (const int street : detail.index.streets_near(box.grown(3)))
    nodes.insert(nodes.end(), {network.streets[street].from, network.streets[street].to});
  for (const int node : each_once(std::move(nodes))) {
    if (!box.grown(kJunctionArm).contains(metres(network.nodes[node].at))) continue;
    for (const WalkLine& walk : detail.walk_lines.of_node(node)) {
      if (walk.kind != WalkLine::Kind::Crossing) continue;
      for (const auto& [vertex, place] :
           {std::pair(walk.from, walk.line.front()), std::pair(walk.to, walk.line.back())}) {
        if (has_kerbs(network.streets[vertex / 4]))
          add_drop(network.streets[vertex / 4], place, walk.marked ? 1 : 0.6,
                   walk.marked ? DroppedKerb::For::Stripes : DroppedKerb::For::Corner, drops);
      }
    }
  }
  for (const int lot : detail.index.lots_near(box.grown(DroppedKerb::kReach))) {
    if (detail.index.has_garden(lot)) add_drive_drops(lot, box, detail, drops);
  }
  std::erase_if(drops, [&](const DroppedKerb& drop) { return !drop.bounds().meets(box); });
  sort_by(drops, [](const DroppedKerb& drop) { return drop.at.at.x; });
  return drops;
}

std::vector<Convex> bay_marks(int street, const Junctions& junctions) {
  std::vector<Convex> marks;
  const Street& own = junctions.city().network.streets[street];
  if (own.section.parking <= 1.5 || !has_kerbs(own)) return marks;
  for (const bool backwards : {false, true}) {
    const Kerbside side({street, backwards}, junctions);
    std::vector<double> ends = side.bays();
    if (ends.empty() || side.zone > Zone::Retail) continue;
    ends.push_back(ends.back() + kParkingBay);
    for (const double end : ends) {
      const Pose at = side.beside_kerb(end - kParkingBay / 2, 0);
      const double outer = own.section.parking;
      marks.push_back(rectangle(at, -0.05, 0.05, 0.45, outer));
      if (!has_lane_lines(own, junctions.city().districts) || own.section.lanes < 2)
        marks.push_back(rectangle(at, -0.5, 0.5, outer - 0.08, outer + 0.02));
    }
  }
  return marks;
}

std::vector<Convex> patches_on(int street, const Junctions& junctions, double wear) {
  const Kerbside side({street, false}, junctions);
  const double half = side.street->section.carriageway / 2 - kGutters;
  std::vector<Convex> patches;
  const bool has_setts = side.street->kind == StreetClass::Local && is_historic(*side.street, junctions.city());
  if (!has_kerbs(*side.street) || half < 1 || has_setts) return patches;
  for (int i = 0; side.from + 9 * (i + 1) < side.to; ++i) {
    const Random draw = side.random.with("patch", i);
    if (!draw.chance("dug", 1.3 * wear)) continue;
    const Pose at = pose_at(side.line, side.from + 9 * (i + draw.range("along", 0.35, 0.65)));
    // A trench runs across the road from its edge; any other hole is anywhere.
    const bool is_trench = draw.chance("trench", 0.25);
    const Vec2 size = is_trench ? Vec2(0.35, half * draw.range("width", 0.5, 1))
                                : Vec2(draw.range("length", 0.5, 2.8), draw.range("width", 0.35, 0.9));
    const double left = (half - size.y) * (is_trench ? 1 : draw.range("left", -1, 1));
    patches.push_back(rectangle(at, -size.x, size.x, left - size.y, left + size.y));
  }
  return patches;
}

std::vector<Polyline> lane_lines(int street, const Junctions& junctions) {
  const Kerbside side({street, false}, junctions);
  std::vector<Polyline> lines;
  if (!has_kerbs(*side.street) || side.to - side.from < 12) return lines;
  const CrossSection across = cross_section_of(street, junctions);
  // Wheels leave the lanes' usual lines at a pocket.
  const auto margin = [&](Arm arm) {
    return pocket_of(arm, junctions) ? usual_from(arm, junctions) : junctions.reach_of(arm);
  };
  const Polyline centre =
      subdivide(slice(side.line, margin(side.arm), length_of(side.line) - margin(side.arm.reversed())), 8);
  for (const bool backwards : {false, true}) {
    for (int lane = 0; lane < across.count_of(backwards); ++lane)
      lines.push_back(offset(centre, across.middle_of(backwards, lane)));
  }
  return lines;
}

}  // namespace cardo
