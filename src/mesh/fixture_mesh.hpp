#pragma once

#include <functional>
#include <span>

#include "detail/fixtures.hpp"
#include "materials/material_book.hpp"
#include "mesh/mesh_builder.hpp"
#include "mesh/mesh_options.hpp"

namespace cardo {

/// Where a chunk's plants and props go.
struct FixtureLayers {
  Chunk* chunk;                     ///< For instances and lights.
  std::span<MeshBuilder> builders;  ///< For each layer.
  MaterialBook* book;
  MeshOptions options;
  std::function<int(Vec2)> lod_at;
};

/// With the user's models in place of any, and with their colliders.
void mesh_fixtures(Fixtures fixtures, const CityDetail& detail, const FixtureLayers& layers);

}  // namespace cardo
