#include "mesh/buildings/wall_fittings.hpp"

#include "mesh/props/modeller.hpp"

namespace cardo {
namespace {

constexpr double kRiser = 0.18;
constexpr double kTread = 0.27;
constexpr double kTopStep = 0.4;
constexpr double kHalfFlight = 0.7;

}  // namespace

Doorsteps doorsteps_at(const Pose& door, const Building& building, const City& city, const Ground& ground) {
  constexpr Interval kRises{0.45, 3};
  const double foot = ground.height_at(door.at);
  const double rise = building.base - foot;
  if (rise < kRises.low || rise > kRises.high || building.lot < 0) return {};
  const double run = kTopStep + kTread * std::ceil(rise / kRiser);
  for (const double side : {-kHalfFlight, kHalfFlight}) {
    const Vec2 end = door.offset(side, -run);
    // On land that falls away, the flight would never arrive.
    if (!contains(city.lots[building.lot].shape.rings, snap(end)) || ground.height_at(end) < foot - 2 * kRiser)
      return {};
  }
  return {door, foot, rise};
}

void mesh_doorsteps(const Doorsteps& steps, const Paint& paint, MeshBuilder& mesh) {
  const int count = ceil_to_int(steps.rise / kRiser);
  const double bottom = steps.foot - 0.8;
  const auto level = [&](int step) {
    return step == count ? bottom : steps.foot + steps.rise * (count - step) / count - 0.01;
  };
  const auto at = [&](double side, double out) { return steps.door.offset(side * kHalfFlight, -out); };
  for (int i = 0; i < count; ++i) {
    const double front = kTopStep + kTread * i;
    const double back = i == 0 ? 0 : front - kTread;
    mesh.level_face(paint, {at(-1, front), at(1, front), at(1, back), at(-1, back)}, level(i));
    mesh.wall(paint, at(-1, front), at(1, front), level(i + 1), level(i));
    mesh.wall(paint, at(-1, back), at(-1, front), bottom, level(i));
    mesh.wall(paint, at(1, front), at(1, back), bottom, level(i));
  }
}

void mesh_downpipe(const FacadeBrief& brief, MeshBuilder& mesh) {
  const Wall& wall = *brief.wall;
  const Building& building = *brief.building;
  const Mass& mass = building.masses[wall.mass];
  if (wall.bottom > 0 || wall.size < 4 || wall.lintel || wall.outlook == Outlook::Party || wall.mitres[0] < 0 ||
      wall.top != mass.top() || wall.top > 7 || (wall.outlook == Outlook::Open && brief.random.chance("no pipe", 0.6)))
    return;
  const Paint zinc{Surface::Matt, rgb(Random(building.seed).pick("pipe", std::array{0x7c8084U, 0x34363aU, 0x8a8478U}))};
  const Pose at{wall.start.offset(0.16, -0.07), wall.start.heading};
  Modeller({.at = at}, false, mesh)
      .rod(zinc, {0, 0, brief.ground->height_at(at.at) - 0.2}, {0, 0, building.level_of(wall.top) - 0.12}, Vec2(0.048),
           5);
}

}  // namespace cardo
