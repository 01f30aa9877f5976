#include "text/diagnostic.hpp"

namespace svgnorm {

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
  for (; offset_ < std::min(offset, text_.size()); ++offset_) {
    const char c = text_[offset_];
    if (c == '\n' || (c == '\r' && !text_.substr(offset_).starts_with("\r\n"))) {
      position_ = {position_.line + 1, 1};
    } else if (!is_continuation_byte(c)) {
      ++position_.column;
    }
  }
  return position_;
}

} // namespace svgnorm
