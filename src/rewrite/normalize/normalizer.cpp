#include "rewrite/normalize/plan.hpp"

#include "messages/wordings.hpp"
#include "rewrite/normalize/move_planner.hpp"
#include "support/format.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/path/geometry_text.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm::rewrite {
namespace {

class Normalizer {
public:
  Normalizer(const Analysis& analysis, const PlacementTable* placements, const RewritePlan& options)
      : analysis_(analysis), document_(analysis.document), options_(options), guard_(analysis),
        copies_(analysis, guard_), shapes_(analysis, guard_, plan_.main.edits),
        planner_(analysis, placements, options, guard_, copies_, shapes_) {}

  NormalizePlan run() {
    // Clip paths and masks wait until it is known how the elements that use them move.
    const std::vector<ElementId> waiting = walk(plan_.main, 0, {});
    for (const ElementId resource : waiting) {
      const auto moved = moved_in_place_.find(resource);
      walk(plan_.main, resource, moved == moved_in_place_.end() ? Affine{} : moved->second);
    }
    for (const auto& [copy, map] : moved_copies_) {
      walk(*copy, copy->root, map);
    }
    return std::move(plan_);
  }

private:
  // Hands transforms down from `root`. Returns the clip paths and masks it left for later.
  std::vector<ElementId> walk(Revision& revision, ElementId root, const Affine& handed_to_root) {
    std::vector<ElementId> waiting;
    std::vector<std::pair<ElementId, Affine>> handing; // open elements that hand a transform down
    for (ElementId element = root; element < document_.after(root); ++element) {
      const Tag tag = document_.tag(element);
      if (root == 0 && element != 0 && (tag == Tag::clip_path || tag == Tag::mask)) {
        waiting.push_back(element);
        element = document_.after(element) - 1;
        continue;
      }
      while (!handing.empty() && document_.after(handing.back().first) <= element) {
        handing.pop_back();
      }
      const bool is_handed = !handing.empty() &&
                             handing.back().first == document_.parent(element) &&
                             takes_transform(tag);
      const Affine handed = element == root ? handed_to_root
                            : is_handed     ? handing.back().second
                                            : Affine{};
      if (const Affine passed_on = visit(revision, element, handed); passed_on != Affine{}) {
        handing.emplace_back(element, passed_on);
      }
    }
    return waiting;
  }

  // Returns the transform that the element's children must take over.
  Affine visit(Revision& revision, ElementId element, const Affine& handed) {
    const Tag tag = document_.tag(element);
    if (tag == Tag::mask) {
      return handed;
    }
    const bool has_transform = may_have_own_transform(tag);
    const OwnTransform own =
        options_.transforms && has_transform ? own_transform(analysis_, element) : OwnTransform{};
    const bool is_transformed = own.is_set || handed != Affine{};
    if (!is_transformed && !(options_.shapes && is_shape(tag))) {
      return {};
    }
    const ShapeOutline outline = is_shape(tag) ? planner_.read_outline(element) : ShapeOutline{};
    StyleChanges styles;
    Affine applied;
    if (is_transformed) {
      applied = take_transform_off(revision, element, own, handed, outline, styles);
    }
    if (is_shape(tag)) {
      revise_shape(revision, element, outline, applied, styles);
    } else if (tag == Tag::path && applied != Affine{}) {
      revision.outlines[element].transform = applied;
    }
    apply_style_changes(analysis_, element, styles, revision.edits);
    return has_outline(tag) ? Affine{} : applied;
  }

  // Returns what is to be applied to the element's coordinates or children.
  Affine take_transform_off(Revision& revision, ElementId element, const OwnTransform& own,
                            const Affine& handed, const ShapeOutline& outline,
                            StyleChanges& styles) {
    const Affine total = handed * own.map;
    ElementEditor editor(document_, element, revision.edits);
    try {
      if (own.obstacle) {
        throw Obstacle(*own.obstacle);
      }
      commit(revision, element, planner_.plan(element, total, outline), styles);
    } catch (const Obstacle& obstacle) {
      if (handed != Affine{}) {
        editor.set("transform", transform_text(about(own.origin * -1, total)));
      }
      ++plan_.counts.transforms_left;
      warn(element, obstacle, "keeps a transform");
      return {};
    }
    editor.remove("transform");
    plan_.counts.transforms += own.is_set ? 1 : 0;
    return total.is_identity() ? Affine{} : total;
  }

