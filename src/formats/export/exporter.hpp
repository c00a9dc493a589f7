#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "mesh/build_scene.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

enum class Format : std::uint8_t {
  Glb,
  Gltf,
  Obj,
  Picture,
  Svg,
  Layout,
  GeoJson,
  OpenDrive,
  Recipe,
  Saved,
  HeightPng,
  Raw,
  Asc,
  BiomeMaps
};

/// By the name's ending. Throws `InputError` for one that cannot be written.
Format format_of(const std::filesystem::path& path);

/// Throws `InputError` if writing `output` would replace one of the files that the recipe names.
void refuse_to_replace_inputs(const Recipe& recipe, const std::filesystem::path& output);

/// Throws `InputError` if the output is sure to be too large, which may be known before a large city is planned.
void check_size_before_planning(const Recipe& recipe, const Inputs& inputs, const std::filesystem::path& output,
                                Context& context);

/// Writes one city in any of the formats, and meshes it only if one of them needs that.
class Exporter {
 public:
  /// `inputs` hold every file that the city's recipe names. Without a photographer, pictures are refused.
  Exporter(const City& city, const Inputs& inputs, Context& context, Photographer photographer = {})
      : city_(&city), inputs_(&inputs), context_(&context), photographer_(std::move(photographer)) {}

  /// Throws `InputError` if that output is sure to be too large. `write` does this too, unless it has been done.
  void check_size(const std::filesystem::path& path);

  /// `file` is open for `path`; any companions are added to `files`.
  void write(const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files);

  /// Of the first scene that was meshed; 0 if none was.
  std::size_t triangles() const { return triangles_; }
  std::size_t primitives() const { return primitives_; }

 private:
  /// Before the first meshes alone.
  void warn_of_missing_letters();
  /// For a picture.
  void mesh_scene(const SceneOptions& options);
  void write_model(const std::filesystem::path& path, int lod, OutputFiles::File& file, OutputFiles& files);
  Image picture();

  const City* city_;
  const Inputs* inputs_;
  Context* context_;
  Photographer photographer_;
  std::set<std::filesystem::path> checked_;
  Scene scene_;
  std::optional<SceneOptions> scene_options_;
  std::size_t triangles_ = 0;
  std::size_t primitives_ = 0;
};

}  // namespace cardo
