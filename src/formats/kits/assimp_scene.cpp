#include "formats/kits/assimp_scene.hpp"

#include <assimp/SceneCombiner.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/kits/model_limits.hpp"

namespace cardo {
namespace {

struct PlacedNode {
  aiNode* node;
  bool is_mirrored;

  std::span<unsigned> meshes() const { return {node->mMeshes, node->mNumMeshes}; }
};

std::vector<PlacedNode> nodes_under(aiNode* root) {
  std::vector<PlacedNode> nodes{{root, false}};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].is_mirrored = nodes[i].is_mirrored != (nodes[i].node->mTransformation.Determinant() < 0);
    const PlacedNode parent = nodes[i];
    for (aiNode* child : std::span(parent.node->mChildren, parent.node->mNumChildren))
      nodes.push_back({child, parent.is_mirrored});
  }
  return nodes;
}

bool is_collider_name(std::string_view name) { return is_among(name.substr(0, 4), "UCX_ UBX_ UCP_ USP_"); }

/// The digit of a name such as "Tower_LOD2", or 0.
int level_in_name(std::string_view name) {
  const bool has_level = name.size() >= 5 && lower_case(name.substr(name.size() - 5, 4)) == "_lod" &&
                         name.back() >= '0' && name.back() <= '9';
  return has_level ? name.back() - '0' : 0;
}

}  // namespace

void check_scene(const aiScene& scene) {
  kModelMaterials.check(std::max(1U, scene.mNumMaterials) - 1);  // Assimp adds a default one.
  std::uint64_t parts = 0;
  std::uint64_t triangles = 0;
  std::uint64_t vertices = 0;
  for (const PlacedNode& placed : nodes_under(scene.mRootNode)) {
    for (const unsigned index : placed.meshes()) {
      const aiMesh& mesh = *scene.mMeshes[index];
      kModelParts.check(++parts);
      for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        kModelFaceCorners.check(face.mNumIndices);
        triangles += std::max(3U, face.mNumIndices) - 2;
      }
      kModelTriangles.check(triangles);
      kModelVertices.check(vertices += mesh.mNumVertices);
    }
  }
  if (triangles == 0) throw InputError("it has no triangles");
}

std::vector<std::string> remove_stand_ins(aiScene& scene) {
  std::vector<aiNode*> stand_ins;
  bool has_others = false;
  for (const PlacedNode& placed : nodes_under(scene.mRootNode)) {
    if (placed.meshes().empty()) continue;
    const std::string_view name = placed.node->mName.C_Str();
    if (is_collider_name(name) || level_in_name(name) > 0) {
      stand_ins.push_back(placed.node);
    } else {
      has_others = true;
    }
  }
  if (!has_others) return {};
  std::vector<std::string> names;
  for (aiNode* node : stand_ins) {
    names.emplace_back(node->mName.C_Str());
    node->mNumMeshes = 0;
  }
  return names;
}

void rewind_mirrored(aiScene& scene) {
  std::vector<aiMesh*> meshes(scene.mMeshes, scene.mMeshes + scene.mNumMeshes);
  std::map<unsigned, unsigned> twins;
  for (const PlacedNode& placed : nodes_under(scene.mRootNode)) {
    if (!placed.is_mirrored) continue;
    for (unsigned& index : placed.meshes()) {
      const auto [twin, is_new] = twins.emplace(index, meshes.size());
      if (is_new) {
        Assimp::SceneCombiner::Copy(&meshes.emplace_back(), scene.mMeshes[index]);
        for (const aiFace& face : std::span(meshes.back()->mFaces, meshes.back()->mNumFaces))
          std::ranges::reverse(std::span(face.mIndices, face.mNumIndices));
      }
      index = twin->second;
    }
  }
  if (twins.empty()) return;
  delete[] std::exchange(scene.mMeshes, new aiMesh*[meshes.size()]);
  std::ranges::copy(meshes, scene.mMeshes);
  scene.mNumMeshes = meshes.size();
}

bool has_crowded_vertices(const aiScene& scene) {
  constexpr std::size_t kCrowd = 1000;
  for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
    // Their bits can be sorted even where they are not numbers. Adding zero takes the sign off a zero.
    std::vector<std::array<std::uint32_t, 3>> places;
    places.reserve(mesh->mNumVertices);
    for (const aiVector3D& at : std::span(mesh->mVertices, mesh->mNumVertices))
      places.push_back(std::bit_cast<std::array<std::uint32_t, 3>>(std::array{at.x + 0.0F, at.y + 0.0F, at.z + 0.0F}));
    std::ranges::sort(places);
    for (std::size_t i = kCrowd; i < places.size(); ++i) {
      if (places[i] == places[i - kCrowd]) return true;
    }
  }
  return false;
}

}  // namespace cardo
