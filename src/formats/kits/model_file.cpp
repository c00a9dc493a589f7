#include "formats/kits/model_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glm/geometric.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/image/picture_file.hpp"
#include "formats/kits/imported_mesh.hpp"
#include "formats/length_units.hpp"
#include "geometry/point.hpp"
#include "materials/maps.hpp"
#include "materials/materials.hpp"
#include "materials/picture_image.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

std::string without_percent_codes(const std::string& uri) {
  std::string name;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    const bool coded =
        uri[i] == '%' && i + 2 < uri.size() && std::isxdigit(uri[i + 1]) != 0 && std::isxdigit(uri[i + 2]) != 0;
    name += coded ? static_cast<char>(std::stoi(uri.substr(i + 1, 2), nullptr, 16)) : uri[i];
    i += coded ? 2 : 0;
  }
  return name;
}

class ModelReader {
 public:
  ModelReader(fs::path path, const ImportedModel& model, const FileSource& source, Library& library)
      : path_(std::move(path)), model_(&model), source_(&source), library_(&library) {}

  ModelMesh mesh_of(const ImportedMesh& mesh) {
    const glm::vec3 right = cross(model_->up, model_->front);
    const auto turned = [&](glm::vec3 v) {
      return glm::vec3(dot(v, right), -dot(v, model_->front), dot(v, model_->up));
    };
    ModelMesh made{material_of(mesh)};
    const bool is_textured = !library_->materials[made.material].texture.empty();
    const glm::vec3 colour = mesh.texture_replaces_colour && is_textured ? glm::vec3(1) : mesh.colour;
    for (const ModelVertex& vertex : mesh.vertices) {
      made.vertices.push_back({turned(vertex.position), turned(vertex.normal), vertex.uv, colour * vertex.tint});
      if (!std::isfinite(dot(made.vertices.back().position, glm::vec3(1)) + vertex.uv.x + vertex.uv.y))
        throw InputError("it has a position that is not a number");
    }
    for (const std::array<int, 3>& corners : mesh.triangles) add_triangle(made, corners);
    return made;
  }

 private:
  /// A triangle whose normals are missing or face backwards gets flat ones.
  static void add_triangle(ModelMesh& mesh, std::array<int, 3> corners) {
    const auto at = [&](int i) { return mesh.vertices[corners.at(i)].position; };
    const glm::vec3 facing = cross(at(1) - at(0), at(2) - at(0));
    if (!(length(facing) > 0)) return;
    const bool agrees = std::ranges::all_of(corners, [&](int i) { return dot(facing, mesh.vertices[i].normal) > 0; });
    for (const int corner : corners) {
      mesh.indices.push_back(agrees ? corner : count_of(mesh.vertices));
      if (agrees) continue;
      mesh.vertices.push_back(mesh.vertices[corner]);
      mesh.vertices.back().normal = normalize(facing);
    }
  }

  /// `loss` reads on from the model's name, in a warning that the picture cannot be read.
  Image texture_of(const std::string& name, std::string_view loss) {
    constexpr std::size_t kMostPixels = 200'000'000;
    if (name.empty()) return {};
    Image image;
    try {
      const auto embedded = model_->embedded_textures.find(name);
      const std::optional<Picture> picture =
          decode_picture(embedded != model_->embedded_textures.end()
                             ? embedded->second
                             : read_companion(path_.parent_path(), name, "the texture", *source_));
      if (!picture) throw InputError(fmt::format("the texture {} is neither a PNG nor a JPEG", name));
      image = image_of(*picture);
    } catch (const MissingModule&) {
      throw;
    } catch (const InputError& error) {
      library_->warnings.push_back(fmt::format("{} {}: {}", utf8_of(path_), loss, error.what()));
    }
    pixels_ += image.values().size();
    if (pixels_ > kMostPixels) throw InputError("it is too complex: the limit for a model is 200 million pixels");
    return image;
  }

  Image map_of(const std::string& name) { return texture_of(name, "loses a map"); }