  void commit(Revision& revision, ElementId element, const Moves& moves, StyleChanges& styles) {
    styles = moves.stroke.styles;
    set_attributes(document_, element, moves.stroke.written, revision.edits);
    set_attributes(document_, element, moves.inkscape.written, revision.edits);
    for (const std::string& name : moves.inkscape.removed) {
      ElementEditor(document_, element, revision.edits).remove(name);
    }
    for (const ResourceMove& move : moves.paints) {
      move_paint(analysis_, element, move, copies_, plan_.main.edits, styles);
    }
    for (const ResourceMove& move : moves.effects) {
      move_effect(move, styles);
    }
  }

  void move_effect(const ResourceMove& move, StyleChanges& styles) {
    Revision* revision = &plan_.main;
    if (move.in_place) {
      moved_in_place_[move.resource] = move.content_map;
    } else {
      const ResourceCopies::Copy copy = copies_.copy_for(move);
      styles.push_back({move.property, formatted("url(#{})", copy.id)});
      if (!copy.is_new) {
        return;
      }
      revision = &start_copy(move.resource, copy.id);
      moved_copies_.emplace_back(revision, move.content_map);
    }
    set_attributes(document_, move.resource, move.attributes, revision->edits);
  }

  Revision& start_copy(ElementId resource, std::string_view id) {
    // Many users of one large clip path would otherwise make the output grow without bound.
    const std::size_t limit = (std::size_t{16} << 20) + 8 * document_.text().size();
    copied_bytes_ += document_.end(resource) - document_.start(resource);
    if (copied_bytes_ > limit) {
      throw InputError(
          formatted("copies of clip paths and masks pass the limit of {} bytes", limit),
          document_.start(resource));
    }
    Revision& copy = plan_.copies.emplace_back();
    copy.root = resource;
    ElementEditor(document_, resource, copy.edits).set("id", id);
    for (ElementId part = resource + 1; part < document_.after(resource); ++part) {
      ElementEditor(document_, part, copy.edits).remove("id");
    }
    return copy;
  }

  void revise_shape(Revision& revision, ElementId element, const ShapeOutline& outline,
                    const Affine& applied, StyleChanges& styles) {
    if (outline.obstacle && options_.shapes) {
      ++plan_.counts.shapes_left;
      warn(element, *outline.obstacle, "stays a shape");
    }
    if (!outline.shape) {
      return;
    }
    const Shape& shape = *outline.shape;
    const bool is_moved = applied != Affine{};
    if (planner_.becomes_path(outline, applied)) {
      ++plan_.counts.shapes;
      shapes_.convert(element, {applied, outline.data, shape.is_exact}, revision, styles);
    } else if (is_moved) {
      const arc::Tolerance tolerance = planner_.tolerance_of(element, outline.data, applied);
      ElementEditor editor(document_, element, revision.edits);
      write_geometry(shape,
                     PointPrinter(outline.data, applied, shape.is_exact, options_.path, tolerance),
                     editor);
    }
  }

  void warn(ElementId element, const Obstacle& obstacle, std::string_view outcome) {
    if (obstacle.report != Obstacle::Report::nothing) {
      const auto& wording = obstacle.report == Obstacle::Report::note
                                ? messages::left_as_a_precaution
                                : messages::left_as_it_is;
      plan_.messages.push_back(
          wording(describe(document_, element), outcome, obstacle.what())
              .at(obstacle.offset != npos ? obstacle.offset : document_.start(element)));
    }
  }

  const Analysis& analysis_;
  const Document& document_;
  const RewritePlan& options_;
  NormalizePlan plan_;
  SelectorGuard guard_;
  ResourceCopies copies_;
  ShapeConverter shapes_;
  MovePlanner planner_;
  std::unordered_map<ElementId, Affine> moved_in_place_;
  std::vector<std::pair<Revision*, Affine>> moved_copies_;
  std::size_t copied_bytes_ = 0;
};

} // namespace

NormalizePlan plan_normalization(const Analysis& analysis, const PlacementTable* placements,
                                 const RewritePlan& options) {
  return Normalizer(analysis, placements, options).run();
}

} // namespace svgnorm::rewrite
