#include "generate/settings/settings.hpp"

#include "base/lists.hpp"
#include "base/math.hpp"
#include "generate/settings/export_settings.hpp"
#include "generate/settings/landscape_settings.hpp"
#include "generate/settings/scene_settings.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/settings/town_settings.hpp"

namespace cardo {
namespace {

constexpr Interval kAnyPlace{-100'000, 100'000};

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> map_settings(Recipe& recipe) {
  return {
      {"seed", &recipe.seed, "", {-kInfinity, kInfinity},
       "Picks one of all the cities with these settings"},
      {"seeds.streets", &recipe.seeds.streets, "", {-kInfinity, kInfinity},
       "Draws all streets again, main roads too, on the same land"},
      {"seeds.lots", &recipe.seeds.lots, "", {-kInfinity, kInfinity},
       "Cuts the same blocks into other lots"},
      {"seeds.buildings", &recipe.seeds.buildings, "", {-kInfinity, kInfinity},
       "Designs other buildings for the same lots"},
      {"size", &recipe.size, "m", {100, 30'000},
       "The map's side, or [width, height]"},
      {"osm.file", &recipe.osm.file, "", {}, "A real place to build: OpenStreetMap's XML or PBF, or GeoJSON; size then only crops it"},
      {"osm.mode", &recipe.osm.mode, "", {},
       "The place as it is mapped; its streets with new lots; its empty blocks filled; or new districts round it",
       {"mapped", "streets", "fill", "grow"}},
      {"osm.growth", &recipe.osm.growth, "m", {150, 3000}, "How far the new districts of the mode grow reach"},
      {"osm.box", &recipe.osm.box, "degrees", {-180, 180}, "Two opposite corners of the part to keep, longitude first"},
      {"world.town_spacing", &recipe.world.town_spacing, "m", {1000, 10'000},
       "The distance between the towns of the endless world; a multiple of 200"},
  };
}

std::vector<Setting> transport_settings(TransportSettings& transport) {
  return {
      {"transport.highways", &transport.highways, "", {},
       "A motorway across the map, one round the town, or both", {"none", "through", "ring", "both"}},
      {"transport.lanes", &transport.lanes, "", {2, 4},
       "Of each carriageway of a motorway"},
      {"transport.rail", &transport.rail, "", {},
       "A railway across the map; an elevated one is on a viaduct in town", {"none", "surface", "elevated"}},
      {"transport.trams", &transport.trams, "", {},
       "Tram lines down the middle of arterials", {"no", "yes"}},
      {"transport.tunnels", &transport.tunnels, "", {},
       "Whether a street goes through a ridge, where it would else be cut deeply into it", {"no", "yes"}},
      {"transport.bridges", &transport.bridges, "", {},
       "Whether the bridges of streets have arches, trusses or cables to suit their spans, as those of motorways do",
       {"plain", "by-span"}},
  };
}

std::vector<Setting> render_settings(RenderSettings& render) {
  return {
      {"render.width", &render.width, "pixels", {16, 8192},
       "The picture's width"},
      {"render.height", &render.height, "pixels", {16, 8192},
       "The picture's height"},
      {"render.samples", &render.samples, "", {1, 1024},
       "Light paths for each pixel: more is smoother and slower"},
      {"render.close_up", &render.close_up, "m", {0, 2000},
       "At detail 1, a picture from the street or from render.camera shows all that is this near at detail 0"},
      {"render.sun_azimuth", &render.sun_azimuth, "degrees", {0, 360},
       "The sun's bearing, clockwise from north"},
      {"render.sun_elevation", &render.sun_elevation, "degrees", {5, 90},
       "The sun's height above the horizon"},
      {"render.camera", &render.camera, "m", kAnyPlace,
       "Where the camera stands, in place of a view"},
      {"render.target", &render.target, "m", kAnyPlace,
       "What the camera looks at; auto is the view's own, or the town's centre with render.camera"},
      {"render.fov", &render.fov, "degrees", {1, 150},
       "The angle from the picture's top to its bottom; auto is the view's own, or 50 with render.camera"},
      {"render.moment", &render.moment, "s", {0, 600},
       "How long the traffic and people have been moving"},
  };
}
// clang-format on

}  // namespace

std::vector<Setting> settings_of(Recipe& recipe) {
  return flatten<Setting>({map_settings(recipe), terrain_settings(recipe.terrain), biome_settings(recipe.biomes),
                           vegetation_settings(recipe.vegetation), town_settings(recipe),
                           street_settings(recipe.streets), transport_settings(recipe.transport),
                           scene_settings(recipe), export_settings(recipe.exports), render_settings(recipe.render)});
}

}  // namespace cardo
