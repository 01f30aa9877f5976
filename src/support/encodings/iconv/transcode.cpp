#include "support/encodings/transcode.hpp"

#include <cstdint>
#include <iconv.h>

namespace svgnorm::support {

std::optional<std::string> transcoded(std::string_view bytes, const std::string& from,
                                      const std::string& to) {
  std::string text(4 * bytes.size() + 16, '\0');
  iconv_t converter = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  // With no input, it gives what the converter still holds.
  const bool is_valid = iconv(converter, &in, &unread, &out, &room) != SIZE_MAX &&
                        iconv(converter, nullptr, nullptr, &out, &room) != SIZE_MAX;
  iconv_close(converter);
  text.resize(text.size() - room);
  return is_valid ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace svgnorm::support
