#include "formats/export/exporter.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/elevation/terrain_files.hpp"
#include "formats/export/model_stream.hpp"
#include "formats/export/size_limits.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "formats/image/png.hpp"
#include "formats/input_files.hpp"
#include "formats/layout/layout_file.hpp"
#include "formats/layout/svg_file.hpp"
#include "formats/obj/obj_file.hpp"
#include "formats/opendrive/opendrive_file.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/saved/saved_city.hpp"
#include "model/records/plan_hash.hpp"

namespace cardo {
namespace {

SceneOptions model_options(const ExportSettings& settings, Format format, int lod) {
  SceneOptions options = scene_options_of(settings);
  if (lod != settings.lod) options.mesh.lod = lod;
  if (options.mesh.props == PropMode::Instanced && format == Format::Obj) options.mesh.props = PropMode::Merged;
  return options;
}

/// The limits on a model or a picture, at its finest level of detail. The options have no region.
std::vector<LimitedOutput> limits_on(const std::filesystem::path& path, const ExportSettings& settings) {
  const Format format = format_of(path);
  if (format == Format::Picture) return {{path, {.mesh = {.lod_everywhere = true}}}};
  if (format != Format::Glb && format != Format::Gltf && format != Format::Obj) return {};
  const SceneOptions options = model_options(settings, format, settings.lod);
  std::vector<LimitedOutput> limits;
  if (format == Format::Obj || options.grouping == Grouping::Single)
    limits.push_back(
        {.path = path, .options = options, .is_cut = format == Format::Obj && settings.materials == "packed"});
  if (format == Format::Glb) limits.push_back({path, options, true});
  return limits;
}

}  // namespace

Format format_of(const std::filesystem::path& path) {
  // The longer of two endings comes first.
  constexpr std::array<std::pair<std::string_view, Format>, 15> kEndings{{{".glb", Format::Glb},
                                                                          {".gltf", Format::Gltf},
                                                                          {".geojson", Format::GeoJson},
                                                                          {".xodr", Format::OpenDrive},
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
  const std::string name = "." + lower_case(utf8_of(path.filename()));
  std::vector<std::string_view> known;
  for (const auto& [ending, format] : kEndings) {
    if (name.ends_with(ending)) return format;
    known.push_back(ending);
  }
  throw InputError(
      fmt::format("{} is not a kind of file that Cardo writes; the endings are {}", utf8_of(path), join(known)));
}

void refuse_to_replace_inputs(const Recipe& recipe, const std::filesystem::path& output) {
  for (const NamedFile& input : files_of(recipe)) {
    std::error_code ignored;
    if (std::filesystem::equivalent(as_on_disk(input.path), output, ignored))
      throw InputError(fmt::format("{} is an input of this city; choose another name for the output", utf8_of(output)));
  }
}

void check_size_before_planning(const Recipe& recipe, const Inputs& inputs, const std::filesystem::path& output,
                                Context& context) {
  for (const LimitedOutput& limited : limits_on(output, recipe.exports)) check_size(limited, recipe, inputs, context);
}

void Exporter::check_size(const std::filesystem::path& path) {
  const bool is_picture = format_of(path) == Format::Picture;
  if (checked_.contains(path) || (is_picture && !photographer_.take)) return;
  for (LimitedOutput& limited : limits_on(path, city_->recipe.exports)) {
    if (!is_picture) limited.options.region = city_->recipe.exports.region_in(city_->bounds());
    cardo::check_size(limited, *city_, *inputs_, *context_);
  }
  checked_.insert(path);
}

void Exporter::warn_of_missing_letters() {
  if (triangles_ > 0) return;
  if (std::string warning = missing_letters(*city_, *inputs_); !warning.empty()) context_->warn(std::move(warning));
}

void Exporter::mesh_scene(const SceneOptions& options) {
  warn_of_missing_letters();
  if (scene_options_ == options) return;
  scene_options_.reset();
  scene_ = {};
  Looks looks = looks_of(city_->recipe, *inputs_);
  if (options.mesh.eye) looks.conditions.sharpness = 2;
  scene_ = build_scene(*city_, *context_, options, std::move(looks));
  scene_options_ = options;
  if (triangles_ == 0) {
    triangles_ = scene_.triangle_count();
    primitives_ = scene_.primitive_count();
  }
  context_->stage("traffic",
                  [&] { scene_.chunks.push_back(photographer_.passers_by(looks_of(city_->recipe, *inputs_))); });
}

Image Exporter::picture() {
  if (!photographer_.take)
    throw InputError("the library takes no pictures: only the command line and the editor have the module \"render\"");
  mesh_scene({.mesh = {.lod_everywhere = true, .eye = photographer_.eye()}});
  return photographer_.take(scene_);
}

void Exporter::write_model(const std::filesystem::path& path, int lod, OutputFiles::File& file, OutputFiles& files) {
  const Format format = format_of(path);
  const ExportSettings& settings = city_->recipe.exports;
  SceneOptions options = model_options(settings, format, lod);
  options.region = settings.region_in(city_->bounds());
  warn_of_missing_letters();
  ModelStream stream(*city_, options, looks_of(city_->recipe, *inputs_), *context_);
  ModelCounts counts;
  if (format == Format::Obj) counts = write_obj(stream.obj_source(), path, file, files, *context_);
  if (format == Format::Glb) counts = write_glb(stream.source(), file, *context_);
  if (format == Format::Gltf) counts = write_gltf(stream.source(), path, file, files, *context_);
  if (triangles_ == 0) {
    triangles_ = counts.triangles;
    primitives_ = counts.primitives;
  }
}

void Exporter::write(const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files) {
  const ExportSettings& settings = city_->recipe.exports;
  const Context::Scope scope(*context_, "write");
  check_size(path);
  switch (format_of(path)) {
    case Format::Glb:
    case Format::Gltf:
    case Format::Obj:
      write_model(path, settings.lod, file, files);
      for (int lod = settings.lod + 1; settings.lods == "files" && lod <= kCoarsestLod; ++lod) {
        const std::filesystem::path coarser =
            path.parent_path() /
            path_of(fmt::format("{}_LOD{}{}", utf8_of(path.stem()), lod - settings.lod, utf8_of(path.extension())));
        write_model(coarser, lod, files.open(coarser), files);
      }
      break;
    case Format::GeoJson:
      file.write(geojson_text(*city_));
      break;
    case Format::OpenDrive:
      write_opendrive(*city_, file);
      break;
    case Format::Picture:
      file.write(encode_png(picture(), city_->credit()));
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
