#include "formats/kits/gltf_rewriter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/error.hpp"
#include "formats/kits/model_bytes.hpp"
#include "formats/kits/model_limits.hpp"

namespace cardo {
namespace {

constexpr const char* kDraco = "KHR_draco_mesh_compression";
constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";
constexpr const char* kGlossy = "KHR_materials_pbrSpecularGlossiness";
constexpr const char* kUvTransform = "KHR_texture_transform";

enum GltfCode : std::uint16_t { kTriangleList = 4, kUnsigned16 = 5123, kUnsigned32 = 5125, kFloat32 = 5126 };

GltfJson only_members(const GltfJson& object, std::initializer_list<const char*> keys) {
  GltfJson kept = GltfJson::object();
  for (const char* key : keys) {
    if (object.contains(key)) kept[key] = object[key];
  }
  return kept;
}

/// Not points or lines.
bool is_surface(const GltfJson& primitive) {
  return primitive.value("mode", +kTriangleList) >= kTriangleList &&
         gltf_member(primitive, "attributes").contains("POSITION");
}

bool is_wanted_attribute(std::string_view name) {
  return name == "POSITION" || name == "NORMAL" || name == "TANGENT" || name == "COLOR_0" ||
         (name.starts_with("TEXCOORD_") && name.size() == 10 && name.back() >= '0' && name.back() < '8');
}

/// The number of triangles that Draco's own header gives, which its decoder trusts; 0 if metadata comes first.
std::uint64_t draco_triangles(std::string_view stream) {
  ModelBytes bytes(stream);
  if (bytes.take(5) != "DRACO") throw InputError("it is damaged");
  const bool has_varints = bytes.take(3) >= "\2\2";
  const bool is_edgebreaker = bytes.number(1) == 1;
  if (bytes.number(2) != 0 || !has_varints) return 0;
  const auto varint = [&] {
    std::uint64_t value = 0;
    for (std::uint64_t shift = 0, byte = 128; byte >= 128 && shift < 35; shift += 7) {
      byte = bytes.number(1);
      value |= (byte & 127) << shift;
    }
    return value;
  };
  if (is_edgebreaker) bytes.take(1);
  const std::uint64_t first = varint();
  const std::uint64_t second = varint();
  kModelVertices.check(is_edgebreaker ? first : second);
  return is_edgebreaker ? second : first;
}

class GltfRewriter {
 public:
  GltfRewriter(const GltfJson& document, GltfData& data) : document_(&document), data_(&data) {}

  PlainModel rewrite() {
    if (gltf_member(*document_, "scenes").empty()) throw InputError("it has no scene");
    const auto roots = item("scenes", gltf_size(*document_, "scene")).value("nodes", NodeIndices());
    std::vector<NodeIndices> children;
    for (const GltfJson& node : gltf_member(*document_, "nodes"))
      children.push_back(node.value("children", NodeIndices()));
    const std::vector<std::uint64_t> placings = count_placings(children, roots);
    check_totals(placings);
    plain_["scenes"][0]["nodes"] = roots;
    plain_["nodes"] = GltfJson(placings.size(), GltfJson::object());
    for (std::size_t i = 0; i < placings.size(); ++i) {
      if (placings[i] > 0) copy_node(i);
    }
    made_.bytes = glb();
    return std::move(made_);
  }

 private:
  const GltfJson& item(const char* list, const GltfJson& index) const { return gltf_item(*document_, list, index); }
  std::uint64_t count_in(const GltfJson& accessor) const { return gltf_size(item("accessors", accessor), "count"); }

  std::uint64_t instances_of(const GltfJson& node) const {
    const GltfJson& attributes = gltf_member(gltf_extension(node, kInstancing), "attributes");
    return attributes.empty() ? 1 : count_in(attributes.front());
  }

