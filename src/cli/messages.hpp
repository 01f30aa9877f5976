#pragma once

#include "cli/commands.hpp"
#include "cli/report/file_outcome.hpp"

#include <chrono>
#include <map>

namespace svgnorm::cli {

/// Prints a message on an output as a whole, unless it is allowed. True if it counts as an error.
/// `place` is in the configuration, or empty.
bool tell(std::string_view place, messages::Message message, const ConvertSettings& settings);

/// Standard error during a batch: each file's messages, and under them a progress bar if the
/// batch is slow and someone is watching.
class MessagePrinter {
public:
  MessagePrinter(std::size_t file_count, bool quiet);
  MessagePrinter(const MessagePrinter&) = delete;
  MessagePrinter& operator=(const MessagePrinter&) = delete;
  ~MessagePrinter() { clear_bar(); }

  /// Prints the current file's warnings that are not printed yet.
  void print_warnings(const FileOutcome& file);
  void finish_file(const FileOutcome& file);
  /// Counts the warnings that a terminal was spared.
  void finish();

private:
  std::string line_for(const FileOutcome& file, std::string_view label,
                       const messages::Message& message);
  void clear_bar();
  void update_bar();

  std::size_t file_count_;
  bool is_quiet_;
  bool may_show_bar_;
  bool shows_bar_ = false;
  std::optional<bool> is_terminal_;
  std::map<std::string, std::size_t> counts_by_kind_;
  std::size_t files_done_ = 0;
  std::size_t messages_seen_ = 0;
  std::chrono::steady_clock::time_point next_update_;
};

} // namespace svgnorm::cli
