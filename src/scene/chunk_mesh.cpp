#include "scene/chunk_mesh.hpp"

#include <fmt/format.h>

#include "scene/building_mesh.hpp"
#include "scene/ground_mesh.hpp"
#include "scene/harbour.hpp"
#include "scene/planting.hpp"
#include "scene/street_furniture.hpp"
#include "scene/yards.hpp"

namespace cardo {

namespace {

void mesh_buildings(const Box& box, const Survey& survey, std::optional<int> lod, const BuildingLayer& layer) {
  for (const int near : survey.buildings_near(box)) {
    const Building& building = survey.city().buildings[near];
    const Vec2 middle = metres(snap(centroid_of(building.footprint[0])));
    if (!box.contains(middle)) continue;
    const double reach = length(bounds_of(building.footprint[0]).size()) / 2;
    mesh_building(building, survey.city(), survey.ground(), lod.value_or(survey.detail_at(middle, reach)), layer);
  }
}

void mesh_furniture(const Box& box, const Survey& survey, const FurnitureLayers& layers) {
  for (const int street : survey.streets_near(box)) {
    const Polyline line = metres(survey.city().network.streets[street].points);
    if (box.contains(pose_at(line, length_of(line) / 2).at)) furnish_street(street, survey, layers);
  }
  if (const std::optional<Pose>& harbour = survey.city().districts.sites.harbour; harbour && box.contains(harbour->at))
    mesh_harbour(*harbour, survey, *layers.props);
}

}  // namespace

Chunk mesh_chunk(glm::ivec2 index, double size, const Survey& survey, MaterialBook& book, FacadeTiles& tiles,
                 int strata, std::optional<int> lod) {
  const City& city = survey.city();
  const Vec2 corner = Vec2(index) * size;
  const Box box{city.bounds().nearest(corner), city.bounds().nearest(corner + size)};
  Chunk chunk{fmt::format("chunk_{}_{}", index.x, index.y), corner + size / 2, {}};
  MeshBuilder terrain(Layer::Terrain, chunk.origin);
  MeshBuilder streets(Layer::Street, chunk.origin);
  MeshBuilder water(Layer::Water, chunk.origin);
  MeshBuilder buildings(Layer::Building, chunk.origin);
  MeshBuilder vegetation(Layer::Vegetation, chunk.origin);
  MeshBuilder props(Layer::Prop, chunk.origin);

  if ((strata & kGroundStratum) != 0) mesh_ground(box, survey, {&terrain, &streets, &water});
  if ((strata & kBuildingStratum) != 0)
    mesh_buildings(box, survey, lod, {city.library.get(), &book, &tiles, &buildings});
  for (const int lot : (strata & kPlantingStratum) != 0 ? survey.lots_near(box) : std::vector<int>()) {
    plant_lot(lot, box, survey, vegetation, props);
    stock_yard(lot, box, survey, props);
  }
  if ((strata & kFurnitureStratum) != 0) mesh_furniture(box, survey, {&streets, &vegetation, &props});
  for (MeshBuilder* layer : {&terrain, &streets, &water, &buildings, &vegetation, &props}) layer->finish(chunk);
  return chunk;
}

}  // namespace cardo
