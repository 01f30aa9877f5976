#pragma once

#include "support/namespaces.hpp"

#include <cstdlib>
#include <memory>
#include <string_view>
#include <utility>

namespace svgnorm::support {

/// Bytes on the heap. Unlike a string it is not zeroed first, and moving it leaves views valid.
class Buffer {
public:
  Buffer() = default;
  explicit Buffer(std::size_t size) { resize(size); }

  char* data() { return bytes_.get(); }
  std::size_t size() const { return size_; }
  std::string_view view() const { return {bytes_.get(), size_}; }

  /// Keeps the contents, but may move them when it grows.
  void resize(std::size_t size);

private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  std::unique_ptr<char, Free> bytes_;
  std::size_t size_ = 0;
};

} // namespace svgnorm::support
