#pragma once

#include <optional>

#include "materials/material_book.hpp"
#include "mesh/props/plant_mesh.hpp"
#include "mesh/props/prop_mesh.hpp"

// Plants and props as placed copies of a few shared models. A built-in model's number means the same in every city.
namespace cardo {

/// `origin` is that of the chunk that will hold it. A prop must not be a line.
Instance instance_of(const Plant& plant, bool is_far, Vec2 origin);
Instance instance_of(const Prop& prop, Distance distance, Vec2 origin);
/// One of the user's models, in the layer of props or of vegetation.
Instance instance_of_own(int model, Layer layer, const Prop& stand, Vec2 origin);

/// Whether a model's number is that of its form in a far chunk.
bool is_far_model(int model);

/// It stands on the origin and heads along x. Nothing if no instance could have that number.
std::optional<Chunk> mesh_shared_model(int model, const BiomeSettings& biomes, MaterialBook& book);

}  // namespace cardo
