#pragma once

#include "text/buffer.hpp"

namespace svgnorm {

constexpr bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

/// Throws InputError for damaged data, and as soon as the result passes `limit`.
Buffer decompress(std::string_view bytes, std::size_t limit);

/// The header has no time or name, so the same input always gives the same bytes.
Buffer compress(std::string_view bytes);

} // namespace svgnorm
