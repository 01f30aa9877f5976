#include "rewrite/normalize/shape_to_path.hpp"

#include "support/format.hpp"

namespace svgnorm::rewrite {
namespace {

constexpr std::string_view class_prefix = "was-";

} // namespace

// Browsers draw no markers on a circle, ellipse or rect.
std::vector<Property> ShapeConverter::markers_to_switch_off(ElementId shape) const {
  std::vector<Property> markers;
  for (const Property marker : marker_properties) {
    if (!takes_markers(analysis_.document.tag(shape)) &&
        !analysis_.styles.computed(shape, marker).is_off()) {
      markers.push_back(marker);
    }
  }
  return markers;
}

ElementEdit ShapeConverter::with_renaming(ElementEdit edit) const {
  const std::span<const std::string_view> geometry =
      geometry_attributes(analysis_.document.tag(edit.element));
  edit.new_name = "path";
  append_all(edit.removed, geometry);
  edit.written.emplace_back("d", std::nullopt);
  plan_style_changes(analysis_, markers_to_switch_off(edit.element), edit);
  return edit;
}

std::vector<const Selector*> ShapeConverter::selectors_for_a_class(const ElementEdit& edit) const {
  if (!has_own_classes_) {
    has_own_classes_ = contains(analysis_.document.text(), class_prefix);
  }
  return *has_own_classes_ || analysis_.references.is_animated(edit.element, "class")
             ? std::vector<const Selector*>()
             : guard_.selectors_for_a_class(edit);
}

bool ShapeConverter::keeps_rules(ElementEdit edit) const {
  if (analysis_.cascade.sheet().rules().empty() &&
      !analysis_.document.value(edit.element, "style")) {
    return true;
  }
  const ElementEdit whole = with_renaming(std::move(edit));
  return guard_.allows(whole) || !selectors_for_a_class(whole).empty();
}

void ShapeConverter::check(ElementId shape) const {
  const Document& document = analysis_.document;
  if (!keeps_rules({shape})) {
    throw Obstacle("CSS rules would match it differently as a path");
  }
  if (!analysis_.known_values(shape, Property::d).is_off() ||
      analysis_.cascade.highest(shape, Property::d) != nullptr) {
    throw Obstacle("CSS would give it another outline as a path");
  }
  if (analysis_.references.is_followed(shape)) {
    throw Obstacle("a textPath or mpath refers to it, and renderers differ on following shapes");
  }
  const std::string_view name = document.name(shape);
  if (!document.defaults_of(shape).empty() ||
      !document.defaults_for(formatted("{}path", name.substr(0, name.find(':') + 1))).empty()) {
    throw Obstacle("the DTD would give it other attributes as a path");
  }
  for (const Property marker : markers_to_switch_off(shape)) {
    if (analysis_.styles.computed(shape, marker).uncertainty == Uncertainty::animation) {
      throw Obstacle("as a path it would get animated markers");
    }
  }
}

// `rect {...}` becomes `rect,.was-rect {...}`, and the path gets that class.
void ShapeConverter::keep_type_rules(ElementId shape, ElementEditor& editor) {
  const Document& document = analysis_.document;
  const ElementEdit edit = with_renaming({shape});
  if (guard_.allows(edit)) {
    return;
  }
  const std::string name = formatted("{}{}", class_prefix, document.local_name(shape));
  const std::string_view classes = document.value_or_empty(shape, "class");
  editor.set("class", formatted("{}{}{}", classes, classes.empty() ? "" : " ", name));
  for (const Selector* const selector : selectors_for_a_class(edit)) {
    const std::optional<std::size_t> offset = analysis_.cascade.offset_of(selector->source);
    if (offset && extended_.insert(selector).second) {
      sheet_edits_.insert(*offset + selector->source.size(), ",." + name);
    }
  }
}

void ShapeConverter::convert(ElementId shape, OutlineChange change, Revision& revision,
                             StyleChanges& styles) {
  const Document& document = analysis_.document;
  const Tag tag = document.tag(shape);
  ElementEditor editor(document, shape, revision.edits);
  editor.rename("path");

  // The new attribute stands where the first of the old ones did.
  const std::span<const std::string_view> geometry = geometry_attributes(tag);
  change.offset = document.start(shape) + 1 + document.name(shape).size();
  for (const Attribute& old : document.attributes(shape)) {
    if (old.name != "d" && !has_item(geometry, old.name)) {
      continue;
    }
    if (change.length == 0) {
      change.offset = old.offset;
      change.length = old.end() - old.offset;
    } else {
      editor.remove(old.name);
    }
  }
  revision.outlines.emplace(shape, std::move(change));

  if (!analysis_.cascade.sheet().rules().empty()) {
    keep_type_rules(shape, editor);
  }
  for (const Property marker : markers_to_switch_off(shape)) {
    styles.push_back({marker, "none"});
  }
}

} // namespace svgnorm::rewrite