  Image finish_of(const ImportedMesh& mesh) {
    const ImportedMaps& maps = mesh.maps;
    const Image roughness = map_of(maps.roughness);
    const auto map = [&](const std::string& name) { return name == maps.roughness ? roughness : map_of(name); };
    Image finish = packed_finish({map(maps.occlusion)}, {roughness, mesh.roughness, mesh.roughness},
                                 {map(maps.metalness), mesh.metalness, mesh.metalness});
    if (finish.empty() && mesh.metalness > 0) return {4, 4, {255, to_byte(mesh.roughness), to_byte(mesh.metalness)}};
    return finish;
  }

  Image normal_of(const ImportedMesh& mesh) {
    Image image = map_of(mesh.maps.normal);
    if (mesh.normal_scale == 1) return image;
    for (Pixel& pixel : image.values()) {
      const glm::vec3 own = glm::vec3(pixel.red, pixel.green, pixel.blue) - 127.5F;
      pixel = to_tint(0.5F + 0.5F * normalize(own * glm::vec3(mesh.normal_scale, mesh.normal_scale, 1)));
    }
    return image;
  }

  Image emissive_of(const ImportedMesh& mesh) {
    if (mesh.emission == glm::vec3(0)) return {};
    Image image = mesh.maps.emissive.empty() ? Image(4, 4, {255, 255, 255}) : map_of(mesh.maps.emissive);
    for (Pixel& pixel : image.values()) pixel = multiplied(pixel, mesh.emission);
    return image;
  }

  int material_of(const ImportedMesh& mesh) {
    std::string key = fmt::format("{} {} {}", mesh.opaque, mesh.texture,
                                  std::array{mesh.roughness, mesh.metalness, mesh.normal_scale, mesh.emission.r,
                                             mesh.emission.g, mesh.emission.b});
    for (const std::string* name : mesh.maps.names()) key += "\n" + *name;
    const auto [known, is_new] = materials_.emplace(key, 0);
    if (is_new) known->second = add_material(mesh);
    return known->second;
  }

  /// Returns its index in the library, which holds each only once.
  int add_material(const ImportedMesh& mesh) {
    ModelMaterial material{mesh.material,    texture_of(mesh.texture, "is left untextured"),
                           mesh.roughness,   false,
                           finish_of(mesh),  normal_of(mesh),
                           emissive_of(mesh)};
    material.cutout =
        !mesh.opaque && std::ranges::any_of(material.texture.values(), [](Pixel pixel) { return pixel.alpha < 128; });
    std::vector<ModelMaterial>& known = library_->materials;
    const auto same =
        std::ranges::find_if(known, [&](const ModelMaterial& other) { return other.looks_like(material); });
    const auto index = static_cast<int>(same - known.begin());
    if (same == known.end()) known.push_back(std::move(material));
    return index;
  }

  fs::path path_;
  const ImportedModel* model_;
  const FileSource* source_;
  Library* library_;
  std::map<std::string, int> materials_;  ///< Many meshes may share one large texture.
  std::size_t pixels_ = 0;
};

bool is_json_mesh(const fs::path& path) { return lower_case(utf8_of(path.filename())).ends_with(".mesh.json"); }

/// Returns where its lowest corner was.
glm::vec3 move_to_origin(Model& model) {
  glm::vec3 low(std::numeric_limits<float>::max());
  glm::vec3 high = -low;
  for (const ModelMesh& mesh : model.meshes) {
    for (const int index : mesh.indices) {
      low = min(low, mesh.vertices[index].position);
      high = max(high, mesh.vertices[index].position);
    }
  }
  if (low.x > high.x) throw InputError("it has no triangles");
  model.size = high - low;
  for (ModelMesh& mesh : model.meshes) {
    for (ModelVertex& vertex : mesh.vertices) vertex.position -= low;
  }
  return low;
}

/// Lays what the user says over what the file declares.
void apply_reading(const ModelReading& reading, ImportedModel& model) {
  if (reading.units != "auto") model.metres_per_unit = metres_in(reading.units);
  if (reading.up != "auto") {
    model.up = reading.up == "z" ? glm::vec3(0, 0, 1) : glm::vec3(0, 1, 0);
    model.front = cross(glm::vec3(1, 0, 0), model.up);
  }
  if (reading.front == "auto") return;
  model.front = glm::vec3(0);
  model.front[reading.front[1] - 'x'] = reading.front[0] == '-' ? -1 : 1;
  if (dot(model.front, model.up) != 0)
    throw InputError(fmt::format(R"(its "front" cannot be {}, which is along its "up")", reading.front));
}

