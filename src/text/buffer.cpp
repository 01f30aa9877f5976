#include "text/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace svgnorm {
namespace {

// Filling a large buffer in 4 KiB pages costs more in page faults than the copy itself.
void prefer_huge_pages([[maybe_unused]] char* bytes, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  if (size >= 2 * huge_page) {
    const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(bytes) % huge_page;
    madvise(bytes + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
}

} // namespace

Buffer::Buffer(std::size_t size) {
  resize(size);
  prefer_huge_pages(data(), size);
}

void Buffer::resize(std::size_t size) {
  if (size > size_ || !bytes_) {
    char* const old = bytes_.release();
    char* const grown = static_cast<char*>(std::realloc(old, std::max<std::size_t>(size, 1)));
    if (grown == nullptr) {
      bytes_.reset(old);
      throw std::bad_alloc();
    }
    bytes_.reset(grown);
  }
  size_ = size;
}

} // namespace svgnorm
