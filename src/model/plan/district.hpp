#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/polygon.hpp"
#include "model/settings/street_settings.hpp"
#include "style/vocabulary.hpp"

// A district with every setting worked out. Lengths are metres.
namespace cardo {

/// What a district is for, from the most urban to the least.
enum class Zone : std::uint8_t { Commercial, Mixed, Retail, Industrial, Residential, Countryside };
inline constexpr std::array<std::string_view, 6> kZoneNames{"commercial", "mixed",       "retail",
                                                            "industrial", "residential", "countryside"};

struct LotRules {
  std::string method = "obb";
  double frontage = 14;  ///< What a method aims for.
  double depth = 27;
  double irregularity = 0.4;
  Interval area{0, kInfinity};  ///< No lot outside these limits is built on.
  Interval frontages{4, kInfinity};
  double split_ratio = 0.5;
  int max_splits = 64;
  std::vector<Rule> rules;
};

struct WeightedStyle {
  int style = 0;  ///< Index into `Library::styles`.
  double weight = 1;
};

/// What is optional here is otherwise left to the style.
struct BuildingRules {
  double density = 1;
  Interval heights{6, 11};  ///< The range that they are drawn from.
  Interval limits{0, 990};  ///< The part of it that the recipe set, which no style may leave.
  Interval floors{1, 250};
  std::optional<double> floor_height;
  std::optional<double> window_spacing;
  std::optional<double> min_width;
  std::optional<double> max_width;
  std::optional<MassShape> mass;
  std::optional<Roof> roof;
  std::vector<WeightedStyle> styles;
  bool chosen_styles = false;  ///< They are set for the whole city, so that no other may stand in for them.
  std::vector<std::uint32_t> palette;
  std::vector<std::uint32_t> roof_palette;
  int kit = -1;  ///< Index into `Library::kits`.
};

struct District {
  std::string name = "countryside";
  Zone zone = Zone::Countryside;
  double share = 0;               ///< Of the town, where no map or polygon decides.
  std::optional<Interval> ranks;  ///< Its ring, in a land-use model.
  std::optional<Vec2> core;
  std::optional<std::uint32_t> colour;
  Ring polygon;
  Vec2 block{124, 64};  ///< Between junctions, along a block and across it.
  std::string street_method = "growth";
  LotRules lots;
  BuildingRules buildings;
};

}  // namespace cardo
