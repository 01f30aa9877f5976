#include "support/buffer.hpp"

#include <algorithm>
#include <cstdint>
#include <new>

namespace svgnorm::support {

void Buffer::resize(std::size_t size) {
  if (size > PTRDIFF_MAX) {
    throw std::bad_alloc();
  }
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

} // namespace svgnorm::support
