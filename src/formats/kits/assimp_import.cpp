#include <assimp/BaseImporter.h>
#include <assimp/GltfMaterial.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <fmt/format.h>
#include <assimp/Importer.hpp>

#include <set>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/kits/assimp_scene.hpp"
#include "formats/kits/imported_mesh.hpp"
#include "formats/kits/plain_model.hpp"
#include "geometry/point.hpp"

namespace cardo {
namespace {

/// All that Assimp can open. It never reaches the disk.
class AssimpFiles : public Assimp::IOSystem {
 public:
  AssimpFiles(std::string name, const PlainModel& model) : name_(std::move(name)), model_(&model) {}

  bool Exists(const char* name) const override { return find(name) != nullptr; }
  char getOsSeparator() const override { return '/'; }
  void Close(Assimp::IOStream* stream) override { delete stream; }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    const std::string* bytes = find(name);
    if (bytes == nullptr) return nullptr;
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes->data()), bytes->size());
  }

 private:
  const std::string* find(const std::string& name) const {
    if (name == name_) return &model_->bytes;
    const auto found = model_->companions.find(name);
    return found == model_->companions.end() ? nullptr : &found->second;
  }

  std::string name_;
  const PlainModel* model_;
};

/// Assimp would otherwise try each of its dozens of readers on a file that the right one refuses.
void keep_only_readers_of(const std::string& ending, Assimp::Importer& importer) {
  for (std::size_t i = importer.GetImporterCount(); i-- > 0;) {
    Assimp::BaseImporter* reader = importer.GetImporter(i);
    std::set<std::string> endings;
    reader->GetExtensionList(endings);
    if (!endings.contains(ending) && importer.UnregisterLoader(reader) == AI_SUCCESS) delete reader;
  }
}

PlainModel plain_model(const std::filesystem::path& path, std::string_view bytes, const FileSource& source) {
  const std::string ending = ending_of(path);
  if (bytes.starts_with(kBinaryGltfMagic)) return plain_gltf(path, bytes, source);
  if (bytes.starts_with(kBinaryFbxMagic) || ending == ".fbx") return plain_fbx(bytes);
  return ending == ".obj" ? plain_obj(path, bytes, source) : plain_gltf(path, bytes, source);
}

void read_fbx_settings(const aiMetadata& settings, ImportedModel& model) {
  const auto axis = [&](const std::string& key) {
    std::int32_t index = -1;
    std::int32_t sign = 1;
    settings.Get(key, index);
    settings.Get(key + "Sign", sign);
    glm::vec3 direction(0);
    if (index >= 0 && index < 3) direction[index] = sign < 0 ? -1 : 1;
    return direction;
  };
  if (length(cross(axis("UpAxis"), axis("FrontAxis"))) > 0) {
    model.up = axis("UpAxis");
    model.front = axis("FrontAxis");
  }
  // Its type differs between versions of Assimp.
  double centimetres = 0;
  if (float narrow = 0; !settings.Get("UnitScaleFactor", centimetres) && settings.Get("UnitScaleFactor", narrow))
    centimetres = narrow;
  if (centimetres > 1e-6 && centimetres < 1e9) model.metres_per_unit = centimetres / 100;
}

/// Assimp restates glTF's texture transform about the middle of the texture, with y up.
glm::vec2 transformed(const aiVector3D& uv, const aiUVTransform& by) {
  const Vec2 turn = direction_at(-by.mRotation);
  const Vec2 scale(by.mScaling.x, by.mScaling.y);
  const Vec2 offset(by.mTranslation.x - 0.5 * scale.x * (1 + turn.y - turn.x),
                    0.5 * scale.y * (turn.y + turn.x - 1) + 1 - scale.y - by.mTranslation.y);
  const Vec2 moved = turned(Vec2(uv.x, 1 - uv.y) * scale, {turn.x, -turn.y}) + offset;
  return {moved.x, 1 - moved.y};
}

/// The name of its first picture of any of these kinds; empty if it has none.
std::string picture_of(const aiMaterial& material, std::initializer_list<aiTextureType> kinds) {
  for (const aiTextureType kind : kinds) {
    if (aiString name; material.GetTexture(kind, 0, &name) == AI_SUCCESS) return name.C_Str();
  }
  return {};
}

void import_maps(const aiMaterial& material, bool is_gltf, ImportedMesh& made) {
  // Assimp has moved glTF's maps between these kinds. Programs that write OBJ give a normal map as `bump`.
  const aiTextureType packed = is_gltf ? aiTextureType_UNKNOWN : aiTextureType_NONE;
  made.maps = {picture_of(material, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT}),
               picture_of(material, {aiTextureType_LIGHTMAP, aiTextureType_AMBIENT_OCCLUSION}),
               picture_of(material, {aiTextureType_DIFFUSE_ROUGHNESS, packed}),
               picture_of(material, {aiTextureType_METALNESS, packed}),
               picture_of(material, {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR})};
  aiColor3D emission(0);
  material.Get(AI_MATKEY_COLOR_EMISSIVE, emission);
  material.Get(AI_MATKEY_METALLIC_FACTOR, made.metalness);
  made.emission = {emission.r, emission.g, emission.b};
  if (is_gltf) {
    material.Get(AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0), made.normal_scale);
    return;
  }
  if (!made.maps.roughness.empty()) made.roughness = 1;
  if (!made.maps.metalness.empty()) made.metalness = 1;
  if (!made.maps.emissive.empty()) made.emission = glm::vec3(1);
}