/// Read with y up, a model with z up has its floor at the back. A floor shows as the side that the origin lies on, or
/// as the one that is left open. `low` is where its lowest corner was.
bool lies_on_its_back(const Model& model, glm::vec3 low) {
  if (std::abs(low.y + model.size.y) < 0.02 * model.size.y && std::abs(low.z) > 0.25 * model.size.z) return true;
  glm::vec3 facing(0);
  for (const ModelMesh& mesh : model.meshes) {
    const auto at = [&](std::size_t i) { return mesh.vertices[mesh.indices[i]].position; };
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) facing += cross(at(i + 1) - at(i), at(i + 2) - at(i));
  }
  return -facing.y > model.size.x * model.size.z && std::abs(facing.z) < 0.1 * model.size.x * model.size.y;
}

}  // namespace

fs::path find_companion(const fs::path& folder, std::string name, const FileSource& source) {
  std::error_code ignored;
  std::erase(name, '"');
  std::ranges::replace(name, '\\', '/');
  for (const std::string& spelling : {name, without_percent_codes(name)}) {
    if (fs::path file = folder / path_of(spelling); source.is_in_memory(file) || fs::exists(file, ignored)) return file;
  }
  std::vector<fs::path> matches;
  const std::string wanted = lower_case(utf8_of(path_of(without_percent_codes(name)).filename()));
  for (fs::recursive_directory_iterator entry(folder / ".", ignored); entry != fs::recursive_directory_iterator();
       entry.increment(ignored)) {
    if (entry.depth() > 0) entry.disable_recursion_pending();
    if (lower_case(utf8_of(entry->path().filename())) == wanted) matches.push_back(entry->path());
  }
  return matches.empty() ? folder / path_of(name) : std::ranges::min(matches);
}

std::string read_companion(const fs::path& folder, const std::string& name, std::string_view what,
                           const FileSource& source) {
  const fs::path path = find_companion(folder, name, source);
  // A pipe or device might never end.
  if (std::error_code ignored; !source.is_in_memory(path) && fs::is_other(path, ignored))
    throw InputError(fmt::format("cannot read {} {}: it is not a file", what, utf8_of(path)));
  return source.read(path, what);
}

bool is_model_file(const fs::path& path) {
  return is_among(ending_of(path), ".glb .gltf .obj .fbx") || is_json_mesh(path);
}

void scale_model(Model& model, double factor) {
  model.size *= factor;
  for (ModelMesh& mesh : model.meshes) {
    for (ModelVertex& vertex : mesh.vertices) vertex.position = glm::dvec3(vertex.position) * factor;
  }
}

ModelFile read_model(const fs::path& named, const ModelReading& reading, const FileSource& source, Library& library) {
  const fs::path path = source.is_in_memory(named) ? named : as_on_disk(named);
  const std::string bytes = source.read(path, "the model");
  try {
    if (bytes.empty()) throw InputError("the file is empty");
    if (!is_model_file(path)) throw InputError(fmt::format("its name does not end in {}", kModelEndings));
    if (bytes.starts_with("version https://git-lfs")) throw InputError("it is only a Git LFS pointer to the model");
    ImportedModel imported =
        is_json_mesh(path) ? ImportedModel{import_json_mesh(bytes)} : import_model(path, bytes, source);
    for (const std::string& warning : imported.warnings) library.warnings.push_back(utf8_of(path) + " " + warning);
    apply_reading(reading, imported);
    ModelFile file{{utf8_of((is_json_mesh(path) ? path.stem() : path).stem())},
                   utf8_of(path.filename()),
                   imported.metres_per_unit,
                   reading.units != "auto"};
    ModelReader reader(path, imported, source, library);
    for (const ImportedMesh& mesh : imported.meshes) file.model.meshes.push_back(reader.mesh_of(mesh));
    const glm::vec3 low = move_to_origin(file.model);
    file.seems_z_up = reading.up == "auto" && imported.front.z > 0 && lies_on_its_back(file.model, low);
    scale_model(file.model, file.metres_per_unit);
    return file;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read the model {}: {}", utf8_of(path), error.what()));
  }
}

}  // namespace cardo
