#include "formats/kits/model_file.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/image/picture_file.hpp"
#include "formats/kits/imported_mesh.hpp"
#include "geometry/point.hpp"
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

/// Models from other systems spell their textures' paths with backslashes, in another case, or in full.
fs::path find_texture(const fs::path& folder, std::string name, const FileSource& source) {
  std::error_code ignored;
  std::ranges::replace(name, '\\', '/');
  for (const std::string& spelling : {name, without_percent_codes(name)}) {
    if (source.is_in_memory(folder / spelling) || fs::exists(folder / spelling, ignored)) return folder / spelling;
  }
  std::vector<fs::path> matches;
  const std::string wanted = lower_case(fs::path(without_percent_codes(name)).filename().string());
  for (fs::recursive_directory_iterator entry(folder / ".", ignored); entry != fs::recursive_directory_iterator();
       entry.increment(ignored)) {
    if (entry.depth() > 0) entry.disable_recursion_pending();
    if (lower_case(entry->path().filename().string()) == wanted) matches.push_back(entry->path());
  }
  return matches.empty() ? folder / name : std::ranges::min(matches);
}

class ModelReader {
 public:
  ModelReader(fs::path path, const FileSource& source, Library& library)
      : path_(std::move(path)), source_(&source), library_(&library) {}

  /// `ahead` is the way that the front faces, as the file's x and z.
  ModelMesh mesh_of(const ImportedMesh& mesh, glm::vec2 ahead) {
    const auto turned = [&](glm::vec3 v) {
      return glm::vec3(v.x * ahead.y - v.z * ahead.x, -(v.x * ahead.x + v.z * ahead.y), v.y);
    };
    Image texture = texture_of(mesh);
    const glm::vec3 colour = mesh.texture_replaces_colour && !texture.empty() ? glm::vec3(1) : mesh.colour;
    ModelMesh made{add_material(mesh, std::move(texture))};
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

  Image texture_of(const ImportedMesh& mesh) {
    if (mesh.texture.empty()) return {};
    try {
      const std::optional<Picture> picture =
          decode_picture(mesh.embedded_texture
                             ? *mesh.embedded_texture
                             : source_->read(find_texture(path_.parent_path(), mesh.texture, *source_), "the texture"));
      if (!picture) throw InputError(fmt::format("the texture {} is neither a PNG nor a JPEG", mesh.texture));
      return image_of(*picture);
    } catch (const MissingModule&) {
      throw;
    } catch (const InputError& error) {
      library_->warnings.push_back(fmt::format("{} is left untextured: {}", path_.string(), error.what()));
      return {};
    }
  }

  /// Returns its index in the library, which holds each only once.
  int add_material(const ImportedMesh& mesh, Image texture) {
    ModelMaterial material{mesh.material, std::move(texture), mesh.roughness};
    material.cutout =
        !mesh.opaque && std::ranges::any_of(material.texture.values(), [](Pixel pixel) { return pixel.alpha < 128; });
    std::vector<ModelMaterial>& known = library_->materials;
    const auto same = std::ranges::find_if(known, [&](const ModelMaterial& other) {
      return other.roughness == material.roughness && other.cutout == material.cutout &&
             other.texture.columns() == material.texture.columns() &&
             std::ranges::equal(other.texture.values(), material.texture.values());
    });
    const auto index = static_cast<int>(same - known.begin());
    if (same == known.end()) known.push_back(std::move(material));
    return index;
  }

  fs::path path_;
  const FileSource* source_;
  Library* library_;
};

bool is_json_mesh(const fs::path& path) { return lower_case(path.filename().string()).ends_with(".mesh.json"); }

void move_to_origin(Model& model) {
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
}

}  // namespace

bool is_model_file(const fs::path& path) {
  const std::string ending = lower_case(path.extension().string());
  return ending == ".glb" || ending == ".gltf" || ending == ".obj" || is_json_mesh(path);
}

Model read_model(const fs::path& named, const std::string& front, const FileSource& source, Library& library) {
  const fs::path path = source.is_in_memory(named) ? named : as_on_disk(named);
  const std::string bytes = source.read(path, "the model");
  try {
    if (bytes.empty()) throw InputError("the file is empty");
    if (!is_model_file(path)) throw InputError("its name does not end in .glb, .gltf or .obj, or in .mesh.json");
    const float sign = front[0] == '-' ? -1 : 1;
    ModelReader reader(path, source, library);
    Model model{.name = (is_json_mesh(path) ? path.stem() : path).stem().string()};
    for (const ImportedMesh& mesh : is_json_mesh(path) ? import_json_mesh(bytes) : import_gltf_or_obj(path, source))
      model.meshes.push_back(reader.mesh_of(mesh, front[1] == 'x' ? glm::vec2(sign, 0) : glm::vec2(0, sign)));
    move_to_origin(model);
    return model;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read the model {}: {}", path.string(), error.what()));
  }
}

}  // namespace cardo
