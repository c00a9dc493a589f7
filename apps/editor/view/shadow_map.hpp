#pragma once

#include "view/tiles/gl.hpp"

namespace cardo::app {

/// Depths as the sun sees them. The context must be current for every call, and when it goes.
class ShadowMap {
 public:
  explicit ShadowMap(Gl& gl);
  ShadowMap(const ShadowMap&) = delete;
  ShadowMap& operator=(const ShadowMap&) = delete;
  ~ShadowMap();

  int side() const { return side_; }
  /// What is drawn next goes into it, over the depths of `under`, which may be null.
  void begin(const ShadowMap* under);
  /// For the shaders to read.
  void bind();

 private:
  Gl* gl_;
  int side_ = 0;
  GLuint texture_ = 0;
  GLuint framebuffer_ = 0;
};

}  // namespace cardo::app
