#include "mesh/props/hedge_mesh.hpp"

#include <array>

namespace cardo {
namespace {

Colour green_of(const Hedge& hedge) { return rgb(0x64833f) * static_cast<float>(hedge.light); }

void mesh_fence(const Hedge& fence, const Ground& ground, MeshBuilder& mesh) {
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
}

}  // namespace

void mesh_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  if (hedge.fence) {
    mesh_fence(hedge, ground, mesh);
    return;
  }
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
      const Vec2 uv(end * distance(hedge.from, hedge.to), 1.2 * hedge.size.y * i);
      corners[4 * end + i] = {{at + left * shape.x, foot + shape.y}, normalize(normal), uv / 3.0, tint};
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

}  // namespace cardo
