#pragma once

#include <optional>

#include "detail/plant.hpp"
#include "detail/prop.hpp"
#include "mesh/scene.hpp"
#include "model/settings/recipe.hpp"

// Plants and props as placed copies of a few shared models. A model's number means the same in every city.
namespace cardo {

/// `origin` is that of the chunk that will hold it.
Instance instance_of(const Plant& plant, Vec2 origin);
Instance instance_of(const Prop& prop, Vec2 origin);

/// Added to a model's number, it gives the model's form in a far chunk.
inline constexpr int kFarModels = 10'000'000;

/// It stands on the origin and heads along x. Nothing if no instance could have that number.
std::optional<Chunk> mesh_shared_model(int model, const BiomeSettings& biomes);

}  // namespace cardo
