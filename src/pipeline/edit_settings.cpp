#include "pipeline/edit_settings.hpp"

#include "base/lists.hpp"
#include "lots/lot_stage.hpp"
#include "pipeline/street_settings.hpp"
#include "style/built_in.hpp"

namespace cardo {

std::vector<Setting> edit_fields(Edit& edit) {
  constexpr Interval kBuildingHeights{3, 900};
  return flatten<Setting>(
      {{{"op", &edit.op},
        {"what", &edit.what, "", {}, "", {"auto", "street", "block", "building"}},
        {"at", &edit.at, "m", kOnMap},
        {"from", &edit.from, "m", kOnMap},
        {"to", &edit.to, "m", kOnMap},
        {"points", &edit.points, "m", kOnMap},
        {"region", &edit.region, "m", kOnMap},
        {"radius", &edit.radius, "m", {1, 2000}},
        {"where.style", &edit.where.style},
        {"where.use", &edit.where.use},
        {"where.district", &edit.where.district},
        {"where.tag", &edit.where.tag},
        {"by", &edit.by, "m", kOnMap},
        {"angle", &edit.angle, "degrees", {-360, 360}},
        {"shape", &edit.shape, "", {}, "", {"line", "curve"}},
        {"class", &edit.kind, "", {}, "", {"auto", "arterial", "collector", "local"}},
        {"width", &edit.width, "m", {5, 40}},
        {"name", &edit.name},
        {"use",
         &edit.use,
         "",
         {},
         "",
         {"auto", "residential", "mixed", "commercial", "retail", "industrial", "park", "square", "car-park"}},
        {"district", &edit.district},
        {"lot_size", &edit.lot_size, "times", {0.5, 3}},
        {"lot_method", &edit.lot_method, "", {}, "", lot_methods()},
        {"min_height", &edit.min_height, "m", kBuildingHeights},
        {"max_height", &edit.max_height, "m", kBuildingHeights},
        {"style", &edit.style, "", {}, "", built_in_styles()},
        {"height", &edit.height, "m", kHeights},
        {"floors", &edit.floors, "", {1, 250}},
        {"tag", &edit.tag},
        {"model", &edit.model},
        {"strength", &edit.strength, "", kShare},
        {"pattern", &edit.pattern, "", {}, "", {"raster", "radial", "contour", "population", "roads"}},
        {"mode", &edit.mode, "", {}, "", {"add", "erase"}}},
       under("streets", style_settings(edit.cell.style))});
}

}  // namespace cardo
