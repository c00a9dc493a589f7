#include "io/gltf_document.hpp"

#include "base/error.hpp"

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

constexpr const char* kMeshopt = "EXT_meshopt_compression";

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

}  // namespace

std::size_t GltfDocument::add(const char* list, Json item) {
  Json& items = lists_[list];
  items.push_back(std::move(item));
  return items.size() - 1;
}

Json GltfDocument::place(std::span<const std::byte> bytes) {
  parts_.push_back(bytes);
  return {
      {"buffer", 0}, {"byteOffset", std::exchange(size_, size_ + padded(bytes.size()))}, {"byteLength", bytes.size()}};
}

std::size_t GltfDocument::add_view(std::span<const std::byte> bytes) { return add("bufferViews", place(bytes)); }

std::size_t GltfDocument::add_floats(std::vector<float> values, int width) {
  const std::vector<float>& kept = floats_.emplace_back(std::move(values));
  return add("accessors", {{"bufferView", add_view(std::as_bytes(std::span(kept)))},
                           {"componentType", kFloat},
                           {"count", kept.size() / width},
                           {"type", "VEC" + std::to_string(width)}});
}

std::size_t GltfDocument::add_array(const PackedArray& array, bool vertices) {
  Json view = place(array.bytes());
  if (array.compressed) {
    require(kMeshopt);
    view.update(
        {{"byteStride", array.stride}, {"count", array.count}, {"mode", vertices ? "ATTRIBUTES" : "TRIANGLES"}});
    const std::size_t size = array.count * array.stride;
    view = {{"buffer", 1}, {"byteOffset", unpacked_size_}, {"byteLength", size}, {"extensions", {{kMeshopt, view}}}};
    unpacked_size_ += padded(size);
  }
  if (vertices) view["byteStride"] = array.stride;
  view["target"] = vertices ? kVertexBuffer : kIndexBuffer;
  return add("bufferViews", std::move(view));
}

Json GltfDocument::add_attributes(const PackedPrimitive& primitive, bool quantised) {
  const std::size_t view = add_array(primitive.vertices, true);
  const auto attribute = [&](std::size_t offset, int component, const char* type, Json more = Json::object()) {
    more.update({{"bufferView", view},
                 {"byteOffset", offset},
                 {"componentType", component},
                 {"count", primitive.vertices.count},
                 {"type", type}});
    return add("accessors", std::move(more));
  };
  const Json bounds{{"min", {primitive.low.x, primitive.low.y, primitive.low.z}},
                    {"max", {primitive.high.x, primitive.high.y, primitive.high.z}}};
  const Json shares{{"normalized", true}};
  if (!quantised) {
    return {{"POSITION", attribute(offsetof(Vertex, position), kFloat, "VEC3", bounds)},
            {"NORMAL", attribute(offsetof(Vertex, normal), kFloat, "VEC3")},
            {"TEXCOORD_0", attribute(offsetof(Vertex, uv), kFloat, "VEC2")},
            {"COLOR_0", attribute(offsetof(Vertex, tint), kUnsignedByte, "VEC4", shares)}};
  }
  require("KHR_mesh_quantization");
  return {{"POSITION", attribute(offsetof(QuantisedVertex, position), kShort, "VEC3", bounds)},
          {"NORMAL", attribute(offsetof(QuantisedVertex, normal), kByte, "VEC3", shares)},
          {"TEXCOORD_0", attribute(offsetof(QuantisedVertex, uv), kFloat, "VEC2")},
          {"COLOR_0", attribute(offsetof(QuantisedVertex, tint), kUnsignedByte, "VEC4", shares)}};
}

std::size_t GltfDocument::add_mesh(const std::string& name, const PackedMesh& mesh,
                                   const std::vector<Surface>& materials) {
  Json primitives = Json::array();
  for (const PackedPrimitive& primitive : mesh.primitives) {
    Json attributes = add_attributes(primitive, mesh.step.has_value());
    const std::size_t indices =
        add("accessors", {{"bufferView", add_array(primitive.indices, false)},
                          {"componentType", primitive.indices.stride == 2 ? kUnsignedShort : kUnsignedInt},
                          {"count", primitive.indices.count},
                          {"type", "SCALAR"}});
    primitives.push_back({{"attributes", std::move(attributes)},
                          {"indices", indices},
                          {"material", std::ranges::find(materials, primitive.surface) - materials.begin()}});
  }
  return add("meshes", {{"name", name}, {"primitives", std::move(primitives)}});
}

std::string GltfDocument::text(Json buffer) const {
  buffer["byteLength"] = size_;
  Json head{{"asset", {{"version", "2.0"}, {"generator", "Cardo " CARDO_VERSION}}},
            {"scene", 0},
            {"buffers", Json::array({buffer})}};
  if (unpacked_size_ > 0)
    head["buffers"].push_back({{"byteLength", unpacked_size_}, {"extensions", {{kMeshopt, {{"fallback", true}}}}}});
  // An importer that passed over any of them would show the wrong city without a word.
  if (!extensions_.empty()) head.update({{"extensionsUsed", extensions_}, {"extensionsRequired", extensions_}});
  std::string text = json_text(head);
  text.pop_back();
  for (const auto& [name, items] : lists_) text += ",\"" + name + "\":" + json_text(items);
  return text + '}';
}

void GltfDocument::write_buffer(OutputFiles::File& file) const {
  for (const std::span<const std::byte> part : parts_) {
    file.write_bytes(part);
    file.write(std::string(padded(part.size()) - part.size(), '\0'));
  }
}

void GltfDocument::write_glb(OutputFiles::File& file) const {
  std::string json = text(Json::object());
  json.resize(padded(json.size()), ' ');
  const std::size_t total = 28 + json.size() + size_;
  if (total > std::numeric_limits<std::uint32_t>::max())
    throw OutputError("a GLB cannot exceed 4 GiB: set export.region, or write .gltf");
  const auto words = [&](std::initializer_list<std::size_t> values) {
    const std::vector<std::uint32_t> narrow(values.begin(), values.end());
    file.write_bytes(std::span(narrow));
  };
  file.write("glTF");
  words({2, total, json.size()});
  file.write("JSON");
  file.write(json);
  words({size_});
  file.write({"BIN\0", 4});
  write_buffer(file);
}

void GltfDocument::write_gltf(OutputFiles::File& file, const std::string& buffer_uri, OutputFiles::File& buffer) const {
  file.write(text({{"uri", buffer_uri}}) + '\n');
  write_buffer(buffer);
}

}  // namespace cardo
