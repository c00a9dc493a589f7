#pragma once

#include "model/derived/biomes.hpp"
#include "model/derived/city_index.hpp"
#include "view/maps/map_painter.hpp"

namespace cardo::app {

/// Paints the land, water, streets and roofs in about the colours of their meshes, with no light on them.
/// `woods` darkens the forest, for where its trees are not drawn.
void paint_plain_map(MapPainter& painter, const CityIndex& index, const Biomes& biomes, bool woods);

}  // namespace cardo::app
