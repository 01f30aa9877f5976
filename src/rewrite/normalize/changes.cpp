#include "rewrite/normalize/changes.hpp"

#include "support/format.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm::rewrite {

void plan_style_changes(const Analysis& analysis, std::span<const Property> properties,
                        ElementEdit& edit) {
  const Document& document = analysis.document;
  for (const Property property : properties) {
    const Declaration* const own = analysis.cascade.highest(edit.element, property);
    const bool is_in_css = own != nullptr && own->origin != Origin::attribute;
    edit.written.emplace_back(is_in_css ? "style" : name_of(property), std::nullopt);
    if (!is_in_css) {
      continue;
    }
    const std::string extended = formatted("{};", document.value_or_empty(edit.element, "style"));
    const TokenList list(extended);
    const Components parts = components_of(list.tokens());
    if (parts.empty() || parts.back()->raw.data() != &extended.back() ||
        (extended.size() > 1 && !document.attribute(edit.element, "style"))) {
      throw Obstacle("its style attribute is left open, or comes from the DTD");
    }
  }
}

void apply_style_changes(const Analysis& analysis, ElementId element, const StyleChanges& changes,
                         EditList& edits) {
  const Document& document = analysis.document;
  ElementEditor editor(document, element, edits);
  const std::optional<Attribute> style = document.attribute(element, "style");
  std::string added;
  for (const auto& [property, value] : changes) {
    const Declaration* const own = analysis.cascade.highest(element, property);
    if (own == nullptr || own->origin == Origin::attribute) {
      editor.set(name_of(property), value);
      continue;
    }
    // A shorthand holds other properties too, and an entity serves other elements.
    if (style && own->origin == Origin::style_attribute && own->applies.certainly &&
        !own->source.empty() && document.expansion(style->value) == nullptr) {
      const auto within = static_cast<std::size_t>(own->source.data() - style->value.text.data());
      edits.replace(style->value.offset + within, own->source.size(), xml_escaped(value));
    } else {
      added += formatted(";{}:{}{}", name_of(property), value, own->important ? "!important" : "");
    }
  }
  if (added.empty()) {
    return;
  }
  if (!style) {
    editor.set("style", std::string_view(added).substr(1));
    return;
  }
  const std::string_view old = trimmed(document.decoded(style->value));
  edits.insert(style->end() - 1,
               xml_escaped(added.substr(old.empty() || old.ends_with(';') ? 1 : 0)));
}

void set_attributes(const Document& document, ElementId element, const AttributeChanges& changes,
                    EditList& edits) {
  for (const auto& [name, value] : changes) {
    ElementEditor(document, element, edits).set(name, value);
  }
}

} // namespace svgnorm::rewrite
