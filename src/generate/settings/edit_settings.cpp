#include "generate/settings/edit_settings.hpp"

#include "base/lists.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/settings/street_settings.hpp"
#include "style/built_in.hpp"

namespace cardo {

std::vector<Setting> edit_fields(Edit& edit) {
  constexpr Interval kBuildingHeights{3, 900};
  return flatten<Setting>(
      {{{"op", &edit.op},
        {"what",
         &edit.what,
         "",
         {},
         "The kind of feature to take; auto is whichever is there",
         {"auto", "street", "block", "building"}},
        {"at", &edit.at, "m", kOnMap},
        {"from", &edit.from, "m", kOnMap},
        {"to", &edit.to, "m", kOnMap},
        {"points", &edit.points, "m", kOnMap},
        {"region", &edit.region, "m", kOnMap},
        {"radius", &edit.radius, "m", {1, 2000}, "The size of the brush"},
        {"where.style", &edit.where.style},
        {"where.use", &edit.where.use},
        {"where.district", &edit.where.district},
        {"where.tag", &edit.where.tag},
        {"by", &edit.by, "m", kOnMap},
        {"angle", &edit.angle, "degrees", {-360, 360}, "Anticlockwise"},
        {"shape", &edit.shape, "", {}, "", {"line", "curve"}},
        {"class", &edit.kind, "", {}, "", {"auto", "arterial", "collector", "local"}},
        {"width", &edit.width, "m", {5, 40}, "With its pavements; auto leaves it to the class"},
        {"name", &edit.name},
        {"use",
         &edit.use,
         "",
         {},
         "",
         {"auto", "residential", "mixed", "commercial", "retail", "industrial", "park", "square", "car-park"}},
        {"district", &edit.district},
        {"lot_size", &edit.lot_size, "times", {0.5, 3}, "Scales the frontage and depth of its lots"},
        {"lot_method", &edit.lot_method, "", {}, "", lot_methods()},
        {"min_height", &edit.min_height, "m", kBuildingHeights},
        {"max_height", &edit.max_height, "m", kBuildingHeights},
        {"style", &edit.style, "", {}, "", built_in_styles()},
        {"height", &edit.height, "m", kHeights},
        {"floors", &edit.floors, "", {1, 250}},
        {"tag", &edit.tag, "", {}, "A word for a game to read in the layout file, such as damaged"},
        {"model", &edit.model, "", {}, "A glTF or OBJ file to stand in for the building"},
        {"strength", &edit.strength, "", kShare, "How much of the way the land goes"},
        {"pattern", &edit.pattern, "", {}, "", {"raster", "radial", "contour", "population", "roads"}},
        {"mode", &edit.mode, "", {}, "", {"add", "erase"}}},
       under("streets", style_settings(edit.cell.style))});
}

}  // namespace cardo
