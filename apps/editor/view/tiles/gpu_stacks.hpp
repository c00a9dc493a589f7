#pragma once

#include "view/tiles/gl.hpp"
#include "view/tiles/tile.hpp"

namespace cardo::app {

/// The texture units, after those of the stacks.
enum Unit : std::uint8_t { kOwnUnit = kStackMaps * kStackSizes.size(), kShadowUnit, kOverlayUnit };

/// A palette's textures on the graphics card. The context must be current for every call, and when it goes.
class GpuStacks {
 public:
  explicit GpuStacks(Gl& gl);
  GpuStacks(const GpuStacks&) = delete;
  GpuStacks& operator=(const GpuStacks&) = delete;
  ~GpuStacks();

  void take(const std::vector<StackLayer>& layers);
  void bind();
  /// Has the bound texture sampled as the stacks are.
  void filter(GLenum target, GLint wrap);

 private:
  struct Stack {
    GLuint texture = 0;
    int capacity = 0;
    std::vector<std::vector<Image>> layers;  ///< Kept to fill a larger stack.
  };

  void upload(const StackLayer& layer, StackMap map);

  Gl* gl_;
  float anisotropy_ = 0;
  std::array<Stack, kOwnUnit> stacks_;  ///< By their units: all colours first.
};

}  // namespace cardo::app
