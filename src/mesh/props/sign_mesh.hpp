#pragma once

#include "materials/lettering/fonts.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {

void mesh_signal(const Prop& signal, const Modeller& modeller);
void mesh_road_sign(const Prop& sign, const Modeller& modeller);
/// Without its name, so that it is the same for every street.
void mesh_name_plate(const Modeller& modeller);
/// The name on both sides of a plate, as flat letters.
void mesh_name(const Prop& plate, const Fonts& fonts, const Modeller& modeller);

}  // namespace cardo
