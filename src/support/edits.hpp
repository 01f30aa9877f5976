#pragma once

#include "support/buffer.hpp"

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace svgnorm::support {

/// Replaces `length` bytes at `offset` with `text`.
struct Edit {
  std::size_t offset = 0;
  std::size_t length = 0;
  std::string_view text;

  std::size_t end() const { return offset + length; }
  bool comes_before(const Edit& other) const {
    return offset != other.offset ? offset < other.offset : length < other.length;
  }
};

/// Edits to one text, which must not overlap. The list owns copies of their texts.
/// They are packed into blocks, so that growing a list or joining two copies nothing.
class EditList {
public:
  class Iterator;

  void replace(std::size_t offset, std::size_t length, std::string_view text);
  void insert(std::size_t offset, std::string_view text) { replace(offset, 0, text); }
  void append(EditList&& other);
  /// Keeps the memory for the edits to come.
  void clear();

  /// Puts the edits in text order. Insertions at one place keep the order they were made in.
  void sort();

  bool empty() const { return blocks_.empty(); }
  Iterator begin() const;
  Iterator end() const;

  /// Passes the edited text to `emit`, a run at a time. The list must be sorted.
  template <typename Emit>
  void for_each_run(std::string_view original, const Emit& emit, std::size_t start = 0) const;

  /// `original` is the part of the text, from `start` on, that holds all the edits.
  std::string applied_to(std::string_view original, std::size_t start = 0) const;

private:
  /// Comes before each edit's text.
  struct Header {
    std::size_t offset;
    std::size_t length;
    std::size_t text_size;
  };

  struct Block {
    Buffer bytes;
    std::size_t used = 0; ///< never 0 in a list
  };

  void add_block(std::size_t least_size);

  std::vector<Block> blocks_;
  std::vector<Buffer> spare_;
  std::size_t last_end_ = 0;
  bool is_sorted_ = true;
};

class EditList::Iterator {
public:
  explicit Iterator(std::vector<Block>::const_iterator block) : block_(block) {}

  Edit operator*() const {
    const char* const record = block_->bytes.view().data() + position_;
    Header header{};
    std::memcpy(&header, record, sizeof header);
    return {header.offset, header.length, {record + sizeof header, header.text_size}};
  }

  Iterator& operator++() {
    position_ += sizeof(Header) + (**this).text.size();
    if (position_ == block_->used) {
      ++block_;
      position_ = 0;
    }
    return *this;
  }

  bool operator==(const Iterator&) const = default;

private:
  std::vector<Block>::const_iterator block_;
  std::size_t position_ = 0;
};

inline EditList::Iterator EditList::begin() const {
  return Iterator(blocks_.begin());
}

inline EditList::Iterator EditList::end() const {
  return Iterator(blocks_.end());
}

template <typename Emit>
void EditList::for_each_run(std::string_view original, const Emit& emit, std::size_t start) const {
  std::size_t copied = start;
  for (const Edit edit : *this) {
    emit(original.substr(copied - start, edit.offset - copied));
    emit(edit.text);
    copied = edit.end();
  }
  emit(original.substr(copied - start));
}

} // namespace svgnorm::support
