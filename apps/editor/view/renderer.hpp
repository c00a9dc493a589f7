#pragma once

#include <QImage>
#include <QOpenGLShaderProgram>

#include "render/sky.hpp"
#include "view/shadow_map.hpp"
#include "view/tiles/gpu_tiles.hpp"
#include "view/traffic/gpu_traffic.hpp"

namespace cardo::app {

/// The square of the world that has shadows.
struct SunView {
  Sky sky{{0, 0, 1}};
  double lamplight = 0;
  glm::dmat4 matrix{1};
  double radius = 1;

  /// It changes only in steps as the camera moves, so that shadows neither crawl nor need drawing for each frame.
  static SunView around(const Viewpoint& viewpoint, const City& city);
  /// The same where the land has no edge.
  static SunView over(const Viewpoint& viewpoint, const Recipe& recipe);
};

/// Draws tiles and traffic with OpenGL 3.3. The context must be current for every call, and when it goes.
class Renderer {
 public:
  /// Throws `std::runtime_error` if the driver cannot do it.
  Renderer();
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer();

  /// The most layers in a stack of textures; a power of two.
  int most_layers();
  void take(const Delivery& delivery);
  void take(const TrafficFrame& frame);
  /// The place that viewpoints and suns are measured from.
  void set_origin(Vec2 origin) { origin_ = origin; }
  /// It is draped over the box. A null picture is none.
  void set_overlay(const QImage& picture, const Box& box);

  DrawCounts draw(const Viewpoint& viewpoint, const SunView& sun, const TileTree::Choice& choice, GLuint framebuffer,
                  QSize pixels);

 private:
  /// For solid triangles, and then for those that are cut out.
  using Programs = std::array<QOpenGLShaderProgram, 2>;
  struct Moving {
    explicit Moving(Gl& gl) : models(gl), shadows(gl) {}

    GpuTraffic models;
    ShadowMap shadows;  ///< A copy of the tiles' with the traffic's added, so that the tiles need not cast again.
  };

  void draw_shadows(const SunView& sun, const std::vector<TileKey>& casting, DrawCounts& counts);
  void draw_sky(const Viewpoint& viewpoint, const SunView& sun);

  Gl gl_;
  Vec2 origin_{0};
  std::unique_ptr<GpuTiles> tiles_;
  std::unique_ptr<Moving> traffic_;  ///< Null while there is none.
  Programs lit_;
  Programs shadow_;
  QOpenGLShaderProgram sky_;
  GLuint no_vertices_ = 0;
  std::unique_ptr<ShadowMap> shadows_;
  std::optional<std::pair<glm::dmat4, std::vector<TileKey>>> shadowed_;  ///< What the shadow map holds.
  GLuint overlay_ = 0;
  QVector4D overlay_box_;
};

}  // namespace cardo::app
