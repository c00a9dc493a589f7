#include "base/unset.hpp"

#include <cstring>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cardo {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (std::align(kHugePage, kHugePage, block, bytes) != nullptr)
    madvise(block, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

void prepare_unset(void* block, std::size_t bytes) {
  prefer_huge_pages(block, bytes);
#ifdef CARDO_ASSERTIONS
  // No float of these bytes is a number.
  std::memset(block, 0xff, bytes);
#endif
}

}  // namespace cardo
