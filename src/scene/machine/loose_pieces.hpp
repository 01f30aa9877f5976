#pragma once

#include "geometry/toolpath/sheet.hpp"
#include "scene/context/error_budget.hpp"

namespace svgnorm {

struct LooseWork {
  enum class Kind : std::uint8_t { none, found, unknown };

  Kind kind = Kind::none;
  std::size_t line = 0;
};

/// The first line that lies mostly on a piece that those before it have freed.
LooseWork first_loose(std::span<const Sheet::Line> lines, const ErrorBudget& budget);

} // namespace svgnorm
