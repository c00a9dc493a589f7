#pragma once

#include <deque>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "io/files.hpp"
#include "io/gltf_packing.hpp"
#include "io/json_text.hpp"

namespace cardo {

/// The JSON of a glTF file, and the memory that its buffer will be written from.
class GltfDocument {
 public:
  /// Adds to a top-level list, and returns the index there.
  std::size_t add(const char* list, Json item);
  void require(const std::string& extension) { extensions_.insert(extension); }

  /// These return the index of a view, an accessor and a mesh. The document refers to all but the floats.
  std::size_t add_view(std::span<const std::byte> bytes);
  std::size_t add_floats(std::vector<float> values, int width);
  /// `materials` are the surfaces of the document's materials, in order.
  std::size_t add_mesh(const std::string& name, const PackedMesh& mesh, const std::vector<Surface>& materials);

  void write_glb(OutputFiles::File& file) const;
  void write_gltf(OutputFiles::File& file, const std::string& buffer_uri, OutputFiles::File& buffer) const;

 private:
  /// Where the bytes will be in the buffer.
  Json place(std::span<const std::byte> bytes);
  std::size_t add_array(const PackedArray& array, bool vertices);
  Json add_attributes(const PackedPrimitive& primitive, bool quantised);
  std::string text(Json buffer) const;
  void write_buffer(OutputFiles::File& file) const;

  std::map<std::string, Json> lists_;
  std::set<std::string> extensions_;
  std::vector<std::span<const std::byte>> parts_;
  std::deque<std::vector<float>> floats_;
  std::size_t size_ = 0;
  std::size_t unpacked_size_ = 0;  ///< Of the second buffer, which a reader fills from the compressed views.
};

}  // namespace cardo
