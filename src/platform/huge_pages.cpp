#include "platform/huge_pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace svgnorm {
namespace {

constexpr std::size_t huge_page = std::size_t{1} << 21;

} // namespace

void prefer_huge_pages([[maybe_unused]] char* bytes, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  if (size >= 2 * huge_page) {
    const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(bytes) % huge_page;
    madvise(bytes + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
}

void prefer_huge_pages_for_heap([[maybe_unused]] std::size_t size,
                                [[maybe_unused]] HeapUsers users) {
#ifdef __GLIBC__
  if (size < 2 * huge_page) {
    return;
  }
  if (users == HeapUsers::all_threads) {
    mallopt(M_ARENA_MAX, 1);
  }
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20); // where glibc would take it, had nothing been set
  // Grow the main heap by one untouched block, mark it, and leave it there as free space.
  constexpr int default_mmap_max = 65536;
  mallopt(M_MMAP_MAX, 0);
  if (void* const block = std::malloc(size)) {
    prefer_huge_pages(static_cast<char*>(block), size);
    std::free(block);
  }
  mallopt(M_MMAP_MAX, default_mmap_max);
#endif
}

} // namespace svgnorm
