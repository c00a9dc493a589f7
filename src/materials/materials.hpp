#pragma once

#include "materials/colour.hpp"
#include "materials/conditions.hpp"
#include "materials/material.hpp"
#include "materials/surface.hpp"
#include "style/vocabulary.hpp"

namespace cardo {

/// Paints a material's textures. They are the same for every city in the same conditions.
Material make_material(Surface surface, const Conditions& conditions = {});

/// White for an empty image.
Colour mean_colour(const Image& image);
/// That of a built-in surface's texture, in the usual conditions.
Colour mean_colour(Surface surface);

/// A colour as a vertex holds it, and back.
inline Pixel to_tint(Colour colour) { return {to_byte(colour.r), to_byte(colour.g), to_byte(colour.b)}; }
inline Colour from_tint(Pixel tint) { return Colour(tint.red, tint.green, tint.blue) / 255.0F; }

/// An sRGB texel times a colour.
inline Pixel multiplied(Pixel texel, Colour colour) {
  return {to_srgb(from_srgb(texel.red) * colour.r), to_srgb(from_srgb(texel.green) * colour.g),
          to_srgb(from_srgb(texel.blue) * colour.b), texel.alpha};
}

Surface surface_of(FinishMaterial material);

/// Whether its texture repeats both ways, and is not a sheet of pictures, a card or a strip.
inline bool is_tiled(Surface surface) { return surface < Surface::Openings || surface > Surface::Twigs; }

inline Colour water_tint() { return rgb(0x304d50); }

/// The metres that one repeat of a plain texture covers, or the usual width of a shop's bay.
double tile_size(Surface surface);
/// Of a built-in surface, where no map says otherwise.
float usual_roughness(Surface surface);

}  // namespace cardo
