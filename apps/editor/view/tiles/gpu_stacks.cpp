#include "view/tiles/gpu_stacks.hpp"

#include <QOpenGLContext>

#include "base/lists.hpp"

namespace cardo::app {

GpuStacks::GpuStacks(Gl& gl) : gl_(&gl) {
  if (QOpenGLContext::currentContext()->hasExtension("GL_EXT_texture_filter_anisotropic") && !is_software(gl))
    gl.glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &anisotropy_);
  for (Stack& stack : stacks_) gl.glGenTextures(1, &stack.texture);
}

GpuStacks::~GpuStacks() {
  for (const Stack& stack : stacks_) gl_->glDeleteTextures(1, &stack.texture);
}

void GpuStacks::take(const std::vector<StackLayer>& layers) {
  for (const StackLayer& layer : layers) {
    for (const StackMap map : {kColourMap, kReliefMap, kGlowMap}) upload(layer, map);
  }
}

void GpuStacks::filter(GLenum target, GLint wrap) {
  gl_->glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  gl_->glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
  gl_->glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
  if (anisotropy_ > 1) gl_->glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, std::min(anisotropy_, 8.0F));
}

void GpuStacks::upload(const StackLayer& layer, StackMap map) {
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

void GpuStacks::bind() {
  for (int i = 0; i < count_of(stacks_); ++i) {
    gl_->glActiveTexture(GL_TEXTURE0 + i);
    gl_->glBindTexture(GL_TEXTURE_2D_ARRAY, stacks_.at(i).texture);
  }
}

}  // namespace cardo::app
