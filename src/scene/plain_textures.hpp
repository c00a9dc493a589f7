#pragma once

#include "scene/canvas.hpp"

// Textures without openings. Each is a square `side` metres wide. The pale ones take their colour from a tint.
namespace cardo::textures {

Canvas grass(double side);
Canvas crop(double side);
Canvas meadow(double side);
Canvas rock(double side);
Canvas gravel(double side);
Canvas paving(double side);
Canvas asphalt(double side);
Canvas masonry(double side);
Canvas plaster(double side);
Canvas brick(double side);
Canvas buff_brick(double side);
Canvas cladding(double side);
Canvas roof_tiles(double side);
Canvas roof_felt(double side);
Canvas foliage(double side);
/// One spray of leaves on a clear ground.
Canvas leaves(double side);

// The same walls on a canvas of any size, to paint windows on.
Canvas plaster_wall(Vec2 size, int columns, int rows);
Canvas brick_wall(Vec2 size, int columns, int rows);
Canvas buff_brick_wall(Vec2 size, int columns, int rows);
Canvas cladding_wall(Vec2 size, int columns, int rows);

}  // namespace cardo::textures
