#include "mesh/props/instances.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "mesh/props/plant_mesh.hpp"
#include "mesh/props/prop_mesh.hpp"

namespace cardo {
namespace {

// A model's number is its kind, its form and its variant, with two decimal digits for each of the last two.
constexpr int kFirstProp = 100;
constexpr int kPlantVariants = 3;
constexpr double kPlantRadius = 4;
constexpr std::array kSprays{6, 12, kCloseSprays};
/// Clear trunks, in radii of the crown.
constexpr std::array kTrunks{0.5, 1.3};

int number_of(int kind, int form, int variant) { return (kind * 100 + form) * 100 + variant; }

std::string model_name(std::string_view kind, int form, int variant, bool is_far) {
  return fmt::format("{}_{}_{}{}", kind, form, variant, is_far ? "_far" : "");
}

/// The quaternion that tilts x up by a grade, and then turns it to a heading.
glm::vec4 rotation_of(Vec2 heading, double grade) {
  const Vec2 turn = direction_at(portable::atan2(heading.y, heading.x) / 2);
  const Vec2 tilt = direction_at(portable::atan2(grade, 1) / 2);
  return {turn.y * tilt.y, turn.y * tilt.x, turn.x * tilt.y, turn.x * tilt.x};
}

glm::vec3 position_of(Vec3 at, Vec2 origin) { return {at.x - origin.x, at.z, origin.y - at.y}; }

std::optional<Chunk> plant_model(Species species, int form, int variant, bool is_far, const BiomeSettings& biomes) {
  if (form >= count_of(kSprays) * count_of(kTrunks) || variant >= kPlantVariants) return std::nullopt;
  const Plant plant{species,
                    Vec3(0),
                    kPlantRadius,
                    kPlantRadius * kTrunks.at(form % 2),
                    kSprays.at(form / 2),
                    Random("model").with(static_cast<int>(species), variant)};
  Chunk model{model_name(name_of(species), form, variant, is_far)};
  MeshBuilder mesh(layer_of(plant), model.origin);
  is_far ? mesh_far_plant(plant, biomes, mesh) : mesh_plant(plant, biomes, mesh);
  mesh.finish(model);
  return model;
}

std::optional<Chunk> prop_model(PropKind kind, int form, int variant, bool is_far) {
  if (variant >= variants_of(kind) || (is_far && !shows_from_afar(kind)) ||
      (form == 0 && (kind == PropKind::Lamp || kind == PropKind::Container)))
    return std::nullopt;
  Chunk model{model_name(name_of(kind), form, variant, is_far)};
  MeshBuilder mesh(Layer::Prop, model.origin);
  (is_far ? mesh_far_prop : mesh_prop)({.kind = kind, .at = {{0, 0}, {1, 0}}, .size = form / 2.0, .variant = variant},
                                       mesh);
  mesh.finish(model);
  return model;
}

}  // namespace

Instance instance_of(const Plant& plant, Vec2 origin) {
  const int sprays = plant.sprays >= kCloseSprays ? 2 : static_cast<int>(plant.sprays > 10);
  const bool leafy = plant.species < Species::Bush && plant.species != Species::Spruce;
  const int trunk = static_cast<int>(leafy && plant.trunk > 0.8 * plant.radius);
  return {number_of(static_cast<int>(plant.species), 2 * sprays + trunk,
                    plant.random.integer("variant", 0, kPlantVariants - 1)),
          position_of(plant.foot, origin), rotation_of(heading_of(plant), 0),
          static_cast<float>(plant.radius / kPlantRadius)};
}

Instance instance_of(const Prop& prop, Vec2 origin) {
  return {number_of(kFirstProp + static_cast<int>(prop.kind), std::min(round_to_int(2 * prop.size), 99), prop.variant),
          position_of({prop.at.at, prop.ground}, origin), rotation_of(prop.at.heading, prop.grade)};
}

std::optional<Chunk> mesh_shared_model(int model, const BiomeSettings& biomes) {
  if (model < 0) return std::nullopt;
  const bool is_far = model >= kFarModels;
  const int kind = (is_far ? model - kFarModels : model) / 10'000;
  const int form = model / 100 % 100;
  if (kind <= static_cast<int>(Species::Boulder))
    return plant_model(static_cast<Species>(kind), form, model % 100, is_far, biomes);
  if (kind < kFirstProp || kind - kFirstProp > static_cast<int>(PropKind::Fountain)) return std::nullopt;
  return prop_model(static_cast<PropKind>(kind - kFirstProp), form, model % 100, is_far);
}

}  // namespace cardo
