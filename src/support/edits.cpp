#include "support/edits.hpp"
#include "support/lists.hpp"

#include <algorithm>
#include <stdexcept>

namespace svgnorm::support {

void EditList::add_block(std::size_t least_size) {
  constexpr std::size_t first_block = 1000; // malloc has a quick way up to about this size
  constexpr std::size_t largest_block = std::size_t{1} << 15;
  if (!spare_.empty() && spare_.back().size() >= least_size) {
    blocks_.push_back({std::move(spare_.back()), 0});
    spare_.pop_back();
    return;
  }
  const std::size_t grown = empty() ? first_block : 4 * blocks_.back().bytes.size();
  blocks_.push_back({Buffer(std::max(least_size, std::min(grown, largest_block))), 0});
}

void EditList::clear() {
  for (Block& block : blocks_) {
    spare_.push_back(std::move(block.bytes));
  }
  blocks_.clear();
  last_end_ = 0;
  is_sorted_ = true;
}

void EditList::replace(std::size_t offset, std::size_t length, std::string_view text) {
  const Header header{offset, length, text.size()};
  const std::size_t size = sizeof header + text.size();
  if (empty() || blocks_.back().bytes.size() - blocks_.back().used < size) {
    add_block(size);
  }
  Block& block = blocks_.back();
  char* const record = block.bytes.data() + block.used;
  std::memcpy(record, &header, sizeof header);
  std::copy(text.begin(), text.end(), record + sizeof header);
  block.used += size;
  is_sorted_ = is_sorted_ && offset >= last_end_;
  last_end_ = offset + length;
}

void EditList::append(EditList&& other) {
  if (other.empty()) {
    return;
  }
  if (empty()) {
    *this = std::exchange(other, {});
  } else {
    is_sorted_ = is_sorted_ && other.is_sorted_ && (*other.begin()).offset >= last_end_;
    last_end_ = other.last_end_;
    append_all(blocks_, std::move(other.blocks_));
    other = {};
  }
}

void EditList::sort() {
  if (is_sorted_) {
    return;
  }
  const EditList unsorted = std::exchange(*this, {});
  std::vector<Edit> edits;
  for (const Edit edit : unsorted) {
    edits.push_back(edit);
  }
  std::stable_sort(edits.begin(), edits.end(),
                   [](const Edit& a, const Edit& b) { return a.comes_before(b); });
  for (const Edit& edit : edits) {
    replace(edit.offset, edit.length, edit.text);
  }
  if (!is_sorted_) {
    throw std::logic_error("internal error: two edits overlap");
  }
}

std::string EditList::applied_to(std::string_view original, std::size_t start) const {
  std::string result;
  for_each_run(
      original, [&](std::string_view run) { result += run; }, start);
  return result;
}

} // namespace svgnorm::support
