#include "outputs/exporter.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/gltf_file.hpp"
#include "io/input_files.hpp"
#include "io/layout_file.hpp"
#include "io/obj_file.hpp"
#include "io/png.hpp"
#include "io/recipe_file.hpp"
#include "io/saved_city.hpp"
#include "io/svg_file.hpp"
#include "io/terrain_files.hpp"
#include "pipeline/plan_hash.hpp"

namespace cardo {
namespace {

SceneOptions model_options(const City& city, Format format, int lod) {
  const ExportSettings& settings = city.recipe.exports;
  const std::map<std::string, Grouping> groupings{{"single", Grouping::Single},
                                                  {"chunk", Grouping::Chunk},
                                                  {"block", Grouping::Block},
                                                  {"building", Grouping::Building}};
  SceneOptions options{.region = settings.region_in(city.bounds()), .grouping = groupings.at(settings.grouping)};
  options.chunk_size = settings.chunk_size;
  MeshOptions& mesh = options.mesh;
  if (lod != settings.lod) mesh.lod = lod;
  mesh.coarser_lods = settings.lods == "nodes";
  if (settings.props == "instanced" && format != Format::Obj) mesh.props = PropMode::Instanced;
  if (settings.props == "none") mesh.props = PropMode::None;
  if (settings.has_colliders()) mesh.layers |= bit_of(Layer::Collider);
  mesh.separate_hulls = settings.has_colliders() && settings.engine == "unreal";
  return options;
}

}  // namespace

Format format_of(const std::filesystem::path& path) {
  // The longer of two endings comes first.
  constexpr std::array<std::pair<std::string_view, Format>, 14> kEndings{{{".glb", Format::Glb},
                                                                          {".gltf", Format::Gltf},
                                                                          {".geojson", Format::GeoJson},
                                                                          {".obj", Format::Obj},
                                                                          {".heightmap.png", Format::HeightPng},
                                                                          {".biomes.png", Format::BiomeMaps},
                                                                          {".png", Format::Picture},
                                                                          {".r16", Format::Raw},
                                                                          {".raw", Format::Raw},
                                                                          {".asc", Format::Asc},
                                                                          {".svg", Format::Svg},
                                                                          {".cardo", Format::Saved},
                                                                          {".layout.json", Format::Layout},
                                                                          {".json", Format::Recipe}}};
  const std::string name = "." + lower_case(path.filename().string());
  std::vector<std::string_view> known;
  for (const auto& [ending, format] : kEndings) {
    if (name.ends_with(ending)) return format;
    known.push_back(ending);
  }
  throw InputError(
      fmt::format("{} is not a kind of file that Cardo writes; the endings are {}", path.string(), join(known)));
}

void refuse_to_replace_inputs(const Recipe& recipe, const std::filesystem::path& output) {
  for (const NamedFile& input : files_of(recipe)) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input.path, output, ignored))
      throw InputError(fmt::format("{} is an input of this city; choose another name for the output", output.string()));
  }
}

const Scene& Exporter::meshed(const SceneOptions& options) {
  if (scene_options_ == options) return scene_;
  scene_options_.reset();
  scene_ = {};
  scene_ = build_scene(*city_, *context_, options, own_textures_of(city_->recipe.exports, *inputs_));
  scene_options_ = options;
  if (triangles_ == 0) {
    triangles_ = scene_.triangle_count();
    primitives_ = scene_.primitive_count();
  }
  return scene_;
}

Image Exporter::picture() {
  if (!photographer_.take) throw InputError("the library takes no pictures; the command line and the editor do");
  return photographer_.take(meshed({.eye = photographer_.eye()}));
}

void Exporter::write_model(const std::filesystem::path& path, int lod, OutputFiles::File& file, OutputFiles& files) {
  const Format format = format_of(path);
  const ExportSettings& settings = city_->recipe.exports;
  const Scene& scene = meshed(model_options(*city_, format, lod));
  if (format == Format::Glb) write_glb(scene, settings, file, *context_);
  if (format == Format::Gltf) write_gltf(scene, settings, path, file, files, *context_);
  if (format == Format::Obj) write_obj(scene, settings, path, file, files, *context_);
}

void Exporter::write(const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files) {
  const ExportSettings& settings = city_->recipe.exports;
  switch (format_of(path)) {
    case Format::Glb:
    case Format::Gltf:
    case Format::Obj:
      write_model(path, settings.lod, file, files);
      for (int lod = settings.lod + 1; settings.lods == "files" && lod <= kCoarsestLod; ++lod) {
        const std::filesystem::path coarser =
            path.parent_path() /
            fmt::format("{}_LOD{}{}", path.stem().string(), lod - settings.lod, path.extension().string());
        write_model(coarser, lod, files.open(coarser), files);
      }
      break;
    case Format::GeoJson:
      file.write(geojson_text(*city_));
      break;
    case Format::Picture:
      file.write(encode_png(picture()));
      break;
    case Format::Svg:
      file.write(svg_text(*city_));
      break;
    case Format::Layout:
      file.write(layout_text(*city_));
      break;
    case Format::HeightPng:
      write_heights(*city_, HeightFormat::Png, path, file, files, *context_);
      break;
    case Format::Raw:
      write_heights(*city_, HeightFormat::Raw, path, file, files, *context_);
      break;
    case Format::Asc:
      write_heights(*city_, HeightFormat::Asc, path, file, files, *context_);
      break;
    case Format::BiomeMaps:
      write_biome_maps(*city_, path, file, files, *context_);
      break;
    case Format::Saved:
      file.write(save_city(*city_, *inputs_));
      break;
    case Format::Recipe:
      file.write(recipe_text(city_->recipe, plan_hash(*city_), path.parent_path()));
      break;
  }
}

}  // namespace cardo
