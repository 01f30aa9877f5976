#pragma once

#include "rewrite/normalize/changes.hpp"
#include "svg/document/analysis.hpp"

namespace svgnorm::rewrite {

/// Live shapes and path effects: Inkscape's own data, which it redraws `d` from.
class InkscapeData {
public:
  explicit InkscapeData(const Analysis& analysis);

  /// Moves the parameters where that is exact, and else drops them, as "Object to Path" does.
  ElementChanges plan(ElementId path, const Affine& map) const;

  /// Throws Obstacle for a linked offset, a 3D box, a group or shape with a path effect, and
  /// anything inside them.
  void require_editable(ElementId element) const;

private:
  class Planner;

  const Analysis& analysis_;
  std::string sodipodi_; ///< the prefixes with their colon; empty if the document has none
  std::string inkscape_;
  std::vector<bool> is_generated_;
};

} // namespace svgnorm::rewrite
