#include "document/settings/relevance.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace cardo::app {
namespace {

bool is_relevant_to_terrain(std::string_view key, const TerrainSettings& terrain) {
  const bool made = terrain.file.empty();
  const bool hilly = made && terrain.method != "flat";
  const bool carved = made && terrain.water_map.empty();
  if (is_among(key, "encoding height_range height_unit raw_samples byte_order raw_columns centre")) return !made;
  if (key == "method") return made;
  if (is_among(key, "relief scale warp worley_mix offset plateau")) return hilly;
  if (is_among(key, "octaves persistence lacunarity")) return hilly && terrain.method != "diamond-square";
  if (key == "roughness") return made && terrain.method == "diamond-square";
  if (key.starts_with("river_")) return carved && terrain.water == "river";
  if (key.starts_with("island_")) return carved && terrain.water == "island";
  if (is_among(key, "lowland valley_side")) return hilly;
  return key != "talus_slope" || terrain.thermal_erosion > 0;
}

bool is_relevant_to_lots(std::string_view key, const std::string& method) {
  if (method == "auto") return true;
  if (key == "split_ratio") return method == "obb";
  if (key == "max_splits") return is_among(method, "obb longest-edge grammar");
  return key != "rules" || method == "grammar";
}

}  // namespace

bool is_relevant(std::string_view key, const std::string& street_method) {
  std::string method(key.substr(0, key.find('.')));
  std::ranges::replace(method, '_', '-');
  const std::string chosen = street_method == "auto" ? "growth" : street_method;
  if (is_among(method, "growth voronoi turtle colonization grammar noise-grid")) return method == chosen;
  if (key == "curviness") return chosen == "growth";
  return key != "root" || is_among(chosen, "growth turtle colonization");
}

bool is_relevant(std::string_view key, const Recipe& recipe) {
  const std::string_view group = key.substr(0, key.find('.'));
  const std::string_view rest = key.substr(std::min(key.size(), group.size() + 1));
  if (key == "osm.growth") return !recipe.osm.file.empty() && recipe.osm.mode == "grow";
  if (group == "osm") return rest == "file" || !recipe.osm.file.empty();
  if (group == "terrain") return is_relevant_to_terrain(rest, recipe.terrain);
  if (group == "streets") return is_relevant(rest, recipe.streets.style.method);
  if (key == "transport.lanes") return recipe.transport.highways != "none";
  if (group == "lots") return is_relevant_to_lots(rest, recipe.lots.method);
  if (is_among(key, "districts.core_spacing districts.border")) return recipe.districts.placement == "cores";
  return !is_among(key, "buildings.height_contrast buildings.gaps") || !recipe.skyline.height_map.empty();
}

bool is_relevant_in_record(std::string_view key, const std::vector<Setting>& fields) {
  const auto method = std::ranges::find(fields, key.starts_with("lots.") ? "lots.method" : "method", &Setting::key);
  if (method == fields.end()) return true;
  const std::string& name = *std::get<std::string*>(method->field);
  return key.starts_with("lots.") ? is_relevant_to_lots(key.substr(key.find('.') + 1), name) : is_relevant(key, name);
}

}  // namespace cardo::app
