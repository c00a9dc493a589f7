#pragma once

#include "materials/lettering/fonts.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {

/// The heights at which the head on a signal's post and that on its arm start.
inline constexpr double kLowSignalHead = 2.3;
inline constexpr double kHighSignalHead = 5.2;
/// Metres to the left, in the steps that shared models have, so that a head is at one place merged or instanced.
double arm_of(const Prop& signal);

void mesh_signal(const Prop& signal, const Modeller& modeller);
/// It covers the lenses of a head that starts on the origin. `light` counts from the top.
void mesh_signal_face(int light, const Modeller& modeller);
void mesh_road_sign(const Prop& sign, const Modeller& modeller);
/// Without its name, so that it is the same for every street.
void mesh_name_plate(const Modeller& modeller);
/// Flat letters that fill a panel as far as they can. It has this middle and half size, and faces along x times `side`.
void mesh_lettering(std::string_view text, const Fonts& fonts, Vec3 middle, Vec2 half, double side,
                    const Modeller& modeller);
/// The name on both sides of a plate, as flat letters.
void mesh_name(const Prop& plate, const Fonts& fonts, const Modeller& modeller);

}  // namespace cardo
