#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "formats/files.hpp"

namespace cardo {

/// The most that a GLB can hold.
inline constexpr std::size_t kMostGlbBytes = 0xffffffffU;

/// Where a glTF's buffer goes as it is made, and then its JSON.
class GltfOutput {
 public:
  /// A GLB.
  explicit GltfOutput(OutputFiles::File& file) : file_(&file) {}
  /// A .gltf, with its buffer apart.
  GltfOutput(OutputFiles::File& file, OutputFiles::File& buffer) : file_(&file), buffer_(&buffer) {}

  /// Returns where the bytes start in the buffer, which is a multiple of four.
  std::size_t add(std::span<const std::byte> bytes);
  std::size_t size() const { return size_; }

  /// A GLB has its JSON first, so a large one leaves room for it. A guess that is too low costs time.
  void expect_json(std::size_t bytes);

  void finish(std::string json);

 private:
  OutputFiles::File* file_;
  OutputFiles::File* buffer_ = nullptr;  ///< Null while the buffer is held in memory.
  std::string held_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;  ///< For a GLB's JSON.
};

}  // namespace cardo
