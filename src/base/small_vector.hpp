#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <type_traits>

#include "base/assert.hpp"

namespace cardo {

/// A scratch list of plain values that needs no heap while it has at most `Few`.
template <typename T, std::size_t Few>
class SmallVector {
  static_assert(std::is_trivially_copyable_v<T> && std::is_trivially_default_constructible_v<T>);

 public:
  SmallVector() {}  // NOLINT(modernize-use-equals-default): that would zero the room
  SmallVector(const SmallVector&) = delete;
  SmallVector& operator=(const SmallVector&) = delete;
  ~SmallVector() {
    if (items_ != few_.data()) std::allocator<T>().deallocate(items_, room_);
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return items_; }
  const T* data() const { return items_; }
  T* begin() { return items_; }
  const T* begin() const { return items_; }
  T* end() { return items_ + size_; }
  const T* end() const { return items_ + size_; }
  T& operator[](std::size_t index) { return items_[index]; }
  const T& operator[](std::size_t index) const { return items_[index]; }
  T& back() { return items_[size_ - 1]; }

  void push_back(T item) {
    if (size_ == room_) [[unlikely]]
      grow(2 * room_);
    items_[size_++] = item;
  }
  void pop_back() {
    CARDO_ASSERT(size_ > 0);
    --size_;
  }
  /// New items have no value.
  void resize(std::size_t size) {
    if (size > room_) [[unlikely]]
      grow(std::max(size, 2 * room_));
    size_ = size;
  }
  void clear() { size_ = 0; }

 private:
  [[gnu::noinline]] void grow(std::size_t room) {
    T* const more = std::allocator<T>().allocate(room);
    std::copy_n(items_, size_, more);
    if (items_ != few_.data()) std::allocator<T>().deallocate(items_, room_);
    items_ = more;
    room_ = room;
  }

  std::array<T, Few> few_;
  T* items_ = few_.data();
  std::size_t size_ = 0;
  std::size_t room_ = Few;
};

}  // namespace cardo
