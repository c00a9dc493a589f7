#include "mesh/props/hedge_mesh.hpp"

#include "mesh/props/modeller.hpp"

#include <array>

namespace cardo {
namespace {

Colour green_of(const Hedge& hedge) { return rgb(0x64833f) * static_cast<float>(hedge.light); }

void mesh_fence(const Hedge& fence, const Ground& ground, bool is_close, MeshBuilder& mesh) {
  // The low ones at the front are painted.
  const Colour tint =
      fence.size.y < 1 && fence.light > 0.85 ? rgb(0xf2f0ea) : rgb(0xa08668) * static_cast<float>(fence.light);
  const Vec3 normal(-left_of(unit(fence.to - fence.from)), 0);
  const double pales = std::max(1, round_to_int(distance(fence.from, fence.to)));
  const Vec3 from(fence.from, ground.height_at(fence.from) - 0.05);
  const Vec3 to(fence.to, ground.height_at(fence.to) - 0.05);
  const Vec3 up(0, 0, fence.size.y);
  const std::array<MeshBuilder::Corner, 4> corners{{{from, normal, {0, 0}, tint},
                                                    {to, normal, {pales, 0}, tint},
                                                    {to + up, normal, {pales, 1}, tint},
                                                    {from + up, normal, {0, 1}, tint}}};
  mesh.smooth(Surface::Fence, corners, std::array{0, 1, 2, 0, 2, 3});
  if (!is_close) return;
  const Prop prop = as_prop(fence, ground);
  const int bays = ceil_to_int(prop.size / 2.6);
  for (int i = 0; i <= bays; ++i) {
    const double x = (prop.size - 0.1) * (1.0 * i / bays - 0.5);
    Modeller(prop, true, mesh)
        .box({Surface::Matt, 0.65F * tint}, {x - 0.04, -0.04, -0.4}, {x + 0.04, 0.04, fence.size.y + 0.02});
  }
}

/// Sprigs that break its outline.
void add_sprigs(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  const Prop prop = as_prop(hedge, ground);
  const Modeller modeller(prop, true, mesh);
  const double size = 0.35 + 0.6 * hedge.size.x;
  const int count = ceil_to_int(4.5 * prop.size / size);
  for (int i = 0; i < count; ++i) {
    const Random draw = Random(key_of(snap(hedge.from))).with(i);
    const Vec2 round = direction_at(draw.range("round", -0.25, kPi + 0.25));
    const Vec2 profile = clamp(1.5 * round, -1.0, 1.0);
    const Vec3 middle(prop.size * ((i + 0.5) / count - 0.5), 0.9 * profile.x * hedge.size.x,
                      hedge.size.y * (0.55 + 0.4 * profile.y));
    const Vec3 along = normalize(Vec3(draw.range("lean", -1, 1), round + Vec2(0, 0.7)));
    const Vec3 across = normalize(cross(along, Vec3(draw.range("roll", -1, 1), round.x, 0.1)));
    std::array<MeshBuilder::Corner, 4> corners{};
    for (int k = 0; k < 4; ++k) {
      const Vec2 uv(k == 1 || k == 2 ? 1 : 0, k >= 2 ? 1 : 0);
      corners.at(k) = {modeller.place(middle + (across * (uv.x - 0.5) + along * (uv.y - 0.55)) * size),
                       {},
                       uv,
                       1.25F * green_of(hedge)};
    }
    Vec3 facing = normalize(cross(corners[1].at - corners[0].at, corners[3].at - corners[0].at));
    const bool is_turned = facing.z < 0;
    facing = normalize((is_turned ? -facing : facing) + Vec3(0, 0, 1));
    for (MeshBuilder::Corner& corner : corners) corner.normal = facing;
    mesh.smooth(Surface::Leaves, corners, is_turned ? std::array{0, 2, 1, 0, 3, 2} : std::array{0, 1, 2, 0, 2, 3});
  }
}

void mesh_green_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  constexpr std::array kIndices{0, 4, 5, 0, 5, 1, 1, 5, 6, 1, 6, 2, 2, 6, 7,
                                2, 7, 3, 0, 1, 2, 0, 2, 3, 4, 6, 5, 4, 7, 6};
  constexpr std::array<Vec2, 4> kProfile{{{-1.1, -0.5}, {-0.8, 1}, {0.8, 1}, {1.1, -0.5}}};
  const Vec2 left = left_of(unit(hedge.to - hedge.from));
  const Colour tint = green_of(hedge);
  std::array<MeshBuilder::Corner, 8> corners{};
  for (int end = 0; end < 2; ++end) {
    const Vec2 at = end == 0 ? hedge.from : hedge.to;
    const double foot = ground.height_at(at);
    for (int i = 0; i < 4; ++i) {
      const Vec2 shape = kProfile[i] * hedge.size;
      const Vec3 normal(left * kProfile[i].x + left_of(left) * (0.2 - 0.4 * end), std::max(0.0, kProfile[i].y));
      // Slanted, so that the texture is as dense on its ends as on its sides and top.
      const Vec2 uv = Vec2(end * distance(hedge.from, hedge.to), shape.y) + 0.9 * shape.x;
      corners[4 * end + i] = {{at + left * shape.x, foot + shape.y}, normalize(normal), uv / 2.2, tint};
    }
  }
  mesh.smooth(Surface::Foliage, corners, kIndices);
}

void mesh_far_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  const Vec2 left = left_of(unit(hedge.to - hedge.from));
  std::array<MeshBuilder::Corner, 6> corners{};
  for (int end = 0; end < 2; ++end) {
    const Vec2 at = end == 0 ? hedge.from : hedge.to;
    const double foot = ground.height_at(at);
    for (const int side : {-1, 0, 1}) {
      const Vec2 out = left * static_cast<double>(side);
      const Vec3 place(at + out * (1.5 * hedge.size.x), foot + (side == 0 ? 1.1 * hedge.size.y : -0.4));
      corners[3 * end + side + 1] = {place, normalize(Vec3(out, 0.5)), {}, green_of(hedge)};
    }
  }
  mesh.smooth(Surface::Foliage, corners, std::array{0, 3, 4, 0, 4, 1, 1, 4, 5, 1, 5, 2});
}

}  // namespace

void mesh_hedge(const Hedge& hedge, const Ground& ground, Distance distance, MeshBuilder& mesh) {
  if (hedge.fence) {
    mesh_fence(hedge, ground, distance == Distance::Close, mesh);
    return;
  }
  (distance == Distance::Far ? mesh_far_hedge : mesh_green_hedge)(hedge, ground, mesh);
  // A field's hedge is seen across the field.
  if (distance == Distance::Close && hedge.size.x < 1) add_sprigs(hedge, ground, mesh);
}

}  // namespace cardo
