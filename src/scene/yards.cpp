#include "scene/yards.hpp"

#include "scene/grounds.hpp"
#include "scene/props.hpp"

namespace cardo {
namespace {

/// Metres between rows, and between the places in a row.
constexpr Vec2 kPlace(12, 2.9);

bool is_clear(const Convex& outline, const Lot& lot, const Building* building) {
  return std::ranges::all_of(outline, [&](Vec2 corner) {
    if (!contains(lot.shape.rings, snap(corner))) return false;
    return building == nullptr ||
           (!contains(building->footprint, snap(corner)) && distance_to_boundary(building->footprint, corner) > 2.5);
  });
}

void add_containers(const Pose& at, double ground, Random random, MeshBuilder& mesh) {
  constexpr std::array kPaints{0x9a4a38U, 0x3e6284U, 0x9a9c9aU, 0x4f7260U, 0xb98a48U};
  constexpr double kHeight = 2.6;
  for (int level = 0; level < (random.chance("stacked", 0.3) ? 2 : 1); ++level) {
    mesh.prism({Surface::Cladding, rgb(random.pick(level, kPaints))}, rectangle(at, -3.05, 3.05, -1.22, 1.22),
               level == 0 ? ground - 0.6 : ground + kHeight, ground + kHeight * (level + 1));
  }
}

}  // namespace

void stock_yard(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh) {
  const Lot& lot = survey.city().lots[lot_index];
  const District district = survey.district_of(lot);
  if (district != District::Industry && district != District::Centre) return;
  if (cover_of(lot_index, survey).paint.surface == Surface::Grass) return;

  const Building* building = survey.building_on(lot_index);
  const OrientedBox room = smallest_box(lot.shape.rings[0]);
  const Pose middle{room.centre, building == nullptr ? room.axis : smallest_box(building->footprint).axis};
  const glm::ivec2 reach(ceil(room.length / 2 / kPlace));
  const Random random = survey.city().random("yards").with(lot.id);
  for (int row = -reach.x; row <= reach.x; ++row) {
    const bool containers = district == District::Industry && random.with("containers").chance(row, 0.5);
    for (int place = -reach.y; place <= reach.y; ++place) {
      const Pose at{middle.offset(row * kPlace.x, place * kPlace.y), middle.heading};
      const Random draw = random.with(row, place);
      if (!box.contains(at.at) || !draw.chance("taken", containers ? 0.6 : 0.3)) continue;
      if (!is_clear(rectangle(at, -3.6, 3.6, -1.8, 1.8), lot, building)) continue;
      const auto ground = [&](double ahead, double left) { return survey.ground().height_at(at.offset(ahead, left)); };
      const Vec2 grade = Vec2(ground(1.5, 0) - ground(-1.5, 0), ground(0, 1.5) - ground(0, -1.5)) / 3.0;
      if (length(grade) > 0.08) continue;
      if (containers) {
        add_containers(at, ground(0, 0), draw, mesh);
      } else {
        mesh_car(at, ground(0, 0), grade.x, draw, mesh);
      }
    }
  }
}

}  // namespace cardo
