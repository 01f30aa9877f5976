#include "svg/document/markers.hpp"

namespace svgnorm {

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

} // namespace svgnorm
