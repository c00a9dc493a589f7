#include "scene/street_furniture.hpp"

#include "base/lists.hpp"
#include "scene/ground_mesh.hpp"
#include "scene/props.hpp"
#include "scene/tree.hpp"

namespace cardo {
namespace {

void add_piers(const Street& bridge, const Survey& survey, MeshBuilder& mesh) {
  const Terrain& terrain = survey.city().terrain;
  const Polyline line = metres(bridge.points);
  const int spans = std::max(2, round_to_int(length_of(line) / 24));
  const double half = bridge.section.width / 2;
  for (int i = 1; i < spans; ++i) {
    const Pose at = pose_at(line, length_of(line) * i / spans);
    if (terrain.shore.at(at.at) > -2) continue;
    const Convex outline{at.offset(0, -half - 1.6), at.offset(1.2, -half + 0.4), at.offset(1.2, half - 0.4),
                         at.offset(0, half + 1.6),  at.offset(-1.2, half - 0.4), at.offset(-1.2, -half + 0.4)};
    mesh.prism({Surface::Masonry, rgb(0xb3ab9b)}, outline, terrain.height.at(at.at) - 3,
               survey.ground().height_at(at.at) - 0.7 * kDeckDepth);
  }
}

/// One side of a street, between its junctions and crossings, heading the way that its traffic goes.
class Kerbside {
 public:
  Kerbside(Arm arm, const Survey& survey)
      : survey_(&survey),
        street_(&survey.city().network.streets[arm.street]),
        line_(survey.city().network.line_of(arm)),
        random_(survey.city().random("furniture").with(street_->id, arm.backwards ? 1 : 0)),
        backwards_(arm.backwards),
        from_(survey.paving().reach[arm.street][arm.backwards ? 1 : 0]),
        to_(length_of(line_) - survey.paving().reach[arm.street][arm.backwards ? 0 : 1]),
        district_(survey.city().districts.at(pose_at(line_, length_of(line_) / 2).at)) {}

  /// Lamps and trees take turns along the kerb.
  void line_pavement(const FurnitureLayers& layers) const {
    const double pavement = (street_->section.width - street_->section.carriageway) / 2;
    if (pavement < 1.8) return;
    const bool main = street_->kind != StreetClass::Local;
    const bool avenue = !street_->bridge && (main || (pavement > 2.5 && Random(street_->id).chance("avenue", 0.35)));
    const double planted = avenue ? 0.92 * survey_->city().recipe.vegetation.density : 0;
    const std::vector<double> stations = kerb_stations(from_, to_);
    const int lamp_every = main ? 3 : 6;
    for (int i = 0; i < count_of(stations); ++i) {
      const double station = stations[i];
      const Random draw = random_.with(i);
      if ((i + (backwards_ && !main ? 3 : 0)) % lamp_every == 1) {
        const Pose at = beside_kerb(station, 0.45);
        mesh_lamp(at, survey_->ground().height_at(at.at), main ? 8.5 : 6, *layers.props);
      } else if (draw.chance("tree", planted * (district_ <= District::DenseRing ? 1 : 0.4))) {
        const Vec2 at = beside_kerb(station, 0.75).at;
        const double radius = (pavement - 0.9) * draw.range("radius", 0.75, 1);
        mesh_plant({Species::Oak,
                    {at, survey_->ground().height_at(at)},
                    radius,
                    3,
                    main && district_ <= District::DenseRing ? 18 : 8},
                   kWhite, 0, draw, *layers.vegetation);
      }
    }
  }

  std::vector<Pose> parked_cars() const {
    constexpr double kBay = 6;
    std::vector<Pose> cars;
    const bool narrow = street_->section.carriageway < 12;
    if (street_->bridge || district_ == District::Countryside || (narrow && backwards_)) return cars;
    const double share = district_ <= District::DenseRing ? 0.34 : 0.08;
    for (int i = 0; from_ + 7 + kBay * (i + 1) < to_ - 7; ++i) {
      const Random draw = random_.with("car", i);
      if (draw.chance("parked", share))
        cars.push_back(beside_kerb(from_ + 7 + kBay * (i + 0.5) + draw.range("shift", -0.5, 0.5), -1.1));
    }
    return cars;
  }

 private:
  /// `inset` metres onto the pavement.
  Pose beside_kerb(double station, double inset) const {
    const Pose centre = pose_at(line_, station);
    return {centre.offset(0, -street_->section.carriageway / 2 - inset), centre.heading};
  }

  const Survey* survey_;
  const Street* street_;
  Polyline line_;
  Random random_;
  bool backwards_;
  double from_;
  double to_;
  District district_;
};

}  // namespace

std::vector<double> kerb_stations(double from, double to) {
  std::vector<double> stations(to - from < 14 ? 0 : round_to_int((to - from - 6) / 12));
  for (int i = 0; i < count_of(stations); ++i) stations[i] = mix(from + 3, to - 3, (i + 0.5) / count_of(stations));
  return stations;
}

std::vector<Pose> parked_cars(Arm arm, const Survey& survey) { return Kerbside(arm, survey).parked_cars(); }

void furnish_street(int street_index, const Survey& survey, const FurnitureLayers& layers) {
  const Street& street = survey.city().network.streets[street_index];
  if (street.bridge) add_piers(street, survey, *layers.street);
  for (const bool backwards : {false, true}) {
    const Kerbside side({street_index, backwards}, survey);
    side.line_pavement(layers);
    for (const Pose& car : side.parked_cars()) {
      const auto road = [&](double ahead) { return survey.ground().height_at(car.offset(ahead, 0)) - Ground::kKerb; };
      mesh_car(car, road(0), (road(1.4) - road(-1.4)) / 2.8, Random(key_of(snap(car.at))), *layers.props);
    }
  }
}

}  // namespace cardo
