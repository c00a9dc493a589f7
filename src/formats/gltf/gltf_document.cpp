#include "formats/gltf/gltf_document.hpp"

#include "base/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace cardo {
namespace {

// Numbers that the glTF specification takes from OpenGL.
constexpr int kByte = 5120;
constexpr int kUnsignedByte = 5121;
constexpr int kShort = 5122;
constexpr int kUnsignedShort = 5123;
constexpr int kUnsignedInt = 5125;
constexpr int kFloat = 5126;
constexpr int kVertexBuffer = 34962;
constexpr int kIndexBuffer = 34963;

constexpr const char* kLights = "KHR_lights_punctual";
constexpr const char* kMeshopt = "EXT_meshopt_compression";

/// As doubles, since a reader compares them with the stored values exactly.
std::string list_of(glm::dvec3 values) { return fmt::format("[{},{},{}]", values.x, values.y, values.z); }

}  // namespace

std::size_t GltfDocument::add_text(const char* list, std::string_view item) {
  List& items = lists_[list];
  items.text.append(items.count == 0 ? "" : ",").append(item);
  return items.count++;
}

std::size_t GltfDocument::add(const char* list, const Json& item) { return add_text(list, json_text(item)); }

Json GltfDocument::place(std::span<const std::byte> bytes) {
  return {{"buffer", 0}, {"byteOffset", output_->add(bytes)}, {"byteLength", bytes.size()}};
}

std::size_t GltfDocument::add_view(std::span<const std::byte> bytes) { return add("bufferViews", place(bytes)); }

Json GltfDocument::add_instances(const std::vector<float>& positions, const std::vector<float>& rotations,
                                 const std::vector<float>& scales) {
  // Most props keep their size, and share one list of ones for each count.
  const bool unscaled = std::ranges::all_of(scales, [](float scale) { return scale == 1; });
  const bool known = unscaled && unit_scales_.contains(scales.size());
  const std::vector<float> all = flatten<float>({positions, rotations, known ? std::vector<float>() : scales});
  const std::size_t view = add_view(std::as_bytes(std::span(all)));
  const auto accessor = [&](std::size_t first, int width) {
    Json entry{{"bufferView", view},
               {"componentType", kFloat},
               {"count", positions.size() / 3},
               {"type", fmt::format("VEC{}", width)}};
    if (first > 0) entry["byteOffset"] = first * sizeof(float);
    return add("accessors", entry);
  };
  Json attributes{{"TRANSLATION", accessor(0, 3)}};
  attributes["ROTATION"] = accessor(positions.size(), 4);
  const std::size_t scale = known ? unit_scales_.at(scales.size()) : accessor(positions.size() + rotations.size(), 3);
  if (unscaled) unit_scales_[scales.size()] = scale;
  attributes["SCALE"] = scale;
  return attributes;
}

std::size_t GltfDocument::add_array(const PackedArray& array, bool vertices) {
  Json view = place(array.bytes());
  if (array.compressed) {
    require(kMeshopt);
    view.update(
        {{"byteStride", array.stride}, {"count", array.count}, {"mode", vertices ? "ATTRIBUTES" : "TRIANGLES"}});
    const std::size_t size = array.count * array.stride;
    view = {{"buffer", 1}, {"byteOffset", unpacked_size_}, {"byteLength", size}, {"extensions", {{kMeshopt, view}}}};
    unpacked_size_ += (size + 3) / 4 * 4;
  }
  if (vertices) view["byteStride"] = array.stride;
  view["target"] = vertices ? kVertexBuffer : kIndexBuffer;
  return add("bufferViews", view);
}

