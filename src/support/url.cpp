#include <array>

#include "support/url.hpp"

#include "support/ascii.hpp"

namespace svgnorm::support {
namespace {

constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr auto base64_values = [] {
  std::array<signed char, 256> values{};
  values.fill(-1);
  for (std::size_t value = 0; value < base64_alphabet.size(); ++value) {
    values[static_cast<unsigned char>(base64_alphabet[value])] = static_cast<signed char>(value);
  }
  return values;
}();

} // namespace

std::string base64_decoded(std::string_view text) {
  std::string bytes;
  std::size_t bits = 0;
  int bit_count = 0;
  for (const char c : text) {
    if (const signed char value = base64_values[static_cast<unsigned char>(c)]; value >= 0) {
      bits = bits << 6 | static_cast<unsigned char>(value);
      bit_count += 6;
    }
    if (bit_count >= 8) {
      bit_count -= 8;
      bytes += static_cast<char>(bits >> bit_count);
    }
  }
  return bytes;
}

std::string base64_encoded(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::size_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      bits = bits << 8 | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= group.size() ? base64_alphabet[bits >> (18 - 6 * i) & 63] : '=';
    }
  }
  return text;
}

std::string percent_decoded(std::string_view text, const EscapeListener& on_escape) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           hex_value(text[at + 1]) >= 0 && hex_value(text[at + 2]) >= 0;
    if (is_escape && on_escape) {
      on_escape(at, result.size());
    }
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
