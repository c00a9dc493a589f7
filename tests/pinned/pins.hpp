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
      {"default", R"({"size": 900})", "d9a8197fef986e28", "e0b2cb98cbff9e47", "034fa1dd57af95e5", "ad8cfd88c00ed575"},
      {"voronoi", town("diamond-square", "coast", "voronoi", "rings", "skeleton"), "78b055cb550d5e14",
       "bbbc3d8316c8e85a", "1f7012da8cf35da5", "4e5fc0e2ff4cb7a5"},
      {"turtle", town("ridged", "none", "turtle", "boulevards", "longest-edge"), "4d522928efdbb47f", "1ca33567b1ead6f6",
       "938b49323c5123af", "bdd170f8d6e28a82"},
      {"colonization", town("worley", "island", "colonization", "routed", "scatter"), "435fbe158078c2b9",
       "fbd6cfc69bf97061", "bd178ada6d78c825", "ba5b4bd5e94f75a2"},
      {"grammar", town("perlin", "river", "grammar", "grid", "grammar"), "d24fa53ec45eef4d", "d11e529a01a11233",
       "4198834ea283457b", "2505ba3e025280e1"},
      {"noise-grid", town("flat", "none", "noise-grid", "auto", "cells"), "ffb1fabe9b9fed08", "79cd6a2fb9819247",
       "6fcb2d9e0b7394c1", "befc04cc565cab81"},
      {"growth", town("flat", "none", "growth", "grid", "perimeter"), "811d1f1f2e6b3059", "d3dffc70303db62a",
       "dc31a74eb5cbc92a", "0cd28d95ec7e1571"},
      {"hamlet", R"({"osm": {"file": "hamlet.geojson", "mode": "grow", "growth": 200}})", "c8ce25ddad31c7b3",
       "097bd6ae0d31aedd", "15c405061a8534bc", "7d698e9b2616c8a0"},
      {"edited", kEdited, "e24c11fc5e8bfa7b", "5058c2967ed27c8a", "e05c9124ab3405ce", "7f978a3b43208c75"}};
}

/// The meshes of one tile of the default endless world, far from its origin.
inline constexpr const char* kFarTile = "ecc89105f3a6946c";

}  // namespace pinned
