#include "base/memory.hpp"

#include <sys/mman.h>

#include <memory>

namespace vericone {
inline namespace base {

void prefer_large_pages(void* start, std::size_t bytes) {
  constexpr std::size_t kLargePage = std::size_t{2} << 20U;
  if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
    madvise(start, bytes - bytes % kLargePage, MADV_HUGEPAGE);
}

}  // namespace base
}  // namespace vericone
