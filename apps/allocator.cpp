// mimalloc, as distributions build it, is C: its own `new` cannot throw, and aborts when memory runs out. These take
// its memory through `malloc`, and fail as the standard says.

#include <mimalloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

// NOLINTBEGIN(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
namespace {

/// What one stage frees, the next takes again. Giving it back to the system in between costs a twentieth of the time.
[[gnu::constructor]] void keep_freed_memory_a_while() {
  constexpr long kMilliseconds = 2000;
#if MI_MALLOC_VERSION >= 212
  mi_option_set_default(mi_option_purge_delay, kMilliseconds);
#else
  mi_option_set_default(mi_option_decommit_delay, kMilliseconds);
#endif
}

template <typename Allocate>
void* insist_on(Allocate allocate) {
  while (true) {
    if (void* memory = allocate()) return memory;
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) throw std::bad_alloc();
    handler();
  }
}

}  // namespace

void* operator new(std::size_t size) {
  return insist_on([size] { return std::malloc(std::max<std::size_t>(size, 1)); });
}

void* operator new(std::size_t size, std::align_val_t alignment) {
  return insist_on([size, alignment] {
    void* memory = nullptr;
    const std::size_t boundary = std::max(static_cast<std::size_t>(alignment), sizeof(void*));
    return posix_memalign(&memory, boundary, std::max<std::size_t>(size, 1)) == 0 ? memory : nullptr;
  });
}

void* operator new[](std::size_t size) { return operator new(size); }
void* operator new[](std::size_t size, std::align_val_t alignment) { return operator new(size, alignment); }
// NOLINTEND(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
