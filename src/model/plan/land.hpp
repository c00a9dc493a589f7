#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "geometry/partition/split.hpp"
#include "model/plan/id.hpp"

namespace cardo {

enum class Use : std::uint8_t {
  Residential,
  Mixed,
  Commercial,
  Retail,
  Industrial,
  Farm,
  // Each of these has a style of the same name.
  TownHall,
  Church,
  Hospital,
  School,
  Police,
  FireStation,
  HarbourShed,
  Hangar,
  Park,
  Square,
  CarPark,
  Grass,
  Yard,
  Field,
  Wood,
  Wild,
  Airfield,
  Verge,   ///< Beside a motorway or railway.
  Station  ///< This has a style too.
};

constexpr std::string_view name_of(Use use) {
  return std::array{"residential", "mixed",    "commercial", "retail", "industrial",   "farm",         "town-hall",
                    "church",      "hospital", "school",     "police", "fire-station", "harbour-shed", "hangar",
                    "park",        "square",   "car-park",   "grass",  "yard",         "field",        "wood",
                    "wild",        "airfield", "verge",      "station"}[static_cast<int>(use)];
}

/// Whether a lot with this use is meant to hold a building.
constexpr bool is_built(Use use) { return use < Use::Park || use == Use::Station; }
constexpr bool is_civic(Use use) { return use >= Use::TownHall && is_built(use); }

/// Whether it is left to its biomes.
constexpr bool is_wild(Use use) { return use == Use::Wood || use == Use::Wild; }

/// The tag of an edge that runs along a street. Busier streets have greater tags; other edges have 0.
enum Frontage : std::uint8_t { kNoFrontage, kLocalFrontage, kMainFrontage };

/// How a building must stand on its land, whatever its style.
enum class Siting : std::uint8_t { ByStyle, StreetWall, Detached, Filling };

/// What a block has in place of its district's settings.
struct BlockChoices {
  std::optional<double> lot_size;
  std::string lot_method;
  std::optional<double> min_height;
  std::optional<double> max_height;
  int style = -1;  ///< Index into `Library::styles`.

  bool operator==(const BlockChoices&) const = default;
};

/// Land between streets, of one district.
struct Block {
  Id id = 0;
  int district = 0;  ///< Index into `Districts::list`.
  Use use = Use::Residential;
  TaggedPolygon shape;
  BlockChoices choices;
  bool locked = false;
  bool imported = false;

  bool operator==(const Block&) const = default;
};

struct Lot {
  Id id = 0;
  int block = 0;  ///< Index into `City::blocks`.
  Use use = Use::Residential;
  Siting siting = Siting::ByStyle;
  bool vacant = false;  ///< It was meant for a building, and has been put to another use.
  Vec2 facing{0};       ///< For a civic building, the heading of the front to face.
  TaggedPolygon shape;
  bool imported = false;

  bool operator==(const Lot&) const = default;
};

inline bool is_car_park(const Lot& lot) { return lot.use == Use::CarPark || lot.use == Use::Retail; }

}  // namespace cardo
