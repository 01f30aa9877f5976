#pragma once

#include "support/ascii.hpp"
#include "support/phrase.hpp"

#include <stdexcept>

namespace svgnorm::support {

/// An error whose way out may be an option.
struct PhrasedError : std::runtime_error {
  explicit PhrasedError(Phrase text) : std::runtime_error(text.text()), reason(std::move(text)) {}

  Phrase reason;
};

/// Stops the work on one input. `offset` is npos where the fault has no position.
struct InputError : PhrasedError {
  explicit InputError(Phrase text, std::size_t where = npos)
      : PhrasedError(std::move(text)), offset(where) {}

  std::size_t offset;
};

inline constexpr std::size_t default_size_limit = std::size_t{1} << 30;

[[noreturn]] inline void refuse_size(std::size_t limit, std::string_view when = "") {
  throw InputError(phrase("larger than the limit of {} bytes{}: raise it with {}", limit, when,
                          Flag{"max-size"}));
}

/// What was asked cannot be carried out, and nothing was done.
struct UsageError : PhrasedError {
  using PhrasedError::PhrasedError;
};

} // namespace svgnorm::support
