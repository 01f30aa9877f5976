#pragma once

#include "support/buffer.hpp"

namespace svgnorm::support {

constexpr bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

struct Decompressed {
  Buffer bytes;
  std::string_view trailing; ///< what follows the gzip data, which `gzip -d` ignores too
};

/// Throws InputError for damaged data, and as soon as the result passes `limit`.
Decompressed decompress(std::string_view bytes, std::size_t limit);

/// The header has no time or name, so the same input always gives the same bytes.
Buffer compress(std::string_view bytes);

} // namespace svgnorm::support
