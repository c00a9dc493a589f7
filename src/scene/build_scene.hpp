#pragma once

#include <functional>

#include "base/context.hpp"
#include "city/city.hpp"
#include "scene/chunk_mesh.hpp"
#include "scene/scene.hpp"

namespace cardo {

enum class Grouping : std::uint8_t { Single, Chunk, Block, Building };

struct SceneOptions {
  std::optional<Vec2> eye;  ///< What is within `render.close_up` of it gets its full detail.
  std::optional<Box> region;
  Grouping grouping = Grouping::Chunk;
  double chunk_size = 500;
  MeshOptions mesh;

  bool operator==(const SceneOptions&) const = default;
};

/// Meshes the city in parallel, and paints its materials.
Scene build_scene(const City& city, Context& context, const SceneOptions& options = {}, OwnTextures textures = {});

/// Takes a picture for code that must not depend on the renderer.
struct Photographer {
  std::function<std::optional<Vec2>()> eye;
  std::function<Image(const Scene&)> take;
};

}  // namespace cardo
