#pragma once

#include <QOpenGLShaderProgram>

#include "view/tiles/gpu_mesh.hpp"
#include "view/tiles/gpu_stacks.hpp"
#include "view/traffic/traffic_frame.hpp"

namespace cardo::app {

/// The traffic's models and poses on the graphics card. The context must be current for every call, and when it goes.
class GpuTraffic {
 public:
  explicit GpuTraffic(Gl& gl);
  GpuTraffic(const GpuTraffic&) = delete;
  GpuTraffic& operator=(const GpuTraffic&) = delete;
  ~GpuTraffic();

  void take(const TrafficFrame& frame);
  /// One call for each model. `program` is bound, and measures places from `origin`.
  void draw(bool cutout, QOpenGLShaderProgram& program, Vec2 origin, DrawCounts& counts);

 private:
  /// The instances of one model.
  struct Run {
    const GpuMesh* model;
    std::size_t first;
    int count;
  };

  /// Has the model read its poses from the run's part of the buffer.
  void aim(const Run& run);

  Gl* gl_;
  GpuStacks stacks_;
  std::map<int, GpuMesh> models_;
  GLuint poses_ = 0;
  Vec2 origin_{0};
  std::vector<Run> runs_;
};

}  // namespace cardo::app
