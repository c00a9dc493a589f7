#pragma once

#include "detail/survey.hpp"
#include "view/map_painter.hpp"

namespace cardo::app {

/// Paints the land, water, streets and roofs in about the colours of their meshes, with no light on them.
/// `woods` darkens the forest, for where its trees are not drawn.
void paint_plain_map(MapPainter& painter, const Survey& survey, bool woods);

}  // namespace cardo::app