  /// From what the accessors claim, before anything is decoded.
  void check_totals(const std::vector<std::uint64_t>& placings) const {
    std::uint64_t parts = 0;
    std::uint64_t triangles = 0;
    std::uint64_t vertices = 0;
    for (std::size_t i = 0; i < placings.size(); ++i) {
      const GltfJson& node = item("nodes", i);
      if (placings[i] == 0 || !node.contains("mesh")) continue;
      const std::uint64_t copies = placings[i] * std::max<std::uint64_t>(1, instances_of(node));
      for (const GltfJson& primitive : gltf_member(item("meshes", node["mesh"]), "primitives")) {
        kModelParts.check(parts += copies);
        if (!is_surface(primitive)) continue;
        const std::uint64_t own = count_in(primitive["attributes"]["POSITION"]);
        const std::uint64_t corners = primitive.contains("indices") ? count_in(primitive["indices"]) : own;
        kModelVertices.check(vertices += copies * own);
        triangles += copies * (primitive.value("mode", +kTriangleList) == kTriangleList ? corners / 3 : corners);
        kModelTriangles.check(triangles);
      }
    }
    if (triangles == 0) throw InputError("it has no triangles");
  }

  std::size_t add(const char* list, GltfJson item) {
    plain_[list].push_back(std::move(item));
    return plain_[list].size() - 1;
  }

  /// The index of an item's copy, which `make` gives the first time.
  template <typename Make>
  std::size_t copy_once(const char* list, const GltfJson& index, Make make) {
    const GltfJson& original = item(list, index);
    if (const auto known = copies_.find(&original); known != copies_.end()) return known->second;
    const std::size_t copy = add(list, make(original));
    return copies_[&original] = copy;
  }

  std::size_t add_view(std::string_view bytes) {
    const std::size_t offset = buffer_.size();
    buffer_ += bytes;
    buffer_.append((4 - buffer_.size() % 4) % 4, '\0');
    return add("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
  }

  std::size_t copy_view(const GltfJson& index) {
    const std::string_view bytes = data_->view(index);
    data_->spend(bytes.size());
    return add_view(bytes);
  }

  template <typename T>
  GltfJson accessor_of(const GltfJson& original, const std::vector<T>& values) {
    if (values.empty()) throw InputError("an accessor is empty");
    GltfJson accessor = only_members(original, {"type"});
    accessor["count"] = gltf_size(original, "count");
    accessor["componentType"] = +(std::is_integral_v<T> ? kUnsigned32 : kFloat32);
    accessor["bufferView"] = add_view({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)});
    return accessor;
  }

  void warn(const std::string& message) {
    if (std::ranges::count(made_.warnings, message) == 0) made_.warnings.push_back(message);
  }

  void copy_node(std::size_t index) {
    const GltfJson& node = item("nodes", index);
    GltfJson copy = only_members(node, {"children", "matrix", "translation", "rotation", "scale"});
    for (const auto& [key, size] :
         {std::pair("matrix", 16U), std::pair("translation", 3U), std::pair("rotation", 4U), std::pair("scale", 3U)}) {
      const GltfJson& numbers = gltf_member(copy, key);
      if (!numbers.is_null() && (numbers.size() != size || !std::ranges::all_of(numbers, &GltfJson::is_number)))
        throw InputError(fmt::format("the {} of nodes[{}] must be {} numbers", key, index, size));
    }
    if (node.contains("mesh") &&
        std::ranges::any_of(gltf_member(item("meshes", node["mesh"]), "primitives"), is_surface)) {
      const std::size_t mesh = copy_once("meshes", node["mesh"], [&](const GltfJson& own) { return mesh_of(own); });
      if (gltf_extension(node, kInstancing).is_null()) {
        copy["mesh"] = mesh;
      } else {
        for (GltfJson& instance : instance_nodes(node, mesh))
          copy["children"].push_back(add("nodes", std::move(instance)));
      }
    }
    plain_["nodes"][index] = std::move(copy);
  }

