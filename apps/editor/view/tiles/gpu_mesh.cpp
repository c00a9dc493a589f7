#include "view/tiles/gpu_mesh.hpp"

#include <span>

#include "base/lists.hpp"

namespace cardo::app {

GpuMesh::GpuMesh(Gl& gl, const TileMesh& mesh)
    : gl_(&gl), solid_(count_of(mesh.solid)), cutout_(count_of(mesh.cutout)) {
  gl_->glGenVertexArrays(1, &array_);
  gl_->glGenBuffers(2, buffers_.data());
  gl_->glBindVertexArray(array_);
  gl_->glBindBuffer(GL_ARRAY_BUFFER, buffers_[0]);
  gl_->glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(std::span(mesh.vertices).size_bytes()),
                    mesh.vertices.data(), GL_STATIC_DRAW);
  const std::vector<std::uint32_t> indices = flatten(std::vector{mesh.solid, mesh.cutout});
  gl_->glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers_[1]);
  gl_->glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(std::span(indices).size_bytes()), indices.data(),
                    GL_STATIC_DRAW);
  const auto attribute = [&](GLuint location, int size, GLenum type, GLboolean normalised, std::size_t offset) {
    gl_->glEnableVertexAttribArray(location);
    gl_->glVertexAttribPointer(location, size, type, normalised, sizeof(TileVertex), at_byte(offset));
  };
  attribute(0, 3, GL_FLOAT, GL_FALSE, offsetof(TileVertex, position));
  attribute(1, 2, GL_FLOAT, GL_FALSE, offsetof(TileVertex, uv));
  attribute(2, 4, GL_BYTE, GL_TRUE, offsetof(TileVertex, normal));
  attribute(3, 4, GL_UNSIGNED_BYTE, GL_TRUE, offsetof(TileVertex, tint));
  attribute(4, 2, GL_UNSIGNED_SHORT, GL_FALSE, offsetof(TileVertex, source));
  gl_->glBindVertexArray(0);
}

GpuMesh::~GpuMesh() {
  gl_->glDeleteVertexArrays(1, &array_);
  gl_->glDeleteBuffers(2, buffers_.data());
}

void GpuMesh::draw(bool cutout, int copies, DrawCounts& counts) const {
  const int indices = cutout ? cutout_ : solid_;
  gl_->glDrawElementsInstanced(GL_TRIANGLES, indices, GL_UNSIGNED_INT,
                               at_byte(cutout ? solid_ * sizeof(std::uint32_t) : 0), copies);
  ++counts.calls;
  counts.triangles += copies * (indices / 3);
}

}  // namespace cardo::app
