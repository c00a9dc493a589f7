#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/file_source.hpp"

// Assimp never sees a user's file. Each is first checked against the limits, and written again in a form that it reads
// rightly. All of these throw `InputError`.
namespace cardo {

struct PlainModel {
  std::string ending;  ///< "glb", "gltf", "obj" or "fbx".
  std::string bytes;
  std::map<std::string, std::string> companions;  ///< The other files that Assimp may open, by name.
  bool has_draco = false;
  std::vector<std::string> warnings;
};

/// Binary or text. Its meshes are decoded to floats, but for Draco's, and its instances become nodes.
PlainModel plain_gltf(const std::filesystem::path& path, std::string_view bytes, const FileSource& source);
/// With its material libraries.
PlainModel plain_obj(const std::filesystem::path& path, std::string_view bytes, const FileSource& source);
/// Binary or text.
PlainModel plain_fbx(std::string_view bytes);

inline constexpr std::string_view kBinaryFbxMagic = "Kaydara FBX Binary";
inline constexpr std::string_view kBinaryGltfMagic = "glTF";

}  // namespace cardo
