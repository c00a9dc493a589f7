#include "outputs/exporter.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/glb_file.hpp"
#include "io/layout_file.hpp"
#include "io/obj_file.hpp"
#include "io/png.hpp"
#include "io/recipe_file.hpp"
#include "io/saved_city.hpp"
#include "io/svg_file.hpp"
#include "io/terrain_files.hpp"
#include "pipeline/plan_hash.hpp"
#include "render/render.hpp"
#include "scene/build_scene.hpp"

namespace cardo {

Format format_of(const std::filesystem::path& path) {
  // The longer of two endings comes first.
  constexpr std::array<std::pair<std::string_view, Format>, 12> kEndings{{{".glb", Format::Glb},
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

const Scene& Exporter::meshed() {
  if (!scene_) scene_ = build_scene(*city_, *context_);
  return *scene_;
}

Image Exporter::picture() {
  if (view_ != View::Street) return render(*city_, meshed(), view_, *context_);
  return render(*city_, build_scene(*city_, *context_, Vec2(camera_for(*city_, view_).eye)), view_, *context_);
}

void Exporter::write(const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files) {
  switch (format_of(path)) {
    case Format::Glb:
      write_glb(meshed(), file, *context_);
      break;
    case Format::Obj:
      write_obj(meshed(), path, file, files, *context_);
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
