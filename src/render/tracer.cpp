#include "render/tracer.hpp"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <atomic>
#include <stdexcept>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "render/texture.hpp"

namespace cardo {

struct TextureSet {
  Texture colour;
  Texture finish;
  Texture normal;
  Texture emissive;
};

/// A primitive as Embree knows it.
struct Traceable {
  const Primitive* primitive;
  const Material* material;
  const TextureSet* maps;
  glm::vec3 origin;

  const Vertex& vertex(unsigned triangle, int corner) const {
    return primitive->vertices[primitive->indices[3 * triangle + corner]];
  }
};

namespace {

void skip_clear_texels(const RTCFilterFunctionNArguments* arguments) {
  const Traceable& part = *static_cast<const Traceable*>(arguments->geometryUserPtr);
  for (unsigned i = 0; i < arguments->N; ++i) {
    if (arguments->valid[i] == 0) continue;
    const unsigned triangle = RTCHitN_primID(arguments->hit, arguments->N, i);
    const float u = RTCHitN_u(arguments->hit, arguments->N, i);
    const float v = RTCHitN_v(arguments->hit, arguments->N, i);
    const glm::vec2 uv =
        part.vertex(triangle, 0).uv * (1 - u - v) + part.vertex(triangle, 1).uv * u + part.vertex(triangle, 2).uv * v;
    if (part.maps->colour.alpha(uv) < 0.5F) arguments->valid[i] = 0;
  }
}

RTCRay embree_ray(glm::vec3 origin, glm::vec3 direction) {
  return {
      origin.x, origin.y, origin.z, 0, direction.x, direction.y, direction.z, 0, std::numeric_limits<float>::infinity(),
      ~0U,      0,        0};
}

void attach(Traceable& part, unsigned id, RTCDevice device, RTCScene scene) {
  check_cancel();
  const Primitive& primitive = *part.primitive;
  const std::unique_ptr<RTCGeometryTy, decltype(&rtcReleaseGeometry)> owner(
      rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
  RTCGeometry geometry = owner.get();
  if (geometry == nullptr) throw std::bad_alloc();
  auto* positions = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
      geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), primitive.vertices.size()));
  auto* indices = static_cast<unsigned*>(rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                                                 3 * sizeof(unsigned), primitive.indices.size() / 3));
  if (positions == nullptr || indices == nullptr) throw std::bad_alloc();
  std::ranges::transform(primitive.vertices, positions,
                         [&](const Vertex& vertex) { return part.origin + to_plan_axes(vertex.position); });
  std::ranges::copy(primitive.indices, indices);
  if (part.material->cutout) {
    rtcSetGeometryUserData(geometry, &part);
    rtcSetGeometryIntersectFilterFunction(geometry, skip_clear_texels);
    rtcSetGeometryOccludedFilterFunction(geometry, skip_clear_texels);
  }
  rtcCommitGeometry(geometry);
  rtcAttachGeometryByID(scene, geometry, id);
}

void check_embree(RTCDevice device, const char* complaint) {
  const RTCError error = rtcGetDeviceError(device);
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
  if (error != RTC_ERROR_NONE || device == nullptr) throw std::runtime_error(complaint);
}

/// Builds the scene's index, on Embree's own threads. Throws `Cancelled`.
void commit(RTCScene scene, Context& context) {
  struct Watch {
    Context* context;
    std::atomic<bool> is_cancelled = false;
  } watch{&context};
  const auto goes_on = [](void* pointer, double /*done*/) {
    Watch& own = *static_cast<Watch*>(pointer);
    try {
      const Context::Scope scope(*own.context);
      check_cancel();
    } catch (const Cancelled&) {
      own.is_cancelled = true;
    }
    return !own.is_cancelled;
  };
  rtcSetSceneProgressMonitorFunction(scene, goes_on, &watch);
  rtcCommitScene(scene);
  rtcSetSceneProgressMonitorFunction(scene, nullptr, nullptr);
  if (watch.is_cancelled) throw Cancelled();
}

/// A triangle's normal as a texel of its normal map turns it.
glm::vec3 leaning(glm::vec3 normal, glm::vec3 texel, const Vertex& a, const Vertex& b, const Vertex& c) {
  const glm::vec2 one = b.uv - a.uv;
  const glm::vec2 other = c.uv - a.uv;
  const float sign = one.x * other.y > one.y * other.x ? 1 : -1;
  const glm::vec3 along = to_plan_axes((b.position - a.position) * other.y - (c.position - a.position) * one.y) * sign;
  const glm::vec3 flat = along - normal * dot(normal, along);
  if (!(length(flat) > 0)) return normal;
  const glm::vec3 right = normalize(flat);
  const glm::vec3 lean = 2.0F * texel - 1.0F;
  return normalize(right * lean.x - cross(normal, right) * (sign * lean.y) + normal * std::max(0.1F, lean.z));
}

