#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "formats/gltf/gltf_output.hpp"
#include "formats/gltf/gltf_packing.hpp"
#include "formats/json_text.hpp"

namespace cardo {

/// The JSON of a glTF file. Its data goes straight to the output.
class GltfDocument {
 public:
  GltfDocument(GltfOutput& output, const ExportSettings& settings) : output_(&output), settings_(&settings) {}

  /// Adds to a top-level list, and returns the index there.
  std::size_t add(const char* list, const Json& item);
  void require(const std::string& extension) { extensions_.insert(extension); }

  /// These return the index of a view and of a mesh.
  std::size_t add_view(std::span<const std::byte> bytes);
  std::size_t add_mesh(const std::string& name, const PackedMesh& mesh);

  /// Returns the attributes of EXT_mesh_gpu_instancing. There may be no scales.
  Json add_instances(const std::vector<float>& positions, const std::vector<float>& rotations,
                     const std::vector<float>& scales);
  /// Returns the `extensions` of a node that is that light, which shines along its -z.
  Json add_light(const Light& light);

  /// Those of the meshes so far. The document needs a material for each, in this order.
  const std::vector<Surface>& surfaces() const { return surfaces_; }
  std::size_t text_size() const;

  /// These are members to add to the file's asset and to its buffer.
  std::string text(const Json& asset, Json buffer) const;

 private:
  struct List {
    std::string text;
    std::size_t count = 0;
  };

  /// Where the bytes are in the buffer.
  Json place(std::span<const std::byte> bytes);
  std::size_t add_text(const char* list, std::string_view item);
  std::size_t add_array(const PackedArray& array, bool vertices);
  std::string add_attributes(const PackedPrimitive& primitive, bool quantised);
  std::size_t material_of(Surface surface);

  GltfOutput* output_;
  const ExportSettings* settings_;
  std::vector<Light> lights_;
  std::map<std::string, List> lists_;
  std::set<std::string> extensions_;
  std::vector<Surface> surfaces_;
  std::map<std::size_t, std::size_t> unit_scales_;  ///< Accessors of ones, by how many numbers they hold.
  std::size_t unpacked_size_ = 0;  ///< Of the second buffer, which a reader fills from the compressed views.
};

}  // namespace cardo
