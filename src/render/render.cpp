#include "render/render.hpp"

#include "base/cancel.hpp"
#include "base/noise.hpp"
#include "model/derived/daylight.hpp"
#include "render/film.hpp"
#include "render/lamps.hpp"
#include "render/moment.hpp"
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

/// The radians from the middle of the sun to its rim.
constexpr float kSunRadius = 0.0058F;
/// How bright a white emissive texel is.
constexpr float kGlow = 1.7F;

/// What a hit sends to the eye from a light of 1 in a direction: matt, and with the sheen of a rough surface.
Colour response_to(glm::vec3 light, const Hit& hit, Colour albedo, glm::vec3 ray) {
  // Some light passes through leaves.
  if (hit.is_leafy()) return albedo * std::max(0.0F, 0.7F * dot(hit.normal, light) + 0.3F);
  const float facing = std::min(dot(hit.relief, light), 8 * dot(hit.normal, light));
  if (facing <= 0) return Colour(0);
  // GGX (Walter and others, 2007), with Kelemen's visibility.
  const glm::vec3 half = normalize(light - ray);
  const double width = square(square(std::max(0.13F, hit.roughness)));
  const double spread = width / square(1 + square(std::max(0.0F, dot(hit.relief, half))) * (width - 1));
  const auto sheen = static_cast<float>(std::min(40.0, spread / (4 * std::max(0.1, square(dot(light, half))))));
  return facing * (albedo + sheen * glm::mix(Colour(0.03F), 0.2F * hit.albedo, hit.metalness));
}

class Renderer {
 public:
  Renderer(const City& city, const Tracer& tracer, const Camera& camera, const Surroundings& surroundings,
           const Scene& scene)
      : settings_(city.recipe.render),
        bounds_(city.bounds()),
        tracer_(&tracer),
        surroundings_(&surroundings),
        camera_(camera),
        sky_(sun_direction(city.recipe)),
        lamps_(scene, lamplight(city.recipe)),
        pixel_size_(2 * length(camera.up) / static_cast<float>(settings_.height)) {}

