#include "support/url.hpp"

#include "support/ascii.hpp"

namespace svgnorm::support {
namespace {

// Passes over what is not of the alphabet, such as line ends.
std::string base64_decoded(std::string_view text) {
  constexpr std::string_view alphabet =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::size_t bits = 0;
  int bit_count = 0;
  for (const char c : text) {
    if (const std::size_t value = alphabet.find(c); value != npos) {
      bits = bits << 6 | value;
      bit_count += 6;
    }
    if (bit_count >= 8) {
      bit_count -= 8;
      bytes += static_cast<char>(bits >> bit_count);
    }
  }
  return bytes;
}

} // namespace

std::string percent_decoded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           hex_value(text[at + 1]) >= 0 && hex_value(text[at + 2]) >= 0;
    result += is_escape ? static_cast<char>(16 * hex_value(text[at + 1]) + hex_value(text[at + 2]))
                        : text[at];
    at += is_escape ? 2 : 0;
  }
  return result;
}

std::optional<std::string> data_url_content(std::string_view url, std::string_view media_type) {
  if (!starts_ignoring_case(url, "data:") || !starts_ignoring_case(url.substr(5), media_type) ||
      !contains(url, ",")) {
    return std::nullopt;
  }
  const std::size_t comma = url.find(',');
  const std::string content = percent_decoded(url.substr(comma + 1));
  return ends_ignoring_case(url.substr(0, comma), ";base64") ? base64_decoded(content) : content;
}

bool is_local_path(std::string_view text) {
  const bool has_drive = text.size() > 2 && text[1] == ':' && (text[2] == '\\' || text[2] == '/');
  return has_drive || text.starts_with("~/") || text.starts_with("\\\\") ||
         starts_ignoring_case(text, "file:");
}

} // namespace svgnorm::support
