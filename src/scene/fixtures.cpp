#include "scene/fixtures.hpp"

#include "base/lists.hpp"
#include "scene/planting.hpp"
#include "scene/street_furniture.hpp"
#include "scene/yards.hpp"

namespace cardo {

void Fixtures::add_lot(int lot, const Box& box, const Survey& survey) {
  std::vector<Hedge> own = hedges_of(lot, box, survey);
  append(plants, plants_among(own, lot, box, survey));
  append(hedges, std::move(own));
  append(props, yard_props(lot, box, survey));
}

void Fixtures::add_street(int street, const Box& box, const Survey& survey) {
  const Furniture furniture = furniture_of(street, survey);
  for (const Plant& plant : furniture.plants) {
    if (box.contains(Vec2(plant.foot))) plants.push_back(plant);
  }
  for (const Prop& prop : furniture.props) {
    if (box.contains(prop.at.at)) props.push_back(prop);
  }
}

void mesh_plant(const Plant& plant, const Survey& survey, MeshBuilder& mesh) {
  const double dryness = plant.watered ? 0 : smoothstep(0.45, 0.1, survey.city().recipe.biomes.moisture);
  mesh_plant(plant, plant.species == Species::Boulder ? survey.colours().rock(plant.foot.z) : kWhite, dryness, mesh);
}

}  // namespace cardo
