#include "rewrite/normalize/move_planner.hpp"
#include "rewrite/path/rewriter.hpp"
#include "svg/document/analysis.hpp"
#include "svg/document/document.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm::rewrite {
namespace {

void require_in_range(bool is_in_range) {
  if (!is_in_range) {
    throw Obstacle("its numbers are too large or too small to compute with");
  }
}

// Rounding would change the thin side of such a box by more than a hundredth.
bool is_nearly_flat(const Box& box, double rounding) {
  const double thinner = std::min(box.size().x, box.size().y);
  return thinner > 0 && thinner < 100 * rounding;
}

} // namespace

void MovePlanner::require_unwatched(ElementId element) {
  if (!has_script_) {
    has_script_ = analysis_.references.has_script();
  }
  if (*has_script_) {
    throw Obstacle("a script may read or change it", Obstacle::Report::note);
  }
  if (analysis_.references.has_unknown_referrer(element)) {
    throw Obstacle("something unknown refers to it", Obstacle::Report::note);
  }
  inkscape().require_editable(element);
}

bool MovePlanner::is_template() {
  return is_template_ ? *is_template_ : is_template_.emplace(has_bindings(document_));
}

// A length in percent or in ems goes by the elements around it.
void MovePlanner::require_unbound(ElementId shape) {
  if (!is_template()) {
    return;
  }
  const std::span<const std::string_view> names = geometry_attributes(document_.tag(shape));
  if (is_bound(document_, shape) || any_of(names, [&](std::string_view name) {
        const std::string_view length = document_.value_or_empty(shape, name);
        return length.ends_with('%') || length.ends_with("em");
      })) {
    throw Obstacle("a framework's binding may change it");
  }
}

ShapeOutline MovePlanner::read_outline(ElementId shape) {
  ShapeOutline outline;
  try {
    require_unbound(shape);
    Shape geometry = read_shape(analysis_, shape);
    outline.data = equivalent_path(geometry, options_.path.spelling);
    const PathExtent extent = extent_of(outline.data);
    require_in_range(extent.is_in_range && !extent.has_error);
    outline.shape = std::move(geometry);
    shapes_.check(shape);
    require_unwatched(shape);
  } catch (const Obstacle& obstacle) {
    outline.obstacle = obstacle;
  }
  return outline;
}

bool MovePlanner::becomes_path(const ShapeOutline& outline, const Affine& applied) const {
  return outline.shape && !outline.obstacle &&
         (options_.shapes || (applied != Affine{} && !keeps_its_kind(*outline.shape, applied)));
}

arc::Tolerance MovePlanner::tolerance_of(ElementId element, std::string_view data,
                                         const Affine& applied) const {
  return tolerance_for(options_, placements_ != nullptr ? placements_->of(element) : Placement{},
                       data, applied);
}

Moves MovePlanner::plan(ElementId element, const Affine& map, const ShapeOutline& outline) {
  Moves moves;
  const Tag tag = document_.tag(element);
  if (!map.is_identity()) {
    if (!has_outline(tag) && !is_group(tag) && tag != Tag::clip_path) {
      throw Obstacle("only paths and shapes have coordinates to apply it to",
                     Obstacle::Report::nothing);
    }
    if (!map.is_moderate()) {
      throw Obstacle("it flattens the element, or is too large to compute with");
    }
    require_unwatched(element);
    if (is_template()) { // any bound stroke, paint or child would have to move too
      throw Obstacle("a framework's bindings may change what it acts on");
    }
    if (has_outline(tag)) {
      plan_outline(element, map, outline, moves);
    } else {
      check_container(element);
    }
    moves.effects = effects().plan(element, map);
  }
  require_unwatched(element);
  require_same_rules(element, map, outline, moves);
  return moves;
}

void MovePlanner::check_container(ElementId element) {
  const bool is_clip = document_.tag(element) == Tag::clip_path;
  if (const std::optional<Obstacle> obstacle = is_clip ? effects().obstacle_in_resource(element)
                                                       : effects().obstacle_in_children(element)) {
    throw Obstacle(*obstacle);
  }
  if (is_clip && content_follows_box(document_, element)) {
    throw Obstacle("its content is in the units of a bounding box");
  }
}

