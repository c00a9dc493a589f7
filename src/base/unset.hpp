#pragma once

#include <memory>
#include <vector>

namespace cardo {

/// Asks for values that are not set. Touching fresh memory takes as long as most work on it, so that is better left to
/// the threads that fill it.
struct Unset {};

/// Readies a block for values that are not set. With assertions, it spoils them, so that any use of one shows.
void prepare_unset(void* block, std::size_t bytes);

/// Asks the system for huge pages under a large block that is about to be filled: they cost far fewer faults.
void prefer_huge_pages(void* block, std::size_t bytes);

/// An empty list with room for so many items, which may be very many.
template <typename T>
std::vector<T> list_with_room(std::size_t count) {
  std::vector<T> list;
  list.reserve(count);
  prefer_huge_pages(list.data(), count * sizeof(T));
  return list;
}

template <typename T>
struct UnsetAllocator : std::allocator<T> {
  UnsetAllocator() = default;
  template <typename Other>
  explicit UnsetAllocator(const UnsetAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    T* const block = std::allocator<T>::allocate(count);
    prepare_unset(block, count * sizeof(T));
    return block;
  }
  void construct(T* place) { ::new (static_cast<void*>(place)) T; }
};

/// Plain items that are made with no value are left unset, where those of a `std::vector` are 0.
template <typename T>
using UnsetVector = std::vector<T, UnsetAllocator<T>>;

}  // namespace cardo
