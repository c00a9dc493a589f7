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
      {"default", R"({"size": 900})", "6c886ce1c94b2801", "a0b3f0f122ab03a3", "697f0c23f8a49e34", "bd655c0600b74018"},
      {"voronoi", town("diamond-square", "coast", "voronoi", "rings", "skeleton"), "fb439245d7e89635",
       "824ca65571809c61", "9f44158616726d70", "47388e5be430d092"},
      {"turtle", town("ridged", "none", "turtle", "boulevards", "longest-edge"), "89ab85ef12f17555", "f0cdd8f609472f30",
       "f4426e09f4e6a5ed", "1000a0f5cecb80b0"},
      {"colonization", town("worley", "island", "colonization", "routed", "scatter"), "18b0db466147a07e",
       "fa5dbb56ad382931", "3021f660f31996bd", "d8566ea24b2e7511"},
      {"grammar", town("perlin", "river", "grammar", "grid", "grammar"), "b61106e9c21dd88f", "ab8177056c411c01",
       "90751a8f6a546b40", "8712db4863e13dbc"},
      {"noise-grid", town("flat", "none", "noise-grid", "auto", "cells"), "250254f534cfb9e4", "8528bb6999adf4a1",
       "8ef9780b59c69235", "a6dfa350f173f912"},
      {"growth", town("flat", "none", "growth", "grid", "perimeter"), "cc6c556cd574f127", "15ccac9306ab6182",
       "06c23fe69b0f4794", "f53a03fadc74751c"},
      {"hamlet", R"({"osm": {"file": "hamlet.geojson", "mode": "grow", "growth": 200}})", "b224496c73501a0d",
       "ac98b1e1cd4fd173", "7675edc3eab8656f", "76c32fa400e2ddb6"},
      {"edited", kEdited, "f30c890a941bbc89", "f6cbdd755a35178f", "982d47e421a52794", "d6e3e7725efe6b1a"}};
}

/// The meshes of one tile of the default endless world, far from its origin.
inline constexpr const char* kFarTile = "a3940c3f201bbb25";

}  // namespace pinned