Hit describe(const Traceable& part, const RTCRayHit& found, const Ray& ray) {
  const Vertex& a = part.vertex(found.hit.primID, 0);
  const Vertex& b = part.vertex(found.hit.primID, 1);
  const Vertex& c = part.vertex(found.hit.primID, 2);
  const auto blend = [&](auto at_a, auto at_b, auto at_c) {
    return at_a + (at_b - at_a) * found.hit.u + (at_c - at_a) * found.hit.v;
  };
  const auto tint = [](const Vertex& vertex) { return Colour(vertex.tint.red, vertex.tint.green, vertex.tint.blue); };

  glm::vec3 facing(found.hit.Ng_x, found.hit.Ng_y, found.hit.Ng_z);
  const float twice_area = std::max(length(facing), 1e-12F);
  facing /= twice_area;
  glm::vec3 normal = normalize(to_plan_axes(blend(a.normal, b.normal, c.normal)));
  if (dot(facing, ray.direction) > 0) {
    facing = -facing;
    // Leaves are shaded as the ball that they surround, from either side.
    if (!part.material->cutout) normal = -normal;
  }
  constexpr float kLift = 0.006F;
  const glm::vec3 at = part.origin + to_plan_axes(blend(a.position, b.position, c.position)) + facing * kLift;
  Hit hit{found.ray.tfar,         at, normal, blend(tint(a), tint(b), tint(c)) / 255.0F, part.material->roughness, 0,
          part.primitive->surface};
  const TextureSet& maps = *part.maps;
  if (part.primitive->surface == Surface::Matt && maps.colour.empty()) return hit;

  const glm::vec2 uv = blend(a.uv, b.uv, c.uv);
  const float uv_area = std::abs((b.uv.x - a.uv.x) * (c.uv.y - a.uv.y) - (b.uv.y - a.uv.y) * (c.uv.x - a.uv.x));
  const float slant = std::max(0.1F, -dot(facing, ray.direction));
  const float footprint = (ray.width + ray.spread * hit.distance) * std::sqrt(uv_area / (twice_area * slant));
  if (!maps.colour.empty()) hit.albedo *= Colour(maps.colour.sample(uv, footprint));
  if (!maps.emissive.empty()) hit.glow = Colour(maps.emissive.sample(uv, footprint)) * part.material->glow;
  // A bounce is too broad to see the rest.
  if (ray.spread >= 1) return hit;
  if (!maps.normal.empty() && uv_area > 0) hit.relief = leaning(normal, maps.normal.sample(uv, footprint), a, b, c);
  if (maps.finish.empty()) return hit;
  const glm::vec4 finish = maps.finish.sample(uv, footprint);
  hit.occlusion = finish.r;
  hit.roughness = finish.g;
  hit.metalness = finish.b;
  return hit;
}

}  // namespace

struct Tracer::State {
  std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device{nullptr, rtcReleaseDevice};
  std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene{nullptr, rtcReleaseScene};
  std::vector<TextureSet> maps;
  std::vector<Traceable> parts;
};

Tracer::Tracer(const Scene& scene, const std::vector<const Chunk*>& chunks, Context& context)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.device.reset(rtcNewDevice(nullptr));
  check_embree(state.device.get(), "Embree cannot run on this processor");
  state.scene.reset(rtcNewScene(state.device.get()));
  check_embree(state.device.get(), "Embree could not make a scene");
  state.maps.resize(scene.materials.size());
  context.parallel_for(scene.materials.size(), [&](std::size_t i) {
    const Material& own = scene.materials[i];
    state.maps[i] = {{own.colour, true},
                     {own.finish, false},
                     {own.normal, false},
                     own.glow > 0 ? Texture(own.emissive, true) : Texture()};
  });
  for (const Chunk* chunk : chunks) {
    for (const Primitive& primitive : chunk->primitives) {
      const auto surface = static_cast<int>(primitive.surface);
      state.parts.push_back({&primitive, &scene.materials[surface], &state.maps[surface], {chunk->origin, 0}});
    }
  }
  for (unsigned id = 0; id < state.parts.size(); ++id)
    attach(state.parts[id], id, state.device.get(), state.scene.get());
  commit(state.scene.get(), context);
  check_embree(state.device.get(), "Embree could not index the scene");
}

Tracer::~Tracer() = default;

std::optional<Hit> Tracer::trace(const Ray& ray) const {
  RTCRayHit found{embree_ray(ray.origin, ray.direction), {}};
  found.hit.geomID = RTC_INVALID_GEOMETRY_ID;
#if RTC_VERSION_MAJOR >= 4
  rtcIntersect1(state_->scene.get(), &found);
#else
  RTCIntersectContext query{};
  rtcInitIntersectContext(&query);
  rtcIntersect1(state_->scene.get(), &query, &found);
#endif
  if (found.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
  return describe(state_->parts[found.hit.geomID], found, ray);
}

bool Tracer::is_blocked(glm::vec3 origin, glm::vec3 direction, float reach) const {
  RTCRay ray = embree_ray(origin, direction);
  ray.tfar = reach;
#if RTC_VERSION_MAJOR >= 4
  rtcOccluded1(state_->scene.get(), &ray);
#else
  RTCIntersectContext query{};
  rtcInitIntersectContext(&query);
  rtcOccluded1(state_->scene.get(), &query, &ray);
#endif
  return ray.tfar < 0;
}

}  // namespace cardo
