#include "view/tiles/gpu_tiles.hpp"

#include <QOpenGLContext>

#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo::app {
namespace {

/// OpenGL takes an offset into a buffer as a pointer.
const void* at_byte(std::size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace

bool is_software(Gl& gl) {
  const QString renderer(reinterpret_cast<const char*>(gl.glGetString(GL_RENDERER)));
  return renderer.contains("llvmpipe") || renderer.contains("softpipe") || renderer.contains("SwiftShader");
}

GpuTiles::GpuTiles(Gl& gl) : gl_(&gl) {
  if (QOpenGLContext::currentContext()->hasExtension("GL_EXT_texture_filter_anisotropic") && !is_software(gl))
    gl.glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &anisotropy_);
  for (Stack& stack : stacks_) gl.glGenTextures(1, &stack.texture);
}

GpuTiles::~GpuTiles() {
  take({.drops_tiles = true});
  for (const Stack& stack : stacks_) gl_->glDeleteTextures(1, &stack.texture);
}

void GpuTiles::take(const Delivery& delivery) {
  while (delivery.drops_tiles && !meshes_.empty()) drop(meshes_.begin()->first);
  for (const TileKey key : delivery.evicted) drop(key);
  if (!delivery.batch) return;
  for (const StackLayer& layer : delivery.batch->layers) {
    for (const StackMap map : {kColourMap, kReliefMap, kGlowMap}) upload(layer, map);
  }
  for (const TileMesh& mesh : delivery.batch->meshes) upload(mesh);
}

void GpuTiles::drop(TileKey key) {
  const auto node = meshes_.extract(key);
  if (!node) return;
  gl_->glDeleteVertexArrays(1, &node.mapped().array);
  gl_->glDeleteBuffers(2, node.mapped().buffers.data());
  gl_->glDeleteTextures(1, &node.mapped().texture);
}

void GpuTiles::filter(GLenum target, GLint wrap) {
  gl_->glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  gl_->glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
  gl_->glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
  if (anisotropy_ > 1) gl_->glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, std::min(anisotropy_, 8.0F));
}

void GpuTiles::upload(const TileMesh& mesh) {
  drop(mesh.key);
  Mesh& made = meshes_[mesh.key];
  made.origin = mesh.origin;
  made.lights = mesh.lights;
  made.solid = count_of(mesh.solid);
  made.cutout = count_of(mesh.cutout);
  gl_->glGenVertexArrays(1, &made.array);
  gl_->glGenBuffers(2, made.buffers.data());
  gl_->glBindVertexArray(made.array);
  gl_->glBindBuffer(GL_ARRAY_BUFFER, made.buffers[0]);
  gl_->glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(std::span(mesh.vertices).size_bytes()),
                    mesh.vertices.data(), GL_STATIC_DRAW);
  const std::vector<std::uint32_t> indices = flatten(std::vector{mesh.solid, mesh.cutout});
  gl_->glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, made.buffers[1]);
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
  if (mesh.texture.empty()) return;
  gl_->glGenTextures(1, &made.texture);
  gl_->glActiveTexture(GL_TEXTURE0 + kOwnUnit);
  gl_->glBindTexture(GL_TEXTURE_2D, made.texture);
  gl_->glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, mesh.texture.columns(), mesh.texture.rows(), 0, GL_RGBA,
                    GL_UNSIGNED_BYTE, mesh.texture.values().data());
  gl_->glGenerateMipmap(GL_TEXTURE_2D);
  filter(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE);
}

void GpuTiles::upload(const StackLayer& layer, StackMap map) {
  const int unit = map * count_of(kStackSizes) + layer.stack;
  const std::vector<Image>& levels = layer.maps.at(map);
  Stack& stack = stacks_.at(unit);
  // Layers come in order, and from 0 again for a new palette.
  stack.layers.resize(layer.layer);
  stack.layers.push_back(levels);
  gl_->glActiveTexture(GL_TEXTURE0 + unit);
  gl_->glBindTexture(GL_TEXTURE_2D_ARRAY, stack.texture);
  const bool grows = layer.layer >= stack.capacity;
  if (grows) {
    stack.capacity = std::max(2, 2 * stack.capacity);
    for (int level = 0; level < count_of(levels); ++level) {
      gl_->glTexImage3D(GL_TEXTURE_2D_ARRAY, level, map == kReliefMap ? GL_RGBA8 : GL_SRGB8_ALPHA8,
                        levels[level].columns(), levels[level].rows(), stack.capacity, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                        nullptr);
    }
    filter(GL_TEXTURE_2D_ARRAY, GL_REPEAT);
  }
  for (int index = grows ? 0 : layer.layer; index <= layer.layer; ++index) {
    for (int level = 0; level < count_of(levels); ++level) {
      const Image& image = stack.layers[index][level];
      gl_->glTexSubImage3D(GL_TEXTURE_2D_ARRAY, level, 0, 0, index, image.columns(), image.rows(), 1, GL_RGBA,
                           GL_UNSIGNED_BYTE, image.values().data());
    }
  }
}

void GpuTiles::bind_stacks() {
  for (int i = 0; i < count_of(stacks_); ++i) {
    gl_->glActiveTexture(GL_TEXTURE0 + i);
    gl_->glBindTexture(GL_TEXTURE_2D_ARRAY, stacks_.at(i).texture);
  }
}

std::vector<Light> GpuTiles::lights_near(const std::vector<TileKey>& keys, glm::vec3 place, Vec2 origin,
                                         std::size_t most) const {
  std::vector<Light> lights;
  for (const TileKey key : keys) {
    const Mesh& mesh = meshes_.at(key);
    for (Light light : mesh.lights) {
      light.position += glm::vec3(mesh.origin - origin, 0);
      lights.push_back(light);
    }
  }
  sort_by(lights, [&](const Light& light) { return distance(light.position, place); });
  lights.resize(std::min(most, lights.size()));
  return lights;
}

void GpuTiles::draw(const std::vector<TileKey>& keys, bool cutout, QOpenGLShaderProgram& program, Vec2 origin,
                    DrawCounts& counts) {
  const int shift = program.uniformLocation("shift");
  gl_->glActiveTexture(GL_TEXTURE0 + kOwnUnit);
  for (const TileKey key : keys) {
    const Mesh& mesh = meshes_.at(key);
    const int indices = cutout ? mesh.cutout : mesh.solid;
    if (indices == 0) continue;
    if (mesh.texture != 0) gl_->glBindTexture(GL_TEXTURE_2D, mesh.texture);
    program.setUniformValue(shift, QPointF(mesh.origin.x - origin.x, mesh.origin.y - origin.y));
    gl_->glBindVertexArray(mesh.array);
    gl_->glDrawElements(GL_TRIANGLES, indices, GL_UNSIGNED_INT,
                        at_byte(cutout ? mesh.solid * sizeof(std::uint32_t) : 0));
    ++counts.calls;
    counts.triangles += indices / 3;
  }
}

}  // namespace cardo::app
