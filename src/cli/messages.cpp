#include "cli/messages.hpp"

#include "io/terminal.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

using namespace std::chrono_literals;

std::string message_line(std::string_view file, std::string_view label, const Message& message) {
  const Position at = message.position;
  return formatted("{}{}: {}: {}\n", printable(file),
                   at.line == 0 ? "" : formatted(":{}:{}", at.line, at.column), label,
                   message.text);
}

} // namespace

MessagePrinter::MessagePrinter(std::size_t file_count, bool quiet, bool strict)
    : file_count_(file_count), shows_warnings_(!quiet || strict),
      warning_label_(strict ? "error" : "warning"),
      may_show_bar_(file_count > 1 && !quiet && stderr_is_terminal()),
      next_update_(std::chrono::steady_clock::now() + 500ms) {}

void MessagePrinter::print_warnings(const FileOutcome& file) {
  std::string lines;
  for (; shows_warnings_ && warnings_printed_ < file.warnings.size(); ++warnings_printed_) {
    lines += message_line(file.path, warning_label_, file.warnings[warnings_printed_]);
  }
  if (!lines.empty()) {
    clear_bar();
    print_to_stderr(lines);
  }
}

void MessagePrinter::finish_file(const FileOutcome& file) {
  print_warnings(file);
  warnings_printed_ = 0;
  if (file.error) {
    clear_bar();
    print_to_stderr(message_line(file.path, "error", *file.error));
  }
  ++files_done_;
  if (may_show_bar_) {
    update_bar();
  }
}

void MessagePrinter::update_bar() {
  constexpr std::size_t width = 30;
  const auto now = std::chrono::steady_clock::now();
  if (now >= next_update_) {
    next_update_ = now + 100ms;
    shows_bar_ = true;
    print_to_stderr(formatted("\r[{:<{}}] {}/{} files",
                              std::string(width * files_done_ / file_count_, '#'), width,
                              files_done_, file_count_));
  }
}

void MessagePrinter::clear_bar() {
  if (std::exchange(shows_bar_, false)) {
    print_to_stderr("\r\x1B[K");
  }
}

} // namespace svgnorm
