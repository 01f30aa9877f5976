#pragma once

#include "support/format.hpp"

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace svgnorm::support {

/// An option that a message names, without its dashes.
struct Flag {
  std::string_view name;
  std::string_view value = {};
};

/// Text that knows where it names options, so that each front end can give them its own names.
class Phrase {
public:
  Phrase() = default;
  Phrase(std::string text) : text_(std::move(text)) {}
  Phrase(std::string_view text) : text_(text) {}
  Phrase(const char* text) : text_(text) {}
  Phrase(std::size_t number) : text_(std::to_string(number)) {}
  Phrase(Flag flag);

  /// Puts the next of `details` in place of each `{}`, and the next of `flags` for each `{flag}`.
  static Phrase filled(std::string_view pattern, std::span<const Phrase> details,
                       std::span<const Flag> flags = {});

  /// With the options as the command spells them.
  const std::string& text() const { return text_; }
  std::string with_flags_as(const std::function<std::string(Flag)>& spell) const;
  bool empty() const { return text_.empty(); }
  Phrase slice(std::size_t start, std::size_t end = std::string::npos) const;
  Phrase& operator+=(const Phrase& more);

  friend bool operator==(const Phrase& a, const Phrase& b) { return a.text_ == b.text_; }

private:
  struct Mention {
    std::size_t start;
    std::size_t name_size;
    std::size_t size;
  };

  std::string text_;
  std::vector<Mention> flags_;
};

template <typename... Details>
Phrase phrase(std::string_view pattern, const Details&... details) {
  return Phrase::filled(pattern, std::array{Phrase(details)...});
}

} // namespace svgnorm::support
