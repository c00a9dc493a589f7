#include "render/moment.hpp"

#include <glm/gtc/quaternion.hpp>

#include "mesh/mesher.hpp"
#include "tiles/traffic_instances.hpp"

namespace cardo {
namespace {

void add_copy(const Chunk& model, const Instance& instance, Chunk& chunk) {
  const glm::quat rotation(instance.rotation.w, instance.rotation.x, instance.rotation.y, instance.rotation.z);
  for (Primitive primitive : model.primitives) {
    for (Vertex& vertex : primitive.vertices) {
      vertex.position = instance.position + rotation * (instance.scale * vertex.position);
      vertex.normal = rotation * vertex.normal;
    }
    chunk.primitives.push_back(std::move(primitive));
  }
}

}  // namespace

Chunk moment_of(const City& city, const Camera& camera, const Looks& looks) {
  // From further off, a car is under a pixel; and so the lanes of a whole large city are not worth working out.
  constexpr double kFurthest = 4000;
  constexpr std::size_t kMostStreets = 20'000;
  // Nothing stands right in front of the lens.
  constexpr double kRoomForCamera = 3;
  Chunk chunk{"traffic", camera.eye};
  const SceneSettings& scene = city.recipe.scene;
  const bool is_out_of_sight = city.network.streets.size() > kMostStreets && camera.eye.z > kFurthest / 2;
  if (city.network.streets.empty() || is_out_of_sight || (scene.traffic == 0 && scene.people == 0)) return chunk;
  const CityDetail detail(city);
  Traffic traffic({});
  traffic.set_cities({std::make_shared<const Gameplay>(detail)});
  traffic.set_focus(camera.eye, kFurthest);
  traffic.step(city.recipe.render.moment);
  const Mesher mesher(looks);
  std::pair<int, Chunk> model{-1, {}};
  for (const Instance& instance : instances_of(traffic, camera.eye, {kRoomForCamera, kFurthest}, looks)) {
    if (instance.model != model.first)
      model = {instance.model, mesher.shared_model(instance.model, city.recipe.biomes).value_or(Chunk())};
    add_copy(model.second, instance, chunk);
  }
  merge_parts(chunk);
  return chunk;
}

}  // namespace cardo
