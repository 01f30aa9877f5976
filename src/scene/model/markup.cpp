#include "scene/model/markup.hpp"

#include "support/ascii.hpp"

#include <array>
#include <bit>

namespace svgnorm::scene {
namespace {

std::string_view reference_for(char c, bool is_value) {
  switch (c) {
  case '&': return "&amp;";
  case '<': return "&lt;";
  case '>': return "&gt;"; // in a value too, where NanoSVG would end the tag
  case '"': return is_value ? "&quot;" : "";
  case '\t': return is_value ? "&#9;" : "";
  case '\n': return is_value ? "&#10;" : "";
  case '\r': return "&#13;";
  default: return "";
  }
}

// The size of the UTF-8 character at the start, or 0 if XML 1.0 does not allow it.
std::size_t size_of_allowed_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) {
    return lead >= ' ' || lead == '\t' || lead == '\n' || lead == '\r' ? 1 : 0;
  }
  if (size == 1 || size > 4 || size > text.size()) {
    return 0;
  }
  unsigned code = lead & (0x7FU >> size);
  for (const char c : text.substr(1, size - 1)) {
    if (!is_continuation_byte(c)) {
      return 0;
    }
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  }
  constexpr std::array<unsigned, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  const bool is_excluded = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code >= least_code.at(size) && code <= 0x10FFFF && !is_excluded ? size : 0;
}

template <typename ReferenceFor>
void append_characters(std::string& out, std::string_view text, const ReferenceFor& reference_of) {
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    const bool is_printable = text[at] >= ' ' && is_ascii(text[at]);
    const std::size_t size = is_printable ? 1 : size_of_allowed_character(text.substr(at));
    const std::string_view reference = size == 0        ? "\uFFFD"
                                       : text[at] > '>' ? ""
                                                        : reference_of(text[at]);
    if (!reference.empty()) {
      out.append(text, copied, at - copied).append(reference);
      copied = at + 1;
    }
    at += std::max<std::size_t>(size, 1);
  }
  out.append(text, copied);
}

void append_escaped(std::string& out, std::string_view text, bool is_value) {
  append_characters(out, text, [&](char c) { return reference_for(c, is_value); });
}

} // namespace

Markup& Markup::append(std::string_view xml) {
  text += xml;
  return *this;
}

Markup& Markup::append(const Markup& other) {
  for (const Slot& slot : other.slots) {
    slots.push_back({slot.kind, slot.index, text.size() + slot.at});
  }
  return append(other.text);
}

Markup& Markup::append(Slot::Kind kind, std::size_t index) {
  slots.push_back({kind, index, text.size()});
  return *this;
}

std::string escaped_value(std::string_view value) {
  std::string out;
  append_escaped(out, value, true);
  return out;
}

std::string escaped_text(std::string_view text) {
  std::string out;
  append_escaped(out, text, false);
  return out;
}

std::string comment_text(std::string_view text) {
  std::string out;
  append_characters(out, text, [](char) { return std::string_view(); });
  return out;
}

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  out += ' ';
  out.append(name).append("=\"");
  append_escaped(out, value, true);
  out += '"';
}

void append_unless_empty(std::string& out, std::string_view name, std::string_view value) {
  if (!value.empty()) {
    append_attribute(out, name, value);
  }
}

} // namespace svgnorm::scene
