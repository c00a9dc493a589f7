#include "render/render.hpp"

#include "base/cancel.hpp"
#include "base/noise.hpp"
#include "render/film.hpp"
#include "render/sky.hpp"
#include "render/surroundings.hpp"
#include "render/tracer.hpp"

namespace cardo {
namespace {

/// The nth of a sequence of well-spread points in the unit square (Roberts, 2018), starting anywhere.
glm::vec2 spread_point(int n, Random random) {
  const Vec2 point =
      Vec2(random.unit("x"), random.unit("y")) + Vec2(0.7548776662, 0.5698402910) * static_cast<double>(n);
  return point - Vec2(static_cast<int>(point.x), static_cast<int>(point.y));
}

glm::vec3 on_sphere(glm::vec2 point) {
  const float up = 1 - 2 * point.x;
  const float across = std::sqrt(std::max(0.0F, 1 - up * up));
  const auto angle = static_cast<float>(2 * kPi) * point.y;
  return {across * std::cos(angle), across * std::sin(angle), up};
}

class Renderer {
 public:
  Renderer(const City& city, const Tracer& tracer, const Camera& camera, const Surroundings& surroundings)
      : settings_(city.recipe.render),
        bounds_(city.bounds()),
        tracer_(&tracer),
        surroundings_(&surroundings),
        camera_(camera),
        sky_(sun_direction(settings_)),
        pixel_size_(2 * length(camera.up) / static_cast<float>(settings_.height)) {}

  Exposure expose(int x, int y) const {
    const Random random = Random(x).with(y);
    Exposure sum;
    float hits = 0;
    float gathers = 0;
    for (int sample = 0; sample < settings_.samples; ++sample) {
      const Ray ray = ray_through(glm::vec2(x, y) + spread_point(sample, Random("lens")));
      std::optional<Hit> hit = tracer_->trace(ray);
      if (!hit) {
        sum.direct += sky_.seen(ray.direction);
        continue;
      }
      if (hit->surface == Surface::Grass && bounds_.depth_of(Vec2(hit->at)) < 0)
        hit->albedo = surroundings_->colour_at(hit->at, hit->normal);
      const float clear = clarity(*hit);
      const Colour mirror = mirror_share(*hit, ray);
      const Colour albedo = hit->albedo * (1 - hit->metalness) * (kWhite - mirror) * clear;
      const glm::vec3 sun = normalize(sky_.sun() + 0.0065F * on_sphere(spread_point(sample, random)));
      sum.direct += albedo * sunlight_on(*hit, sun) + Sky::haze() * (1 - clear);
      if (mirror.g > 0) sum.direct += mirror * clear * reflection(*hit, ray);
      sum.albedo += albedo;
      sum.normal += hit->normal;
      sum.position += hit->at;
      sum.width += 2 * (ray.width + ray.spread * hit->distance);
      // Ambient light is smoothed afterwards, so half of the samples are enough for it.
      if (2 * gathers <= hits++)
        sum.ambient += ambient_on(*hit, spread_point(static_cast<int>(gathers++), random.with("bounce")));
    }
    const auto samples = static_cast<float>(settings_.samples);
    hits = std::max(1.0F, hits);
    return {sum.direct / samples, sum.albedo / samples, sum.ambient / std::max(1.0F, gathers),
            sum.normal / hits,    sum.position / hits,  sum.width / hits};
  }

 private:
  Ray ray_through(glm::vec2 pixel) const {
    const glm::vec2 size(settings_.width, settings_.height);
    const glm::vec2 at = (2.0F * pixel - size) / size.y;
    const glm::vec3 aside = camera_.right * at.x - camera_.up * at.y;
    // Half a pixel wide, since several rays share one.
    if (camera_.parallel) return {camera_.eye + aside, camera_.forward, pixel_size_ / 2, 0};
    return {camera_.eye, normalize(camera_.forward + aside), 0, pixel_size_ / 2};
  }

  /// The share of a surface's light that reaches the eye. Mist closes in beyond the map's edge.
  float clarity(const Hit& hit) const {
    const double beyond = std::max(0.0, -bounds_.depth_of(Vec2(hit.at))) / length(bounds_.size());
    return std::exp(-camera_.haze * hit.distance - static_cast<float>(beyond * (camera_.parallel ? 400 : 1.3)));
  }

