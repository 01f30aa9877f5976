#include "svg/document/analysis.hpp"

#include "support/format.hpp"

namespace svgnorm::svg {
namespace {

// Completes a sentence that starts with the property's name.
std::string_view explain(Uncertainty uncertainty) {
  switch (uncertainty) {
  case Uncertainty::rule: return "may be set by a CSS rule that cannot be judged";
  case Uncertainty::external_sheet: return "may be set by an external style sheet";
  case Uncertainty::animation: return "is animated";
  case Uncertainty::varies: return "differs between the places that use the element";
  case Uncertainty::referrer: return "may be set by something unknown that refers to it";
  default: return "is set in a way that is not resolved, or that renderers differ on";
  }
}

} // namespace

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

MarkedVertices marked_vertices_of(const Analysis& analysis, ElementId path) {
  const Document& document = analysis.document;
  if (path == no_element) {
    const auto is_set = [&](Property marker) {
      return document.has(Tag::marker) && analysis.cascade.is_declared_anywhere(marker);
    };
    return {is_set(Property::marker_mid), is_set(Property::marker_start),
            is_set(Property::marker_mid), is_set(Property::marker_end)};
  }
  const auto may_show = [&](Property property, bool must_turn) {
    const Computed markers = analysis.styles.computed(path, property);
    return (document.has(Tag::marker) || !markers.value->is_none()) &&
           markers.may_be([&](const Value& value) {
             const ElementId marker = analysis.target_of(value);
             if (marker == no_element) { // a page around the drawing may have it
               return !value.is_none();
             }
             return document.tag(marker) == Tag::marker && !document.is_empty(marker) &&
                    (!must_turn || document.value_or_empty(marker, "orient").starts_with("auto") ||
                     analysis.references.is_animated(marker, "orient"));
           });
  };
  return {may_show(Property::marker_mid, false), may_show(Property::marker_start, true),
          may_show(Property::marker_mid, true), may_show(Property::marker_end, true)};
}

std::string describe(const Document& document, ElementId element) {
  const std::optional<std::string_view> id = document.value(element, "id");
  return formatted("<{}{}>", printable(document.name(element)), id ? " id=" + excerpt(*id) : "");
}

} // namespace svgnorm::svg
