#include "formats/kits/gltf_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "formats/gltf/meshopt.hpp"
#include "formats/kits/model_bytes.hpp"
#include "formats/kits/model_file.hpp"
#include "formats/kits/model_limits.hpp"

namespace cardo {
namespace {

/// Signs outside the alphabet, such as line breaks and padding, are passed over.
std::string from_base64(std::string_view text) {
  std::array<int, 256> digits{};
  digits.fill(-1);
  int next = 0;
  for (const unsigned char sign : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
    digits.at(sign) = next++;
  std::string bytes;
  unsigned held = 0;
  int bits = 0;
  for (const unsigned char sign : text) {
    if (digits.at(sign) < 0) continue;
    held = held << 6 | digits.at(sign);
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes += static_cast<char>(held >> bits & 255);
  }
  return bytes;
}

struct GltfComponent {
  std::size_t size;
  bool is_signed = false;
  bool is_float = false;

  double read(ModelBytes& bytes, bool normalised) const {
    const auto bits = static_cast<std::uint32_t>(bytes.number(size));
    if (is_float) return std::bit_cast<float>(bits);
    const auto span = static_cast<double>(std::uint64_t{1} << (8 * size));
    const double value = is_signed && bits >= span / 2 ? bits - span : bits;
    return normalised ? std::max(-1.0, value / ((is_signed ? span / 2 : span) - 1)) : value;
  }
};

GltfComponent gltf_component(const GltfJson& type) {
  const std::map<std::uint64_t, GltfComponent> components{{5120, {1, true}}, {5121, {1}}, {5122, {2, true}},
                                                          {5123, {2}},       {5125, {4}}, {5126, {4, true, true}}};
  const auto found = components.find(gltf_size(type, "componentType"));
  if (found == components.end()) throw InputError("an accessor has an unknown componentType");
  return found->second;
}

std::size_t gltf_width(const GltfJson& accessor) {
  const std::array<std::string_view, 4> types{"SCALAR", "VEC2", "VEC3", "VEC4"};
  const auto width = std::ranges::find(types, accessor.value("type", "")) - types.begin() + 1;
  if (width > std::ssize(types)) throw InputError("a mesh's accessor holds neither scalars nor vectors");
  return width;
}

void check_elements(std::uint64_t count, std::uint64_t end_of_first, std::uint64_t stride, std::uint64_t held) {
  if (count > 0 && end_of_first + (count - 1) * stride > held)
    throw InputError(fmt::format("an accessor claims {} elements, which is more than its buffer holds", count));
}

}  // namespace

const GltfJson& gltf_member(const GltfJson& object, std::string_view key) {
  static const GltfJson kAbsent;
  const auto found = object.find(key);
  return found == object.end() ? kAbsent : *found;
}

const GltfJson& gltf_extension(const GltfJson& object, std::string_view name) {
  return gltf_member(gltf_member(object, "extensions"), name);
}

const GltfJson& gltf_item(const GltfJson& document, const char* list, const GltfJson& index) {
  const GltfJson& items = gltf_member(document, list);
  // The first version of glTF has names in place of indices.
  if (index.is_string() && items.contains(index.get<std::string>())) return items[index.get<std::string>()];
  if (!index.is_number() || !items.is_array() || index < 0 || index >= items.size())
    throw InputError(fmt::format("it names {}[{:.40}], which it does not have", list, index.dump()));
  return items[index.get<std::size_t>()];
}

std::uint64_t gltf_size(const GltfJson& object, const char* key) {
  const GltfJson& value = gltf_member(object, key);
  if (value.is_null()) return 0;
  if (!value.is_number() || value.get<double>() < 0)
    throw InputError(fmt::format("a \"{}\" in it is {:.40}, which is not a whole number", key, value.dump()));
  return static_cast<std::uint64_t>(std::min(value.get<double>(), 0x1p32));
}

void check_gltf_extent(const GltfJson& accessor, std::uint64_t offset, std::uint64_t size) {
  // Only skins have matrices.
  if (accessor.value("type", "").starts_with("MAT")) return;
  const std::uint64_t element = gltf_width(accessor) * gltf_component(accessor).size;
  check_elements(gltf_size(accessor, "count"), offset + gltf_size(accessor, "byteOffset") + element,
                 std::max(gltf_size(accessor, "byteStride"), element), size);
}

void GltfData::spend(std::uint64_t bytes) {
  spent_ += bytes;
  kModelMegabytes.check(spent_ / 1'000'000);
}

std::string GltfData::fetch(const std::string& uri) {
  if (uri.starts_with("data:")) return from_base64(std::string_view(uri).substr(uri.find(',') + 1));
  std::string bytes = read_companion(folder_, uri, "its buffer", *source_);
  spend(bytes.size());
  return bytes;
}

std::string_view GltfData::range(const GltfJson& place) {
  const GltfJson& buffer = gltf_item(*document_, "buffers", gltf_member(place, "buffer"));
  std::string_view bytes = chunk_;
  if (buffer.contains("uri")) {
    if (!held_.contains(&buffer)) held_[&buffer] = fetch(buffer["uri"].get<std::string>());
    bytes = held_[&buffer];
  } else if (place["buffer"] != 0 || chunk_.empty()) {
    throw InputError("a buffer has no data");
  }
  const std::uint64_t offset = gltf_size(place, "byteOffset");
  const std::uint64_t length = gltf_size(place, "byteLength");
  if (offset + length > bytes.size()) throw InputError("a buffer is shorter than its views claim");
  return bytes.substr(offset, length);
}

std::string GltfData::decompress(const GltfJson& compression) {
  const std::uint64_t count = gltf_size(compression, "count");
  const std::uint64_t stride = std::min<std::uint64_t>(gltf_size(compression, "byteStride"), 1024);
  spend(count * stride);
  return decompress_view(range(compression), count, stride, compression.value("mode", ""),
                         compression.value("filter", "NONE"));
}

std::string_view GltfData::view(const GltfJson& index) {
  const GltfJson& view = gltf_item(*document_, "bufferViews", index);
  if (held_.contains(&view)) return held_[&view];
  for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
    const GltfJson& compression = gltf_extension(view, name);
    if (compression.is_null()) continue;
    try {
      std::string bytes = decompress(compression);
      return held_[&view] = std::move(bytes);
    } catch (const InputError& error) {
      // A file may hold the same data uncompressed, for readers that lack the extension.
      if (!gltf_item(*document_, "buffers", gltf_member(view, "buffer")).contains("uri"))
        throw InputError(fmt::format("its {} cannot be decoded: {}", name, error.what()));
    }
  }
  return range(view);
}

template <typename T>
std::vector<T> GltfData::elements(const GltfJson& place, const GltfJson& type, std::uint64_t count, std::size_t width) {
  const GltfComponent component = gltf_component(type);
  if (std::is_integral_v<T> && component.is_float) throw InputError("its indices are not whole numbers");
  const GltfJson& index = gltf_member(place, "bufferView");
  const std::string_view bytes = view(index);
  const std::uint64_t size = width * component.size;
  const std::uint64_t stride =
      std::clamp<std::uint64_t>(gltf_size(gltf_item(*document_, "bufferViews", index), "byteStride"), size, 1 << 20);
  const std::uint64_t offset = gltf_size(place, "byteOffset");
  check_elements(count, offset + size, stride, bytes.size());
  const bool normalised = !std::is_integral_v<T> && gltf_member(type, "normalized") == true;
  std::vector<T> values;
  values.reserve(count * width);
  for (std::uint64_t i = 0; i < count; ++i) {
    ModelBytes element(bytes.substr(offset + i * stride, size));
    for (std::size_t part = 0; part < width; ++part) {
      const double value = component.read(element, normalised);
      values.push_back(static_cast<T>(std::is_integral_v<T> ? std::max(value, 0.0) : value));
    }
  }
  return values;
}

template <typename T>
std::vector<T> GltfData::numbers(const GltfJson& accessor) {
  const std::uint64_t count = gltf_size(accessor, "count");
  const std::size_t width = gltf_width(accessor);
  spend(count * width * sizeof(T));
  std::vector<T> values =
      accessor.contains("bufferView") ? elements<T>(accessor, accessor, count, width) : std::vector<T>(count * width);
  const GltfJson& sparse = gltf_member(accessor, "sparse");
  if (sparse.is_null()) return values;
  const std::uint64_t changes = std::min(count, gltf_size(sparse, "count"));
  const GltfJson& indices = gltf_member(sparse, "indices");
  const std::vector places = elements<std::uint32_t>(indices, indices, changes, 1);
  const std::vector others = elements<T>(gltf_member(sparse, "values"), accessor, changes, width);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (places[i] >= count) throw InputError("a sparse accessor has an index past its end");
    std::copy_n(&others[i * width], width, &values[places[i] * width]);
  }
  return values;
}

template std::vector<float> GltfData::numbers(const GltfJson& accessor);
template std::vector<std::uint32_t> GltfData::numbers(const GltfJson& accessor);

}  // namespace cardo