  std::vector<GltfJson> instance_nodes(const GltfJson& node, std::size_t mesh) {
    std::vector<GltfJson> nodes(instances_of(node), {{"mesh", mesh}});
    const GltfJson& attributes = gltf_member(gltf_extension(node, kInstancing), "attributes");
    for (const auto& [attribute, key, width] :
         {std::tuple("TRANSLATION", "translation", 3U), std::tuple("ROTATION", "rotation", 4U),
          std::tuple("SCALE", "scale", 3U)}) {
      if (!attributes.contains(attribute)) continue;
      const std::vector values = data_->numbers<float>(item("accessors", attributes[attribute]));
      if (values.size() != width * nodes.size())
        throw InputError(fmt::format("the attributes of its {} differ in length", kInstancing));
      for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i][key] = std::span(values).subspan(width * i, width);
    }
    return nodes;
  }

  GltfJson mesh_of(const GltfJson& mesh) {
    GltfJson copy;
    for (const GltfJson& primitive : mesh["primitives"]) {
      if (is_surface(primitive)) copy["primitives"].push_back(primitive_of(primitive));
    }
    return copy;
  }

  GltfJson primitive_of(const GltfJson& primitive) {
    GltfJson copy = only_members(primitive, {"mode"});
    if (primitive.contains("material")) {
      copy["material"] =
          copy_once("materials", primitive["material"], [&](const GltfJson& own) { return material_of(own); });
      kModelMaterials.check(plain_["materials"].size());
    }
    const GltfJson& positions = item("accessors", primitive["attributes"]["POSITION"]);
    if (!positions.contains("bufferView") && !positions.contains("sparse")) {
      if (gltf_extension(primitive, kDraco).is_null()) throw InputError("its positions have no data");
      try {
        copy_draco(primitive, copy);
      } catch (const InputError& error) {
        throw InputError(fmt::format("its {} cannot be decoded: {}", kDraco, error.what()));
      }
    }
    for (const auto& [name, index] : primitive["attributes"].items()) {
      if (!is_wanted_attribute(name) || copy["attributes"].contains(name)) continue;
      copy["attributes"][name] = copy_once(
          "accessors", index, [&](const GltfJson& own) { return accessor_of(own, data_->numbers<float>(own)); });
    }
    if (primitive.contains("indices") && !copy.contains("indices")) {
      copy["indices"] = copy_once("accessors", primitive["indices"], [&](const GltfJson& own) {
        const std::vector indices = data_->numbers<std::uint32_t>(own);
        if (own["type"] != "SCALAR") throw InputError("its indices are not scalars");
        if (!indices.empty() && std::ranges::max(indices) >= gltf_size(positions, "count"))
          warn("has triangles whose vertices are missing, and they are left out");
        return accessor_of(own, indices);
      });
    }
    return copy;
  }

  /// Assimp decodes each attribute to the type that its accessor names.
  void copy_draco(const GltfJson& primitive, GltfJson& copy) {
    const GltfJson& draco = gltf_extension(primitive, kDraco);
    kModelTriangles.check(draco_triangles_ += draco_triangles(data_->view(gltf_member(draco, "bufferView"))));
    GltfJson& extension = copy["extensions"][kDraco];
    extension["bufferView"] = copy_view(draco["bufferView"]);
    for (const auto& [name, id] : gltf_member(draco, "attributes").items()) {
      if (!is_wanted_attribute(name)) continue;
      const GltfJson& original = item("accessors", gltf_member(primitive["attributes"], name));
      GltfJson accessor = only_members(original, {"componentType", "count", "type"});
      if (name != "COLOR_0") {
        if (gltf_member(original, "normalized") == true)
          throw InputError(fmt::format("its {} is quantised too; save it with one or the other", name));
        accessor["componentType"] = +kFloat32;
      }
      copy["attributes"][name] = add("accessors", std::move(accessor));
      extension["attributes"][name] = id;
    }
    if (primitive.contains("indices")) {
      // Assimp 5.2 loses the indices if they are as wide as Draco's own.
      const bool is_small = count_in(primitive["attributes"]["POSITION"]) <= 65'536;
      copy["indices"] = add("accessors", {{"componentType", +(is_small ? kUnsigned16 : kUnsigned32)},
                                          {"count", count_in(primitive["indices"])},
                                          {"type", "SCALAR"}});
    }
    made_.has_draco = true;
  }

