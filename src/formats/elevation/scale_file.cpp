#include "formats/elevation/scale_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "formats/json_text.hpp"

namespace cardo {
namespace {

Json xyz(double x, double y, double z) { return {{"x", x}, {"y", y}, {"z", z}}; }

Vec2 pair_at(const Json& document, const std::string& key) {
  const Json value = document.is_object() ? document.value(key, Json()) : Json();
  const auto is_sane = [](const Json& number) { return number.is_number() && std::abs(number.get<double>()) < 1e7; };
  if (!value.is_array() || value.size() != 2 || !std::ranges::all_of(value, is_sane)) {
    throw InputError(fmt::format("\"{}\" must be two numbers", key));
  }
  return {value[0].get<double>(), value[1].get<double>()};
}

/// Terrain3D has one spacing for both axes, cannot be moved, and starts an import at the corner of a region.
Json terrain3d_values(const Scale& scale, glm::ivec2 samples) {
  const Vec2 spacing = scale.size / Vec2(samples - 1);
  Json values{{"r16_range", {scale.range.low, scale.range.high}},
              {"r16_size", {samples.x, samples.y}},
              {"vertex_spacing", nullptr}};
  if (std::abs(spacing.x - spacing.y) * (samples.y - 1) > 0.01) {
    values["note"] = "Terrain3D would stretch this file, whose cells are not square; set export.engine=godot";
    return values;
  }
  if (spacing.x < 0.25 || spacing.x > 100) {
    values["note"] = "Terrain3D needs samples from 0.25 to 100 m apart; change export.resolution";
    return values;
  }
  // It has 16 regions each way from the origin, and its usual size is 256 samples.
  const int region = std::max(samples.x, samples.y) > 30 * 256 ? 512 : 256;
  const Vec2 middle = Vec2(samples - 1) / 2.0;
  const glm::ivec2 corner = glm::ivec2(round(middle / static_cast<double>(region))) * -region;
  const Vec2 city = (Vec2(corner) + middle) * spacing.x;
  values["vertex_spacing"] = spacing.x;
  values["region_size"] = region;
  values["import_position"] = {corner.x, corner.y};
  values["city_position"] = xyz(city.x, 0, city.y);
  return values;
}

}  // namespace

std::filesystem::path scale_file_for(const std::filesystem::path& heightmap) {
  return path_of(utf8_of(heightmap) + ".scale.json");
}

std::string scale_text(const Scale& scale, glm::ivec2 samples, std::optional<double> sea_level,
                       const std::string& credit) {
  const Vec2 spacing = scale.size / Vec2(samples - 1);
  const Vec2 corner = scale.size / -2.0;
  // Unity and Unreal divide by 65536, not 65535.
  const double span = (scale.range.high - scale.range.low) * 65536 / 65535;
  Json unity{{"depth", 16},
             {"resolution", samples.x},
             {"byte_order", "Windows"},
             {"flip_vertically", true},
             {"terrain_size", xyz(scale.size.x, span, scale.size.y)},
             {"position", xyz(corner.x, scale.range.low, corner.y)}};
  const Json unreal{{"scale", xyz(100 * spacing.x, 100 * spacing.y, span * 100 / 512)},
                    {"location_cm", xyz(0, 0, 100 * (scale.range.low + span / 2))}};
  if (samples.x != samples.y) unity["note"] = "Unity reads only square files; set export.engine=unity";
  Json document{{"format", 1},
                {"samples", {samples.x, samples.y}},
                {"size", {scale.size.x, scale.size.y}},
                {"height_range", {scale.range.low, scale.range.high}},
                {"sea_level", sea_level ? Json(*sea_level) : Json()},
                {"first_row", "north"},
                {"unity", unity},
                {"unreal", unreal},
                {"godot_terrain3d", terrain3d_values(scale, samples)}};
  if (!credit.empty()) document["attribution"] = credit;
  return json_text(document, 2) + "\n";
}

std::optional<Scale> read_scale_file(const std::filesystem::path& heightmap, const FileSource& source) {
  const std::filesystem::path path = scale_file_for(heightmap);
  if (!source.has(path)) return std::nullopt;
  const std::string text = source.read(path, "its scale file");
  try {
    const Json document = parse_json(text);
    const Vec2 size = pair_at(document, "size");
    const Vec2 range = pair_at(document, "height_range");
    if (size.x <= 0 || size.y <= 0 || range.x >= range.y) throw InputError(R"("size" or "height_range" is empty)");
    const double columns = document.contains("samples") ? pair_at(document, "samples").x : 0;
    return Scale{size, {range.x, range.y}, std::max(0, round_to_int(columns))};
  } catch (const InputError& error) {
    throw InputError(fmt::format("its scale file {}: {}", utf8_of(path), error.what()));
  }
}

}  // namespace cardo
