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
      {"default", R"({"size": 900})", "38daa870be297235", "5a0e9b85f4c4b3be", "1357ed32362efea6", "46b981cd1d9fa455"},
      {"voronoi", town("diamond-square", "coast", "voronoi", "rings", "skeleton"), "2456960dc9f2e690",
       "d492230aabad7830", "f2778ffd1e124820", "52b254ebd504f911"},
      {"turtle", town("ridged", "none", "turtle", "boulevards", "longest-edge"), "1097e461a43a0352", "0949bf22e430fef2",
       "d3f5282170482e79", "5825ef569f3e64a0"},
      {"colonization", town("worley", "island", "colonization", "routed", "scatter"), "34d719f1f511d8d8",
       "ab3a7709d989657b", "c921008cacb958dd", "e59eb7339ab8a4eb"},
      {"grammar", town("perlin", "river", "grammar", "grid", "grammar"), "992bc8640781ea54", "19c68ffa78790efb",
       "acbd3731c9ac4edf", "3e117df81a89b67e"},
      {"noise-grid", town("flat", "none", "noise-grid", "auto", "cells"), "93be7ad622f5cfdd", "0850673363f3e758",
       "9b49aa609980c4ce", "928726670b901083"},
      {"growth", town("flat", "none", "growth", "grid", "perimeter"), "2b848417898b12e7", "c2d84844461a10e3",
       "ad0d40dbb633e204", "2f7d21b74b67622c"},
      {"hamlet", R"({"osm": {"file": "hamlet.geojson", "mode": "grow", "growth": 200}})", "ab9ba76957a39d22",
       "486a17aaf934be87", "15c405061a8534bc", "7d698e9b2616c8a0"},
      {"edited", kEdited, "9ebf60350e9d5b75", "d167578e58bec3e9", "36d0c86a9c8d1bc6", "180d9ec568206ac4"}};
}

/// The meshes of one tile of the default endless world, far from its origin.
inline constexpr const char* kFarTile = "23c814ffb495e4d2";

}  // namespace pinned
