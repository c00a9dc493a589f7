#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/json_text.hpp"
#include "formats/kits/gltf_rewriter.hpp"
#include "formats/kits/model_bytes.hpp"
#include "formats/kits/model_limits.hpp"

namespace cardo {
namespace {

struct GltfChunks {
  std::string_view json;
  std::string_view binary;
};

GltfChunks gltf_chunks(std::string_view file) {
  if (!file.starts_with(kBinaryGltfMagic)) return {file};
  ModelBytes bytes(file);
  bytes.take(kBinaryGltfMagic.size());
  const std::uint64_t version = bytes.number(4);
  bytes.take(4);
  const auto chunk = [&] {
    const std::uint64_t size = bytes.number(4);
    bytes.take(4);
    return bytes.take(size);
  };
  const std::string_view json = chunk();
  if (version == 1) return {json};
  bytes.take(std::min(bytes.left(), (4 - json.size() % 4) % 4));
  return {json, bytes.left() >= 8 ? chunk() : ""};
}

std::string words_of_fault(const GltfJson::exception& error) {
  const std::string message = error.what();
  return message.substr(0, message.find("; last read")).substr(message.find("] ") + 2);
}

/// Refuses JSON that would take too much stack or memory. It stops at the first fault of syntax.
class GltfJsonMeter : public GltfJson::json_sax_t {
 public:
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(std::string& /*name*/) override { return true; }
  bool null() override { return count(); }
  bool boolean(bool /*value*/) override { return count(); }
  bool number_integer(GltfJson::number_integer_t /*value*/) override { return count(); }
  bool number_unsigned(GltfJson::number_unsigned_t /*value*/) override { return count(); }
  bool number_float(double /*value*/, const std::string& /*text*/) override { return count(); }
  bool string(std::string& /*value*/) override { return count(); }
  bool binary(GltfJson::binary_t& /*value*/) override { return count(); }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const GltfJson::exception& error) override {
    fault_ = words_of_fault(error);
    return false;
  }

  const std::string& fault() const { return fault_; }

 private:
  bool count() {
    kModelRecords.check(++values_);
    return true;
  }
  bool open() {
    kModelNesting.check(++depth_);
    return count();
  }
  bool close() {
    --depth_;
    return true;
  }

  std::uint64_t values_ = 0;
  std::uint64_t depth_ = 0;
  std::string fault_;
};

/// `parse_json` refuses a key that is given twice, which glTF allows, and is slow over an object with many keys. So it
/// takes only a small file that is not strict JSON, as one that was edited by hand may be.
GltfJson parse_gltf(std::string_view bytes) {
  constexpr std::size_t kSmall = 250'000;
  const std::string text = to_utf8(bytes);
  GltfJsonMeter meter;
  const bool is_strict =
      GltfJson::sax_parse(text, &meter, GltfJson::input_format_t::json, true, /*ignore_comments=*/true);
  if (!is_strict && text.size() > kSmall) throw InputError("broken JSON: " + meter.fault());
  GltfJson document =
      is_strict ? GltfJson::parse(text, nullptr, true, /*ignore_comments=*/true) : GltfJson(parse_json(text));
  if (!document.is_object()) throw InputError("it is JSON, but not glTF");
  return document;
}

bool is_first_gltf(const GltfJson& document) { return gltf_member(document, "meshes").is_object(); }

/// glTF 1 has no compression, so it is only checked.
PlainModel plain_first_gltf(const GltfJson& document, std::string_view bytes, GltfData& data) {
  const GltfJson& nodes = gltf_member(document, "nodes");
  std::map<const GltfJson*, std::size_t> indices;
  for (const GltfJson& node : nodes) indices.emplace(&node, indices.size());
  const auto add_nodes = [&](const GltfJson& names, NodeIndices& list) {
    for (const GltfJson& name : names) list.push_back(indices.at(&gltf_item(document, "nodes", name)));
  };
  std::vector<NodeIndices> children;
  for (const GltfJson& node : nodes) add_nodes(gltf_member(node, "children"), children.emplace_back());
  NodeIndices roots;
  for (const GltfJson& scene : gltf_member(document, "scenes")) add_nodes(gltf_member(scene, "nodes"), roots);
  count_placings(children, roots);

  const bool is_binary = bytes.starts_with(kBinaryGltfMagic);
  PlainModel plain{is_binary ? "glb" : "gltf", is_binary ? std::string(bytes) : document.dump()};
  for (const GltfJson& buffer : gltf_member(document, "buffers")) {
    const std::string uri = buffer.value("uri", "");
    if (!uri.empty() && !uri.starts_with("data:")) plain.companions[uri] = data.fetch(uri);
  }
  for (const GltfJson& accessor : gltf_member(document, "accessors")) {
    kModelVertices.check(gltf_size(accessor, "count"));
    const GltfJson& view = gltf_item(document, "bufferViews", gltf_member(accessor, "bufferView"));
    const std::uint64_t held =
        gltf_size(gltf_member(gltf_member(document, "buffers"), view.value("buffer", "")), "byteLength");
    check_gltf_extent(accessor, gltf_size(view, "byteOffset"), held > 0 ? held : bytes.size());
  }
  return plain;
}

/// Those that it requires, and that may bear on its shape.
std::string unknown_extensions(const GltfJson& document) {
  std::vector<std::string_view> unknown;
  for (const GltfJson& entry : gltf_member(document, "extensionsRequired")) {
    const std::string_view name = entry.is_string() ? entry.get_ref<const std::string&>() : std::string_view();
    const bool is_of_looks =
        std::ranges::any_of(std::array{"_materials_", "_texture_", "_lights_"},
                            [&](const char* part) { return name.find(part) != std::string::npos; });
    if (!is_of_looks && !is_among(name,
                                  "KHR_mesh_quantization EXT_meshopt_compression KHR_meshopt_compression "
                                  "KHR_draco_mesh_compression EXT_mesh_gpu_instancing"))
      unknown.push_back(name);
  }
  return join(unknown);
}

}  // namespace

PlainModel plain_gltf(const std::filesystem::path& path, std::string_view bytes, const FileSource& source) {
  const GltfChunks chunks = gltf_chunks(bytes);
  const GltfJson document = parse_gltf(chunks.json);
  GltfData data(document, chunks.binary, path.parent_path(), source);
  const std::string unknown = unknown_extensions(document);
  const std::string lack = fmt::format("needs the extension {}, which Cardo does not read", unknown);
  std::string fault;
  try {
    PlainModel plain = is_first_gltf(document) ? plain_first_gltf(document, bytes, data) : rewrite_gltf(document, data);
    if (!unknown.empty()) plain.warnings.push_back(lack + ", so it may look wrong");
    return plain;
  } catch (const GltfJson::exception& error) {
    fault = fmt::format("it is not valid glTF: {}", words_of_fault(error));
  } catch (const InputError& error) {
    fault = error.what();
  }
  throw InputError(unknown.empty() ? fault : fmt::format("it {}; without that, {}", lack, fault));
}

}  // namespace cardo
