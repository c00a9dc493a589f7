#include "formats/elevation/raster.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace cardo {
namespace {

constexpr double kFoot = 0.3048;

/// Filters and erosion leave a few samples a little outside 0 to 1. A user who gives a range means it to be used.
bool holds_fractions(const Raster& raster, bool has_range) {
  if (!raster.is_float || (raster.reference.placement && !has_range)) return false;
  const float slack = has_range ? 1 : 0.1F;
  return std::ranges::none_of(raster.values.values(), [&](float value) {
    return !std::isnan(height_or_void(value)) && (value < -slack || value > 1 + slack);
  });
}

/// Integers that are placed on a map are heights. Those that only a world file places may be either.
bool holds_greys(const Raster& raster, bool has_range) {
  return raster.white > 0 && (!raster.reference.placement || has_range || raster.white == 255);
}

Elevation from_shades(Raster raster, Interval range) {
  constexpr float kRounding = 0.001F;
  const double white = std::max(raster.white, 1.0);
  const double scale = (range.high - range.low) / (raster.inverted ? -white : white);
  for (float& value : raster.values.values()) {
    if (raster.is_float) value = height_or_void(value);
    if (raster.is_float && value > -kRounding && value < 1 + kRounding) value = std::clamp(value, 0.0F, 1.0F);
    value = height_or_void(value * scale + (raster.inverted ? range.high : range.low));
  }
  return {.heights = std::move(raster.values),
          .range = range,
          .error = white == 255 ? (range.high - range.low) * 0.5 / 255 : 0};
}

double height_unit_of(const Raster& raster, const TerrainSettings& settings, std::vector<std::string>& warnings) {
  if (settings.height_unit != "auto") return settings.height_unit == "feet" ? kFoot : 1;
  if (raster.reference.height_unit) return *raster.reference.height_unit;
  if (const std::optional<double> unit = metres_in_unit(raster.unit)) return *unit;
  const std::optional<Placement>& placement = raster.reference.placement;
  const bool is_in_feet = placement && std::abs(placement->metres_per_unit - kFoot) < 1e-5;
  if (is_in_feet) {
    warnings.emplace_back(
        "terrain.file names no unit for its heights, so they are taken as feet, like its coordinates; "
        "terrain.height_unit says otherwise");
  } else if (!raster.unit.empty()) {
    warnings.push_back(fmt::format(
        R"(terrain.file has heights in "{:.40}", which are taken as metres; terrain.height_unit says otherwise)",
        raster.unit));
  }
  return is_in_feet ? placement->metres_per_unit : 1;
}

}  // namespace

std::optional<double> metres_in_unit(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char letter) { return letter < 'a' || letter > 'z'; });
  if (is_among(word, "m metre metres meter meters")) return 1;
  if (is_among(word, "ft foot feet internationalfoot footintl")) return kFoot;
  if (is_among(word, "ussurveyfoot ussurveyfeet footus ftus usft usfoot usfeet sft")) return 1200.0 / 3937;
  if (word == "dm" || word.starts_with("decimet")) return 0.1;
  if (word == "cm" || word.starts_with("centimet")) return 0.01;
  return word == "mm" || word.starts_with("millimet") ? std::optional(0.001) : std::nullopt;
}

Elevation heights_of(Raster raster, const TerrainSettings& settings) {
  const bool has_range = settings.height_range.has_value();
  if (holds_greys(raster, has_range) || holds_fractions(raster, has_range))
    return from_shades(std::move(raster), settings.height_range.value_or(kUsualRange));

  Elevation elevation{.flat_sea = raster.flat_sea};
  const double unit = height_unit_of(raster, settings, elevation.warnings);
  const double scale = raster.scale * unit;
  const double offset = raster.offset * unit;
  // These mark voids whatever the unit, declared or not.
  const auto is_mark = [&](float value) { return raster.scale == 1 && (value == -9999 || value <= -32767); };
  for (float& value : raster.values.values()) value = is_mark(value) ? kVoid : height_or_void(value * scale + offset);
  elevation.heights = std::move(raster.values);
  return elevation;
}

}  // namespace cardo
