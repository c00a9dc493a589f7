#include "document/file_roles.hpp"

#include <fstream>
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/recipe/recipe_file.hpp"

namespace cardo::app {
namespace {

/// GeoJSON and Overpass's answers may end in .json too.
bool starts_as_map(const std::filesystem::path& file) {
  std::string start(2000, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start.find("\"FeatureCollection\"") != std::string::npos || start.find("\"elements\"") != std::string::npos;
}

Recipe with_file(const std::string& key, const std::filesystem::path& file, std::vector<std::string> assignments) {
  assignments.push_back(key + "=" + utf8_of(std::filesystem::absolute(file)));
  return load_recipe({.assignments = std::move(assignments)}).recipe;
}

}  // namespace

std::vector<FileRole> roles_of(const std::filesystem::path& file) {
  using enum FileRole;
  const std::string ending = ending_of(file);
  if (is_among(ending, ".gz .bz2 .zip")) {
    const std::vector<FileRole> inner = roles_of(file.stem());
    return inner == std::vector{Heightmap} || inner == std::vector{RealMap} ? inner : std::vector{RealMap, Heightmap};
  }
  if (is_among(ending, ".glb .gltf .obj .fbx") || (ending == ".json" && ending_of(file.stem()) == ".mesh"))
    return {Model};
  if (ending == ".json") return {starts_as_map(file) ? RealMap : City};
  if (ending == ".cardo") return {City};
  if (ending == ".style") return {Style};
  if (ending == ".gpkg") return {RealMap, Heightmap};
  if (is_among(ending, ".osm .pbf .xml .geojson .geojsonl .geojsons .shp .fgb")) return {RealMap};
  if (is_among(ending, ".png .jpg .jpeg .pgm .ppm .pam")) return {Reference, Heightmap};
  if (is_among(ending, ".ttf .otf .ttc .woff .woff2")) return {Font};
  if (is_among(ending, ".tif .tiff .exr .asc .hgt .raw .r8 .r16 .r32 .xyz .vrt .img .bil .flt .dem .dt0 .dt1 .dt2"))
    return {Heightmap};
  return {};
}

Recipe bare_land() { return load_recipe({.assignments = {"streets.method=none", "size=1000"}}).recipe; }

Recipe flat_land() {
  return load_recipe({.assignments = {"streets.method=none", "size=1000", "terrain.method=flat", "terrain.water=none"}})
      .recipe;
}

Recipe land_of_heightmap(const std::filesystem::path& file) {
  return with_file("terrain.file", file, {"streets.method=none"});
}

Recipe real_place(const std::filesystem::path& file) { return with_file("osm.file", file, {}); }

}  // namespace cardo::app
