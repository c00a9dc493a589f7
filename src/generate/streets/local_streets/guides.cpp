#include "generate/streets/local_streets/guides.hpp"

#include "generate/streets/local_streets/cell_filling.hpp"
#include "generate/streets/local_streets/direction_field.hpp"

namespace cardo {

Guides guides_of(const Cell& cell, const City& city, const StreetStyle& style, const Inputs& inputs) {
  PatternMaps maps;
  prepare_style(style, city, inputs, maps);
  Plot plot(cell, city, style, maps, random_for(cell, style, city.random("streets", city.recipe.seeds.streets)));
  const std::string method = method_of(cell, style, city.districts);
  Guides guides;
  if (method == "colonization") guides.attractors = attraction_points(plot);
  if (method != "growth") return guides;
  const DirectionField field(plot);
  for (const Vec2 at : plot.open_places()) guides.directions.push_back({at, field.follow(at, field.grain_at(at))});
  return guides;
}

}  // namespace cardo
