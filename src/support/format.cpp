#define FMT_HEADER_ONLY
#include "support/format.hpp"

#include "support/ascii.hpp"

namespace svgnorm::support {

std::string format_packed(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

std::string counted(std::size_t count, std::string_view noun) {
  return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7f) {
      result += formatted("\\x{:02x}", byte);
    } else {
      result += c;
    }
  }
  return result;
}

std::string excerpt(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 40);
  while (shown > 0 && shown < text.size() && is_continuation_byte(text[shown])) {
    --shown;
  }
  return formatted("\"{}{}\"", printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

} // namespace svgnorm::support
