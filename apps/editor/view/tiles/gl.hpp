#pragma once

#include <QOpenGLFunctions_3_3_Core>

namespace cardo::app {

using Gl = QOpenGLFunctions_3_3_Core;

struct DrawCounts {
  int calls = 0;
  int triangles = 0;
};

/// OpenGL takes an offset into a buffer as a pointer.
inline const void* at_byte(std::size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

/// Whether OpenGL is being done by the processor.
inline bool is_software(Gl& gl) {
  const QString renderer(reinterpret_cast<const char*>(gl.glGetString(GL_RENDERER)));
  return renderer.contains("llvmpipe") || renderer.contains("softpipe") || renderer.contains("SwiftShader");
}

}  // namespace cardo::app
