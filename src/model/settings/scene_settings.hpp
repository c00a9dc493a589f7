#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/setting.hpp"

// How a city looks. None of this changes its plan.
namespace cardo {

enum class Season : std::uint8_t { Spring, Summer, Autumn, Winter };

inline constexpr std::array kSeasons{Season::Spring, Season::Summer, Season::Autumn, Season::Winter};

constexpr std::string_view name_of(Season season) {
  return std::array{"spring", "summer", "autumn", "winter"}[static_cast<int>(season)];
}

struct SceneSettings {
  std::optional<double> time;  ///< The hour by the sun.
  Season season = Season::Summer;
  double wear = 0.3;
  double traffic = 1;
  double people = 1;
  Paths fonts;
};

/// In their order as a `PropKind`.
inline constexpr std::array<std::string_view, 42> kPropNames{
    "lamp",       "lantern",  "signal",     "car",        "container",    "fountain", "bench",
    "bin",        "bus-stop", "sign",       "name-plate", "drain",        "manhole",  "hydrant",
    "bollard",    "post-box", "cafe-table", "planter",    "cycle-rack",   "pole",     "billboard",
    "playground", "meter",    "cabinet",    "letter-box", "skip",         "pallets",  "barrels",
    "kiosk",      "statue",   "shed",       "shop-board", "picnic-table", "lifebuoy", "mooring-post",
    "boat",       "jetty",    "railing",    "steps",      "wire",         "hedge",    "fence"};

/// In their order as a `Species`.
inline constexpr std::array<std::string_view, 7> kSpeciesNames{"oak",  "birch", "poplar", "spruce",
                                                               "pine", "bush",  "boulder"};

/// In their order as a `Body`.
inline constexpr std::array<std::string_view, 8> kBodyNames{"hatchback", "saloon", "estate", "off-roader",
                                                            "taxi",      "pickup", "van",    "lorry"};

/// Stands for the five species of tree in `props.models`.
inline constexpr std::string_view kAnyTree = "tree";
inline constexpr std::string_view kNoModel = "none";

struct ModelChoice {
  std::string type = "bench";
  std::filesystem::path model;
  std::string units = "auto";
  std::string up = "auto";
  std::vector<std::string> given;

  bool is_complete() const { return !model.empty() && std::ranges::count(given, "type") > 0; }
};

struct PropSettings {
  std::vector<ModelChoice> models;
};

}  // namespace cardo
