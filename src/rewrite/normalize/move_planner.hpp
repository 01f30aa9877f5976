#pragma once

#include "rewrite/context/plan.hpp"
#include "rewrite/normalize/effects.hpp"
#include "rewrite/normalize/inkscape.hpp"
#include "rewrite/normalize/paint.hpp"
#include "rewrite/normalize/shape_to_path.hpp"
#include "svg/document/placement.hpp"

namespace svgnorm::rewrite {

/// Everything that has to change for a transform to come off one element. It is gathered first,
/// so that an obstacle met halfway leaves nothing changed.
struct Moves {
  std::vector<ResourceMove> effects;
  std::vector<ResourceMove> paints;
  ElementChanges stroke;
  ElementChanges inkscape;
};

/// A shape, as far as it could be read.
struct ShapeOutline {
  std::optional<Shape> shape;
  std::string data;
  std::optional<Obstacle> obstacle; ///< to becoming a path
};

/// Decides what may be done to an element. It changes nothing.
class MovePlanner {
public:
  MovePlanner(const Analysis& analysis, const PlacementTable* placements,
              const RewritePlan& options, SelectorGuard& guard, const ResourceCopies& copies,
              const ShapeConverter& shapes)
      : analysis_(analysis), document_(analysis.document), placements_(placements),
        options_(options), guard_(guard), copies_(copies), shapes_(shapes) {}

  ShapeOutline read_outline(ElementId shape);
  /// What takes `map` off the element. Throws Obstacle.
  Moves plan(ElementId element, const Affine& map, const ShapeOutline& outline);

  bool becomes_path(const ShapeOutline& outline, const Affine& applied) const;
  arc::Tolerance tolerance_of(ElementId element, std::string_view data,
                              const Affine& applied) const;

private:
  Effects& effects() { return effects_ ? *effects_ : effects_.emplace(analysis_, copies_, guard_); }
  const InkscapeData& inkscape() { return inkscape_ ? *inkscape_ : inkscape_.emplace(analysis_); }

  void require_unwatched(ElementId element);
  bool is_template();
  void require_unbound(ElementId shape);
  void require_no_curve_left(ElementId path, std::string_view data, const Affine& map,
                             arc::Tolerance tolerance) const;
  void check_container(ElementId element);
  void plan_outline(ElementId element, const Affine& map, const ShapeOutline& outline,
                    Moves& moves);
  void require_same_rules(ElementId element, const Affine& map, const ShapeOutline& outline,
                          const Moves& moves);

  const Analysis& analysis_;
  const Document& document_;
  const PlacementTable* placements_;
  const RewritePlan& options_;
  SelectorGuard& guard_;
  const ResourceCopies& copies_;
  const ShapeConverter& shapes_;
  std::optional<Effects> effects_;
  std::optional<InkscapeData> inkscape_;
  std::optional<bool> has_script_;
  std::optional<bool> is_template_;
};

} // namespace svgnorm::rewrite
