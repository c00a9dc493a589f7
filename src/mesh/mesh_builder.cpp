#include "mesh/mesh_builder.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "materials/materials.hpp"

namespace cardo {

Primitive& MeshBuilder::with_room(Surface surface, std::size_t vertices) {
  CARDO_ASSERT(vertices <= kMostVertices);
  if (layer_ == Layer::Collider) surface = Surface::Collider;
  std::vector<Primitive>& primitives = primitives_[surface];
  if (primitives.empty() || primitives.back().vertices.size() + vertices > kMostVertices) {
    primitives.push_back({layer_, surface, {}, {}});
  }
  return primitives.back();
}

inline void MeshBuilder::add_vertex(Primitive& primitive, Vec3 at, Vec3 normal, Vec2 uv, Pixel tint) const {
  CARDO_ASSERT(std::isfinite(at.x + at.y + at.z) && primitive.vertices.size() < kMostVertices);
  Vertex& vertex = primitive.vertices.emplace_back();
  vertex.position = {at.x - origin_.x, at.z, origin_.y - at.y};
  vertex.normal = {normal.x, normal.z, -normal.y};
  vertex.uv = {uv.x, -uv.y};
  vertex.tint = tint;
}

Primitive& MeshBuilder::begin_fan(Surface surface, std::size_t corners) {
  Primitive& primitive = with_room(surface, corners);
  const int first = count_of(primitive.vertices);
  if (first == 0) {
    primitive.vertices.reserve(16 * corners);
    primitive.indices.reserve(24 * corners);
  }
  for (int last = first + 2; last < first + static_cast<int>(corners); ++last) {
    primitive.indices.push_back(first);
    primitive.indices.push_back(last - 1);
    primitive.indices.push_back(last);
  }
  return primitive;
}

void MeshBuilder::face(const Paint& paint, std::span<const Vec3> corners) {
  constexpr double kLeastArea = 1e-4;
  corners_.clear();
  for (int i = 0; i < count_of(corners); ++i) {
    if (distance(corners[i], cyclic(corners, i + 1)) > 0.002) corners_.push_back(corners[i]);
  }
  Vec3 normal(0);
  for (int i = 2; i < count_of(corners_); ++i)
    normal += cross(corners_[i - 1] - corners_[0], corners_[i] - corners_[0]);
  if (length(normal) < 2 * kLeastArea) return;
  normal = normalize(normal);
  const Vec3 across(std::abs(normal.z) > 0.9999 ? unit(Vec2(corners_[1] - corners_[0])) : unit(left_of(Vec2(normal))),
                    0);
  const Vec3 up = cross(normal, across);
  const double tile = tile_size(paint.surface);
  const Pixel tint = to_tint(paint.tint);
  Primitive& primitive = begin_fan(paint.surface, corners_.size());
  for (const Vec3& corner : corners_) {
    const Vec3 local = corner - Vec3(origin_, 0);
    add_vertex(primitive, corner, normal, Vec2(dot(local, across), dot(local, up)) / tile, tint);
  }
}

void MeshBuilder::shaded_face(const Paint& paint, std::span<const Vec3> corners, std::span<const float> shades) {
  const Vec3 normal = normalize(cross(corners[1] - corners[0], corners[2] - corners[0]));
  const Vec3 across(unit(left_of(Vec2(normal))), 0);
  Primitive& primitive = begin_fan(paint.surface, corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec3 local = corners[i] - Vec3(origin_, 0);
    add_vertex(primitive, corners[i], normal, Vec2(dot(local, across), local.z) / tile_size(paint.surface),
               to_tint(paint.tint * shades[i]));
  }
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
  const Pixel tint = to_tint(paint.tint);
  Primitive& primitive = begin_fan(paint.surface, 4);
  add_vertex(primitive, {from, bottom}, normal, uv.low, tint);
  add_vertex(primitive, {to, bottom}, normal, {uv.high.x, uv.low.y}, tint);
  add_vertex(primitive, {to, top}, normal, uv.high, tint);
  add_vertex(primitive, {from, top}, normal, {uv.low.x, uv.high.y}, tint);
}

void MeshBuilder::prism(const Paint& paint, const Convex& outline, double bottom, double top) {
  for (int i = 0; i < count_of(outline); ++i) wall(paint, outline[i], cyclic(outline, i + 1), bottom, top);
  level_face(paint, outline, top);
}

void MeshBuilder::smooth(Surface surface, std::span<const Corner> corners, std::span<const int> indices) {
  CARDO_ASSERT(indices.size() % 3 == 0);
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
    CARDO_ASSERT(indices[i] >= 0 && indices[i] < count_of(corners));
    int& index = renumbered_[indices[i]];
    if (index < 0) {
      index = count_of(primitive->vertices);
      const Corner& corner = corners[indices[i]];
      add_vertex(*primitive, corner.at, corner.normal, corner.uv, to_tint(corner.tint));
    }
    primitive->indices.push_back(index);
  }
}

void MeshBuilder::finish(Chunk& chunk, int part) {
  for (auto& [surface, primitives] : primitives_) {
    for (Primitive& primitive : primitives) {
      CARDO_ASSERT(primitive.indices.empty() || std::ranges::max(primitive.indices) < primitive.vertices.size());
      primitive.part = part;
    }
    append(chunk.primitives, std::move(primitives));
  }
  primitives_ = {};
}

}  // namespace cardo