void MovePlanner::plan_outline(ElementId element, const Affine& map, const ShapeOutline& outline,
                               Moves& moves) {
  const bool is_path = document_.tag(element) == Tag::path;
  if (outline.obstacle && !(outline.shape && keeps_its_kind(*outline.shape, map))) {
    throw Obstacle(*outline.obstacle);
  }
  if (analysis_.references.is_followed(element)) {
    throw Obstacle("a textPath or mpath follows it");
  }
  const std::string_view data = is_path ? document_.value_or_empty(element, "d") : outline.data;
  if (is_path && (!analysis_.certain_value(element, Property::d).is_none() || contains(data, "(") ||
                  (!data.empty() && !document_.attribute(element, "d")))) {
    throw Obstacle("its outline is set in CSS or in the DTD");
  }
  const PathExtent extent = extent_of(data, map);
  require_in_range(extent.is_in_range && extent_of(data).is_in_range);
  if (is_path) {
    moves.inkscape = inkscape().plan(element, map);
  }
  const arc::Tolerance tolerance = tolerance_of(element, data, map);
  if (is_path) {
    require_no_curve_left(element, data, map, tolerance);
  }
  if ((may_have_box_paint(analysis_, element) || effects().has_box_effect(element)) &&
      !options_.path.precision &&
      is_nearly_flat(extent.bounds,
                     PointPrinter(data, map, !outline.shape || outline.shape->is_exact,
                                  options_.path, tolerance)
                         .rounding())) {
    throw Obstacle(
        "rounding would change its nearly flat bounding box, which sizes a paint or an effect");
  }
  // A clip path takes only the outline of its children.
  if (element != 0 && document_.tag(document_.parent(element)) == Tag::clip_path &&
      !analysis_.references.is_reused(element)) {
    return;
  }
  moves.stroke = plan_stroke(analysis_, element, map, extent, tolerance);
  for (const Property paint : {Property::fill, Property::stroke}) {
    if (std::optional<ResourceMove> move = plan_paint(analysis_, element, paint, map, data)) {
      // The content of a clip path or mask may get copied, and so is never a sole user.
      move->in_place = !effects().is_in_clip_or_mask(element) &&
                       !effects().is_in_clip_or_mask(move->resource) &&
                       copies_.is_only_user(element, paint, move->resource);
      copies_.require_same_rules(*move);
      moves.paints.push_back(std::move(*move));
    }
  }
}

// Rounding the numbers of an arc would move it too far, so one that stays is not transformed.
void MovePlanner::require_no_curve_left(ElementId path, std::string_view data, const Affine& map,
                                        arc::Tolerance tolerance) const {
  const MarkedVertices marked = marked_vertices_of(analysis_, path);
  if (!marked.any()) {
    return;
  }
  PieceAllowance allowance(document_.text().size());
  EditList unused;
  const PathTask trial{.data = data, .tolerance = tolerance, .transform = map, .marked = marked};
  if (PathRewriter(options_.path, allowance).rewrite(trial, unused).held.any()) {
    throw Obstacle("a curve of it stays as written, for the sake of its markers");
  }
}

void MovePlanner::require_same_rules(ElementId element, const Affine& map,
                                     const ShapeOutline& outline, const Moves& moves) {
  for (const AttributeDefault& fallback : document_.defaults_of(element)) {
    if (fallback.name == "transform") {
      throw Obstacle("the DTD would give it another");
    }
  }
  std::vector<Property> restyled =
      transformed(moves.stroke.styles, [](const StyleChange& change) { return change.property; });
  const auto add_copies = [&](const std::vector<ResourceMove>& list) {
    for (const ResourceMove& move : list) {
      if (!move.in_place) {
        restyled.push_back(move.property);
      }
    }
  };
  add_copies(moves.paints);
  add_copies(moves.effects);
  ElementEdit edit{.element = element, .removed = {"transform"}};
  plan_style_changes(analysis_, restyled, edit);
  if (analysis_.cascade.sheet().rules().empty()) {
    return;
  }
  append_all(edit.removed, moves.inkscape.removed);
  append_all(edit.written, moves.inkscape.written);
  append_all(edit.written, moves.stroke.written);
  const Tag tag = document_.tag(element);
  const bool is_renamed = becomes_path(outline, map.is_identity() ? Affine{} : map);
  if (has_outline(tag) && !is_renamed && !map.is_identity()) {
    static constexpr std::array<std::string_view, 1> path_geometry{"d"};
    for (const std::string_view name : is_shape(tag) ? geometry_attributes(tag) : path_geometry) {
      edit.written.emplace_back(name, std::nullopt);
    }
  }
  // If it could become a path only afterwards, a second run would not find the file finished.
  const bool would_unblock = is_shape(tag) && !is_renamed && !shapes_.keeps_rules({element}) &&
                             guard_.tests_attribute("transform");
  if (would_unblock || !(is_renamed ? shapes_.keeps_rules(edit) : guard_.allows(edit))) {
    throw Obstacle("CSS rules would match differently without it");
  }
}

} // namespace svgnorm::rewrite
