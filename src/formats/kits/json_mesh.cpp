#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/json_text.hpp"
#include "formats/kits/imported_mesh.hpp"

namespace cardo {
namespace {

void check_mesh_keys(const Json& object, const std::vector<std::string_view>& known) {
  for (const auto& [key, value] : object.items()) {
    if (std::ranges::count(known, key) == 0)
      throw InputError(fmt::format("\"{}\" is not a key here; the keys are {}", key, join(known)));
  }
}

/// A flat list, taken `Size` numbers at a time; empty if the key is absent.
template <int Size>
std::vector<glm::vec<Size, double>> number_groups(const Json& mesh, const char* key) {
  if (!mesh.contains(key)) return {};
  const Json& list = mesh[key];
  if (!list.is_array() || list.size() % Size != 0 || !std::ranges::all_of(list, &Json::is_number))
    throw InputError(fmt::format("\"{}\" must be one flat list of numbers, in groups of {}", key, Size));
  std::vector<glm::vec<Size, double>> groups(list.size() / Size);
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (std::abs(list[i].get<double>()) > 1e9) throw InputError(fmt::format("\"{}\" has a number over 1e9", key));
    groups[i / Size][i % Size] = list[i].get<double>();
  }
  return groups;
}

std::vector<ModelVertex> json_vertices(const Json& mesh) {
  const std::vector positions = number_groups<3>(mesh, "positions");
  const std::vector normals = number_groups<3>(mesh, "normals");
  const std::vector uvs = number_groups<2>(mesh, "uvs");
  if (positions.empty()) throw InputError(R"(it needs "positions")");
  for (const auto& [key, count] : {std::pair("normals", normals.size()), std::pair("uvs", uvs.size())}) {
    if (count != 0 && count != positions.size())
      throw InputError(fmt::format("it has {} positions, but {} {}", positions.size(), count, key));
  }
  std::vector<ModelVertex> vertices;
  vertices.reserve(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    vertices.push_back({positions[i], normals.empty() ? glm::dvec3(0) : normals[i],
                        uvs.empty() ? glm::vec2(0) : glm::vec2(uvs[i].x, 1 - uvs[i].y), glm::vec3(1)});
  }
  return vertices;
}

std::vector<std::array<int, 3>> json_triangles(const Json& mesh, std::size_t vertices) {
  if (!mesh.contains("indices")) throw InputError(R"(it needs "indices")");
  std::vector<std::array<int, 3>> triangles;
  for (const glm::dvec3 corners : number_groups<3>(mesh, "indices")) {
    std::array<int, 3>& triangle = triangles.emplace_back();
    for (int i = 0; i < 3; ++i) {
      triangle.at(i) = static_cast<int>(corners[i]);
      if (triangle.at(i) != corners[i] || corners[i] < 0 || corners[i] >= static_cast<double>(vertices))
        throw InputError(fmt::format("the index {} is not a whole number from 0 to {}", corners[i], vertices - 1));
    }
  }
  return triangles;
}

void unquote_numbers(Json& mesh) {
  for (const char* key : {"positions", "indices", "normals", "uvs", "colour", "roughness"}) {
    if (!mesh.contains(key)) continue;
    // A lone value is its own only item.
    for (Json& item : mesh[key]) {
      if (item.is_string()) item = json_or_text(item.get<std::string>());
    }
  }
}

ImportedMesh json_mesh(Json& mesh) {
  if (!mesh.is_object()) throw InputError("it must be an object");
  unquote_numbers(mesh);
  check_mesh_keys(mesh, {"positions", "indices", "normals", "uvs", "material", "colour", "texture", "roughness",
                         "normal_map", "occlusion_map", "roughness_map", "metalness_map", "emissive_map"});
  ImportedMesh made{json_vertices(mesh)};
  made.triangles = json_triangles(mesh, made.vertices.size());
  for (const auto& [key, text] : {std::pair("material", &made.material),
                                  {"texture", &made.texture},
                                  {"normal_map", &made.maps.normal},
                                  {"occlusion_map", &made.maps.occlusion},
                                  {"roughness_map", &made.maps.roughness},
                                  {"metalness_map", &made.maps.metalness},
                                  {"emissive_map", &made.maps.emissive}}) {
    if (mesh.contains(key) && !mesh[key].is_string()) throw InputError(fmt::format("\"{}\" must be text", key));
    *text = mesh.value(key, "");
  }
  const auto is_share = [](const Json& value) { return value.is_number() && value >= 0 && value <= 1; };
  const Json colour = mesh.value("colour", Json::array({1, 1, 1}));
  if (!colour.is_array() || colour.size() != 3 || !std::ranges::all_of(colour, is_share))
    throw InputError(R"("colour" must be three numbers from 0 to 1)");
  made.colour = {colour[0].get<float>(), colour[1].get<float>(), colour[2].get<float>()};
  const Json roughness = mesh.value("roughness", Json(1));
  if (!is_share(roughness)) throw InputError(R"("roughness" must be a number from 0 to 1)");
  made.roughness = roughness.get<float>();
  made.metalness = made.maps.metalness.empty() ? 0 : 1;
  made.emission = glm::vec3(made.maps.emissive.empty() ? 0 : 1);
  return made;
}

}  // namespace

std::vector<ImportedMesh> import_json_mesh(std::string_view text) {
  Json document = parse_json(text);
  if (!document.is_object() || !document.contains("meshes") || !document["meshes"].is_array())
    throw InputError(R"(it must be an object with a list of "meshes")");
  check_mesh_keys(document, {"meshes", "description"});
  std::vector<ImportedMesh> meshes;
  try {
    for (Json& mesh : document["meshes"]) meshes.push_back(json_mesh(mesh));
  } catch (const InputError& error) {
    throw InputError(fmt::format("meshes[{}]: {}", meshes.size(), error.what()));
  }
  return meshes;
}

}  // namespace cardo
