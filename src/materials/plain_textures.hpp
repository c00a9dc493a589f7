#pragma once

#include "materials/canvas.hpp"

#include "style/vocabulary.hpp"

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
Canvas stone(double side);
Canvas concrete(double side);
Canvas siding(double side);
Canvas brick(double side);
Canvas buff_brick(double side);
Canvas cladding(double side);
Canvas roof_tiles(double side);
Canvas roof_felt(double side);
Canvas foliage(double side);
/// One spray of leaves on a clear ground.
Canvas leaves(double side);

/// A wall of any size, to paint windows on.
Canvas wall_of(FinishMaterial material, Vec2 size, int texels, int first_row = 0);

}  // namespace cardo::textures
