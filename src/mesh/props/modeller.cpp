#include "mesh/props/modeller.hpp"

#include <array>

#include "base/lists.hpp"
#include "materials/materials.hpp"

namespace cardo {

void Modeller::face(const Paint& paint, std::vector<Vec3> corners, Vec3 out) const {
  Vec3 normal(0);
  for (int i = 2; i < count_of(corners); ++i) normal += cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
  if (dot(normal, out) < 0) std::ranges::reverse(corners);
  for (Vec3& corner : corners) corner = place(corner);
  mesh_->face(paint, corners);
}

void Modeller::box(const Paint& paint, Vec3 one, Vec3 other) const {
  const Vec3 low = min(one, other);
  const Vec3 high = max(one, other);
  const std::array<Vec2, 4> plan{{{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}};
  const auto level = [&](double z) {
    return std::vector<Vec3>{{plan[0], z}, {plan[1], z}, {plan[2], z}, {plan[3], z}};
  };
  if (!is_close_ && length(high - low) < 2.4) {
    // Shared corners take a third of the room.
    std::array<MeshBuilder::Corner, 8> corners{};
    for (int i = 0; i < 8; ++i) {
      const Vec2 out = turned(glm::sign(plan.at(i % 4) - Vec2(low + high) / 2.0), pose_.heading);
      corners.at(i) = {
          place({plan.at(i % 4), i < 4 ? low.z : high.z}), normalize(Vec3(out, i < 4 ? 0 : 1)), {}, paint.tint};
    }
    mesh_->smooth(paint.surface, corners,
                  std::array{0, 1, 5, 0, 5, 4, 1, 2, 6, 1, 6, 5, 2, 3, 7, 2, 7, 6, 3, 0, 4, 3, 4, 7, 4, 5, 6, 4, 6, 7});
    return;
  }
  for (int i = 0; i < 4; ++i) {
    const Vec2 from = plan.at(i);
    const Vec2 to = cyclic(plan, i + 1);
    face(paint, {{from, low.z}, {to, low.z}, {to, high.z}, {from, high.z}}, Vec3(-left_of(to - from), 0));
  }
  face(paint, level(high.z), {0, 0, 1});
  if (low.z > 1.2) face(paint, level(low.z), {0, 0, -1});
}

void Modeller::rod(const Paint& paint, Vec3 from, Vec3 to, Vec2 radii, int sides) const {
  const double widest = std::max(radii.x, radii.y);
  if (sides == 0) sides = is_close_ ? std::clamp(round_to_int(4 + 60 * widest), 4, 14) : 3 + round_to_int(4 * widest);
  const Vec3 along = normalize(to - from);
  const Vec3 across = normalize(cross(std::abs(along.z) > 0.9 ? Vec3(1, 1, 0) : Vec3(0, 0, 1), along));
  std::array<std::vector<Vec3>, 2> rings;
  for (int i = 0; i < sides; ++i) {
    const Vec2 turn = direction_at(2 * kPi * i / sides);
    const Vec3 out = across * turn.x + cross(along, across) * turn.y;
    rings[0].push_back(from + out * radii.x);
    rings[1].push_back(to + out * radii.y);
  }
  skin(paint, flatten<Vec3>({rings[0], rings[1]}), sides, true);
  const double least = is_close_ ? 0.025 : 0.15;
  if (radii.y > least) face(paint, rings[1], along);
  if (radii.x > least && (from.z > 1.2 || std::abs(along.z) < 0.9)) face(paint, rings[0], -along);
}

void Modeller::ball(const Paint& paint, Vec3 middle, Vec3 radii) const {
  const int sides = is_close_ ? 10 : 4;
  std::vector<Vec3> points;
  for (int row = 0; row <= sides / 2; ++row) {
    const Vec2 tilt = direction_at(kPi * (2.0 * row / sides - 0.5));
    for (int i = 0; i < sides; ++i)
      points.push_back(middle + radii * Vec3(direction_at(2 * kPi * i / sides) * tilt.x, tilt.y));
  }
  skin(paint, points, sides, true);
}

void Modeller::skin(const Paint& paint, std::span<const Vec3> points, int columns, bool wraps) const {
  std::vector<MeshBuilder::Corner> corners;
  corners.reserve(points.size());
  for (const Vec3& point : points) {
    const Vec2 uv = Vec2(point.x + 0.7 * point.y, point.z + 0.7 * point.y) / tile_size(paint.surface);
    corners.push_back({place(point), Vec3(0, 0, 1e-12), uv, paint.tint});
  }
  std::vector<int> indices;
  const auto add = [&](std::array<int, 3> triangle) {
    const Vec3 first = corners[triangle[0]].at;
    const Vec3 normal = cross(corners[triangle[1]].at - first, corners[triangle[2]].at - first);
    if (length(normal) < 1e-7) return;
    for (const int index : triangle) {
      corners[index].normal += normalize(normal);
      indices.push_back(index);
    }
  };
  for (int first = 0; first + columns < count_of(points); first += columns) {
    for (int i = 0; i < (wraps ? columns : columns - 1); ++i) {
      const int own = first + i;
      const int next = first + (i + 1) % columns;
      add({own, next, next + columns});
      add({own, next + columns, own + columns});
    }
  }
  for (MeshBuilder::Corner& corner : corners) corner.normal = normalize(corner.normal);
  mesh_->smooth(paint.surface, corners, indices);
}

void Modeller::decal(Decal picture, Colour tint, Vec3 middle, Vec3 right, Vec3 up, int corners, const Box& part) const {
  Polyline outline{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
  if (corners == 3) outline = {{0, -1}, {1, 1}, {-1, 1}};
  if (corners > 4) outline = circle({0, 0}, 1, corners);
  const Vec3 normal = normalize(cross(place(right) - place(Vec3(0)), place(up) - place(Vec3(0))));
  const Box cell = textures::decal_uv(picture);
  const Box uv{cell.low + part.low * cell.size(), cell.high - (1.0 - part.high) * cell.size()};
  std::vector<MeshBuilder::Corner> made;
  std::vector<int> indices;
  for (const Vec2 at : outline) {
    if (made.size() >= 2) indices.insert(indices.end(), {0, count_of(made) - 1, count_of(made)});
    made.push_back({place(middle + right * at.x + up * at.y), normal, uv.centre() + at * uv.size() / 2.0, tint});
  }
  mesh_->smooth(picture == Decal::None ? Surface::Matt : Surface::Fittings, made, indices);
}

}  // namespace cardo
