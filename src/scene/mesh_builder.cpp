#include "scene/mesh_builder.hpp"

#include "base/lists.hpp"
#include "scene/materials.hpp"

namespace cardo {
namespace {

/// glTF reserves the index 65535.
constexpr std::size_t kMostVertices = 65'535;

}  // namespace

Primitive& MeshBuilder::with_room(Surface surface, std::size_t vertices) {
  if (layer_ == Layer::Collider) surface = Surface::Collider;
  std::vector<Primitive>& primitives = primitives_[surface];
  if (primitives.empty() || primitives.back().vertices.size() + vertices > kMostVertices) {
    primitives.push_back({layer_, surface, {}, {}});
  }
  return primitives.back();
}

Vertex MeshBuilder::vertex_of(const Corner& corner) const {
  return {{corner.at.x - origin_.x, corner.at.z, origin_.y - corner.at.y},
          {corner.normal.x, corner.normal.z, -corner.normal.y},
          {corner.uv.x, -corner.uv.y},
          {to_byte(corner.tint.r), to_byte(corner.tint.g), to_byte(corner.tint.b)}};
}

void MeshBuilder::fan(Surface surface, std::span<const Corner> corners) {
  Primitive& primitive = with_room(surface, corners.size());
  const int first = count_of(primitive.vertices);
  if (first == 0) {
    primitive.vertices.reserve(8 * corners.size());
    primitive.indices.reserve(12 * corners.size());
  }
  for (const Corner& corner : corners) primitive.vertices.push_back(vertex_of(corner));
  for (int i = 2; i < count_of(corners); ++i) {
    for (const int corner : {0, i - 1, i}) primitive.indices.push_back(first + corner);
  }
}

void MeshBuilder::face(const Paint& paint, std::span<const Vec3> corners) {
  constexpr double kLeastArea = 1e-4;
  corners_.clear();
  for (int i = 0; i < count_of(corners); ++i) {
    if (distance(corners[i], cyclic(corners, i + 1)) > 0.002) corners_.push_back({corners[i], {}, {}, paint.tint});
  }
  Vec3 normal(0);
  for (int i = 2; i < count_of(corners_); ++i)
    normal += cross(corners_[i - 1].at - corners_[0].at, corners_[i].at - corners_[0].at);
  if (length(normal) < 2 * kLeastArea) return;
  normal = normalize(normal);
  const Vec3 across(
      std::abs(normal.z) > 0.9999 ? unit(Vec2(corners_[1].at - corners_[0].at)) : unit(left_of(Vec2(normal))), 0);
  const Vec3 up = cross(normal, across);
  const double tile = tile_size(paint.surface);
  for (Corner& corner : corners_) {
    const Vec3 local = corner.at - Vec3(origin_, 0);
    corner.normal = normal;
    corner.uv = Vec2(dot(local, across), dot(local, up)) / tile;
  }
  fan(paint.surface, corners_);
}

void MeshBuilder::level_face(const Paint& paint, const Convex& outline, double height) {
  std::vector<Vec3> corners;
  corners.reserve(outline.size());
  for (const Vec2 corner : outline) corners.emplace_back(corner, height);
  face(paint, corners);
}

void MeshBuilder::wall(const Paint& paint, Vec2 from, Vec2 to, double bottom, double top) {
  if (top > bottom) face(paint, {{from, bottom}, {to, bottom}, {to, top}, {from, top}});
}

void MeshBuilder::wall(const Paint& paint, Vec2 from, Vec2 to, double bottom, double top, const Box& uv) {
  const Vec3 normal(-left_of(unit(to - from)), 0);
  const std::array<Corner, 4> corners{{{{from, bottom}, normal, uv.low, paint.tint},
                                       {{to, bottom}, normal, {uv.high.x, uv.low.y}, paint.tint},
                                       {{to, top}, normal, uv.high, paint.tint},
                                       {{from, top}, normal, {uv.low.x, uv.high.y}, paint.tint}}};
  fan(paint.surface, corners);
}

void MeshBuilder::prism(const Paint& paint, const Convex& outline, double bottom, double top) {
  for (int i = 0; i < count_of(outline); ++i) wall(paint, outline[i], cyclic(outline, i + 1), bottom, top);
  level_face(paint, outline, top);
}

void MeshBuilder::smooth(Surface surface, std::span<const Corner> corners, std::span<const int> indices) {
  Primitive* primitive = nullptr;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (i % 3 == 0 && (primitive == nullptr || primitive->vertices.size() + 3 > kMostVertices)) {
      primitive = &with_room(surface, 3);
      renumbered_.assign(corners.size(), -1);
      if (primitive->vertices.empty()) {
        primitive->vertices.reserve(std::min(corners.size(), kMostVertices));
        primitive->indices.reserve(indices.size() - i);
      }
    }
    int& index = renumbered_[indices[i]];
    if (index < 0) {
      index = count_of(primitive->vertices);
      primitive->vertices.push_back(vertex_of(corners[indices[i]]));
    }
    primitive->indices.push_back(index);
  }
}

void MeshBuilder::finish(Chunk& chunk, int part) {
  for (auto& [surface, primitives] : primitives_) {
    for (Primitive& primitive : primitives) primitive.part = part;
    append(chunk.primitives, std::move(primitives));
  }
  primitives_ = {};
}

}  // namespace cardo
