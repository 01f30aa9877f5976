#include "support/position.hpp"

namespace svgnorm::support {

Position PositionFinder::at(std::size_t offset) {
  if (offset == npos) {
    return {};
  }
  if (offset < offset_) {
    *this = PositionFinder(text_);
  }
  if (offset_ == 0) {
    offset_ = byte_order_mark_size(text_);
  }
  const std::size_t end = std::min(offset, text_.size());
  // Whole lines go by at the speed of memchr, unless one may end in a lone carriage return.
  for (std::size_t line_end = 0; (line_end = text_.substr(0, end).find('\n', offset_)) != npos;) {
    const std::size_t carriage_return = text_.substr(0, line_end).find('\r', offset_);
    if (carriage_return != npos && carriage_return + 1 != line_end) {
      break;
    }
    offset_ = line_end + 1;
    position_ = {position_.line + 1, 1};
  }
  for (; offset_ < end; ++offset_) {
    const char c = text_[offset_];
    if (c == '\n' || (c == '\r' && !text_.substr(offset_).starts_with("\r\n"))) {
      position_ = {position_.line + 1, 1};
    } else if (!is_continuation_byte(c)) {
      ++position_.column;
    }
  }
  return position_;
}

} // namespace svgnorm::support