ImportedMesh imported(const aiScene& scene, const aiMesh& mesh, bool is_gltf) {
  const aiMaterial& material = *scene.mMaterials[mesh.mMaterialIndex];
  // Programs that write OBJ and FBX expect a texture to replace the colour.
  ImportedMesh made{.material = material.GetName().C_Str(), .texture_replaces_colour = !is_gltf};
  unsigned channel = 0;
  aiUVTransform transform;
  const aiTextureType kind =
      material.GetTextureCount(aiTextureType_DIFFUSE) > 0 ? aiTextureType_DIFFUSE : aiTextureType_BASE_COLOR;
  if (aiString name; material.GetTexture(kind, 0, &name, nullptr, &channel) == AI_SUCCESS) {
    made.texture = name.C_Str();
    material.Get(AI_MATKEY_UVTRANSFORM(kind, 0), transform);
  }
  aiColor4D colour(1);
  material.Get(AI_MATKEY_COLOR_DIFFUSE, colour);
  made.colour = {colour.r, colour.g, colour.b};
  material.Get(AI_MATKEY_ROUGHNESS_FACTOR, made.roughness);
  made.roughness = made.roughness >= 0 ? std::min(made.roughness, 1.0F) : 0;
  import_maps(material, is_gltf, made);
  aiString alpha;
  material.Get(AI_MATKEY_GLTF_ALPHAMODE, alpha);
  made.opaque = alpha == aiString("OPAQUE");

  const auto vector_of = [](const aiVector3D& v) { return glm::vec3(v.x, v.y, v.z); };
  const auto uv_of = [&](const aiVector3D& uv) {
    return is_gltf ? transformed(uv, transform)
                   : glm::vec2(uv.x * transform.mScaling.x + transform.mTranslation.x,
                               uv.y * transform.mScaling.y + transform.mTranslation.y);
  };
  for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
    ModelVertex vertex{vector_of(mesh.mVertices[i]), glm::vec3(0), {0, 0}, glm::vec3(1)};
    if (mesh.HasNormals()) vertex.normal = vector_of(mesh.mNormals[i]);
    if (mesh.HasTextureCoords(channel)) vertex.uv = uv_of(mesh.mTextureCoords[channel][i]);
    if (mesh.HasVertexColors(0)) vertex.tint = {mesh.mColors[0][i].r, mesh.mColors[0][i].g, mesh.mColors[0][i].b};
    made.vertices.push_back(vertex);
  }
  for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
    const auto corner = [&](int i) { return static_cast<int>(face.mIndices[i]); };
    if (face.mNumIndices == 3) made.triangles.push_back({corner(0), corner(1), corner(2)});
  }
  return made;
}

}  // namespace

ImportedModel import_model(const std::filesystem::path& path, std::string_view bytes, const FileSource& source) {
  const PlainModel plain = plain_model(path, bytes, source);
  const std::string name = "model." + plain.ending;
  Assimp::Importer importer;
  keep_only_readers_of(plain.ending, importer);
  importer.SetIOHandler(new AssimpFiles(name, plain));
  for (const char* part : {AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, AI_CONFIG_IMPORT_FBX_READ_CAMERAS,
                           AI_CONFIG_IMPORT_FBX_READ_LIGHTS, AI_CONFIG_IMPORT_FBX_READ_WEIGHTS})
    importer.SetPropertyBool(part, false);
  const auto checked = [&](const aiScene* scene) -> aiScene& {
    // The importer lends its own scene, which may be changed between its steps.
    if (scene != nullptr) return *const_cast<aiScene*>(scene);
    throw InputError(fmt::format("{}{}", plain.has_draco ? "its KHR_draco_mesh_compression cannot be decoded: " : "",
                                 importer.GetErrorString()));
  };

  ImportedModel model{.warnings = plain.warnings};
  aiScene& read = checked(importer.ReadFile(name, aiProcess_ValidateDataStructure));
  if (plain.ending == "fbx") {
    // Later versions of Assimp put the file's axes and unit here.
    read.mRootNode->mTransformation = {};
    if (read.mMetaData != nullptr) read_fbx_settings(*read.mMetaData, model);
    if (const std::vector<std::string> names = remove_stand_ins(read); !names.empty())
      model.warnings.push_back("has colliders or coarser levels of detail, which are left out: " +
                               join({names.begin(), names.end()}));
  }
  check_scene(read);
  rewind_mirrored(read);
  const aiScene& flat = checked(importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_PreTransformVertices));
  const aiScene& scene =
      has_crowded_vertices(flat) ? flat : checked(importer.ApplyPostProcessing(aiProcess_JoinIdenticalVertices));
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
    const ImportedMesh& made = model.meshes.emplace_back(imported(scene, *mesh, plain.ending.starts_with("gl")));
    const auto keep = [&](const std::string& picture) {
      if (const aiTexture* embedded = picture.empty() ? nullptr : scene.GetEmbeddedTexture(picture.c_str()))
        model.embedded_textures.try_emplace(picture, reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
    };
    keep(made.texture);
    for (const std::string* map : made.maps.names()) keep(*map);
  }
  return model;
}

}  // namespace cardo
