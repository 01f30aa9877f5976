#include "scene/read/style/computed_style.hpp"

namespace svgnorm::scene {
namespace {

const std::shared_ptr<const TextStyle>& initial_text_style() {
  static const auto style = std::make_shared<const TextStyle>();
  return style;
}

bool keeps_default_size(const Value& size, const ComputedStyle& parent) {
  const bool is_relative = size.lengths.empty() ? has_word("larger smaller", lowercase(size.text))
                                                : has_word("% em ex ch", size.lengths[0].unit);
  return is_relative ? !parent.text || parent.text->has_default_size : size.lengths.empty();
}

} // namespace

std::optional<double> ComputedStyles::in_font_units(const Length& length,
                                                    const ComputedStyle& style) {
  if (const std::optional<Length> height =
          length.unit == "lh" ? style.inherited("line-height").quantity() : std::nullopt) {
    const double line =
        to_user_units(*height, {style.font_size, style.font_size}).value_or(style.font_size);
    return line * (height->unit.empty() ? style.font_size : 1) * length.number.to_double();
  }
  const std::optional<double> ems =
      fonts_ != nullptr
          ? fonts_->ems_in(length.unit, style.text ? *style.text : *initial_text_style(),
                           style.font_size)
          : std::nullopt;
  return ems ? std::optional(*ems * style.font_size * length.number.to_double()) : std::nullopt;
}

void ComputedStyles::settle_text(ElementId element, ElementId tree_root, bool has_others,
                                 const ComputedStyle& parent, ComputedStyle& style) {
  const std::shared_ptr<const TextStyle>& outer = parent.text ? parent.text : initial_text_style();
  style.decorator = parent.decorator;
  style.has_own_text_style = has_others || style.declared.contains(Property::font_size);
  if (!style.has_own_text_style && !parent.has_own_text_style) {
    style.text = outer;
    return;
  }
  const auto text = std::make_shared<TextStyle>(*outer);
  style.text = text;
  text->own = {};
  if (style.declared.contains(Property::font_size)) {
    text->has_default_size = keeps_default_size(style[Property::font_size], parent);
  }
  for (const OtherProperty& other :
       has_others ? others_of(element, style, tree_root) : std::vector<OtherProperty>()) {
    text->apply(other.name, *other.value, *outer);
  }
  // A child inherits the length, whatever its own font.
  for (Length* const spacing : {&text->letter_spacing, &text->word_spacing}) {
    const std::optional<double> by_font = in_font_units(*spacing, style);
    if (const std::optional<double> pixels =
            by_font ? by_font : to_user_units(*spacing, {.font_size = style.font_size});
        pixels && !spacing->unit.empty()) {
      *spacing = {Decimal::significant(std::clamp(*pixels, -1e30, 1e30), 12), ""};
    }
  }
  const std::array<bool, 3>& lines = text->own.decoration.lines;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (lines[line]) {
      text->lines[line] = text->own.decoration;
      style.decorator = nullptr;
      style.decorator = std::make_shared<const ComputedStyle>(style);
    }
  }
}

} // namespace svgnorm::scene
