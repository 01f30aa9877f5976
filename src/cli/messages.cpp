#include "cli/messages.hpp"

#include "support/files/descriptor.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t shown_of_a_kind = 5;

std::string suffix_of(const messages::Message& message) {
  return message.code ? formatted(" [{}]", messages::name_of(*message.code)) : "";
}

std::string message_line(std::string_view file, std::string_view label,
                         const messages::Message& message) {
  const Position at = message.position;
  return formatted("{}{}: {}: {}{}\n", printable(file),
                   at.line == 0 ? "" : formatted(":{}:{}", at.line, at.column), label,
                   message.text.text(), suffix_of(message));
}

// Several outputs may read one file.
std::string message_line(const FileOutcome& file, std::string_view label,
                         const messages::Message& message) {
  const std::string_view output = file.output_name;
  return message_line(
      file.path,
      output.empty() ? std::string(label) : formatted("{}: {}", label, printable(output)), message);
}

// The message without the element it is about, and without its quotations and numbers.
std::string pattern_of(std::string_view text) {
  std::string kind;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    const bool is_detail = c == '<' || c == '"' || is_digit(c);
    kind += is_detail ? "..." : std::string_view(&c, 1);
    at = !is_detail    ? at + 1
         : is_digit(c) ? skip_while(text, at, is_digit)
                       : skip_past(text, at + 1, c == '<' ? ">" : "\"");
  }
  return kind;
}

} // namespace

bool tell(std::string_view place, messages::Message message, const ConvertSettings& settings) {
  const bool is_note = message.severity == messages::Severity::note;
  const bool is_error = settings.strict && !is_note;
  if (settings.plan.allowed.contains(message.code.value()) || (settings.quiet && !is_error)) {
    return false;
  }
  message.text = api::in_words_of(settings.plan.front_end, message.text);
  print_to_stderr(message_line(place.empty() ? "svgnorm" : place,
                               is_note    ? "note"
                               : is_error ? "error"
                                          : "warning",
                               message));
  return is_error;
}

MessagePrinter::MessagePrinter(std::size_t file_count, bool quiet)
    : file_count_(file_count), is_quiet_(quiet),
      may_show_bar_(file_count > 1 && !quiet && is_terminal(standard_error)),
      next_update_(std::chrono::steady_clock::now() + 500ms) {}

std::string MessagePrinter::line_for(const FileOutcome& file, std::string_view label,
                                     const messages::Message& message) {
  if (!is_terminal_) {
    is_terminal_ = is_terminal(standard_error);
  }
  const bool is_held_back =
      *is_terminal_ &&
      ++counts_by_kind_[pattern_of(message.text.text()) + suffix_of(message)] > shown_of_a_kind;
  return is_held_back ? "" : message_line(file, label, message);
}

void MessagePrinter::finish() {
  clear_bar();
  bool has_held_back = false;
  for (const auto& [kind, count] : counts_by_kind_) {
    if (count > shown_of_a_kind) {
      print_to_stderr(formatted("svgnorm: {} more like: {}\n", count - shown_of_a_kind, kind));
      has_held_back = true;
    }
  }
  if (has_held_back) {
    print_to_stderr("svgnorm: to see them all, add 2>messages.txt\n");
  }
}

void MessagePrinter::print_warnings(const FileOutcome& file) {
  std::string lines;
  for (; (!is_quiet_ || file.is_strict) && messages_seen_ < file.messages.size();
       ++messages_seen_) {
    const messages::Message& message = file.messages[messages_seen_];
    lines += message.severity == messages::Severity::note
                 ? ""
                 : line_for(file, file.is_strict ? "error" : "warning", message);
  }
  if (!lines.empty()) {
    clear_bar();
    print_to_stderr(lines);
  }
}

void MessagePrinter::finish_file(const FileOutcome& file) {
  print_warnings(file);
  for (const messages::Message& message : file.messages) {
    if (!is_quiet_ && message.severity == messages::Severity::note) {
      clear_bar();
      print_to_stderr(line_for(file, "note", message));
    }
  }
  messages_seen_ = 0;
  if (file.error) {
    clear_bar();
    print_to_stderr(message_line(file, "error", *file.error));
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

} // namespace svgnorm::cli
