#include "text/edits.hpp"

#include <algorithm>
#include <stdexcept>

namespace svgnorm {

std::string_view EditList::store(std::string_view text) {
  constexpr std::size_t first_block = 2048;
  constexpr std::size_t largest_block = std::size_t{1} << 21;
  if (blocks_.empty() || blocks_.back().size() - used_in_last_block_ < text.size()) {
    const std::size_t grown = blocks_.empty() ? first_block : 4 * blocks_.back().size();
    blocks_.emplace_back(std::max(text.size(), std::min(grown, largest_block)));
    used_in_last_block_ = 0;
  }
  char* const place = blocks_.back().data() + used_in_last_block_;
  std::copy(text.begin(), text.end(), place);
  used_in_last_block_ += text.size();
  return {place, text.size()};
}

void EditList::replace(std::size_t offset, std::size_t length, std::string_view text) {
  edits_.push_back({offset, length, store(text)});
}

void EditList::append(EditList&& other) {
  if (edits_.empty()) {
    *this = std::move(other);
  } else if (!other.edits_.empty()) {
    edits_.insert(edits_.end(), other.edits_.begin(), other.edits_.end());
    std::move(other.blocks_.begin(), other.blocks_.end(), std::back_inserter(blocks_));
    used_in_last_block_ = other.used_in_last_block_;
    other = {};
  }
}

void EditList::sort() {
  const auto overlap = [](const Edit& a, const Edit& b) { return a.end() > b.offset; };
  if (std::adjacent_find(edits_.begin(), edits_.end(), overlap) == edits_.end()) {
    return;
  }
  std::stable_sort(edits_.begin(), edits_.end(), [](const Edit& a, const Edit& b) {
    return a.offset != b.offset ? a.offset < b.offset : a.length < b.length;
  });
  if (std::adjacent_find(edits_.begin(), edits_.end(), overlap) != edits_.end()) {
    throw std::logic_error("internal error: two edits overlap");
  }
}

std::string EditList::applied_to(std::string_view original, std::size_t start) const {
  std::string result;
  for_each_run(
      original, [&](std::string_view run) { result += run; }, start);
  return result;
}

} // namespace svgnorm
