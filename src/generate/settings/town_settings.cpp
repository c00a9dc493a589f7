#include "generate/settings/town_settings.hpp"

#include "base/lists.hpp"
#include "base/record_list.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/streets/street_stage.hpp"
#include "model/plan/district.hpp"
#include "style/built_in.hpp"

namespace cardo {
namespace {

template <typename Names>
std::vector<std::string_view> auto_or(const Names& names) {
  return flatten<std::string_view>({{"auto"}, {names.begin(), names.end()}});
}

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> lot_settings(LotSettings& lots) {
  return {
      {"lots.method", &lots.method, "", {},
       "How blocks are cut into lots; here and below, auto is each district's own", lot_methods()},
      {"lots.size", &lots.size, "times", {0.5, 3},
       "Scales the frontage and depth of lots"},
      {"lots.frontage", &lots.frontage, "m", {5, 200},
       "The usual width of a lot along its street"},
      {"lots.depth", &lots.depth, "m", {10, 200},
       "Its usual depth"},
      {"lots.irregularity", &lots.irregularity, "", kShare,
       "How much neighbouring lots differ; auto is 0.4"},
      {"lots.min_area", &lots.min_area, "m²", {0, 50'000},
       "No smaller lot is cut off or built on"},
      {"lots.max_area", &lots.max_area, "m²", {50, 1e6},
       "A larger lot is cut again, or else not built on"},
      {"lots.min_frontage", &lots.min_frontage, "m", {3, 200},
       "The least street that a built lot has; auto is 4"},
      {"lots.max_frontage", &lots.max_frontage, "m", {5, 1000},
       "The most that it has along one side"},
      {"lots.split_ratio", &lots.split_ratio, "", {0.2, 0.8},
       "Where obb cuts the length of a piece; auto is the middle"},
      {"lots.max_splits", &lots.max_splits, "", {0, 64},
       "How many times over obb, longest-edge and grammar may cut a block"},
      {"lots.rules", records_of(lots.rules, shape_rule_fields), "", {0, 200},
       "For grammar, rules that rewrite a quad (Q) or triangle (T), in place of the usual ones"},
  };
}

std::vector<Setting> style_fields(StyleChoice& choice) {
  return {
      {"style", &choice.style, "", {}, "A built-in style or a style file", built_in_styles()},
      {"weight", &choice.weight, "", {0, 1e6}, "Its chance against the others that suit a lot"},
  };
}

std::vector<Setting> swatch_fields(Swatch& swatch) { return {{"colour", &swatch.colour, "", {}, ""}}; }

std::vector<Setting> building_settings(BuildingSettings& buildings) {
  return {
      {"buildings.density", &buildings.density, "", kShare,
       "The share of usable lots that are built on; here and below, auto is each district's or style's own"},
      {"buildings.min_height", &buildings.min_height, "m", {3, 900},
       "The least height, roof included; in a height map, that of the darkest grey"},
      {"buildings.max_height", &buildings.max_height, "m", {3, 900},
       "The greatest; in a height map, that of white"},
      {"buildings.min_floors", &buildings.min_floors, "", {1, 250},
       "The fewest floors"},
      {"buildings.max_floors", &buildings.max_floors, "", {1, 250},
       "The most floors"},
      {"buildings.floor_height", &buildings.floor_height, "m", {2.4, 12},
       "The height of every floor"},
      {"buildings.window_spacing", &buildings.window_spacing, "m", {1.5, 12},
       "The width of a bay, which holds one window"},
      {"buildings.min_width", &buildings.min_width, "m", {5, 200},
       "The least width of a building"},
      {"buildings.max_width", &buildings.max_width, "m", {5, 200},
       "The greatest"},
      {"buildings.mass", &buildings.mass, "", {},
       "The shape of buildings; a lot that is too small for it gets a simpler one", auto_or(kMassNames)},
      {"buildings.roof", &buildings.roof, "", {},
       "Their roof", auto_or(kRoofNames)},
      {"buildings.styles", records_of(buildings.styles, style_fields), "", {0, 200},
       "The styles to choose from"},
      {"buildings.palette", records_of(buildings.palette, swatch_fields), "", {0, 200},
       R"(Colours for walls, such as ["#f2d9a6", "#e8bfa3"])"},
      {"buildings.roof_palette", records_of(buildings.roof_palette, swatch_fields), "", {0, 200},
       "Colours for pitched roofs"},
      {"buildings.kit", &buildings.kit, "", {},
       "A kit's JSON file, or a folder of whole buildings, to use in place of styles"},
      {"buildings.kit_units", &buildings.kit_units, "", {},
       "The unit of length in your models; auto is what a file declares, or else a guess from its size",
       kit_unit_choices()},
      {"buildings.kit_up", &buildings.kit_up, "", {},
       "The axis that is up in them; auto is what a file declares, or else y", kit_up_choices()},
  };
}

std::vector<Setting> district_fields(DistrictEntry& district) {
  std::vector<Setting> shared = flatten<Setting>({lot_settings(district.lots), building_settings(district.buildings)});
  for (Setting& setting : shared) setting.help = {};
  return flatten<Setting>({{
      {"name", &district.name, "", {},
       "With the name of one of the model's districts, it starts as a copy of that"},
      {"use", &district.use, "", {},
       "Otherwise it starts as a copy of the model's district of this use", auto_or(kZoneNames)},
      {"share", &district.share, "", kShare,
       "Its share of the town; auto is the model's, none if it is drawn, or else part of what is left"},
      {"core", &district.core, "m", kOnMap,
       "Pins its core, or the heart of its industry or retail"},
      {"colour", &district.colour, "", {},
       "Its colour in districts.map, such as #ff0000"},
      {"polygon", &district.polygon, "m", kOnMap,
       "Land that belongs to it"},
      {"block_length", &district.block_length, "m", {55, 400},
       "Between junctions along a block"},
      {"block_width", &district.block_width, "m", {45, 400},
       "Between junctions across a block"},
      {"streets.method", &district.street_method, "", {},
       "The method for cells that are mostly this district; auto is growth", street_methods()}},
      shared});
}

std::vector<Setting> district_settings(SiteSettings& sites, DistrictSettings& districts, CivicSettings& civic) {
  return {
      {"sites.centre", &sites.centre, "m", kOnMap,
       "Pins the town's centre, east and north of the map's"},
      {"sites.harbour", &sites.harbour, "m", kOnMap,
       "Pins the harbour to the nearest shore"},
      {"sites.industry", &sites.industry, "m", kOnMap,
       "Pins the heart of the industry"},
      {"sites.airfield", &sites.airfield, "m", kOnMap,
       "Pins the middle of an airfield, and keeps the town off it"},

      {"districts.placement", &districts.placement, "", {},
       "What places districts where no map or polygon does", {"north-american", "european", "cores", "none"}},
      {"districts.list", records_of(districts.list, district_fields), "", {0, 250},
       "Your own districts, from the centre outwards; each also takes any key from lots.method to buildings.kit_up"},
      {"districts.map", &districts.map, "", {},
       "A picture that covers the map, painted in the districts' colours"},
      {"districts.coverage", &districts.coverage, "", {0.05, 1},
       "The share of the usable land that is town"},
      {"districts.centre", &districts.centre, "", kShare,
       "The share of the town that the model's centre takes"},
      {"districts.ring", &districts.ring, "", kShare,
       "The same for its dense ring"},
      {"districts.terraces", &districts.terraces, "", kShare,
       "The same for its terraces; its houses take what is left"},
      {"districts.retail", &districts.retail, "", {0, 0.5},
       "The same for its malls; the European model has half as much"},
      {"districts.industry", &districts.industry, "", {0, 0.5},
       "The same for its industry"},
      {"districts.parks", &districts.parks, "", {0, 0.15},
       "The share of the town that is set aside for parks"},
      {"districts.core_spacing", &districts.core_spacing, "m", {100, 10'000},
       "The distance between cores"},
      {"districts.border", &districts.border, "m", {0, 500},
       "The width of the band between two cores' land in which noise decides"},

      {"civic.buildings", &civic.buildings, "", {},
       "Whether the main square and civic buildings are placed", {"all", "none"}},
      {"civic.neighbourhood", &civic.neighbourhood, "m", {300, 5000},
       "The side of the area that has one school, police station and fire station"},
  };
}

std::vector<Setting> skyline_settings(SkylineSettings& skyline) {
  return {
      {"buildings.height_map", &skyline.height_map, "", {},
       "A picture that covers the map: black is empty, and lighter is taller"},
      {"buildings.height_contrast", &skyline.contrast, "", {0.2, 5},
       "Over 1, only the lightest greys are tall; under 1, all but the darkest are"},
      {"buildings.gaps", &skyline.gaps, "", {},
       "What the black between its painted areas becomes", {"empty", "streets"}},
  };
}
// clang-format on

}  // namespace

std::vector<std::string_view> kit_unit_choices() {
  return {"auto", "metres", "centimetres", "millimetres", "feet", "inches"};
}

std::vector<std::string_view> kit_up_choices() { return {"auto", "y", "z"}; }

std::vector<Setting> town_settings(Recipe& recipe) {
  return flatten<Setting>({district_settings(recipe.sites, recipe.districts, recipe.civic), lot_settings(recipe.lots),
                           building_settings(recipe.buildings), skyline_settings(recipe.skyline)});
}

}  // namespace cardo
