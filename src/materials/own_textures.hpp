#pragma once

#include <map>

#include "materials/canvas.hpp"
#include "materials/materials.hpp"
#include "model/plan/inputs.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {

/// A user's pictures in place of a material's maps.
struct OwnTexture {
  Material maps;
  Vec2 size{1};    ///< The metres that it covers.
  float tint = 0;  ///< The share of the city's colours that it takes on.
  Colour mean = mean_colour(maps.colour);

  /// Repeats its colours over a canvas, a whole number of times each way.
  Canvas tiled_over(Vec2 area, int texels, int first_row) const;
  /// Gives its other maps to a material that was painted on such a canvas, wherever the wall still shows.
  void show_through(const Canvas& canvas, Material& material) const;
};

using OwnTextures = std::map<Surface, OwnTexture>;

/// Those of `export.textures`, whose pictures `inputs` must hold. Throws `InputError`.
OwnTextures own_textures_of(const ExportSettings& settings, const Inputs& inputs);

}  // namespace cardo
