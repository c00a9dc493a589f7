#pragma once

#include "detail/lots/cover.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Before the biomes show through it.
Paint paint_of(const Cover& cover);

inline Paint marking_paint() { return {Surface::Marking, rgb(0xf4f2ea)}; }
inline Paint kerb_paint() { return {Surface::Gravel, rgb(0xc6c5c2)}; }
inline Paint setts_paint() { return {Surface::Setts, rgb(0x8a857e)}; }
inline Paint verge_paint() { return {Surface::Grass, rgb(0x788e4e)}; }
inline Paint path_paint() { return {Surface::Gravel, rgb(0xcbbd9d)}; }
inline Paint drive_paint() { return {Surface::Gravel, rgb(0xb2ada3)}; }

}  // namespace cardo
