#include "formats/kits/model_file.hpp"

#include <assimp/GltfMaterial.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>
#include <assimp/Importer.hpp>
#include <glm/geometric.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/image/jpeg.hpp"
#include "formats/image/png.hpp"
#include "geometry/point.hpp"
#include "materials/picture_image.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

/// What a material does to the vertices that use it.
struct Dressing {
  int material = 0;
  glm::vec3 tint{1};
  unsigned channel = 0;
  aiUVTransform transform;
};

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
fs::path find_texture(const fs::path& folder, std::string name) {
  std::error_code ignored;
  std::ranges::replace(name, '\\', '/');
  for (const std::string& spelling : {name, without_percent_codes(name)}) {
    if (fs::exists(folder / spelling, ignored)) return folder / spelling;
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
  ModelReader(const fs::path& path, const aiScene& scene, Library& library)
      : path_(path), obj_(lower_case(path.extension().string()) == ".obj"), scene_(&scene), library_(&library) {}

  /// `ahead` is the way that the front faces, as the file's x and z.
  ModelMesh mesh_of(const aiMesh& mesh, glm::vec2 ahead) {
    const Dressing dressing = dressing_of(*scene_->mMaterials[mesh.mMaterialIndex]);
    const auto turned = [&](const aiVector3D& v) {
      return glm::vec3(v.x * ahead.y - v.z * ahead.x, -(v.x * ahead.x + v.z * ahead.y), v.y);
    };
    ModelMesh made{dressing.material};
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
      ModelVertex vertex{turned(mesh.mVertices[i]),
                         mesh.HasNormals() ? turned(mesh.mNormals[i]) : glm::vec3(0),
                         {0, 0},
                         dressing.tint};
      if (mesh.HasTextureCoords(dressing.channel))
        vertex.uv = transformed(mesh.mTextureCoords[dressing.channel][i], dressing.transform);
      if (mesh.HasVertexColors(0))
        vertex.tint *= glm::vec3(mesh.mColors[0][i].r, mesh.mColors[0][i].g, mesh.mColors[0][i].b);
      if (!std::isfinite(dot(vertex.position, glm::vec3(1)) + vertex.uv.x + vertex.uv.y))
        throw InputError("it has a position that is not a number");
      made.vertices.push_back(vertex);
    }
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      if (face.mNumIndices == 3)
        add_triangle(made, {static_cast<int>(face.mIndices[0]), static_cast<int>(face.mIndices[1]),
                            static_cast<int>(face.mIndices[2])});
    }
    return made;
  }

 private:
  /// Assimp restates glTF's texture transform about the middle of the texture, with y up.
  static glm::vec2 transformed(const aiVector3D& uv, const aiUVTransform& by) {
    const Vec2 turn = direction_at(-by.mRotation);
    const Vec2 scale(by.mScaling.x, by.mScaling.y);
    const Vec2 offset(by.mTranslation.x - 0.5 * scale.x * (1 + turn.y - turn.x),
                      0.5 * scale.y * (turn.y + turn.x - 1) + 1 - scale.y - by.mTranslation.y);
    const Vec2 moved = turned(Vec2(uv.x, 1 - uv.y) * scale, {turn.x, -turn.y}) + offset;
    return {moved.x, 1 - moved.y};
  }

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

  Image texture_named(const aiString& name) {
    const aiTexture* embedded = scene_->GetEmbeddedTexture(name.C_Str());
    try {
      const std::string bytes = embedded != nullptr
                                    ? std::string(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth)
                                    : read_file(find_texture(path_.parent_path(), name.C_Str()), "the texture");
      if (!is_png(bytes) && !is_jpeg(bytes))
        throw InputError(fmt::format("the texture {} is neither a PNG nor a JPEG", name.C_Str()));
      return image_of(is_png(bytes) ? decode_png(bytes) : decode_jpeg(bytes));
    } catch (const InputError& error) {
      library_->warnings.push_back(fmt::format("{} is left untextured: {}", path_.string(), error.what()));
      return {};
    }
  }

  Dressing dressing_of(const aiMaterial& source) {
    Dressing dressing;
    ModelMaterial material{.name = source.GetName().C_Str()};
    if (aiString name; source.GetTexture(aiTextureType_DIFFUSE, 0, &name, nullptr, &dressing.channel) == AI_SUCCESS) {
      material.texture = texture_named(name);
      source.Get(AI_MATKEY_UVTRANSFORM(aiTextureType_DIFFUSE, 0), dressing.transform);
    }
    aiColor4D colour(1);
    // Programs that write OBJ expect a texture to replace the colour.
    if (!obj_ || material.texture.empty()) source.Get(AI_MATKEY_COLOR_DIFFUSE, colour);
    dressing.tint = {colour.r, colour.g, colour.b};
    source.Get(AI_MATKEY_ROUGHNESS_FACTOR, material.roughness);
    aiString alpha;
    source.Get(AI_MATKEY_GLTF_ALPHAMODE, alpha);
    material.cutout = alpha != aiString("OPAQUE") &&
                      std::ranges::any_of(material.texture.values(), [](Pixel pixel) { return pixel.alpha < 128; });

    std::vector<ModelMaterial>& known = library_->materials;
    const auto same = std::ranges::find_if(known, [&](const ModelMaterial& other) {
      return other.roughness == material.roughness && other.cutout == material.cutout &&
             other.texture.columns() == material.texture.columns() &&
             std::ranges::equal(other.texture.values(), material.texture.values());
    });
    dressing.material = static_cast<int>(same - known.begin());
    if (same == known.end()) known.push_back(std::move(material));
    return dressing;
  }

  fs::path path_;
  bool obj_;
  const aiScene* scene_;
  Library* library_;
};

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
  return ending == ".glb" || ending == ".gltf" || ending == ".obj";
}

Model read_model(const fs::path& named, const std::string& front, Library& library) {
  const fs::path path = as_on_disk(named);
  const bool empty = read_file(path, "the model").empty();
  try {
    if (empty) throw InputError("the file is empty");
    if (!is_model_file(path)) throw InputError("its name does not end in .glb, .gltf or .obj");
    Assimp::Importer importer;
    const aiScene* scene =
        importer.ReadFile(path.string(), aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                                             aiProcess_PreTransformVertices | aiProcess_JoinIdenticalVertices);
    if (scene == nullptr) throw InputError(importer.GetErrorString());
    const float sign = front[0] == '-' ? -1 : 1;
    ModelReader reader(path, *scene, library);
    Model model{.name = path.stem().string()};
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes))
      model.meshes.push_back(reader.mesh_of(*mesh, front[1] == 'x' ? glm::vec2(sign, 0) : glm::vec2(0, sign)));
    move_to_origin(model);
    return model;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read the model {}: {}", path.string(), error.what()));
  }
}

}  // namespace cardo
