#include "view/traffic/gpu_traffic.hpp"

#include <span>

namespace cardo::app {

GpuTraffic::GpuTraffic(Gl& gl) : gl_(&gl), stacks_(gl) { gl.glGenBuffers(1, &poses_); }

GpuTraffic::~GpuTraffic() { gl_->glDeleteBuffers(1, &poses_); }

void GpuTraffic::take(const TrafficFrame& frame) {
  stacks_.take(frame.layers);
  for (const auto& [number, mesh] : frame.models) models_.try_emplace(number, *gl_, mesh);
  origin_ = frame.origin;
  const std::span instances(frame.instances);
  runs_.clear();
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (i == 0 || instances[i].model != instances[i - 1].model)
      runs_.push_back({&models_.at(instances[i].model), i, 0});
    ++runs_.back().count;
  }
  gl_->glBindBuffer(GL_ARRAY_BUFFER, poses_);
  gl_->glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(instances.size_bytes()), instances.data(), GL_STREAM_DRAW);
  for (const Run& run : runs_) aim(run);
  gl_->glBindVertexArray(0);
}

void GpuTraffic::aim(const Run& run) {
  const auto attribute = [&](GLuint location, int size, std::size_t offset) {
    gl_->glEnableVertexAttribArray(location);
    gl_->glVertexAttribDivisor(location, 1);
    gl_->glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, sizeof(Instance),
                               at_byte(run.first * sizeof(Instance) + offset));
  };
  run.model->bind();
  attribute(5, 3, offsetof(Instance, position));
  attribute(6, 4, offsetof(Instance, rotation));
  attribute(7, 1, offsetof(Instance, scale));
}

void GpuTraffic::draw(bool cutout, QOpenGLShaderProgram& program, Vec2 origin, DrawCounts& counts) {
  stacks_.bind();
  program.setUniformValue("shift", QPointF(origin_.x - origin.x, origin_.y - origin.y));
  program.setUniformValue("is_copy", 1);
  for (const Run& run : runs_) {
    if (!run.model->has(cutout)) continue;
    run.model->bind();
    run.model->draw(cutout, run.count, counts);
  }
  program.setUniformValue("is_copy", 0);
}

}  // namespace cardo::app
