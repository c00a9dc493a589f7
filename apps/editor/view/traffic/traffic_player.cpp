#include "view/traffic/traffic_player.hpp"

#include "base/lists.hpp"
#include "tiles/traffic_instances.hpp"
#include "view/tiles/view_looks.hpp"

namespace cardo::app {
namespace {

/// It changes in steps, since each change fills the focus afresh.
double focus_radius(const Viewpoint& viewpoint) {
  constexpr double kLeast = 350;
  constexpr double kMost = 1400;
  double radius = kLeast;
  while (viewpoint.mode != CameraMode::Walk && radius < std::min(kMost, 1.5 * viewpoint.range)) radius *= 2;
  return radius;
}

/// The map's own eye is far above what it shows.
glm::dvec3 eye_for_detail(const Viewpoint& viewpoint) {
  return viewpoint.mode == CameraMode::Map ? viewpoint.focus + glm::dvec3(0, 0, viewpoint.range) : viewpoint.eye();
}

}  // namespace

TrafficFrame TrafficPlayer::advance(const TrafficHome& home, const Viewpoint& viewpoint, double seconds,
                                    Context& context) {
  constexpr double kWalkerRadius = 0.4;
  const Context::Scope scope(context);
  const Vec2 centre(viewpoint.focus);
  const double radius = focus_radius(viewpoint);
  cities_ = home.cities(centre, radius, cities_, context);
  if (cities_.empty()) return {};
  traffic_.set_cities(cities_);
  traffic_.set_focus(centre, radius);
  std::vector<TrafficObstacle> obstacles;
  if (viewpoint.mode == CameraMode::Walk) obstacles.push_back({viewpoint.focus, kWalkerRadius});
  traffic_.set_obstacles(std::move(obstacles));
  traffic_.step(seconds);

  const glm::dvec3 eye = eye_for_detail(viewpoint);
  TrafficFrame frame{.is_afresh = !supply_ || !have_same_materials(supply_->mesher.book().looks(), home.looks),
                     .origin = Vec2(eye),
                     .instances = instances_of(traffic_, eye, {0, distance(Vec2(eye), centre) + radius}, home.looks),
                     .vehicles = traffic_.vehicle_count(),
                     .people = traffic_.people_count()};
  if (frame.is_afresh) supply_ = std::make_unique<Supply>(home.looks, most_layers_);
  add_new_models(frame, context);
  drop_specks(frame, eye.z, viewpoint.pixel_size(viewpoint.focus) / distance(eye, viewpoint.focus));
  return frame;
}

void TrafficPlayer::add_new_models(TrafficFrame& frame, Context& context) {
  const BiomeSettings& biomes = cities_[0]->detail().city.recipe.biomes;
  int last = -1;
  for (const Instance& instance : frame.instances) {
    if (std::exchange(last, instance.model) == instance.model || supply_->sizes.contains(instance.model)) continue;
    const Chunk model = supply_->mesher.shared_model(instance.model, biomes).value_or(Chunk());
    const std::array chunks{&model};
    append(frame.layers, supply_->palette.learn(chunks, supply_->mesher.book(), context));
    TileMesh& mesh = frame.models[instance.model];
    supply_->palette.add_to(mesh, chunks);
    supply_->sizes[instance.model] =
        std::max({mesh.box.size().x, mesh.box.size().y, mesh.heights.high - mesh.heights.low});
  }
}

void TrafficPlayer::drop_specks(TrafficFrame& frame, double height, double pixel_angle) const {
  const glm::dvec3 eye(0, height, 0);
  std::erase_if(frame.instances, [&](const Instance& instance) {
    return supply_->sizes.at(instance.model) < pixel_angle * distance(glm::dvec3(instance.position), eye);
  });
}

}  // namespace cardo::app
