#include "scene/model/numbers.hpp"

#include "scene/model/markup.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

void append_box(std::string& out, const Box& box) {
  const int decimals = 6 - decimal_magnitude(std::max(std::min(box.size().x, box.size().y), 1e-30));
  append_attribute(out, "x", rounded_text(box.low.x, decimals));
  append_attribute(out, "y", rounded_text(box.low.y, decimals));
  append_attribute(out, "width", rounded_text(box.size().x, decimals));
  append_attribute(out, "height", rounded_text(box.size().y, decimals));
}

std::string view_box_text(const Box& box) {
  return formatted("{} {} {} {}", significant_text(box.low.x, 9), significant_text(box.low.y, 9),
                   significant_text(box.size().x, 9), significant_text(box.size().y, 9));
}

} // namespace svgnorm::scene
