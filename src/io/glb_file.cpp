#include "io/glb_file.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "io/json_text.hpp"
#include "io/png.hpp"

namespace cardo {
namespace {

// Numbers that the glTF specification takes from OpenGL.
constexpr int kUnsignedByte = 5121;
constexpr int kUnsignedShort = 5123;
constexpr int kFloat = 5126;
constexpr int kVertexBuffer = 34962;
constexpr int kIndexBuffer = 34963;
constexpr int kLinear = 9729;
constexpr int kTrilinear = 9987;

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

/// The JSON part of a file, and the memory that its binary part will be written from.
class Document {
 public:
  Document(const Scene& scene, Context& context) : surfaces_(scene.used_surfaces()), pngs_(2 * surfaces_.size()) {
    json_ = {{"asset", {{"version", "2.0"}, {"generator", "Cardo " CARDO_VERSION}}}, {"scene", 0}};
    context.parallel_for(pngs_.size(), [&](std::size_t i) {
      const Material& material = scene.material(surfaces_[i / 2]);
      const Image& image = i % 2 == 0 ? material.colour : material.finish;
      if (!image.empty()) pngs_[i] = encode_png(image);
    });
    for (std::size_t i = 0; i < surfaces_.size(); ++i)
      add_material(scene.material(surfaces_[i]), pngs_[2 * i], pngs_[2 * i + 1]);
    Json roots = Json::array();
    for (int layer = 0; layer < count_of(kLayerNames); ++layer) {
      Json children = Json::array();
      for (const Chunk& chunk : scene.chunks) add_chunk(chunk, static_cast<Layer>(layer), children);
      if (children.empty()) continue;
      roots.push_back(
          add("nodes",
              {{"name", kLayerNames[layer]}, {"children", children}, {"extras", {{"layer", kLayerNames[layer]}}}}));
    }
    add("scenes", {{"name", "city"}, {"nodes", roots}});
    add("samplers", {{"magFilter", kLinear}, {"minFilter", kTrilinear}});
    add("buffers", {{"byteLength", size_}});
  }

  void write(OutputFiles::File& file) const {
    std::string text = json_text(json_);
    text.resize(padded(text.size()), ' ');
    const std::size_t total = 28 + text.size() + size_;
    if (total > std::numeric_limits<std::uint32_t>::max())
      throw OutputError("a GLB cannot exceed 4 GiB: make a smaller map, or write .obj");
    const auto words = [&](std::initializer_list<std::size_t> values) {
      const std::vector<std::uint32_t> narrow(values.begin(), values.end());
      file.write_bytes(std::span(narrow));
    };
    file.write("glTF");
    words({2, total, text.size()});
    file.write("JSON");
    file.write(text);
    words({size_});
    file.write({"BIN\0", 4});
    for (const std::span<const std::byte> part : parts_) {
      file.write_bytes(part);
      file.write(std::string(padded(part.size()) - part.size(), '\0'));
    }
  }

 private:
  std::size_t add(const char* list, Json item) {
    json_[list].push_back(std::move(item));
    return json_[list].size() - 1;
  }

  std::size_t add_view(std::span<const std::byte> bytes, Json view) {
    view.update({{"buffer", 0}, {"byteOffset", size_}, {"byteLength", bytes.size()}});
    parts_.push_back(bytes);
    size_ += padded(bytes.size());
    return add("bufferViews", std::move(view));
  }

  Json add_texture(const std::string& name, const std::string& png) {
    const std::size_t view = add_view(std::as_bytes(std::span(png)), Json::object());
    const std::size_t image = add("images", {{"name", name}, {"bufferView", view}, {"mimeType", "image/png"}});
    return {{"index", add("textures", {{"source", image}, {"sampler", 0}})}};
  }

  void add_material(const Material& material, const std::string& colour, const std::string& finish) {
    const std::string name(material.name);
    Json shading{{"metallicFactor", finish.empty() ? 0 : 1}, {"roughnessFactor", round_to_mm(material.roughness)}};
    if (!colour.empty()) shading["baseColorTexture"] = add_texture(name, colour);
    if (!finish.empty()) shading["metallicRoughnessTexture"] = add_texture(name + "_finish", finish);
    Json entry{{"name", name}, {"pbrMetallicRoughness", shading}};
    if (material.cutout) entry.update({{"alphaMode", "MASK"}, {"doubleSided", true}});
    add("materials", entry);
  }

  Json add_primitive(const Primitive& primitive) {
    glm::vec3 low = primitive.vertices[0].position;
    glm::vec3 high = low;
    for (const Vertex& vertex : primitive.vertices) {
      low = min(low, vertex.position);
      high = max(high, vertex.position);
    }
    const std::size_t view = add_view(std::as_bytes(std::span(primitive.vertices)),
                                      {{"byteStride", sizeof(Vertex)}, {"target", kVertexBuffer}});
    const auto attribute = [&](std::size_t offset, int component, const char* type, Json more = Json::object()) {
      more.update({{"bufferView", view},
                   {"byteOffset", offset},
                   {"componentType", component},
                   {"count", primitive.vertices.size()},
                   {"type", type}});
      return add("accessors", std::move(more));
    };
    const Json attributes{
        {"POSITION", attribute(offsetof(Vertex, position), kFloat, "VEC3",
                               {{"min", {low.x, low.y, low.z}}, {"max", {high.x, high.y, high.z}}})},
        {"NORMAL", attribute(offsetof(Vertex, normal), kFloat, "VEC3")},
        {"TEXCOORD_0", attribute(offsetof(Vertex, uv), kFloat, "VEC2")},
        {"COLOR_0", attribute(offsetof(Vertex, tint), kUnsignedByte, "VEC4", {{"normalized", true}})}};
    const std::size_t index_view = add_view(std::as_bytes(std::span(primitive.indices)), {{"target", kIndexBuffer}});
    const std::size_t indices = add("accessors", {{"bufferView", index_view},
                                                  {"componentType", kUnsignedShort},
                                                  {"count", primitive.indices.size()},
                                                  {"type", "SCALAR"}});
    return {{"attributes", attributes},
            {"indices", indices},
            {"material", std::ranges::find(surfaces_, primitive.surface) - surfaces_.begin()}};
  }

  void add_chunk(const Chunk& chunk, Layer layer, Json& siblings) {
    Json primitives = Json::array();
    for (const Primitive& primitive : chunk.primitives) {
      if (primitive.layer == layer) primitives.push_back(add_primitive(primitive));
    }
    if (primitives.empty()) return;
    const std::string_view layer_name = kLayerNames[static_cast<int>(layer)];
    const std::string name = std::string(layer_name) + "_" + chunk.name;
    const std::size_t mesh = add("meshes", {{"name", name}, {"primitives", primitives}});
    siblings.push_back(add("nodes", {{"name", name},
                                     {"mesh", mesh},
                                     {"translation", {chunk.origin.x, 0, -chunk.origin.y}},
                                     {"extras", {{"layer", layer_name}}}}));
  }

  std::vector<Surface> surfaces_;
  std::vector<std::string> pngs_;  ///< The colour, then the finish, of each surface.
  Json json_;
  std::vector<std::span<const std::byte>> parts_;
  std::size_t size_ = 0;
};

}  // namespace

void write_glb(const Scene& scene, OutputFiles::File& file, Context& context) {
  context.stage("write", [&] { Document(scene, context).write(file); });
}

}  // namespace cardo
