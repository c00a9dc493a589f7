#include "detail/streets/street_furniture.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/streets/markings.hpp"

namespace cardo {
namespace {

/// The same for every block of a street, so that a row of trees runs its whole length.
Key name_key(const std::string& name) {
  std::uint64_t key = 0;
  for (const char letter : name) key = Random(key).bits(static_cast<unsigned char>(letter));
  return key;
}

Plant street_tree(glm::dvec3 foot, double radius, double trunk, int sprays, Random random) {
  return {Species::Oak, foot, radius, trunk, sprays, random, true, true};
}

/// One side of a street, between its junctions and crossings, heading the way that its traffic goes.
class Kerbside {
 public:
  Kerbside(Arm arm, const Junctions& junctions)
      : junctions_(&junctions),
        street_(&junctions.city().network.streets[arm.street]),
        line_(junctions.city().network.line_of(arm)),
        random_(junctions.city().random("furniture").with(street_->id, arm.backwards ? 1 : 0)),
        arm_(arm),
        from_(junctions.reach_of(arm)),
        to_(length_of(line_) - junctions.reach_of(arm.reversed())),
        zone_(junctions.city().districts->zone_at(halfway_along(line_).at)) {}

  /// Lamps and trees take turns along the kerb.
  void line_pavement(const Ground& ground, Furniture& furniture) const {
    const double pavement = street_->section.mirrored(arm_.backwards).pavement();
    const bool main = is_major(street_->kind);
    if (zone_ == Zone::Countryside && pavement < 1.8) return;
    const bool avenue =
        !street_->bridge && pavement >= 1.8 && Random(name_key(street_->name)).chance("avenue", street_->section.trees);
    const double planted = avenue ? 0.92 * junctions_->city().recipe.vegetation.density : 0;
    const std::vector<double> stations = kerb_stations(from_, to_);
    const int lamp_every = main ? 3 : 6;
    for (int i = 0; i < count_of(stations); ++i) {
      const double station = stations[i];
      const Random draw = random_.with(i);
      if ((i + (arm_.backwards && !main ? 3 : 0)) % lamp_every == 1) {
        const Pose at = beside_kerb(station, std::min(0.45, 0.3 * pavement));
        const double foot = ground.height_at(at.at);
        if (is_historic(at.at)) {
          furniture.props.push_back({PropKind::Lantern, at, foot});
        } else {
          furniture.props.push_back({PropKind::Lamp, at, foot, main ? 8.5 : 6});
        }
      } else if (draw.chance("tree", planted * (zone_ <= Zone::Mixed ? 1 : 0.5))) {
        const Vec2 at = beside_kerb(station, 0.75).at;
        const double radius = (pavement - 0.9) * draw.range("radius", 0.75, 1);
        const int sprays = main && zone_ <= Zone::Mixed ? 14 : 7;
        furniture.plants.push_back(street_tree({at, ground.height_at(at)}, radius, 3, sprays, draw));
      }
    }
  }

  std::vector<Pose> parked_cars() const {
    constexpr double kBay = 6;
    std::vector<Pose> cars;
    const Section& section = street_->section;
    // With no parking strip, only a quiet street that is wide enough has cars, on one side.
    const bool allowed =
        section.parking > 1.5 || (street_->kind == StreetClass::Local && section.carriageway > 5.5 && !arm_.backwards);
    if (street_->bridge || zone_ == Zone::Countryside || !allowed) return cars;
    const double share = zone_ <= Zone::Mixed ? 0.22 : 0.07;
    for (int i = 0; from_ + 7 + kBay * (i + 1) < to_ - 7; ++i) {
      const Random draw = random_.with("car", i);
      if (draw.chance("parked", share))
        cars.push_back(beside_kerb(from_ + 7 + kBay * (i + 0.5) + draw.range("shift", -0.5, 0.5), -1));
    }
    return cars;
  }

