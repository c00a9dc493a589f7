#include "scene/yards.hpp"

#include "scene/grounds.hpp"
#include "scene/props.hpp"

namespace cardo {
namespace {

/// The rise along a pose's heading and to its left.
Vec2 grade_at(const Pose& at, const Ground& ground) {
  const auto height = [&](double ahead, double left) { return ground.height_at(at.offset(ahead, left)); };
  return Vec2(height(1.5, 0) - height(-1.5, 0), height(0, 1.5) - height(0, -1.5)) / 3.0;
}

/// Level, clear places in rows that line up with the lot's building. `spacing` is between rows, and within them.
std::vector<YardPlace> places_on(int lot_index, Vec2 spacing, std::initializer_list<double> shifts,
                                 const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  const Building* building = survey.building_on(lot_index);
  const OrientedBox room = smallest_box(lot.shape.rings[0]);
  const Pose middle{room.centre, left_of(building == nullptr ? room.axis : smallest_box(building->footprint[0]).axis)};
  const auto is_clear = [&](Vec2 at) { return contains(lot.shape.rings, snap(at)) && !survey.is_built_on(at, 2.5); };
  const glm::ivec2 reach(ceil(room.length / 2 / spacing));
  std::vector<YardPlace> places;
  for (int row = -reach.x; row <= reach.x; ++row) {
    for (int place = -reach.y; place <= reach.y; ++place) {
      for (const double shift : shifts) {
        const Pose at{middle.offset(row * spacing.x + shift, place * spacing.y), middle.heading};
        if (std::ranges::all_of(rectangle(at, -3.4, 3.4, -1.8, 1.8), is_clear) &&
            length(grade_at(at, survey.ground())) <= 0.08)
          places.push_back({at, row});
      }
    }
  }
  return places;
}

void add_containers(const Pose& at, double ground, Random random, MeshBuilder& mesh) {
  constexpr std::array kPaints{0x9a4a38U, 0x3e6284U, 0x9a9c9aU, 0x4f7260U, 0xb98a48U};
  constexpr double kHeight = 2.6;
  for (int level = 0; level < (random.chance("stacked", 0.3) ? 2 : 1); ++level) {
    mesh.prism({Surface::Cladding, rgb(random.pick(level, kPaints))}, rectangle(at, -3.05, 3.05, -1.22, 1.22),
               level == 0 ? ground - 0.6 : ground + kHeight, ground + kHeight * (level + 1));
  }
}

void add_fountain(const Lot& square, const Box& box, const Survey& survey, MeshBuilder& mesh) {
  const Vec2 middle = centroid_of(square.shape.rings[0]);
  if (box.contains(middle) && contains(square.shape.rings, snap(middle)) &&
      distance_to_boundary(square.shape.rings[0], middle) > 11 &&
      length(grade_at({middle, {1, 0}}, survey.ground())) < 0.1)
    mesh_fountain(middle, survey.ground().height_at(middle), mesh);
}

bool is_works(const Lot& lot, const Survey& survey) {
  return survey.zone_of(lot) == Zone::Industrial || lot.use == Use::HarbourShed;
}

}  // namespace

std::vector<YardPlace> yard_places(int lot_index, const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  if (is_car_park(lot) && !survey.has_garden(lot_index)) return places_on(lot_index, {16.5, 2.6}, {-2.5, 2.5}, survey);
  if (is_car_park(lot) || (!is_works(lot, survey) && survey.zone_of(lot) != Zone::Commercial) ||
      cover_of(lot_index, survey).paint.surface == Surface::Grass)
    return {};
  return places_on(lot_index, {12, 2.9}, {0}, survey);
}

void stock_yard(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh) {
  const Lot& lot = survey.city().lots[lot_index];
  const Ground& ground = survey.ground();
  const Random random = survey.city().random("yards").with(lot.id);
  const auto park = [&](const Pose& at, double share) {
    const Random draw = random.with(key_of(snap(at.at)));
    if (box.contains(at.at) && draw.chance("taken", share))
      mesh_car(at, ground.height_at(at.at), grade_at(at, ground).x, draw, mesh);
  };
  if (lot.use == Use::Square) {
    add_fountain(lot, box, survey, mesh);
    return;
  }

  for (const Drive& drive : survey.drives_on(lot_index)) {
    const Pose at{drive.door.offset(0, -2.6), left_of(drive.door.heading)};
    if (drive.width == Drive::kForCars && drive.size > 5 && length(grade_at(at, ground)) < 0.1) park(at, 0.3);
  }
  for (const YardPlace& place : survey.places_on(lot_index)) {
    const Random draw = random.with(key_of(snap(place.at.at)));
    if (is_car_park(lot)) {
      park(place.at, 0.4);
    } else if (!is_works(lot, survey) || !random.with("containers").chance(place.row, 0.5)) {
      park(place.at, 0.25);
    } else if (box.contains(place.at.at) && draw.chance("taken", 0.6)) {
      add_containers(place.at, ground.height_at(place.at.at), draw, mesh);
    }
  }
}

}  // namespace cardo
