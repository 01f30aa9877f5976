#include "normalize/style_editor.hpp"

#include "text/format.hpp"
#include "xml/element_editor.hpp"

namespace svgnorm {

void apply_style_changes(const Analysis& analysis, ElementId element, const StyleChanges& changes,
                         EditList& edits) {
  const Document& document = analysis.document;
  ElementEditor editor(document, element, edits);
  const std::optional<Attribute> style = document.attribute(element, "style");
  std::string added;
  for (const auto& [property, value] : changes) {
    const Declared* const own = analysis.styles.own(element, property);
    if (own == nullptr || own->origin == Origin::attribute) {
      editor.set(name_of(property), value);
      continue;
    }
    // A shorthand holds other properties too, and an entity serves other elements.
    const bool may_be_shorthand =
        property >= Property::marker_start && property <= Property::marker_end;
    if (style && own->origin == Origin::style_attribute && own->uncertainty == Uncertainty::none &&
        !may_be_shorthand && document.expansion(style->value) == nullptr) {
      const auto within = static_cast<std::size_t>(own->value.data() - style->value.text.data());
      edits.replace(style->value.offset + within, own->value.size(), xml_escaped(value));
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

} // namespace svgnorm
