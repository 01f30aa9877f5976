#pragma once

#include "support/edits.hpp"

#include <functional>

namespace svgnorm::support {

/// Takes a text, a block at a time.
using Sink = std::function<void(std::string_view)>;

/// Splices edits into a text as they are made, so that neither they nor the result are held whole.
class EditStream {
public:
  EditStream(std::string_view original, const Sink& sink) : original_(original), sink_(sink) {}
  EditStream(const EditStream&) = delete;
  EditStream& operator=(const EditStream&) = delete;
  ~EditStream() = default;

  /// Sorted edits, anywhere in the text, that go in among those of `add`. Call it first.
  void hold(EditList edits);
  /// Sorted edits that lie after all that were added before.
  void add(const EditList& edits);
  /// Passes on the rest. If there was no edit, the sink gets nothing at all.
  void finish();

  bool has_changed() const { return has_changed_; }
  std::size_t bytes_passed() const { return bytes_passed_; }

private:
  void splice(const Edit& edit);
  void put(std::string_view run);
  void flush();

  std::string_view original_;
  const Sink& sink_;
  EditList held_;
  EditList::Iterator next_held_ = held_.begin();
  Buffer block_;
  std::size_t filled_ = 0;
  std::size_t copied_ = 0; ///< of the original
  std::size_t bytes_passed_ = 0;
  bool has_changed_ = false;
};

} // namespace svgnorm::support
