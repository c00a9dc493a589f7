#include "mesh/props/instances.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "mesh/agents/agent_models.hpp"
#include "mesh/props/own_models.hpp"

namespace cardo {
namespace {

// A model's number is its kind, its form and its variant, with two decimal digits for each of the last two.
constexpr int kFirstProp = 100;
/// Added to a number, these give a model's form in a far chunk and a prop's close one, or stand for the user's models.
constexpr int kFarModels = 10'000'000;
constexpr int kCloseModels = 20'000'000;
constexpr int kOwnModels = 30'000'000;
/// Added to one of the user's, this turns it round as a signal. Added twice, it also mirrors it.
constexpr int kAsSignal = 4'000'000;
constexpr int kPlantVariants = 3;
constexpr double kPlantRadius = 4;
constexpr std::array kSprays{6, 12, kCloseSprays};
/// Clear trunks, in radii of the crown.
constexpr std::array kTrunks{0.5, 1.3};

int number_of(int kind, int form, int variant) { return (kind * 100 + form) * 100 + variant; }

std::string model_name(std::string_view kind, int form, int variant, Distance distance) {
  return fmt::format("{}_{}_{}{}", kind, form, variant,
                     std::array{"_close", "", "_far"}.at(static_cast<int>(distance)));
}

/// The quaternion that tilts x up by a grade, and then turns it to a heading.
glm::vec4 rotation_of(Vec2 heading, double grade) {
  const Vec2 turn = direction_at(portable::atan2(heading.y, heading.x) / 2);
  const Vec2 tilt = direction_at(portable::atan2(grade, 1) / 2);
  return {turn.y * tilt.y, turn.y * tilt.x, turn.x * tilt.y, turn.x * tilt.x};
}

glm::vec3 position_of(Vec3 at, Vec2 origin) { return {at.x - origin.x, at.z, origin.y - at.y}; }

std::optional<Chunk> plant_model(Species species, int form, int variant, bool is_far, const Climate& climate) {
  if (form >= count_of(kSprays) * count_of(kTrunks) || variant >= kPlantVariants) return std::nullopt;
  const Plant plant{species,
                    Vec3(0),
                    kPlantRadius,
                    kPlantRadius * kTrunks.at(form % 2),
                    kSprays.at(form / 2),
                    Random("model").with(static_cast<int>(species), variant)};
  Chunk model{model_name(name_of(species), form, variant, is_far ? Distance::Far : Distance::Middle)};
  MeshBuilder mesh(layer_of(plant), model.origin);
  is_far ? mesh_far_plant(plant, climate, mesh) : mesh_plant(plant, climate, mesh);
  mesh.finish(model);
  return model;
}

std::optional<Chunk> prop_model(PropKind kind, int form, int variant, Distance distance) {
  const bool needs_size = kind == PropKind::Lamp || kind == PropKind::Container || kind == PropKind::Boat;
  if (variant >= variants_of(kind) || (distance == Distance::Far && !shows_from_afar(kind)) ||
      (form == 0 && needs_size))
    return std::nullopt;
  Chunk model{model_name(name_of(kind), form, variant, distance)};
  MeshBuilder mesh(Layer::Prop, model.origin);
  mesh_prop({.kind = kind, .at = {{0, 0}, {1, 0}}, .size = form / 2.0, .variant = variant}, distance, mesh);
  mesh.finish(model);
  return model;
}

/// `number` is twice its index in the library, and one more for a plant, plus any `kAsSignal`.
std::optional<Chunk> own_model(int number, MaterialBook& book) {
  const Looks& looks = book.looks();
  Prop stand{.at = {{0, 0}, {1, 0}}};
  if (number >= kAsSignal) stand.kind = PropKind::Signal;
  if (number >= 2 * kAsSignal) stand.variant = kReachesRight;
  if (std::ranges::none_of(looks.models, [&](const auto& chosen) { return chosen.second == number % kAsSignal / 2; }))
    return std::nullopt;
  Chunk model{fmt::format("model_{}", number)};
  MeshBuilder mesh(number % 2 == 1 ? Layer::Vegetation : Layer::Prop, model.origin);
  mesh_own_model(number % kAsSignal / 2, stand, book, mesh);
  mesh.finish(model);
  return model;
}

Instance placed(int model, const Prop& prop, Vec2 origin) {
  return {model, position_of({prop.at.at, prop.ground}, origin), rotation_of(prop.at.heading, prop.grade)};
}

}  // namespace

Instance instance_of(const Plant& plant, bool is_far, Vec2 origin) {
  const int sprays = plant.sprays >= kCloseSprays ? 2 : static_cast<int>(plant.sprays > 10);
  const bool leafy = plant.species < Species::Bush && plant.species != Species::Spruce;
  const int trunk = static_cast<int>(leafy && plant.trunk > 0.8 * plant.radius);
  const int variant = plant.random.integer("variant", 0, kPlantVariants - 1);
  Instance instance =
      placed(number_of(static_cast<int>(plant.species), 2 * sprays + trunk, variant) + (is_far ? kFarModels : 0),
             stand_of(plant), origin);
  instance.scale = static_cast<float>(plant.radius / kPlantRadius);
  return instance;
}

Instance instance_of(const Prop& prop, Distance distance, Vec2 origin) {
  const int level = std::array{kCloseModels, 0, kFarModels}.at(static_cast<int>(distance));
  const int form = std::min(round_to_int(2 * prop.size), 99);
  // These differ only in what is seen close by.
  const bool is_alike =
      distance != Distance::Close && (prop.kind == PropKind::CafeTable || prop.kind == PropKind::CycleRack);
  return placed(level + number_of(kFirstProp + static_cast<int>(prop.kind), form, is_alike ? 0 : prop.variant), prop,
                origin);
}

Instance instance_of_own(int model, Layer layer, const Prop& stand, Vec2 origin) {
  const int turns = static_cast<int>(stand.kind == PropKind::Signal) + static_cast<int>(is_mirrored(stand));
  return placed(kOwnModels + turns * kAsSignal + 2 * model + (layer == Layer::Vegetation ? 1 : 0), stand, origin);
}

bool is_far_model(int model) { return model >= kFarModels && model < kCloseModels; }

std::optional<Chunk> mesh_shared_model(int model, const BiomeSettings& biomes, MaterialBook& book) {
  if (model < 0) return std::nullopt;
  if (model >= kAgentModels) return mesh_agent_model(model, book.conditions().season);
  if (model >= kOwnModels) return own_model(model - kOwnModels, book);
  const Distance distance = std::array{Distance::Middle, Distance::Far, Distance::Close}.at(model / kFarModels);
  const int kind = model % kFarModels / 10'000;
  const int form = model / 100 % 100;
  if (kind <= static_cast<int>(Species::Boulder) && distance != Distance::Close)
    return plant_model(static_cast<Species>(kind), form, model % 100, distance == Distance::Far,
                       {&biomes, book.conditions().season});
  if (kind < kFirstProp || kind - kFirstProp > static_cast<int>(PropKind::Boat)) return std::nullopt;
  return prop_model(static_cast<PropKind>(kind - kFirstProp), form, model % 100, distance);
}

}  // namespace cardo
