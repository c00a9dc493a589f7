#pragma once

#include "scene/canvas.hpp"

// Textures with openings, painted for bays `bay` metres wide. Each opening stays clear of its bay's sides, so a wall
// that shows whole bays and floors never cuts one.
namespace cardo::textures {

Canvas plaster_windows(double bay);
Canvas shutter_windows(double bay);
Canvas brick_windows(double bay);
Canvas buff_brick_windows(double bay);
Canvas balcony_windows(double bay);
Canvas ribbon_windows(double bay);
Canvas pier_windows(double bay);
Canvas curtain_wall(double bay);
Canvas cladding_windows(double bay);
/// A different shop in each of `kTileShops` rows.
Canvas shopfronts(double bay);

// These fill the texture with one door that is `width` metres wide.
Canvas door(double width);
Canvas roller_door(double width);

}  // namespace cardo::textures
