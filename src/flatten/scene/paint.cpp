#include "flatten/scene/paint.hpp"

namespace svgnorm {

Paint mapped(Paint paint, const Affine& map) {
  if (paint.server) {
    paint.server = std::make_shared<const PaintServer>(
        PaintServer{paint.server->kind, map * paint.server->to_space});
  }
  return paint;
}

std::string color_text(const Paint& paint) {
  if (paint.kind == Paint::Kind::current_color) {
    return "currentColor";
  }
  if (!paint.written.empty()) {
    return paint.written;
  }
  const std::uint32_t rgb = paint.color.rgb;
  const bool is_short = ((rgb >> 4 ^ rgb) & 0x0F0F0F) == 0;
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= is_short ? 8 : 4) {
    text += "0123456789abcdef"[rgb >> shift & 15];
  }
  return text;
}

} // namespace svgnorm
