#pragma once

// Cities that between them use every method, with their hashes. A deliberate change to a stage, a mesh or a material
// changes some of these. Anything else that does, such as a compiler, its options, the standard library, the processor
// or the threads, is a fault.

#include <string>
#include <vector>

namespace pinned {

struct Pin {
  std::string name;
  std::string recipe;
  std::string plan, meshes, textures, gameplay;
};

inline std::string town(const std::string& hills, const std::string& water, const std::string& streets,
                        const std::string& main_roads, const std::string& lots) {
  return R"({"size": 700, "terrain": {"relief": 60, "warp": 0.3, "hydraulic_erosion": 0.3, "thermal_erosion": 0.3,)"
         R"( "method": ")" +
         hills + R"(", "water": ")" + water + R"("}, "streets": {"method": ")" + streets + R"(", "main_roads": ")" +
         main_roads + R"("}, "lots": {"method": ")" + lots + R"("}})";
}

inline constexpr const char* kHamletFile = "hamlet.geojson";

/// A bent lane with a row of houses, from which a town grows.
inline std::string hamlet() {
  std::string map = R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"highway":
      "tertiary"}, "geometry": {"type": "LineString", "coordinates": [[9.997, 50], [10, 50.0002], [10.003, 50]]}})";
  for (int west = 99976; west <= 100024; west += 3) {
    const auto corner = [&](int east, int north) {
      return "[" + std::to_string(west + east) + "e-4, " + std::to_string(500004 + north) + "e-4]";
    };
    map +=
        R"(, {"type": "Feature", "properties": {"building": "yes"}, "geometry": {"type": "Polygon", "coordinates": [[)";
    map += corner(0, 0) + "," + corner(2, 0) + "," + corner(2, 1) + "," + corner(0, 1) + "," + corner(0, 0) + "]]}}";
  }
  return map + "]}";
}

inline constexpr const char* kEdited = R"({"seed": 7, "size": 1000, "edits": [
    {"op": "set_cell", "at": [130, -330], "streets": {"method": "voronoi"}},
    {"op": "raise_land", "at": [-400, -420], "radius": 110, "height": 22},
    {"op": "draw_street", "points": [[-208, -295], [-240, -340], [-310, -375]], "shape": "curve"},
    {"op": "add_street", "from": [-30, 120], "to": [-10, 160]},
    {"op": "set_block", "at": [40, 240], "use": "park"},
    {"op": "set_block", "at": [250, -80], "style": "glass-tower", "min_height": 60, "max_height": 110}]})";

inline std::vector<Pin> cities() {
  return {
      {"default", R"({"size": 900})", "38daa870be297235", "d3dd2ad173c4ca0f", "9e9a3c17aa20a6f6", "e1667117b68fe185"},
      {"voronoi", town("diamond-square", "coast", "voronoi", "rings", "skeleton"), "2456960dc9f2e690",
       "be761072bd2d4288", "16c580132f985300", "0eaa59fe3c341008"},
      {"turtle", town("ridged", "none", "turtle", "boulevards", "longest-edge"), "1097e461a43a0352", "0deb02be896d9434",
       "743b6efd68f7754e", "896e754a9780ddee"},
      {"colonization", town("worley", "island", "colonization", "routed", "scatter"), "34d719f1f511d8d8",
       "02692cd7ddb16a96", "e95bb79b37cde99e", "5ba6d3ebe98849d7"},
      {"grammar", town("perlin", "river", "grammar", "grid", "grammar"), "992bc8640781ea54", "cee1998932f4f9dd",
       "a550f5736730b0b0", "579d736363caf22b"},
      {"noise-grid", town("flat", "none", "noise-grid", "auto", "cells"), "93be7ad622f5cfdd", "b90e5c69da201da6",
       "26cb215185724bdd", "3dafc565833b4851"},
      {"growth", town("flat", "none", "growth", "grid", "perimeter"), "2b848417898b12e7", "ec531ef1f68f3519",
       "0b50ef91a44e0ad8", "e9cf1ef998b0c6c1"},
      {"hamlet", R"({"osm": {"file": "hamlet.geojson", "mode": "grow", "growth": 200}})", "ab9ba76957a39d22",
       "e71238555ebd0eff", "4f6e5faebdc9eb83", "9e08461c35aaab49"},
      {"edited", kEdited, "0e995ee6a20d0ffa", "9db880a087cd536f", "d172b92672c763d6", "ddf562ea74fabb3d"}};
}

/// The meshes of one tile of the default endless world, far from its origin.
inline constexpr const char* kFarTile = "b1c4932fcf337f53";

}  // namespace pinned
