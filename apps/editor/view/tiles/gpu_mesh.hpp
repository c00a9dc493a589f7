#pragma once

#include "view/tiles/gl.hpp"
#include "view/tiles/tile.hpp"

namespace cardo::app {

/// A mesh's triangles on the graphics card. The context must be current for every call, and when it goes.
class GpuMesh {
 public:
  GpuMesh(Gl& gl, const TileMesh& mesh);
  GpuMesh(const GpuMesh&) = delete;
  GpuMesh& operator=(const GpuMesh&) = delete;
  ~GpuMesh();

  bool has(bool cutout) const { return (cutout ? cutout_ : solid_) > 0; }
  void bind() const { gl_->glBindVertexArray(array_); }
  /// It must be bound.
  void draw(bool cutout, int copies, DrawCounts& counts) const;

 private:
  Gl* gl_;
  GLuint array_ = 0;
  std::array<GLuint, 2> buffers_{};
  int solid_;  ///< Indices.
  int cutout_;
};

}  // namespace cardo::app