  /// At the stop line ahead, facing the traffic that arrives there.
  void add_signal(const Ground& ground, Furniture& furniture) const {
    const Approach approach = approach_of(arm_.reversed(), *junctions_);
    if (!approach.signal || (street_->one_way && arm_.backwards)) return;
    const Pose at = beside_kerb(length_of(line_) - approach.clear + 0.3, 0.5);
    // Streets that run east and west have the green.
    const double arm = street_->section.lanes > 2 ? street_->section.carriageway / 4 + 0.5 : 0;
    const int green = std::abs(at.heading.x) > std::abs(at.heading.y) ? 1 : 0;
    furniture.props.push_back({PropKind::Signal, at, ground.height_at(at.at), arm, green});
  }

 private:
  /// Whether a place is in the low, close centre of a European town.
  bool is_historic(Vec2 place) const {
    const City& city = junctions_->city();
    return city.recipe.districts.placement == "european" && zone_ == Zone::Mixed &&
           city.districts->nearest_to(place) == 0;
  }

  /// `inset` metres onto the pavement.
  Pose beside_kerb(double station, double inset) const {
    const Pose centre = pose_at(line_, station);
    return {centre.offset(0, -street_->section.carriageway / 2 - inset), centre.heading};
  }

  const Junctions* junctions_;
  const Street* street_;
  Polyline line_;
  Random random_;
  Arm arm_;
  double from_;
  double to_;
  Zone zone_;
};

/// Real streets overlap each other, and their buildings.
bool is_in_the_way(const Prop& prop, int own, const CityDetail& detail) {
  const Vec2 at = prop.at.at;
  return detail.obstacles.is_built_on(at, 0.3) ||
         std::ranges::any_of(detail.index.streets_near({at, at}), [&](int index) {
           const Street& other = detail.city.network.streets[index];
           return index != own && other.kind != StreetClass::Path && other.storey == Storey::Ground &&
                  distance_to_line(metres(other.points), at) < other.section.carriageway / 2;
         });
}

void plant_median(int street_index, const CityDetail& detail, Furniture& furniture) {
  const Polyline line = median_of(street_index, detail.junctions);
  const Street& street = detail.city.network.streets[street_index];
  for (const double station : line.empty() ? std::vector<double>() : kerb_stations(-2, length_of(line) + 2)) {
    const Vec2 at = pose_at(line, station).at;
    const Random draw(key_of(snap(at)));
    if (!draw.chance("tree", street.section.trees * detail.city.recipe.vegetation.density)) continue;
    furniture.plants.push_back(
        street_tree({at, detail.ground.height_at(at)}, draw.range("radius", 2.4, 3.2), 3.6, 12, draw));
  }
}

}  // namespace

std::vector<double> kerb_stations(double from, double to) {
  std::vector<double> stations(to - from < 14 ? 0 : round_to_int((to - from - 6) / 12));
  for (int i = 0; i < count_of(stations); ++i) stations[i] = mix(from + 3, to - 3, (i + 0.5) / count_of(stations));
  return stations;
}

std::vector<Pose> parked_cars(Arm arm, const Junctions& junctions) { return Kerbside(arm, junctions).parked_cars(); }

Furniture furniture_of(int street_index, const CityDetail& detail) {
  Furniture furniture;
  const Street& street = detail.city.network.streets[street_index];
  if (street.storey != Storey::Ground || street.kind > StreetClass::Local) return furniture;
  if (detail.city.network.streets[street_index].section.median >= kPlantedMedian)
    plant_median(street_index, detail, furniture);
  for (const bool backwards : {false, true}) {
    const Kerbside side({street_index, backwards}, detail.junctions);
    side.line_pavement(detail.ground, furniture);
    side.add_signal(detail.ground, furniture);
    for (const Pose& car : side.parked_cars()) {
      const auto road = [&](double ahead) { return detail.ground.height_at(car.offset(ahead, 0)) - Ground::kKerb; };
      const double grade = (road(kFurnitureProbe) - road(-kFurnitureProbe)) / (2 * kFurnitureProbe);
      furniture.props.push_back(parked_car(car, road(0), grade, Random(key_of(snap(car.at)))));
    }
  }
  if (street.imported)
    std::erase_if(furniture.props, [&](const Prop& prop) { return is_in_the_way(prop, street_index, detail); });
  return furniture;
}

}  // namespace cardo
