#include "support/edit_stream.hpp"

#include <algorithm>
#include <stdexcept>

namespace svgnorm::support {

void EditStream::hold(EditList edits) {
  held_ = std::move(edits);
  next_held_ = held_.begin();
}

void EditStream::add(const EditList& edits) {
  for (const Edit edit : edits) {
    for (; next_held_ != held_.end() && (*next_held_).comes_before(edit); ++next_held_) {
      splice(*next_held_);
    }
    splice(edit);
  }
}

void EditStream::finish() {
  for (; next_held_ != held_.end(); ++next_held_) {
    splice(*next_held_);
  }
  if (has_changed_) {
    put(original_.substr(copied_));
    flush();
  }
}

void EditStream::splice(const Edit& edit) {
  constexpr std::size_t largest_block = std::size_t{1} << 17; // it stays in the cache
  if (edit.offset < copied_) {
    throw std::logic_error("internal error: two edits overlap");
  }
  if (!std::exchange(has_changed_, true)) {
    block_ = Buffer(4 * std::min(largest_block / 4, original_.size() + 128));
  }
  put(original_.substr(copied_, edit.offset - copied_));
  put(edit.text);
  copied_ = edit.end();
}

void EditStream::put(std::string_view run) {
  bytes_passed_ += run.size();
  if (filled_ + run.size() > block_.size()) {
    flush();
  }
  if (run.size() > block_.size()) {
    sink_(run);
  } else {
    std::copy(run.begin(), run.end(), block_.data() + filled_);
    filled_ += run.size();
  }
}

void EditStream::flush() {
  if (filled_ > 0) {
    sink_(block_.view().substr(0, std::exchange(filled_, 0)));
  }
}

} // namespace svgnorm::support
