#pragma once

#include "generate/terrain/window.hpp"
#include "geometry/grids/field.hpp"

namespace cardo {

/// A window of a file, mended and resampled over `bounds` at least every `spacing` metres. Where the window is the
/// whole file, each of the file's samples is one of the field's. Throws `InputError` if it is all void.
Field resample_window(const Elevation& elevation, const Window& window, const Box& bounds, double spacing,
                      Context& context);

}  // namespace cardo
