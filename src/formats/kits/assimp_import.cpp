#include <assimp/DefaultIOSystem.h>
#include <assimp/GltfMaterial.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <assimp/Importer.hpp>

#include <list>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/kits/imported_mesh.hpp"
#include "geometry/point.hpp"

namespace cardo {
namespace {

/// Lets Assimp find a model's files in memory before it looks on disk.
class AssimpFiles : public Assimp::DefaultIOSystem {
 public:
  explicit AssimpFiles(const FileSource& source) : source_(&source) {}

  bool Exists(const char* name) const override { return source_->is_in_memory(name) || DefaultIOSystem::Exists(name); }

  Assimp::IOStream* Open(const char* name, const char* mode) override {
    if (!source_->is_in_memory(name)) return DefaultIOSystem::Open(name, mode);
    const std::string& bytes = opened_.emplace_back(source_->read(name, "the model"));
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }

 private:
  const FileSource* source_;
  std::list<std::string> opened_;
};

/// Assimp restates glTF's texture transform about the middle of the texture, with y up.
glm::vec2 transformed(const aiVector3D& uv, const aiUVTransform& by) {
  const Vec2 turn = direction_at(-by.mRotation);
  const Vec2 scale(by.mScaling.x, by.mScaling.y);
  const Vec2 offset(by.mTranslation.x - 0.5 * scale.x * (1 + turn.y - turn.x),
                    0.5 * scale.y * (turn.y + turn.x - 1) + 1 - scale.y - by.mTranslation.y);
  const Vec2 moved = turned(Vec2(uv.x, 1 - uv.y) * scale, {turn.x, -turn.y}) + offset;
  return {moved.x, 1 - moved.y};
}

ImportedMesh imported(const aiScene& scene, const aiMesh& mesh) {
  const aiMaterial& material = *scene.mMaterials[mesh.mMaterialIndex];
  ImportedMesh made{.material = material.GetName().C_Str()};
  unsigned channel = 0;
  aiUVTransform transform;
  if (aiString name; material.GetTexture(aiTextureType_DIFFUSE, 0, &name, nullptr, &channel) == AI_SUCCESS) {
    made.texture = name.C_Str();
    if (const aiTexture* embedded = scene.GetEmbeddedTexture(name.C_Str()))
      made.embedded_texture.emplace(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
    material.Get(AI_MATKEY_UVTRANSFORM(aiTextureType_DIFFUSE, 0), transform);
  }
  aiColor4D colour(1);
  material.Get(AI_MATKEY_COLOR_DIFFUSE, colour);
  made.colour = {colour.r, colour.g, colour.b};
  material.Get(AI_MATKEY_ROUGHNESS_FACTOR, made.roughness);
  aiString alpha;
  material.Get(AI_MATKEY_GLTF_ALPHAMODE, alpha);
  made.opaque = alpha == aiString("OPAQUE");

  const auto vector_of = [](const aiVector3D& v) { return glm::vec3(v.x, v.y, v.z); };
  for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
    ModelVertex vertex{vector_of(mesh.mVertices[i]), glm::vec3(0), {0, 0}, glm::vec3(1)};
    if (mesh.HasNormals()) vertex.normal = vector_of(mesh.mNormals[i]);
    if (mesh.HasTextureCoords(channel)) vertex.uv = transformed(mesh.mTextureCoords[channel][i], transform);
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

std::vector<ImportedMesh> import_gltf_or_obj(const std::filesystem::path& path, const FileSource& source) {
  Assimp::Importer importer;
  importer.SetIOHandler(new AssimpFiles(source));
  const aiScene* scene =
      importer.ReadFile(path.string(), aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                                           aiProcess_PreTransformVertices | aiProcess_JoinIdenticalVertices);
  if (scene == nullptr) throw InputError(importer.GetErrorString());
  std::vector<ImportedMesh> meshes;
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
    meshes.push_back(imported(*scene, *mesh));
    // Programs that write OBJ expect it.
    meshes.back().texture_replaces_colour = lower_case(path.extension().string()) == ".obj";
  }
  return meshes;
}

}  // namespace cardo