  Colour sunlight_on(const Hit& hit, glm::vec3 sun) const {
    float facing = dot(hit.normal, sun);
    // Some light passes through leaves.
    if (hit.surface == Surface::Leaves) facing = 0.7F * facing + 0.3F;
    return facing <= 0 || tracer_->is_blocked(hit.at, sun) ? Colour(0) : sky_.sunlight() * facing;
  }

  /// The light from a surface that is seen indirectly, with an estimate of its own ambient light.
  Colour second_hand(const Hit& hit) const {
    const Colour ambient =
        glm::mix(Colour(0.36F, 0.35F, 0.33F), Colour(0.32F, 0.37F, 0.45F), std::max(0.0F, hit.normal.z));
    return hit.albedo * (sunlight_on(hit, sky_.sun()) * (1 - hit.metalness) + ambient * (1 + hit.metalness));
  }

  Colour ambient_on(const Hit& hit, glm::vec2 point) const {
    const glm::vec3 direction = normalize(hit.normal + 0.999F * on_sphere(point));
    const std::optional<Hit> next = tracer_->trace({hit.at, direction, 4, 1});
    return next ? second_hand(*next) : Sky::light(direction);
  }

  /// Schlick's reflectance for a smooth surface, and nothing for a rough one. Water also gets its ripples here.
  static Colour mirror_share(Hit& hit, const Ray& ray) {
    const auto smooth = static_cast<float>(smoothstep(0.8, 0.1, hit.roughness));
    if (smooth < 0.05F) return Colour(0);
    if (hit.surface == Surface::Water) {
      const auto ripple = [&](std::uint32_t seed) { return 0.035F * Noise{seed, 3.5, 2}.at(hit.at.x, hit.at.y); };
      hit.normal = normalize(glm::vec3(ripple(1), ripple(2), 1));
    }
    const float grazing = 1 - std::min(1.0F, std::abs(dot(hit.normal, ray.direction)));
    const Colour head_on = glm::mix(Colour(hit.surface == Surface::Water ? 0.09F : 0.05F), hit.albedo, hit.metalness);
    return glm::mix(head_on, kWhite, grazing * grazing * grazing * grazing * grazing) * smooth;
  }

  Colour reflection(const Hit& hit, const Ray& ray) const {
    const glm::vec3 direction = reflect(ray.direction, hit.normal);
    const std::optional<Hit> next =
        tracer_->trace({hit.at, direction, ray.width + ray.spread * hit.distance, 4 * ray.spread});
    return next ? glm::mix(Sky::haze(), second_hand(*next), clarity(*next)) : sky_.seen(direction);
  }

  RenderSettings settings_;
  Box bounds_;
  const Tracer* tracer_;
  const Surroundings* surroundings_;
  Camera camera_;
  Sky sky_;
  float pixel_size_;
};

}  // namespace

Image render(const City& city, const Scene& scene, View view, Context& context) {
  constexpr int kTile = 16;
  const Camera camera = camera_for(city, view);
  Grid<Exposure> film(city.recipe.render.width, city.recipe.render.height);
  context.stage("render", [&] {
    const Surroundings surroundings(city);
    const Chunk backdrop = surroundings.mesh();
    std::vector<const Chunk*> chunks{&backdrop};
    for (const Chunk& chunk : scene.chunks) chunks.push_back(&chunk);
    const Tracer tracer(scene, chunks, context);
    const Renderer renderer(city, tracer, camera, surroundings);
    const int across = (film.columns() + kTile - 1) / kTile;
    const int down = (film.rows() + kTile - 1) / kTile;
    context.parallel_for(static_cast<std::size_t>(across) * down, [&](std::size_t tile) {
      const int left = static_cast<int>(tile) % across * kTile;
      const int top = static_cast<int>(tile) / across * kTile;
      for (int y = top; y < std::min(top + kTile, film.rows()); ++y) {
        check_cancel();
        for (int x = left; x < std::min(left + kTile, film.columns()); ++x) film(x, y) = renderer.expose(x, y);
      }
    });
  });
  Image image;
  context.stage("develop", [&] { image = develop(film, context); });
  return image;
}

Photographer photographer_for(const City& city, View view, Context& context) {
  return {
      [&city, view] { return view == View::Street ? std::optional(Vec2(camera_for(city, view).eye)) : std::nullopt; },
      [&city, view, &context](const Scene& scene) { return render(city, scene, view, context); }};
}

}  // namespace cardo