  GltfJson material_of(const GltfJson& material) {
    GltfJson copy = only_members(material, {"name", "alphaMode", "emissiveFactor"});
    const GltfJson& metallic = gltf_member(material, "pbrMetallicRoughness");
    copy["pbrMetallicRoughness"] = only_members(metallic, {"baseColorFactor", "roughnessFactor"});
    copy_texture(metallic, "baseColorTexture", copy["pbrMetallicRoughness"]);
    // glTF takes all to be metal unless it says otherwise, which few who leave out both the factor and the map mean.
    copy["pbrMetallicRoughness"]["metallicFactor"] =
        metallic.contains("metallicFactor") ? metallic["metallicFactor"]
                                            : GltfJson(metallic.contains("metallicRoughnessTexture") ? 1 : 0);
    copy_texture(metallic, "metallicRoughnessTexture", copy["pbrMetallicRoughness"]);
    for (const char* map : {"normalTexture", "occlusionTexture", "emissiveTexture"}) copy_texture(material, map, copy);
    if (const GltfJson& glossy = gltf_extension(material, kGlossy); !glossy.is_null()) {
      copy["extensions"][kGlossy] = only_members(glossy, {"diffuseFactor", "glossinessFactor"});
      copy_texture(glossy, "diffuseTexture", copy["extensions"][kGlossy]);
    }
    return copy;
  }

  void copy_texture(const GltfJson& from, const char* key, GltfJson& to) {
    if (!from.contains(key)) return;
    const GltfJson& use = from[key];
    const GltfJson& texture = item("textures", gltf_member(use, "index"));
    if (!texture.contains("source")) {
      for (const auto& extension : gltf_member(texture, "extensions").items())
        warn(fmt::format("is left untextured: its {} cannot be decoded; use PNG or JPEG", extension.key()));
      return;
    }
    const std::size_t image =
        copy_once("images", texture["source"], [&](const GltfJson& own) { return image_of(own); });
    const GltfJson& transform = gltf_extension(use, kUvTransform);
    to[key] = {{"index", add("textures", {{"source", image}})},
               {"texCoord", gltf_size(transform.contains("texCoord") ? transform : use, "texCoord")}};
    if (use.contains("scale")) to[key]["scale"] = use["scale"];
    if (transform.is_null()) return;
    to[key]["extensions"][kUvTransform] = {{"offset", transform.value("offset", std::array{0.0, 0.0})},
                                           {"rotation", transform.value("rotation", 0.0)},
                                           {"scale", transform.value("scale", std::array{1.0, 1.0})}};
  }

  GltfJson image_of(const GltfJson& image) {
    const std::string uri = image.value("uri", "");
    if (!uri.empty() && !uri.starts_with("data:")) return {{"uri", uri}};
    // Assimp needs a type, but a picture is known by its contents.
    return {{"bufferView", uri.empty() ? copy_view(gltf_member(image, "bufferView")) : add_view(data_->fetch(uri))},
            {"mimeType", "image/png"}};
  }

  std::string glb() {
    plain_["asset"]["version"] = "2.0";
    plain_["buffers"][0]["byteLength"] = buffer_.size();
    plain_["extensionsUsed"] = {kDraco, kGlossy, kUvTransform};
    if (made_.has_draco) plain_["extensionsRequired"].push_back(kDraco);
    std::string text = plain_.dump();
    text.append((4 - text.size() % 4) % 4, ' ');
    const auto word = [](std::size_t value) { return little_endian_bytes(value, 4); };
    return "glTF" + word(2) + word(28 + text.size() + buffer_.size()) + word(text.size()) + "JSON" + text +
           word(buffer_.size()) + "BIN" + '\0' + buffer_;
  }

  const GltfJson* document_;
  GltfData* data_;
  GltfJson plain_;
  std::string buffer_;
  std::map<const GltfJson*, std::size_t> copies_;
  std::uint64_t draco_triangles_ = 0;
  PlainModel made_{"glb"};
};

}  // namespace

PlainModel rewrite_gltf(const GltfJson& document, GltfData& data) { return GltfRewriter(document, data).rewrite(); }

}  // namespace cardo
