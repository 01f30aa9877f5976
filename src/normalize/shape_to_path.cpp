#include "normalize/shape_to_path.hpp"

namespace svgnorm {
namespace {

constexpr std::array marker_properties{Property::marker_start, Property::marker_mid,
                                       Property::marker_end};

} // namespace

void check_shape_can_be_path(const Analysis& analysis, ElementId element) {
  const Styles& styles = analysis.styles;
  const Tag tag = analysis.document.tag(element);
  const std::span<const std::string_view> geometry = geometry_attributes(tag);
  const auto may_select_by = [&](std::string_view word) { return styles.may_select_by(word); };
  if (!styles.matches_alike_as_path(element) || may_select_by("path") || may_select_by("d") ||
      may_select_by("of-type") || may_select_by(analysis.document.local_name(element)) ||
      std::any_of(geometry.begin(), geometry.end(), may_select_by)) {
    throw Obstacle("CSS rules would match it differently as a path");
  }
  if (!analysis.certain_value(element, Property::d).value.empty()) {
    throw Obstacle("CSS would give it another outline as a path");
  }
  if (analysis.references.is_followed(element)) {
    throw Obstacle("a textPath or mpath refers to it, and renderers differ on following shapes");
  }
  for (const Property marker : marker_properties) {
    if (!takes_markers(tag) &&
        styles.computed(element, marker).uncertainty == Uncertainty::animation) {
      throw Obstacle("as a path it would get animated markers");
    }
  }
}

void turn_into_path(const Analysis& analysis, ElementId element, OutlineChange change,
                    Revision& revision, StyleChanges& styles) {
  const Document& document = analysis.document;
  const Tag tag = document.tag(element);
  ElementEditor editor(document, element, revision.edits);
  editor.rename("path");

  // The new attribute stands where the first of the old ones did.
  const std::span<const std::string_view> geometry = geometry_attributes(tag);
  change.offset = document.start(element) + 1 + document.name(element).size();
  for (const Attribute& old : document.attributes(element)) {
    if (old.name != "d" &&
        std::find(geometry.begin(), geometry.end(), old.name) == geometry.end()) {
      continue;
    }
    if (change.length == 0) {
      change.offset = old.offset;
      change.length = old.end() - old.offset;
    } else {
      editor.remove(old.name);
    }
  }
  revision.outlines.emplace(element, std::move(change));

  // Browsers draw no markers on a circle, ellipse or rect.
  for (const Property marker : marker_properties) {
    if (!takes_markers(tag) && !analysis.styles.computed(element, marker).is_off()) {
      styles.push_back({marker, "none"});
    }
  }
}

} // namespace svgnorm
