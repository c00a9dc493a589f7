#include "formats/kits/kit_sizes.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "formats/length_units.hpp"
#include "generate/buildings/kits.hpp"

namespace cardo {
namespace {

constexpr std::string_view kUnitsAdvice = R"(set buildings.kit_units, or "units" in a kit's file)";

double longer_side(const ModelFile& file) { return std::max(file.model.size.x, file.model.size.y); }
double volume_of(glm::dvec3 size) { return size.x * size.y * size.z; }

/// What a kit's other models are measured against.
struct KitScale {
  double widest = 0;
  double least_building = kInfinity;  ///< The volume of the smallest one that is life-size.

  explicit KitScale(const std::vector<ModelFile>& files) {
    for (const ModelFile& file : files) {
      const glm::dvec3 size = file.model.size;
      widest = std::max(widest, longer_side(file));
      if (std::min(size.x, size.y) >= kLifeSizeWidth && size.z >= 3)
        least_building = std::min(least_building, volume_of(size));
    }
  }

  bool is_life_size() const { return least_building < kInfinity; }

  bool is_prop(const ModelFile& file) const {
    constexpr double kWidestTile = 1.5;
    const glm::dvec3 size = file.model.size;
    if (!is_life_size()) return longer_side(file) < std::min(widest, kWidestTile) / 4;
    return (std::min(size.x, size.y) < 3 || size.z < 2) && volume_of(size) < least_building / 5;
  }
};

void add_name(std::string& names, const ModelFile& file) { names += (names.empty() ? "" : ", ") + file.name; }

void warn_of(std::vector<std::string>& warnings, const std::string& names, std::string_view what,
             std::string_view advice = {}) {
  if (!names.empty()) warnings.push_back(fmt::format("{}: {}{}{}", what, names, advice.empty() ? "" : ". ", advice));
}

/// Many programs write FBX's usual unit, the centimetre, beside numbers that are metres.
void doubt_small_units(std::vector<ModelFile>& files, std::vector<std::string>& warnings) {
  if (KitScale(files).widest >= 0.5) return;
  std::string names;
  for (ModelFile& file : files) {
    if (file.has_stated_units || file.metres_per_unit >= 1) continue;
    scale_model(file.model, 1 / file.metres_per_unit);
    add_name(names, file);
  }
  warn_of(warnings, names, "under 0.5 m wide in the units that the file declares, so read as metres",
          fmt::format("To choose, {}", kUnitsAdvice));
}

}  // namespace

bool has_volume(const Model& model) {
  return std::min({model.size.x, model.size.y, model.size.z}) > 1e-3 * std::max(model.size.x, model.size.y);
}

void guess_units(std::vector<ModelFile>& files, bool is_folder, std::vector<std::string>& warnings) {
  constexpr double kWidestInMetres = 200;
  // Most buildings in metres are narrower than this, and most props in centimetres are wider.
  constexpr double kUsualInMetres = 40;
  doubt_small_units(files, warnings);
  std::vector<double> oversized;
  std::size_t usual = 0;
  for (const ModelFile& file : files) {
    if (!file.has_stated_units && longer_side(file) > kWidestInMetres) oversized.push_back(longer_side(file));
    if (longer_side(file) < kUsualInMetres) ++usual;
  }
  if (oversized.empty()) return;
  std::ranges::sort(oversized);
  const double typical = oversized[oversized.size() / 2];
  const char* unit = typical < 6000 ? "centimetres" : "millimetres";
  if (oversized.back() < 500) unit = "inches";
  const bool takes_all = is_folder && oversized.size() >= usual;
  std::string names;
  for (ModelFile& file : files) {
    if (file.has_stated_units || (!takes_all && longer_side(file) <= kWidestInMetres)) continue;
    scale_model(file.model, metres_in(unit));
    add_name(names, file);
  }
  warn_of(warnings, names,
          fmt::format("a width of {:.0f} is too large for metres, so taken to be in {}", typical, unit),
          fmt::format("To choose, {}", kUnitsAdvice));
}

void leave_out_flat(std::vector<ModelFile>& files, std::vector<std::string>& warnings) {
  // Roads and pavements are lower than this share of their width.
  constexpr double kFlat = 0.12;
  std::string names;
  std::erase_if(files, [&](const ModelFile& file) {
    const Model& model = file.model;
    if (has_volume(model) && model.size.z >= kFlat * std::min(model.size.x, model.size.y)) return false;
    add_name(names, file);
    return true;
  });
  warn_of(warnings, names, "too flat to be buildings, and left out of the kit");
}

void leave_out_props(std::vector<ModelFile>& files, std::vector<std::string>& warnings) {
  const KitScale scale(files);
  std::string names;
  std::erase_if(files, [&](const ModelFile& file) {
    if (scale.is_prop(file)) add_name(names, file);
    return scale.is_prop(file);
  });
  warn_of(warnings, names, "too small beside the others to be buildings, and left out of the kit",
          R"(To use them, list them in a kit's file, each with its "units")");
}

void warn_of_doubts(const std::vector<ModelFile>& files, std::vector<std::string>& warnings) {
  constexpr double kNarrowestTile = 0.75;
  const KitScale scale(files);
  std::string lying;
  std::string enlarged;
  for (const ModelFile& file : files) {
    if (file.seems_z_up) add_name(lying, file);
    const bool is_tile =
        !file.has_stated_units && !scale.is_life_size() && scale.widest >= kNarrowestTile && !scale.is_prop(file);
    if (file.model.size.x < kLifeSizeWidth && !is_tile) add_name(enlarged, file);
  }
  warn_of(warnings, lying, "read with y up, but seemingly made with z up",
          R"(To choose, set buildings.kit_up, or "up" in a kit's file, to z or y)");
  warn_of(warnings, enlarged, fmt::format("under {} m wide, so enlarged to fill each lot", kLifeSizeWidth),
          fmt::format("If that is the wrong size, {}", kUnitsAdvice));
}

}  // namespace cardo
