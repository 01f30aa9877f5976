#pragma once

#include "text/buffer.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace svgnorm {

/// Replaces `length` bytes at `offset` with `text`.
struct Edit {
  std::size_t offset = 0;
  std::size_t length = 0;
  std::string_view text;

  std::size_t end() const { return offset + length; }
};

/// Edits to one text, which must not overlap. The list owns copies of their texts.
class EditList {
public:
  void replace(std::size_t offset, std::size_t length, std::string_view text);
  void insert(std::size_t offset, std::string_view text) { replace(offset, 0, text); }
  void append(EditList&& other);

  /// Puts the edits in text order. Insertions at one place keep the order they were made in.
  void sort();

  bool empty() const { return edits_.empty(); }
  std::size_t size() const { return edits_.size(); }
  auto begin() const { return edits_.begin(); }
  auto end() const { return edits_.end(); }

  /// Passes the edited text to `emit`, a run at a time. The list must be sorted.
  template <typename Emit>
  void for_each_run(std::string_view original, const Emit& emit, std::size_t start = 0) const {
    std::size_t copied = start;
    for (const Edit& edit : edits_) {
      emit(original.substr(copied - start, edit.offset - copied));
      emit(edit.text);
      copied = edit.end();
    }
    emit(original.substr(copied - start));
  }

  /// `original` is the part of the text, from `start` on, that holds all the edits.
  std::string applied_to(std::string_view original, std::size_t start = 0) const;

private:
  std::string_view store(std::string_view text);

  std::vector<Edit> edits_;
  std::vector<Buffer> blocks_;
  std::size_t used_in_last_block_ = 0;
};

} // namespace svgnorm
