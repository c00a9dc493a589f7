#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "formats/file_source.hpp"

namespace cardo {

/// Its objects are sorted, so that one with many keys is read quickly.
using GltfJson = nlohmann::json;

/// The item of one of a document's lists, such as "nodes". Throws `InputError` if there is none.
const GltfJson& gltf_item(const GltfJson& document, const char* list, const GltfJson& index);
/// Null if it is absent.
const GltfJson& gltf_member(const GltfJson& object, std::string_view key);
const GltfJson& gltf_extension(const GltfJson& object, std::string_view name);
/// A count, size or offset, or 0 if it is absent. It is under 2^32 + 1, so products with strides do not overflow.
std::uint64_t gltf_size(const GltfJson& object, const char* key);

/// Throws `InputError` if a glTF 1 accessor, whose view starts at `offset`, runs past a buffer of `size` bytes.
void check_gltf_extent(const GltfJson& accessor, std::uint64_t offset, std::uint64_t size);

/// The binary data of a glTF, which is fetched and decoded as it is asked for. Throws `InputError`.
class GltfData {
 public:
  /// `chunk` is a GLB's own buffer. It refers to all its arguments but `folder`.
  GltfData(const GltfJson& document, std::string_view chunk, std::filesystem::path folder, const FileSource& source)
      : document_(&document), chunk_(chunk), folder_(std::move(folder)), source_(&source) {}

  /// The bytes of a data URI, or of a file beside the model.
  std::string fetch(const std::string& uri);
  /// With any meshopt compression undone.
  std::string_view view(const GltfJson& index);
  /// Every component of an accessor, in order. `T` is `float` or `std::uint32_t`.
  template <typename T>
  std::vector<T> numbers(const GltfJson& accessor);

  /// Counts towards the limit on unpacked data.
  void spend(std::uint64_t bytes);

 private:
  std::string_view range(const GltfJson& place);
  std::string decompress(const GltfJson& compression);
  template <typename T>
  std::vector<T> elements(const GltfJson& place, const GltfJson& type, std::uint64_t count, std::size_t width);

  const GltfJson* document_;
  std::string_view chunk_;
  std::filesystem::path folder_;
  const FileSource* source_;
  std::map<const GltfJson*, std::string> held_;  ///< By the buffer or view whose bytes they are.
  std::uint64_t spent_ = 0;
};

}  // namespace cardo
