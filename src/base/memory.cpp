#include "base/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <memory>

namespace vericone {
inline namespace base {

namespace {

constexpr std::size_t kLargePage = std::size_t{2} << 20U;

// One call for many small pages costs half of what a fault for each does.
void map_at_once([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t kWorthACall = std::size_t{128} << 10U;
  if (bytes < kWorthACall) return;
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (std::align(page, page, start, bytes) != nullptr)
    madvise(start, bytes - bytes % page, MADV_POPULATE_WRITE);
#endif
}

}  // namespace

void prefer_large_pages(void* start, std::size_t bytes) {
  void* large = start;
  std::size_t rest = bytes;
  if (std::align(kLargePage, kLargePage, large, rest) == nullptr) return;
  madvise(large, rest - rest % kLargePage, MADV_HUGEPAGE);
  map_at_once(start, bytes - rest);
}

void expect_all_used(void* start, std::size_t bytes) {
  const std::size_t tail = (reinterpret_cast<std::uintptr_t>(start) + bytes) % kLargePage;
  const std::size_t small = bytes < kLargePage + tail ? bytes : tail;
  map_at_once(static_cast<char*>(start) + (bytes - small), small);
}

}  // namespace base
}  // namespace vericone
