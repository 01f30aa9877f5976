#pragma once

#include "scene/context/plan.hpp"
#include "scene/read/text/drawing_fonts.hpp"
#include "svg/css/variables.hpp"
#include "svg/document/cascade.hpp"

namespace svgnorm::scene {

/// A property that only text, images and filters have, with its value.
struct OtherProperty {
  std::string_view name;
  const Terms* value;
};

using Decoration = std::vector<std::pair<std::string_view, std::string_view>>;
inline constexpr std::array decoration_paints{Property::fill, Property::stroke,
                                              Property::stroke_width};

/// As written: the value, or the fallback of a paint.
inline std::string_view text_of_color(const Value& value) {
  return value.kind == Value::Kind::url ? value.fallback : value.text;
}

inline bool is_context_paint(const Value& value) {
  return value.is(Keyword::context_fill) || value.is(Keyword::context_stroke);
}

/// The computed values of one drawing of an element, while nothing is going on.
struct ComputedStyle {
  std::array<const Value*, property_count> values{};
  PropertySet declared; ///< on the element itself
  double font_size = 16;
  Variables::Scope variables = Variables::empty_scope;
  std::shared_ptr<const std::vector<OtherProperty>> inherited_others;
  /// A browser draws the text-decoration of a group on the text inside, in the group's paint. As
  /// CSS.
  std::shared_ptr<const Decoration> decoration = {};
  bool is_dark = false; ///< by color-scheme
  /// Of an inner viewport, where the browser's own sheet hides it.
  std::optional<bool> shows_overflow = {};
  std::optional<bool> masks_by_alpha = {}; ///< by mask-mode
  // Only where there may be text.
  std::shared_ptr<const TextStyle> text = {};
  bool has_own_text_style = false; ///< else it is the parent's, with nothing of its own
  /// Of the nearest element with a text-decoration, whose paints all the lines take.
  std::shared_ptr<const ComputedStyle> decorator = {};

  void set(Property property, const Value* value) {
    values[static_cast<std::size_t>(property)] = value;
  }
  const Value& operator[](Property property) const {
    return *values[static_cast<std::size_t>(property)];
  }
  /// The value of a property that is no `Property`. Empty if nothing sets it.
  const Terms& inherited(std::string_view name) const;
  /// By color-interpolation.
  bool is_in_linear_light() const;
  bool is_initial(Property property) const {
    return &(*this)[property] == &initial_value(property);
  }
};

class ComputedStyles {
public:
  /// `fonts` is null unless text is outlined.
  ComputedStyles(const Document& document, const Cascade& cascade, FlattenLog& log,
                 DrawingFonts* fonts)
      : document_(document), cascade_(cascade), log_(log), fonts_(fonts),
        variables_(cascade.sheet().registered_properties()) {}

  /// `tree_root` is the element that the nearest `use` clones, or no_element.
  ComputedStyle of(ElementId element, const ComputedStyle& parent, ElementId tree_root);
  /// Where the element stands in the document, which is how a resource inherits.
  const ComputedStyle& in_place(ElementId element);

  /// The element's own, lowest first.
  std::vector<OtherProperty> others_of(ElementId element, const ComputedStyle& style,
                                       ElementId tree_root);
  /// One of those, where the element stands, by the grammar and with the initial value of `like`.
  const Value& own_value(ElementId element, std::string_view name, Property like);
  /// The colour of a value, or of its fallback, as `style` makes it.
  Color color_of(const Value& value, const ComputedStyle& style, ElementId element);
  /// Nothing unless it is in `ex`, `ch` or `lh`, and there is a font to tell.
  std::optional<double> in_font_units(const Length& length, const ComputedStyle& style);
  bool keeps_live_paints = false; ///< those with var() or light-dark()
  bool has_hairlines = false;     ///< Inkscape's, and they count

  /// For `inherit`.
  std::string other_of_parent(ElementId element, std::string_view name);

private:
  const Value* substituted(const Declaration& declaration, Variables::Scope scope);
  void apply(const Declaration& declaration, ElementId element, const ComputedStyle& parent,
             ComputedStyle& style);
  void apply_others(ElementId element, std::span<const Declaration> declared, ComputedStyle& style);
  /// The value with its colour as Chromium reads it. Null if Chromium drops it.
  const Value* with_color_judged(const Value* value, const Declaration& declaration);
  void settle_colors(ElementId element, const ComputedStyle& parent, ComputedStyle& style);
  void settle_live_paints(ElementId element, std::span<const Declaration> declared,
                          ComputedStyle& style);
  void settle_origin(ElementId element, const ComputedStyle& parent, ComputedStyle& style);
  void resolve_font_units(ComputedStyle& style);
  void settle_text(ElementId element, ElementId tree_root, bool has_others,
                   const ComputedStyle& parent, ComputedStyle& style);
  void inherit_others(ElementId element, ElementId tree_root, ComputedStyle& style);
  void note_passed_over(const Declaration& declaration, ElementId element,
                        const ComputedStyle& style);

  const Document& document_;
  const Cascade& cascade_;
  FlattenLog& log_;
  DrawingFonts* fonts_;
  Variables variables_;
  std::map<const Value*, const Value*> judged_colors_;
  std::map<std::pair<const Value*, std::string>, const Value*> live_colors_;
  std::unordered_map<ElementId, ComputedStyle> in_place_;
  std::map<std::tuple<const Value*, std::uint32_t, double, bool>, const Value*> settled_colors_;
  std::map<std::pair<const Value*, double>, const Value*> in_pixels_;
};

} // namespace svgnorm::scene