std::string GltfDocument::add_attributes(const PackedPrimitive& primitive, bool quantised) {
  const std::size_t view = add_array(primitive.vertices, true);
  std::string members;
  const auto attribute = [&](const char* name, std::size_t offset, int component, int width, std::string_view more) {
    const std::string accessor =
        fmt::format(R"({{"bufferView":{},"byteOffset":{},"componentType":{},"count":{},"type":"VEC{}"{}}})", view,
                    offset, component, primitive.vertices.count, width, more);
    members += fmt::format(R"({}"{}":{})", members.empty() ? "" : ",", name, add_text("accessors", accessor));
  };
  const std::string bounds = fmt::format(R"(,"min":{},"max":{})", list_of(primitive.low), list_of(primitive.high));
  constexpr std::string_view kShares = R"(,"normalized":true)";
  if (quantised) {
    require("KHR_mesh_quantization");
    attribute("POSITION", offsetof(QuantisedVertex, position), kShort, 3, bounds);
    attribute("NORMAL", offsetof(QuantisedVertex, normal), kByte, 3, kShares);
    attribute("TEXCOORD_0", offsetof(QuantisedVertex, uv), kFloat, 2, "");
  } else {
    const bool is_plain = primitive.vertices.stride == sizeof(PlainVertex);
    attribute("POSITION", offsetof(Vertex, position), kFloat, 3, bounds);
    attribute("NORMAL", offsetof(Vertex, normal), kFloat, 3, "");
    attribute("TEXCOORD_0", is_plain ? offsetof(PlainVertex, normal) : offsetof(Vertex, uv), kFloat, 2, "");
  }
  // Each kind of vertex ends with its tint.
  const std::size_t lightmap = primitive.vertices.stride - (settings_->lightmap_uvs == "yes" ? sizeof(glm::vec2) : 0);
  const std::size_t tangent = lightmap - (settings_->tangents == "yes" ? sizeof(glm::vec4) : 0);
  if (settings_->tints == "vertex") attribute("COLOR_0", tangent - sizeof(Pixel), kUnsignedByte, 4, kShares);
  if (settings_->tangents == "yes") attribute("TANGENT", tangent, kFloat, 4, "");
  if (settings_->lightmap_uvs == "yes") attribute("TEXCOORD_1", lightmap, kFloat, 2, "");
  return members;
}

std::size_t GltfDocument::material_of(Surface surface) {
  const std::size_t index = std::ranges::find(surfaces_, surface) - surfaces_.begin();
  if (index == surfaces_.size()) surfaces_.push_back(surface);
  return index;
}

std::size_t GltfDocument::add_mesh(const std::string& name, const PackedMesh& mesh) {
  std::string primitives;
  for (const PackedPrimitive& primitive : mesh.primitives) {
    const std::string attributes = add_attributes(primitive, mesh.step.has_value());
    const std::size_t indices =
        add_text("accessors",
                 fmt::format(R"({{"bufferView":{},"componentType":{},"count":{},"type":"SCALAR"}})",
                             add_array(primitive.indices, false),
                             primitive.indices.stride == 2 ? kUnsignedShort : kUnsignedInt, primitive.indices.count));
    primitives += fmt::format(R"({}{{"attributes":{{{}}},"indices":{},"material":{}}})", primitives.empty() ? "" : ",",
                              attributes, indices, material_of(primitive.surface));
  }
  return add_text("meshes", fmt::format(R"({{"name":{},"primitives":[{}]}})", json_text(name), primitives));
}

Json GltfDocument::add_light(const Light& light) {
  const auto known = std::ranges::find_if(lights_, [&](const Light& other) {
    return other.colour == light.colour && other.range == light.range && other.candelas == light.candelas;
  });
  const std::size_t index = known - lights_.begin();
  if (index == lights_.size()) lights_.push_back(light);
  return {{kLights, {{"light", index}}}};
}

std::size_t GltfDocument::text_size() const {
  std::size_t size = 0;
  for (const auto& [name, items] : lists_) size += items.text.size();
  return size;
}

std::string GltfDocument::text(const Json& asset, Json buffer) const {
  buffer["byteLength"] = output_->size();
  Json head{{"asset", {{"version", "2.0"}, {"generator", "Cardo " CARDO_VERSION}}},
            {"scene", 0},
            {"buffers", Json::array({buffer})}};
  head["asset"].update(asset);
  if (unpacked_size_ > 0)
    head["buffers"].push_back({{"byteLength", unpacked_size_}, {"extensions", {{kMeshopt, {{"fallback", true}}}}}});
  // An importer that passed over any of them would show the wrong city without a word.
  if (!extensions_.empty()) head.update({{"extensionsUsed", extensions_}, {"extensionsRequired", extensions_}});
  // Without its lights, it is the same city.
  if (!lights_.empty()) head["extensionsUsed"].push_back(kLights);
  for (const Light& light : lights_) {
    head["extensions"][kLights]["lights"].push_back(
        {{"type", "spot"},
         {"color", {round_to_mm(light.colour.r), round_to_mm(light.colour.g), round_to_mm(light.colour.b)}},
         {"intensity", light.candelas},
         {"range", light.range},
         {"spot", {{"innerConeAngle", 1.1}, {"outerConeAngle", 1.57}}}});
  }
  std::string text = json_text(head);
  text.pop_back();
  text.reserve(text.size() + text_size() + 1000);
  for (const auto& [name, items] : lists_) text.append(",\"" + name + "\":[").append(items.text).append("]");
  return std::move(text) + '}';
}

}  // namespace cardo
