#pragma once

#include <QOpenGLShaderProgram>

#include "view/tiles/gpu_mesh.hpp"
#include "view/tiles/gpu_stacks.hpp"
#include "view/tiles/tile_stream.hpp"

namespace cardo::app {

/// The meshes and textures on the graphics card. The context must be current for every call, and when it goes.
class GpuTiles {
 public:
  explicit GpuTiles(Gl& gl) : gl_(&gl), stacks_(gl) {}
  GpuTiles(const GpuTiles&) = delete;
  GpuTiles& operator=(const GpuTiles&) = delete;
  ~GpuTiles();

  void take(const Delivery& delivery);
  /// The lamps of those tiles that are nearest to a place. All are measured from `origin`.
  std::vector<Light> lights_near(const std::vector<TileKey>& keys, glm::vec3 place, Vec2 origin,
                                 std::size_t most) const;
  /// `program` is bound, and measures places from `origin`.
  void draw(const std::vector<TileKey>& keys, bool cutout, QOpenGLShaderProgram& program, Vec2 origin,
            DrawCounts& counts);

 private:
  struct Mesh {
    Vec2 origin{0};
    std::unique_ptr<GpuMesh> triangles;
    GLuint texture = 0;
    std::vector<Light> lights;
  };

  void upload(const TileMesh& mesh);
  void drop(TileKey key);

  Gl* gl_;
  GpuStacks stacks_;
  std::map<TileKey, Mesh> meshes_;
};

}  // namespace cardo::app
