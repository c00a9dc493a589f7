#include "model/derived/building_style.hpp"

namespace cardo {

Scope scope_of(const Building& building, const City& city, int storeys) {
  Scope scope{&city.library->styles[building.style], Random(building.seed), Random(building.block_seed)};
  scope[Variable::Storeys] = storeys;
  scope[Variable::MainStreet] = building.main_street ? 1 : 0;
  scope[Variable::Commercial] = city.districts->list[building.district].zone == Zone::Commercial ? 1 : 0;
  scope[Variable::Centrality] = building.centrality;
  return scope;
}

Scope painted_scope_of(const Building& building, const City& city) {
  Scope scope = scope_of(building, city);
  Finish wall = scope.finish(Attribute::Wall);
  const std::vector<std::uint32_t>& palette = city.districts->list[building.district].buildings.palette;
  if (building.wall_colour || (!palette.empty() && !is_civic(building.use))) {
    // Brick has a colour of its own, so it is rendered over.
    const bool brick = wall.material == FinishMaterial::Brick || wall.material == FinishMaterial::BuffBrick;
    wall = {brick ? FinishMaterial::Plaster : wall.material,
            building.wall_colour ? *building.wall_colour : scope.building.pick("palette", palette)};
  }
  scope.wall = wall;
  return scope;
}

Finish roofing_of(const Building& building, const City& city) {
  Finish roofing = scope_of(building, city).finish(Attribute::Roofing);
  const std::vector<std::uint32_t>& palette = city.districts->list[building.district].buildings.roof_palette;
  if (!palette.empty() && !is_civic(building.use)) roofing.colour = Random(building.seed).pick("roof palette", palette);
  roofing.colour = building.roof_colour.value_or(roofing.colour);
  return roofing;
}

const std::string& style_name(const Building& building, const City& city) {
  return building.sections.empty() ? city.library->styles[building.style].name
                                   : city.library->models[building.sections[0].model].name;
}

}  // namespace cardo
