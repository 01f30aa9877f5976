#pragma once

#include "scene/read/style/computed_style.hpp"
#include "svg/document/references.hpp"

namespace svgnorm::scene {

/// The document that is flattened, with all that is known about it.
struct SourceDocument {
  SourceDocument(const Document& parsed, FlattenLog& findings, const ReadPlan& plan)
      : document(parsed), log(findings), references(parsed), cascade(parsed, references, plan.css),
        fonts(parsed, plan, cascade.sheet(), findings),
        styles(parsed, cascade, findings, plan.outlines_text() ? &fonts : nullptr) {}

  const Document& document;
  FlattenLog& log;
  References references;
  Cascade cascade;
  DrawingFonts fonts;
  ComputedStyles styles;
  Point pixels;                    ///< the size of the root's viewport
  Point root_viewport;             ///< the same in its user units
  double user_units_per_pixel = 1; ///< for lengths in a unit such as mm
  bool has_fixed_size = true;
  bool uses_a_hidden_symbol = false;
  std::unordered_map<ElementId, bool> holds_resources;
  std::unordered_map<ElementId, Point> inner_viewports;
  std::optional<std::vector<std::string>> licence_comments;

  void say(ElementId element, messages::Message message) const {
    log.say(document.start(element), std::move(message));
  }
  /// One that is not understood, or not worked out.
  void drop_value(ElementId element, const Phrase& detail) const {
    log.drop_value(document.start(element), detail);
  }
  void lose(ElementId element, const messages::Wording<0>& cause) {
    log.lose(document.start(element), cause);
  }

  /// In user units. `whole` is what a percentage is of.
  double length(const Length& given, double whole, const ComputedStyle& style);
  /// From the property of that name if CSS sets it, or else from the attribute. Nothing if it is
  /// missing, invalid or `auto`.
  std::optional<Length> specified(ElementId element, std::string_view name,
                                  const ComputedStyle& style) const;
  std::optional<double> length(ElementId element, std::string_view name, const ComputedStyle& style,
                               Point viewport);

  /// Gives those lengths by their names.
  auto lengths_of(ElementId element, const ComputedStyle& style, Point viewport) {
    return
        [=, this, &style](std::string_view name) { return length(element, name, style, viewport); };
  }
  /// Its transform-origin, from the corner of a box of that size.
  Point origin_of(const ComputedStyle& style, Point size);

  /// Of conditional processing, for a reader of English in a browser.
  bool passes_conditions(ElementId element) const;
  /// The child that a `switch` draws, if it passes over all up to `after`. May be no_element.
  ElementId choice_of(ElementId switch_group, ElementId after = no_element) const;
  /// A browser finds no resource that it does not lay out.
  bool is_available(ElementId resource);
  /// What percentages in a resource are of: the viewport where it stands, not where it is used.
  Point viewport_around(ElementId resource);
  /// The element that a url() names, if it has that tag.
  ElementId target_at(std::string_view address, Tag wanted, ElementId user);
  ElementId target_of(const Value& value, Tag wanted, ElementId user) {
    return value.kind == Value::Kind::url ? target_at(value.address, wanted, user) : no_element;
  }
  /// Warns of the element's properties that may paint, and are not worked out.
  void announce_unknown_names(ElementId element, ElementId tree_root);
  /// A `transform` attribute, or one of that grammar. An invalid one does nothing.
  Affine transform(ElementId element, std::string_view name) const;
};

/// The transform properties together, in a box of that size.
Affine css_transform_of(const ComputedStyle& style, Point size, Point origin = {});

inline constexpr std::array transform_properties{Property::translate, Property::rotate,
                                                 Property::scale, Property::transform};

/// Of an attribute. Empty if it is missing or invalid.
std::vector<double> numbers_in(const Document& document, ElementId element, std::string_view name);

/// What a percentage of a length along neither axis is of.
inline double diagonal_of(Point viewport) {
  return length(viewport) / std::numbers::sqrt2;
}

} // namespace svgnorm::scene
