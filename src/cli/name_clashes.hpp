#pragma once

#include <string_view>
#include <vector>

namespace svgnorm {

/// A file that a run reads or writes.
struct FileUse {
  std::string_view canonical;
  std::string_view name;   ///< for messages: the input, also for its result
  std::string_view source; ///< the canonical name of that input; empty for a report or preview
  bool is_written = false;
};

/// Throws UsageError if a file would be written over another whose name is spelled differently,
/// and is the same to the file system.
void refuse_name_clashes(const std::vector<FileUse>& uses);

} // namespace svgnorm
