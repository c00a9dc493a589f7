#include "formats/gltf/gltf_output.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "base/error.hpp"

namespace cardo {
namespace {

/// The bytes of a GLB that are neither JSON nor buffer.
constexpr std::size_t kHeaders = 28;

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

void check_glb_size(std::size_t bytes) {
  if (bytes > kMostGlbBytes)
    throw InputError("a GLB cannot exceed 4 GiB: use `cardo tiles`, set export.region, or write .gltf");
}

}  // namespace

std::size_t GltfOutput::add(std::span<const std::byte> bytes) {
  if (buffer_ == nullptr || buffer_ == file_) check_glb_size(size_ + bytes.size());
  const std::string padding(padded(bytes.size()) - bytes.size(), '\0');
  if (buffer_ == nullptr) {
    held_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size()).append(padding);
  } else {
    buffer_->write_bytes(bytes);
    buffer_->write(padding);
  }
  return std::exchange(size_, size_ + padded(bytes.size()));
}

void GltfOutput::expect_json(std::size_t bytes) {
  constexpr std::size_t kMostHeld = 16'000'000;
  if (buffer_ != nullptr || size_ < kMostHeld) return;
  if (room_ == 0) room_ = padded(bytes);
  if (!file_->can_seek()) return;
  buffer_ = file_;
  file_->seek(kHeaders + room_);
  file_->write(std::exchange(held_, {}));
}

void GltfOutput::finish(std::string json) {
  if (buffer_ != nullptr && buffer_ != file_) {
    file_->write(json + '\n');
    return;
  }
  json.resize(std::max(room_, padded(json.size())), ' ');
  const std::size_t total = kHeaders + json.size() + size_;
  check_glb_size(total);
  if (buffer_ != nullptr) {
    file_->move_up(kHeaders + room_, size_, json.size() - room_);
    file_->seek(0);
  }
  const auto words = [&](std::initializer_list<std::size_t> values) {
    const std::vector<std::uint32_t> narrow(values.begin(), values.end());
    file_->write_bytes(std::span(narrow));
  };
  file_->write("glTF");
  words({2, total, json.size()});
  file_->write("JSON");
  file_->write(json);
  words({size_});
  file_->write({"BIN\0", 4});
  file_->write(held_);
}

}  // namespace cardo
