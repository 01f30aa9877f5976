#pragma once

#include <cstdint>

#include "support/errors.hpp"

namespace svgnorm {

/// Why an element must stay as it is. Thrown before anything about the element is changed.
struct Obstacle : std::runtime_error {
  enum class Report : std::uint8_t {
    warning,
    note,    ///< a precaution against what cannot be known
    nothing, ///< a leftover that the manual lists; it is only counted
  };

  explicit Obstacle(const std::string& cause, std::size_t where = npos)
      : std::runtime_error(cause), offset(where) {}
  Obstacle(const std::string& cause, Report how) : std::runtime_error(cause), report(how) {}

  /// The same obstacle, as the cause of another.
  Obstacle behind(const std::string& effect) const { return {effect + ": " + what(), report}; }

  std::size_t offset = npos; ///< npos for the element as a whole
  Report report = Report::warning;
};

} // namespace svgnorm
