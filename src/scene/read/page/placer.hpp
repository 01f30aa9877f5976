#pragma once

#include "scene/context/plan.hpp"

namespace svgnorm {

/// The arithmetic of --margin and --page, in the result's units.
class Placer {
public:
  explicit Placer(const Placing& placing) : placing_(placing) {}

  /// For --size page. Throws InputError if the margin leaves no room.
  double factor_to_fill(Point drawing) const;
  /// The drawing lies in its middle.
  Point page_around(Point drawing) const;
  /// The error if it does not fit, or nothing.
  Phrase misfit_of(Point drawing, std::string_view unit) const;

private:
  double margin_of(Point drawing) const;
  Point room() const;

  const Placing& placing_;
};

} // namespace svgnorm
