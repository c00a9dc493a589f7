#pragma once

#include <initializer_list>
#include <span>

#include <map>
#include "geometry/convex.hpp"
#include "materials/colour.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// A position in the plan's axes: x east, y north, z up.
using Vec3 = glm::dvec3;

struct Paint {
  Surface surface = Surface::Matt;
  Colour tint = kWhite;
};

/// Collects one layer of a chunk. Faces are flat, convex and counter-clockwise from outside. A collider ignores the
/// surfaces that it is given.
class MeshBuilder {
 public:
  struct Corner {
    Vec3 at;
    Vec3 normal;
    Vec2 uv;
    Colour tint;
  };

  MeshBuilder(Layer layer, Vec2 origin) : layer_(layer), origin_(origin) {}

  /// Its texture lies at the material's own scale, upright on anything that slopes.
  void face(const Paint& paint, std::span<const Vec3> corners);
  void face(const Paint& paint, std::initializer_list<Vec3> corners) { face(paint, std::span(corners)); }
  /// An upright one that has an area, with the tint multiplied by a shade at each corner.
  void shaded_face(const Paint& paint, std::span<const Vec3> corners, std::span<const float> shades);
  void level_face(const Paint& paint, const Convex& outline, double height);

  /// Seen from the right of the line.
  void wall(const Paint& paint, Vec2 from, Vec2 to, double bottom, double top);
  /// The same, showing the part `uv` of the texture; there, y is up.
  void wall(const Paint& paint, Vec2 from, Vec2 to, double bottom, double top, const Box& uv);
  /// Walls and a lid.
  void prism(const Paint& paint, const Convex& outline, double bottom, double top);

  /// Triangles that share vertices.
  void smooth(Surface surface, std::span<const Corner> corners, std::span<const int> indices);

  /// Moves the primitives to the end of the chunk's.
  void finish(Chunk& chunk, int part = 0);

 private:
  Primitive& with_room(Surface surface, std::size_t vertices);
  void add_vertex(Primitive& primitive, Vec3 at, Vec3 normal, Vec2 uv, Pixel tint) const;
  /// Adds the triangles of a convex face, whose corners must follow.
  Primitive& begin_fan(Surface surface, std::size_t corners);

  Layer layer_;
  Vec2 origin_;
  std::map<Surface, std::vector<Primitive>> primitives_;
  std::vector<Vec3> corners_;
  std::vector<int> renumbered_;
};

}  // namespace cardo
