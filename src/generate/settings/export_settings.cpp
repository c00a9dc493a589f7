#include "generate/settings/export_settings.hpp"

#include "base/record_list.hpp"

namespace cardo {
namespace {

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> texture_fields(TextureChoice& choice) {
  return {
      {"material", &choice.material, "", {},
       "The material to change", {kMaterialNames.begin(), kMaterialNames.end() - 1}},
      {"image", &choice.image, "", {},
       "A PNG or JPEG that tiles"},
      {"size", &choice.size, "m", {0.05, 1000},
       "The width that it covers; auto is that of the texture that it replaces"},
      {"tint", &choice.tint, "", kShare,
       "How much of the city's own colours it takes on; 1 suits a pale grey picture"},
      {"normal", &choice.normal, "", {}, "Its normal map, with green upwards as in glTF"},
      {"roughness", &choice.roughness, "", {}, "Its roughness map: grey, or the green of a packed map"},
      {"metalness", &choice.metalness, "", {}, "Its metalness map: grey, or the blue of a packed map"},
      {"occlusion", &choice.occlusion, "", {}, "Its occlusion map: grey, or the red of a packed map"},
      {"emissive", &choice.emissive, "", {}, "The light that it gives off"},
  };
}

}  // namespace

std::vector<Setting> export_settings(ExportSettings& exports) {
  return {
      {"export.engine", &exports.engine, "", {},
       "Names colliders, and sizes heightmaps, as this engine expects", {"none", "unity", "unreal", "godot"}},
      {"export.region", &exports.region, "m", kOnMap,
       "Two opposite corners of the only part of the map to put in models, layouts and GeoJSON"},

      {"export.lod", &exports.lod, "", {0, 2},
       "The level of detail: 0 has recessed windows and balconies, 1 textured shells, and 2 masses on painted ground"},
      {"export.lods", &exports.lods, "", {},
       "Adds the coarser levels of detail to a model: as nodes of its buildings, nodes of all its layers, or files",
       {"one", "nodes", "all-nodes", "files"}},
      {"export.grouping", &exports.grouping, "", {},
       "What each of a model's meshes holds: a whole layer, a chunk, a block or a building",
       {"single", "chunk", "block", "building"}},
      {"export.chunk_size", &exports.chunk_size, "m", {50, 2000},
       "The side of a chunk"},
      {"export.props", &exports.props, "", {},
       "Trees and props are merged into the meshes, drawn by GPU instancing (not in OBJ), or left out",
       {"merged", "instanced", "none"}},
      {"export.colliders", &exports.colliders, "", {},
       "Adds simple, invisible colliders to a model; auto does if there is an engine", {"auto", "yes", "no"}},
      {"export.textures", records_of(exports.textures, texture_fields), "", {0, 100},
       R"(Your own textures, such as [["brick", "wall.png"]])"},
      {"export.materials", &exports.materials, "", {},
       "A glTF's walls and facades share a few atlases, or each keeps a material of its own", {"packed", "separate"}},
      {"export.tints", &exports.tints, "", {},
       "A glTF's colours are in its vertices, or are baked into more materials for importers that ignore those",
       {"vertex", "baked"}},
      {"export.tangents", &exports.tangents, "", {},
       "Adds tangents to a glTF, for importers that do not work them out", {"no", "yes"}},
      {"export.lightmap_uvs", &exports.lightmap_uvs, "", {},
       "Adds second texture coordinates to a glTF, in which no two faces of a mesh overlap", {"no", "yes"}},
      {"export.lights", &exports.lights, "", {},
       "Adds a light to a glTF for each lamp, by KHR_lights_punctual", {"no", "yes"}},
      {"export.compression", &exports.compression, "", {},
       "Shrinks a glTF's geometry, with extensions that not every importer has", {"none", "quantised", "meshopt"}},
      {"export.units", &exports.units, "", {},
       "The unit of length in an OBJ", {"metres", "centimetres", "millimetres", "feet", "inches"}},
      {"export.up", &exports.up, "", {},
       "The axis that points up in an OBJ", {"y", "z"}},
      {"export.tile_textures", &exports.tile_textures, "", {},
       "Each tile holds its textures, or all tiles share one folder of them", {"own", "shared"}},
      {"export.far_tiles", &exports.far_tiles, "", {},
       "Adds coarse models of groups of tiles, which a viewer of tileset.json shows from afar", {"yes", "no"}},

      {"export.gameplay", &exports.gameplay, "", {},
       "Adds lanes, walks, entrances, spawn points, trees and props to a layout or GeoJSON; auto does if there is an "
       "engine", {"auto", "yes", "no"}},
      {"export.origin", &exports.origin, "degrees", {-180, 180},
       "The longitude and latitude of the map's centre in GeoJSON"},
      {"export.geoid", &exports.geoid, "m", {-200, 200},
       "How far the sea lies above the WGS 84 ellipsoid, for 3D Tiles; auto is the EGM96 geoid at the map's centre"},

      {"export.resolution", &exports.resolution, "", {0, 8193},
       "The samples along the longer side of a heightmap or biome map; 0 keeps all of the terrain's detail"},
      {"export.height_range", &exports.height_range, "m", kHeights,
       "The heights of 0 and 65535 in a heightmap; auto is terrain.file's range, or else the ground's"},
  };
}
// clang-format on

}  // namespace cardo
