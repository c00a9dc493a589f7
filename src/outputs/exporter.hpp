#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "base/context.hpp"
#include "city/city.hpp"
#include "city/inputs.hpp"
#include "io/files.hpp"
#include "render/camera.hpp"
#include "scene/scene.hpp"

namespace cardo {

enum class Format : std::uint8_t { Glb, Obj, Picture, Svg, Layout, Recipe, Saved, HeightPng, Raw, Asc, BiomeMaps };

/// By the name's ending. Throws `InputError` for one that cannot be written.
Format format_of(const std::filesystem::path& path);

/// Writes one city in any of the formats, and meshes it only if one of them needs that.
class Exporter {
 public:
  Exporter(const City& city, const Inputs& inputs, View view, Context& context)
      : city_(&city), inputs_(&inputs), view_(view), context_(&context) {}

  /// `file` is open for `path`; any companions are added to `files`.
  void write(const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files);

  const std::optional<Scene>& scene() const { return scene_; }

 private:
  const Scene& meshed();
  Image picture();

  const City* city_;
  const Inputs* inputs_;
  View view_;
  Context* context_;
  std::optional<Scene> scene_;
};

}  // namespace cardo
