#include "scene/markup.hpp"

namespace svgnorm {

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  out.append(" ").append(name).append("=\"");
  for (const char c : value) {
    if (c == '&' || c == '<' || c == '"') {
      out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&quot;";
    } else {
      out += is_space(c) ? ' ' : c;
    }
  }
  out += '"';
}

void append_box(std::string& out, const Box& box) {
  const int decimals = 6 - decimal_magnitude(std::max(std::min(box.size().x, box.size().y), 1e-30));
  append_attribute(out, "x", rounded_text(box.low.x, decimals));
  append_attribute(out, "y", rounded_text(box.low.y, decimals));
  append_attribute(out, "width", rounded_text(box.size().x, decimals));
  append_attribute(out, "height", rounded_text(box.size().y, decimals));
}

void append_opacity(std::string& out, std::string_view name, double opacity) {
  if (opacity < 0.9995) {
    append_attribute(out, name, rounded_text(opacity > 0 ? std::max(opacity, 0.001) : 0, 3));
  }
}

} // namespace svgnorm
