#include "flatten/scene/markup.hpp"

#include "base/ascii.hpp"

namespace svgnorm {
namespace {

std::string_view reference_for(char c, bool is_value) {
  switch (c) {
  case '&': return "&amp;";
  case '<': return "&lt;";
  case '>': return is_value ? "" : "&gt;";
  case '"': return is_value ? "&quot;" : "";
  default: return is_value && is_space(c) ? " " : "";
  }
}

void append_escaped(std::string& out, std::string_view text, bool is_value) {
  for (const char c : text) {
    if (const std::string_view reference = reference_for(c, is_value); !reference.empty()) {
      out += reference;
    } else {
      out += c;
    }
  }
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

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  out.append(" ").append(name).append("=\"");
  append_escaped(out, value, true);
  out += '"';
}

} // namespace svgnorm