  Exposure expose(int x, int y) const {
    const Random random = Random(x).with(y);
    Exposure sum;
    float hits = 0;
    float gathers = 0;
    std::vector<Sunlit> sunlit;
    sunlit.reserve(settings_.samples);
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
      const Colour sunshine = response_to(sky_.sun(), *hit, albedo, ray.direction) * sky_.sunlight();
      if (sunshine.g > 0) sunlit.push_back({hit->at, sunshine});
      sum.direct += lamplight_on(*hit, albedo, ray) + hit->glow * (kGlow * clear) + sky_.haze() * (1 - clear);
      if (mirror.g > 0) sum.direct += mirror * clear * reflection(*hit, ray);
      // Ambient light is gathered for the plain surface, and is mostly from above.
      sum.albedo += albedo * (hit->occlusion * (1 + 0.55F * (hit->relief.z - hit->normal.z)));
      sum.normal += hit->normal;
      sum.position += hit->at;
      sum.width += 2 * (ray.width + ray.spread * hit->distance);
      // Ambient light is smoothed afterwards, so half of the samples are enough for it.
      if (2 * gathers <= hits++)
        sum.ambient += ambient_on(*hit, spread_point(static_cast<int>(gathers++), random.with("bounce")));
    }
    sum.direct += unshadowed(sunlit, random);
    const auto samples = static_cast<float>(settings_.samples);
    hits = std::max(1.0F, hits);
    return {sum.direct / samples, sum.albedo / samples, sum.ambient / std::max(1.0F, gathers),
            sum.normal / hits,    sum.position / hits,  sum.width / hits};
  }

 private:
  /// A place that faces the sun, and what it would send to the eye.
  struct Sunlit {
    glm::vec3 at;
    Colour light;
  };

  bool sees_sun(glm::vec3 at, float radius, float turns) const {
    const glm::vec3 across = normalize(cross(sky_.sun(), glm::vec3(1e-3F, 0, 1)));
    const auto angle = static_cast<float>(2 * kPi) * turns;
    const glm::vec3 aside = across * std::cos(angle) + cross(sky_.sun(), across) * std::sin(angle);
    return !tracer_->is_blocked(at, normalize(sky_.sun() + aside * (kSunRadius * radius)));
  }

  /// Each place looks at one point of the sun's rim. Only where they disagree, at a shadow's edge, are more rays spent.
  Colour unshadowed(const std::vector<Sunlit>& places, Random random) const {
    constexpr int kEdgeRays = 40;
    const int count = static_cast<int>(places.size());
    int lit = 0;
    Colour sum(0);
    for (int i = 0; i < count; ++i) {
      if (!sees_sun(places[i].at, count > 2 ? 1 : 0, static_cast<float>(i) / static_cast<float>(count))) continue;
      ++lit;
      sum += places[i].light;
    }
    if (lit == 0 || lit == count) return sum;
    const int each = (kEdgeRays + count - 1) / count;
    const auto turn = static_cast<float>(random.unit("sun"));
    sum = Colour(0);
    for (int i = 0; i < count * each; ++i) {
      const float radius = std::sqrt((static_cast<float>(i) + 0.5F) / static_cast<float>(count * each));
      if (sees_sun(places[i % count].at, radius, turn + 0.381966F * static_cast<float>(i)))
        sum += places[i % count].light;
    }
    return sum / static_cast<float>(each);
  }

  Colour lamplight_on(const Hit& hit, Colour albedo, const Ray& ray) const {
    // A lamp's light is inside its own glass.
    constexpr float kHousing = 0.55F;
    Colour sum(0);
    for (const Light& lamp : lamps_.near(hit.at)) {
      const Colour light = Lamps::light_on(hit.at, lamp);
      if (light.g == 0) continue;
      const float reach = distance(lamp.position, hit.at);
      const glm::vec3 way = (lamp.position - hit.at) / std::max(reach, 1e-3F);
      const Colour share = light * response_to(way, hit, albedo, ray.direction);
      if (share.g > 0 && (reach < kHousing || !tracer_->is_blocked(hit.at, way, reach - kHousing))) sum += share;
    }
    return sum;
  }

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

  /// The light from a surface that is seen indirectly, with an estimate of its own ambient light.
  Colour second_hand(const Hit& hit, const Ray& ray) const {
    const Colour ambient = sky_.skylight() * glm::mix(Colour(0.8F, 0.64F, 0.46F), Colour(0.76F, 0.72F, 0.66F),
                                                      std::max(0.0F, hit.normal.z));
    const Colour albedo = hit.albedo * (1 - hit.metalness);
    Hit matt = hit;
    matt.roughness = 1;
    Colour sunshine = response_to(sky_.sun(), matt, albedo, ray.direction) * sky_.sunlight();
    if (sunshine.g > 0 && tracer_->is_blocked(hit.at, sky_.sun())) sunshine = Colour(0);
    // A lamp's glass has shone already, as its light. A shop is brighter than its picture, and lights the pavement.
    const bool is_bounce = ray.spread >= 1;
    const float spill = is_bounce && hit.surface == Surface::Shopfront ? 3 : 1;
    const Colour glow = is_bounce && hit.surface == Surface::Fittings ? Colour(0) : hit.glow * (kGlow * spill);
    return sunshine + min(lamplight_on(matt, albedo, ray), 0.4F) + glow + hit.albedo * ambient * (1 + hit.metalness);
  }

  Colour ambient_on(const Hit& hit, glm::vec2 point) const {
    const glm::vec3 direction = normalize(hit.normal + 0.999F * on_sphere(point));
    const Ray ray{hit.at, direction, 1, 1};
    const std::optional<Hit> next = tracer_->trace(ray);
    return next ? second_hand(*next, ray) : sky_.light(direction);
  }

  /// Schlick's reflectance for a smooth surface, and nothing for a rough one. Water also gets its ripples here.
  static Colour mirror_share(Hit& hit, const Ray& ray) {
    const auto smooth = static_cast<float>(smoothstep(0.55, 0.1, hit.roughness));
    if (smooth < 0.05F) return Colour(0);
    if (hit.surface == Surface::Water) {
      const auto ripple = [&](std::uint32_t seed) {
        const auto fine = static_cast<float>(0.07 * smoothstep(120, 10, hit.distance));
        return 0.035F * Noise{seed, 3.5, 2}.at(hit.at.x, hit.at.y) + fine * Noise{seed, 0.5, 2}.at(hit.at.x, hit.at.y);
      };
      hit.relief = hit.normal = normalize(glm::vec3(ripple(1), ripple(2), 1));
    }
    const float grazing = 1 - std::min(1.0F, std::abs(dot(hit.normal, ray.direction)));
    const Colour head_on = glm::mix(Colour(hit.surface == Surface::Water ? 0.09F : 0.05F), hit.albedo, hit.metalness);
    return glm::mix(head_on, kWhite, grazing * grazing * grazing * grazing * grazing) * smooth;
  }

  Colour reflection(const Hit& hit, const Ray& ray) const {
    const glm::vec3 direction = reflect(ray.direction, hit.normal);
    const Ray onwards{hit.at, direction, ray.width + ray.spread * hit.distance, 4 * ray.spread};
    const std::optional<Hit> next = tracer_->trace(onwards);
    return next ? glm::mix(sky_.haze(), second_hand(*next, onwards), clarity(*next)) : sky_.seen(direction);
  }

  RenderSettings settings_;
  Box bounds_;
  const Tracer* tracer_;
  const Surroundings* surroundings_;
  Camera camera_;
  Sky sky_;
  Lamps lamps_;
  float pixel_size_;
};

}  // namespace

Image render(const City& city, const Scene& scene, View view, Context& context) {
  constexpr int kTile = 16;
  const Camera camera = camera_for(city, view);
  Grid<Exposure> film(city.recipe.render.width, city.recipe.render.height);
  context.stage("render", [&] {
    const Surroundings surroundings(city);
    const Chunk backdrop = surroundings.mesh(camera.eye);
    std::vector<const Chunk*> chunks{&backdrop};
    for (const Chunk& chunk : scene.chunks) chunks.push_back(&chunk);
    const Tracer tracer(scene, chunks, context);
    const Renderer renderer(city, tracer, camera, surroundings, scene);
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
  context.stage("develop", [&] { image = develop(film, lamplight(city.recipe), context); });
  return image;
}

Photographer photographer_for(const City& city, View view, Context& context) {
  return {[&city, view] {
            const bool is_close = view == View::Street || city.recipe.render.camera;
            return is_close ? std::optional(Vec2(camera_for(city, view).eye)) : std::nullopt;
          },
          [&city, view](const Looks& looks) { return moment_of(city, camera_for(city, view), looks); },
          [&city, view, &context](const Scene& scene) { return render(city, scene, view, context); }};
}

}  // namespace cardo
