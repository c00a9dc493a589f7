#pragma once

#include <span>
#include <vector>

#include "detail/prop.hpp"
#include "materials/textures/fitting_textures.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Metres from the ground to where wires leave their poles.
inline constexpr double kWireHeight = 8.1;

/// Builds a prop in its own axes: x along its heading, y to its left and z up from its ground, which leans by its
/// grade.
class Modeller {
 public:
  /// One that is `close` is for a walker's eye; any other has as few triangles as it can.
  Modeller(const Prop& prop, bool close, MeshBuilder& mesh)
      : pose_(prop.at), ground_(prop.ground), grade_(prop.grade), is_close_(close), mesh_(&mesh) {}

  bool is_close() const { return is_close_; }
  MeshBuilder& mesh() const { return *mesh_; }
  Vec3 place(Vec3 own) const { return {pose_.offset(own.x, own.y), ground_ + grade_ * own.x + own.z}; }

  /// Flat and convex. It is turned to face the way of `out`.
  void face(const Paint& paint, std::vector<Vec3> corners, Vec3 out) const;
  /// Between two opposite corners. It has a bottom only if that is well off the ground.
  void box(const Paint& paint, Vec3 one, Vec3 other) const;
  /// Round, and closed at an end that has a radius, if it is close or thick. 0 `sides` leaves those to its size.
  void rod(const Paint& paint, Vec3 from, Vec3 to, Vec2 radii, int sides = 0) const;
  void ball(const Paint& paint, Vec3 middle, Vec3 radii) const;
  /// A smooth surface through rows of `columns` points. It faces whoever sees its rows run rightwards, each above the
  /// last. If it `wraps`, each row is a ring.
  void skin(const Paint& paint, std::span<const Vec3> points, int columns, bool wraps) const;
  /// A picture with so many corners: a triangle on its point, a rectangle, or an oval. `right` and `up` reach from its
  /// middle to its sides. With `Decal::None` it is plain paint. It may show only a `part` of the picture.
  void decal(Decal picture, Colour tint, Vec3 middle, Vec3 right, Vec3 up, int corners = 4,
             const Box& part = {{0, 0}, {1, 1}}) const;

 private:
  Pose pose_;
  double ground_;
  double grade_;
  bool is_close_;
  MeshBuilder* mesh_;
};

}  // namespace cardo
