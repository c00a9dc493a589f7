#include <array>
#include <optional>

#include "base/lists.hpp"
#include "detail/lanes/cross_section.hpp"
#include "detail/streets/furnisher.hpp"

namespace cardo {
namespace {

/// How often a thing stands between two lamps or trees, in each `Zone` of a town.
struct Amenity {
  PropKind kind;
  std::array<std::uint8_t, 5> percents;
};

// clang-format off: commercial, mixed, retail, industrial and residential.
constexpr std::array kAmenities{
    Amenity{PropKind::Bench,     {9, 6, 2, 0, 0}},
    Amenity{PropKind::Bin,       {9, 6, 4, 0, 0}},
    Amenity{PropKind::CycleRack, {8, 5, 1, 0, 0}},
    Amenity{PropKind::Planter,   {10, 3, 0, 0, 0}},
    Amenity{PropKind::Bollard,   {5, 4, 2, 1, 0}},
    Amenity{PropKind::Meter,     {9, 5, 0, 0, 0}},
    Amenity{PropKind::Billboard, {6, 2, 5, 0, 0}},
    Amenity{PropKind::Hydrant,   {7, 4, 5, 6, 4}},
    Amenity{PropKind::Cabinet,   {3, 3, 3, 4, 2}},
    Amenity{PropKind::PostBox,   {3, 2, 1, 0, 1}}};
// clang-format on

std::optional<PropKind> amenity_drawn(Zone zone, Random draw) {
  int percent = draw.integer("amenity", 0, 99);
  for (const Amenity& amenity : kAmenities) {
    percent -= amenity.percents.at(static_cast<int>(zone));
    if (percent < 0) return amenity.kind;
  }
  return std::nullopt;
}

/// With its back to the road, as near to the kerb as it must be. Only a post can stand on a steep pavement.
bool add_at_kerb(Prop prop, const Kerbside& side, double station, Furnisher& furnisher, bool faces_road = false) {
  const Vec2 half = bulk_of(prop).half;
  const double gap = std::min(0.3, side.pavement / 2 - kClearWay - 2 * half.x - 0.03);
  const auto height = [&](double ahead) {
    return furnisher.detail().ground.height_at(side.beside_kerb(station + ahead, 0).at);
  };
  if (gap < 0.04 || std::abs(height(half.y) - height(-half.y)) > 0.2) return false;
  prop.at = side.facing_road(station, gap + half.x);
  if (!faces_road) prop.at.heading = -prop.at.heading;
  return furnisher.add(prop);
}

void add_amenity(PropKind kind, const Kerbside& side, double station, Random draw, Furnisher& furnisher) {
  Prop prop = prop_of(kind, {}, draw);
  if (kind == PropKind::Bin) prop.variant = kLitterBin;
  if (kind == PropKind::Billboard) prop.variant %= kHoarding;
  if (kind == PropKind::Meter && side.bays().empty()) return;
  if (!add_at_kerb(prop, side, station, furnisher)) return;
  if (kind == PropKind::Bench) add_at_kerb({PropKind::Bin}, side, station + 1.7, furnisher);
  if (kind != PropKind::Bollard) return;
  for (const double shift : {-1.6, 1.6, 3.2}) add_at_kerb(prop, side, station + shift, furnisher);
}

void add_bus_stop(const Kerbside& side, double station, Furnisher& furnisher) {
  const Prop shelter{
      PropKind::BusStop, {}, 0, 0, side.random.integer("poster", kShelter, variants_of(PropKind::BusStop) - 1)};
  if (add_at_kerb(shelter, side, station, furnisher, true)) {
    add_at_kerb({PropKind::Bin}, side, station - 2.8, furnisher);
  } else {
    furnisher.add_post({PropKind::BusStop}, side, station, side.facing_traffic());
  }
}

void add_poles(const Kerbside& side, Furnisher& furnisher) {
  const int spans = round_to_int((side.to - side.from - 10) / 32);
  std::optional<Prop> before;
  for (int i = 0; spans > 0 && i <= spans; ++i) {
    if (!furnisher.add_post({PropKind::Pole}, side, mix(side.from + 5, side.to - 5, 1.0 * i / spans))) {
      before.reset();
      continue;
    }
    const Prop pole = furnisher.last();
    if (before) {
      const Vec2 span = pole.at.at - before->at.at;
      furnisher.add_overhead({PropKind::Wire,
                              {before->at.at + span / 2.0, unit(span)},
                              (pole.ground + before->ground) / 2,
                              length(span),
                              0,
                              (pole.ground - before->ground) / length(span)});
    }
    before = pole;
  }
}

}  // namespace

void add_amenities(const Kerbside& side, Furnisher& furnisher) {
  if (side.zone == Zone::Countryside || side.street->bridge || side.street->roundabout) return;
  const std::vector<double> stations = side.stations();
  const bool has_traffic = runs_along(side.junctions->rule_of(side.arm.street).flow, side.driven());
  const bool has_stop =
      is_major(side.street->kind) && has_traffic && stations.size() >= 3 && side.random.chance("bus stop", 0.22);
  for (int i = 0; i < count_of(stations); ++i) {
    const Random draw = side.random.with("amenity", i);
    const double station = std::min(stations[i] + 5.5, side.to - 6);
    if (has_stop && i == (side.driven() == side.arm ? 0 : count_of(stations) - 2)) {
      add_bus_stop(side, station, furnisher);
    } else if (const std::optional<PropKind> kind = amenity_drawn(side.zone, draw)) {
      add_amenity(*kind, side, station + draw.range("shift", -1.5, 0.5), draw, furnisher);
    }
  }
}

void add_services(const Kerbside& side, Furnisher& furnisher) {
  const Street& street = *side.street;
  if (street.bridge || side.to - side.from < 24) return;
  const bool is_overhead = side.zone >= Zone::Industrial && street.kind != StreetClass::Arterial &&
                           random_by_name(street).chance("poles", 0.4);
  if (is_overhead && side.arm.backwards) add_poles(side, furnisher);
  if (side.zone == Zone::Countryside) return;
  // One drain is at the lowest point of each length of gutter.
  const std::vector<double> places = kerb_stations(side.from - 2, side.to + 2);
  constexpr int kPlacesToDrain = 6;
  for (std::size_t first = 0; first < places.size(); first += kPlacesToDrain) {
    const std::span run =
        std::span(places).subspan(first, std::min<std::size_t>(kPlacesToDrain, places.size() - first));
    const double lowest = std::ranges::min(
        run, {}, [&](double station) { return furnisher.detail().ground.height_at(side.beside_kerb(station, 0).at); });
    furnisher.add_on_road({PropKind::Drain, side.beside_kerb(lowest + 2, -0.2)});
  }
  if (side.arm.backwards) return;
  const Pose middle = pose_at(side.line, mix(side.from, side.to, side.random.range("manhole", 0.3, 0.7)));
  const double lane = std::min(0.0, cross_section_of(side.arm.street, *side.junctions).right + 1.5);
  furnisher.add_on_road({PropKind::Manhole, {middle.offset(0, lane), middle.heading}});
}

}  // namespace cardo
