#include "svg/document/analysis.hpp"

#include "support/format.hpp"

namespace svgnorm {

Analysis::Analysis(const Document& parsed)
    : document(parsed), references(parsed), cascade(parsed, references),
      styles(parsed, references, cascade), viewports(parsed, references) {
  for (const Property property :
       {Property::shape_inside, Property::shape_subtract, Property::offset_path}) {
    for (ElementId element = 0; element < document.size() && cascade.is_declared_anywhere(property);
         ++element) {
      styles.computed(element, property).for_each([&](const Value& value) {
        references.add_follower(target_of(value));
        for (const std::string& address : value.names) {
          references.add_reuse(references.with_address(address));
        }
      });
    }
  }
}

Obstacle uncertainty_about(Property property, Uncertainty uncertainty) {
  return {formatted("its {} {}", name_of(property), explain(uncertainty)),
          uncertainty == Uncertainty::referrer ? Obstacle::Report::note
                                               : Obstacle::Report::warning};
}

const Value& Analysis::certain_value(ElementId element, Property property) const {
  const Computed computed = styles.computed(element, property);
  if (!computed.is_certain()) {
    throw uncertainty_about(property, computed.uncertainty);
  }
  return *computed.value;
}

Computed Analysis::known_values(ElementId element, Property property) const {
  const Computed computed = styles.computed(element, property);
  if (computed.has_unknown()) {
    throw uncertainty_about(property, computed.uncertainty);
  }
  return computed;
}

std::string describe(const Document& document, ElementId element) {
  const std::optional<std::string_view> id = document.value(element, "id");
  return formatted("<{}{}>", printable(document.name(element)), id ? " id=" + excerpt(*id) : "");
}

} // namespace svgnorm
