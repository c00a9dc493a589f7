#pragma once

#include "materials/looks.hpp"
#include "mesh/scene.hpp"
#include "model/plan/city.hpp"
#include "render/camera.hpp"

namespace cardo {

/// The vehicles, people and signals' lights that a camera could see at `render.moment`, as plain meshes.
Chunk moment_of(const City& city, const Camera& camera, const Looks& looks);

}  // namespace cardo
