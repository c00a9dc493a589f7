#pragma once

#include <QOpenGLFunctions_3_3_Core>
#include <QOpenGLShaderProgram>

#include "view/tiles/tile_stream.hpp"

namespace cardo::app {

using Gl = QOpenGLFunctions_3_3_Core;

/// The texture units, after those of the stacks.
enum Unit : std::uint8_t { kOwnUnit = kStackMaps * kStackSizes.size(), kShadowUnit, kOverlayUnit };

struct DrawCounts {
  int calls = 0;
  int triangles = 0;
};

/// The meshes and textures on the graphics card. The context must be current for every call, and when it goes.
class GpuTiles {
 public:
  explicit GpuTiles(Gl& gl);
  GpuTiles(const GpuTiles&) = delete;
  GpuTiles& operator=(const GpuTiles&) = delete;
  ~GpuTiles();

  void take(const Delivery& delivery);
  void bind_stacks();
  /// The lamps of those tiles that are nearest to a place. All are measured from `origin`.
  std::vector<Light> lights_near(const std::vector<TileKey>& keys, glm::vec3 place, Vec2 origin,
                                 std::size_t most) const;
  /// `program` is bound, and measures places from `origin`.
  void draw(const std::vector<TileKey>& keys, bool cutout, QOpenGLShaderProgram& program, Vec2 origin,
            DrawCounts& counts);

 private:
  struct Mesh {
    Vec2 origin{0};
    GLuint array = 0;
    std::array<GLuint, 2> buffers{};
    GLuint texture = 0;
    int solid = 0;  ///< Indices.
    int cutout = 0;
    std::vector<Light> lights;
  };
  struct Stack {
    GLuint texture = 0;
    int capacity = 0;
    std::vector<std::vector<Image>> layers;  ///< Kept to fill a larger stack.
  };

  void upload(const TileMesh& mesh);
  void upload(const StackLayer& layer, StackMap map);
  void drop(TileKey key);
  void filter(GLenum target, GLint wrap);

  Gl* gl_;
  float anisotropy_ = 0;
  std::map<TileKey, Mesh> meshes_;
  std::array<Stack, kOwnUnit> stacks_;  ///< By their units: all colours first.
};

/// Whether OpenGL is being done by the processor.
bool is_software(Gl& gl);

}  // namespace cardo::app
