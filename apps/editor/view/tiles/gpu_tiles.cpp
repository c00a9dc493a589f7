#include "view/tiles/gpu_tiles.hpp"

#include "base/sort_by.hpp"

namespace cardo::app {

GpuTiles::~GpuTiles() { take({.drops_tiles = true}); }

void GpuTiles::take(const Delivery& delivery) {
  while (delivery.drops_tiles && !meshes_.empty()) drop(meshes_.begin()->first);
  for (const TileKey key : delivery.evicted) drop(key);
  if (!delivery.batch) return;
  stacks_.take(delivery.batch->layers);
  for (const TileMesh& mesh : delivery.batch->meshes) upload(mesh);
}

void GpuTiles::drop(TileKey key) {
  const auto node = meshes_.extract(key);
  if (node) gl_->glDeleteTextures(1, &node.mapped().texture);
}

void GpuTiles::upload(const TileMesh& mesh) {
  drop(mesh.key);
  Mesh& made = meshes_[mesh.key];
  made.origin = mesh.origin;
  made.lights = mesh.lights;
  made.triangles = std::make_unique<GpuMesh>(*gl_, mesh);
  if (mesh.texture.empty()) return;
  gl_->glGenTextures(1, &made.texture);
  gl_->glActiveTexture(GL_TEXTURE0 + kOwnUnit);
  gl_->glBindTexture(GL_TEXTURE_2D, made.texture);
  gl_->glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, mesh.texture.columns(), mesh.texture.rows(), 0, GL_RGBA,
                    GL_UNSIGNED_BYTE, mesh.texture.values().data());
  gl_->glGenerateMipmap(GL_TEXTURE_2D);
  stacks_.filter(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE);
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
  stacks_.bind();
  gl_->glActiveTexture(GL_TEXTURE0 + kOwnUnit);
  for (const TileKey key : keys) {
    const Mesh& mesh = meshes_.at(key);
    if (!mesh.triangles->has(cutout)) continue;
    if (mesh.texture != 0) gl_->glBindTexture(GL_TEXTURE_2D, mesh.texture);
    program.setUniformValue(shift, QPointF(mesh.origin.x - origin.x, mesh.origin.y - origin.y));
    mesh.triangles->bind();
    mesh.triangles->draw(cutout, 1, counts);
  }
}

}  // namespace cardo::app
