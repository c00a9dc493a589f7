#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/context.hpp"
#include "materials/looks.hpp"
#include "mesh/mesher.hpp"

namespace cardo {

enum class Grouping : std::uint8_t { Single, Chunk, Block, Building };

struct SceneOptions {
  std::optional<Box> region;
  Grouping grouping = Grouping::Chunk;
  double chunk_size = 500;
  MeshOptions mesh;

  bool operator==(const SceneOptions&) const = default;
};

/// Those that the export settings ask for, with no region.
SceneOptions scene_options_of(const ExportSettings& settings);

/// Moves blocks or buildings to chunks of their own, if the grouping says so.
void regroup(std::vector<Contents>& squares, Grouping grouping, const CityIndex& index);

std::vector<Contents> share_out(const CityIndex& index, const SceneOptions& options);

/// Puts chunks at level 0 into `blank`, about its origin.
Chunk joined(std::vector<Chunk> chunks, Chunk blank);

/// That are held at once: about 4 GB of meshes.
inline constexpr std::size_t kMostTriangles = 60'000'000;
inline constexpr const char* kTooManyTriangles =
    "a picture, an OBJ or a single mesh cannot have over 60 million triangles; raise export.lod, make the map "
    "smaller, or use `cardo tiles`";

/// Without those of its instances.
std::size_t triangles_in(const Chunk& chunk);

/// Meshes them in parallel. Throws `InputError` if they are well over `kMostTriangles`: what an estimate has let
/// through is not refused after the work.
std::vector<Chunk> mesh_all(const std::vector<Contents>& contents, const std::function<Chunk(const Contents&)>& mesh,
                            Context& context);

/// Meshes the whole city, and paints its materials.
Scene build_scene(const City& city, Context& context, const SceneOptions& options = {}, Looks looks = {});

/// Takes a picture for code that must not depend on the renderer.
struct Photographer {
  std::function<std::optional<Vec2>()> eye;
  std::function<Chunk(const Looks&)> passers_by;  ///< It uses only the materials that every scene has.
  std::function<Image(const Scene&)> take;
};

}  // namespace cardo
