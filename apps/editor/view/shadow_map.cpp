#include "view/shadow_map.hpp"

#include "view/tiles/gpu_stacks.hpp"

namespace cardo::app {

ShadowMap::ShadowMap(Gl& gl) : gl_(&gl) {
  gl.glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side_);
  side_ = std::min(side_, is_software(gl) ? 2048 : 4096);
  gl.glGenTextures(1, &texture_);
  bind();
  gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, side_, side_, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
  gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  gl.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  gl.glBindTexture(GL_TEXTURE_2D, 0);
  gl.glGenFramebuffers(1, &framebuffer_);
  gl.glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  gl.glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture_, 0);
  gl.glDrawBuffer(GL_NONE);
  gl.glReadBuffer(GL_NONE);
}

ShadowMap::~ShadowMap() {
  gl_->glDeleteFramebuffers(1, &framebuffer_);
  gl_->glDeleteTextures(1, &texture_);
}

void ShadowMap::begin(const ShadowMap* under) {
  gl_->glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  gl_->glViewport(0, 0, side_, side_);
  if (under == nullptr) {
    gl_->glClear(GL_DEPTH_BUFFER_BIT);
    return;
  }
  gl_->glBindFramebuffer(GL_READ_FRAMEBUFFER, under->framebuffer_);
  gl_->glBlitFramebuffer(0, 0, side_, side_, 0, 0, side_, side_, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}

void ShadowMap::bind() {
  gl_->glActiveTexture(GL_TEXTURE0 + kShadowUnit);
  gl_->glBindTexture(GL_TEXTURE_2D, texture_);
}

}  // namespace cardo::app
