#include "generate/districts/models.hpp"

namespace cardo {
namespace {

DistrictEntry entry(const char* name, const char* use, std::optional<double> share, const char* colour,
                    Coordinates block, const char* lot_method, Coordinates lot, Interval heights,
                    std::vector<StyleChoice> styles) {
  return {.name = name,
          .use = use,
          .share = share,
          .colour = colour,
          .block_length = block.x,
          .block_width = block.y,
          .lots = {.method = lot_method, .frontage = lot.x, .depth = lot.y},
          .buildings = {.min_height = heights.low, .max_height = heights.high, .styles = std::move(styles)}};
}

}  // namespace

std::vector<DistrictEntry> model_districts(const DistrictSettings& settings) {
  const bool european = settings.placement == "european";
  return {european ? entry("centre", "mixed", settings.centre, "#ff0000", {88, 62}, "skeleton", {9, 22}, {11, 19},
                           {{"old-town-house", 6}, {"town-house", 1}})
                   : entry("centre", "commercial", settings.centre, "#ff0000", {92, 76}, "obb", {27, 31}, {17, 190},
                           {{"glass-tower", 4}, {"stepped-tower", 3}, {"office", 2}, {"walk-up", 2}, {"slab", 0.6}}),
          european ? entry("ring", "mixed", settings.ring, "#ff8000", {96, 66}, "perimeter", {15, 20}, {14, 28},
                           {{"town-house", 3}, {"paris-block", 3}, {"slab", 0.2}})
                   : entry("ring", "mixed", settings.ring, "#ff8000", {96, 66}, "obb", {12.5, 26}, {11, 32},
                           {{"walk-up", 4}, {"town-house", 5}, {"slab", 0.8}, {"office", 0.3}}),
          entry("terraces", "residential", settings.terraces, "#ff00ff", {124, 64}, "skeleton", {7.5, 27}, {8, 13},
                {{"terrace"}}),
          entry("houses", "residential", std::nullopt, "#ffff00", {124, 64}, "obb", {13, 27}, {6.5, 11}, {{"house"}}),
          entry("retail", "retail", european ? settings.retail / 2 : settings.retail, "#0000ff", {150, 120}, "obb",
                {70, 70}, {6, 8}, {{"mall"}}),
          entry("industry", "industrial", settings.industry, "#808080", {140, 104}, "obb", {42, 46}, {7, 15},
                {{"warehouse", 3}, {"factory", european ? 3 : 1.5}}),
          entry("countryside", "countryside", 0, "#00ff00", {124, 64}, "obb", {13, 27}, {6.5, 11}, {{"house"}})};
}

}  // namespace cardo
