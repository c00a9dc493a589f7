#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/random.hpp"
#include "geometry/convex.hpp"
#include "model/settings/scene_settings.hpp"

namespace cardo {

/// Those from `Jetty` on run along a line.
enum class PropKind : std::uint8_t {
  Lamp,
  Lantern,
  Signal,
  Car,
  Container,
  Fountain,
  Bench,
  Bin,
  BusStop,
  Sign,
  NamePlate,
  Drain,
  Manhole,
  Hydrant,
  Bollard,
  PostBox,
  CafeTable,
  Planter,
  CycleRack,
  Pole,
  Billboard,
  Playground,
  Meter,
  Cabinet,
  LetterBox,
  Skip,
  Pallets,
  Barrels,
  Kiosk,
  Statue,
  Shed,
  ShopBoard,
  PicnicTable,
  Lifebuoy,
  MooringPost,
  Boat,
  Jetty,
  Railing,
  QuaySteps,
  Wire,
  Hedge,
  Fence
};

constexpr std::string_view name_of(PropKind kind) { return kPropNames.at(static_cast<int>(kind)); }
constexpr bool is_linear(PropKind kind) { return kind >= PropKind::Jetty; }

/// A car's variant is its body times `kCarPaints`, plus its paint.
enum class Body : std::uint8_t { Hatchback, Saloon, Estate, OffRoader, Taxi, Pickup, Van, Lorry };
inline constexpr int kCarPaints = 6;

/// The variants of a sign.
enum RoadSign : std::uint8_t {
  kGiveWay,
  kSpeedLimit,
  kNoParking,
  kParking,
  kCrossingSign,
  kDeadEnd,
  kNoEntry,
  kOneWaySign
};
inline constexpr std::array kRoadSignNames{"give-way", "speed-limit", "no-parking", "parking",
                                           "crossing", "dead-end",    "no-entry",   "one-way"};
/// The tens of km/h that a sign can show.
inline constexpr Interval kSignedLimits{2, 13};
/// The bits of a signal's variant. Where traffic keeps left, its arm reaches to the right.
enum SignalVariant : std::uint8_t { kShowsGreen = 1, kReachesRight = 2 };
/// Those of a bin, a bus stop, a billboard and a boat. The last of a bus stop and a billboard start a run of posters.
enum BinVariant : std::uint8_t { kLitterBin, kWheelieBin };
enum BusStopVariant : std::uint8_t { kFlagStop, kShelter };
enum BillboardVariant : std::uint8_t { kPosterStand = 0, kHoarding = 6 };
enum BoatVariant : std::uint8_t { kYacht, kCruiser, kTrawler, kBoatHulls };

/// How many looks it has.
int variants_of(PropKind kind);

inline constexpr double kContainerHeight = 2.6;
inline constexpr double kFountainRadius = 4;

/// It faces along its heading. But a lamp's or signal's arm reaches to the left, and a signal faces back.
struct Prop {
  PropKind kind = PropKind::Lamp;
  Pose at;  ///< Its middle.
  double ground = 0;
  /// A lamp's height, the length of a signal's arm, a speed limit in tens of km/h, the containers in a stack, or the
  /// length of a boat or a line.
  double size = 0;
  int variant = 0;
  double grade = 0;       ///< The rise along its heading, for one that leans with the ground.
  double depth = 0;       ///< How far a jetty's piles reach down.
  std::string_view name;  ///< Of a name plate's street, whose text it is.

  Body body() const { return static_cast<Body>(variant / kCarPaints); }
};

/// The room that it takes from walkers, which for a sign or a lamp is that of its post.
struct Bulk {
  Vec2 half;  ///< Ahead, and to each side.
  double height;
};
Bulk bulk_of(const Prop& prop);
Convex footprint_of(const Prop& prop, double margin = 0);
/// Metres to its footprint; 0 inside.
double distance_to(const Prop& prop, Vec2 at);

/// What a lamp gives off at night.
struct PropLight {
  double left;  ///< From its post.
  double height;
  std::uint32_t colour;
  double range;
  double candelas;
};
std::optional<PropLight> light_of(const Prop& prop);

/// `longest` is the metres of room that it has.
Prop parked_car(const Pose& at, double ground, double grade, Random random, double longest = 5.5);
/// With any of its variants.
Prop prop_of(PropKind kind, const Pose& at, Random random);

}  // namespace cardo
