#include "scene/read/style/known_names.hpp"
#include "scene/read/text/label_content.hpp"
#include "support/format.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::scene {
namespace {

constexpr double largest_box_length = 3.3e7; // Chromium's own

constexpr auto alignment_names =
    std::to_array<Named<text::Alignment>>({{"left", text::Alignment::start},
                                           {"flex-start", text::Alignment::start},
                                           {"start", text::Alignment::start},
                                           {"top", text::Alignment::start},
                                           {"baseline", text::Alignment::start},
                                           {"center", text::Alignment::center},
                                           {"middle", text::Alignment::center},
                                           {"right", text::Alignment::end},
                                           {"flex-end", text::Alignment::end},
                                           {"end", text::Alignment::end},
                                           {"bottom", text::Alignment::end},
                                           {"stretch", text::Alignment::stretch},
                                           {"normal", text::Alignment::stretch}});

// These change nothing in a label, whatever their value, or nothing without another that is
// refused.
constexpr std::string_view idle_in_a_label =
    "isolation mask-mode pointer-events cursor user-select tap-highlight-color touch-action "
    "caret-color z-index "
    "orphans widows color-scheme outline-color "
    "border-collapse border-spacing background-position background-size background-repeat "
    "background-attachment background-origin "
    "tab-size text-size-adjust font-smoothing image-rendering color-interpolation "
    "color-interpolation-filters print-color-adjust";

constexpr std::string_view list_styles = "none disc circle square decimal lower-alpha upper-alpha "
                                         "lower-latin upper-latin lower-roman upper-roman";

// TextStyle works these out, or announces them.
bool is_for_the_text(std::string_view name) {
  return name.starts_with("font") || name.starts_with("text-decoration") ||
         has_word("letter-spacing word-spacing direction text-transform text-rendering text-shadow "
                  "text-anchor dominant-baseline alignment-baseline",
                  name);
}

std::optional<Rgba> mean_of_gradient(const Components& layers) {
  if (layers.size() != 1 || layers[0]->type != TokenType::function ||
      !lowercase(layers[0]->text).ends_with("gradient")) {
    return std::nullopt;
  }
  std::vector<GradientStop> stops;
  bool has_all_places = true;
  for (const Tokens entry : split_at_commas(layers[0]->contents())) {
    const Components parts = components_of(entry);
    if (const std::optional<Color> color = parts.empty() ? std::nullopt : color_of(*parts[0])) {
      const std::optional<double> place = parts.back()->type == TokenType::percentage
                                              ? parts.back()->number.to_double() * 3.6
                                              : degrees_of(*parts.back());
      has_all_places = has_all_places && place;
      stops.push_back(
          {std::clamp(place.value_or(0) / 360, stops.empty() ? 0 : stops.back().offset, 1.0),
           {Paint::Kind::color, {color->rgb, color->alpha}}});
    }
  }
  if (stops.empty()) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < stops.size() && !has_all_places; ++i) {
    stops[i].offset =
        static_cast<double>(i) / static_cast<double>(std::max<std::size_t>(stops.size() - 1, 1));
  }
  Gradient gradient;
  gradient.stops = std::make_shared<const std::vector<GradientStop>>(std::move(stops));
  return mean_color({Paint::Kind::server, {}, {}, make_server(std::move(gradient), {})});
}

class LabelStyler {
public:
  LabelStyler(SourceDocument& source, text::LabelBox& box, LabelPaints& paints,
              double outer_font_size)
      : source_(source), box_(box), paints_(paints), outer_font_size_(outer_font_size) {}

  void take_inherited() {
    const ComputedStyle& style = paints_.style;
    box_.flow.text_align =
        style.text->is_right_to_left ? text::Alignment::end : text::Alignment::start;
    for (const auto& [name, value] :
         style.inherited_others ? *style.inherited_others : std::vector<OtherProperty>()) {
      take_flow(name, *value);
    }
  }

  void take_own() {
    const ComputedStyle& style = paints_.style;
    for (const auto& [property, size] :
         {std::pair(Property::width, &box_.width), std::pair(Property::height, &box_.height)}) {
      *size = style[property].lengths.empty()
                  ? std::nullopt
                  : std::optional(length_of(style[property].lengths[0]));
    }
    for (const Property effect :
         {Property::transform, Property::translate, Property::rotate, Property::scale,
          Property::filter, Property::clip_path, Property::mask, Property::mix_blend_mode}) {
      if (!is_neutral_value(style[effect].text)) {
        throw NotALabel(formatted("the property {}", name_of(effect)));
      }
    }
    for (const auto& [name, terms] :
         source_.styles.others_of(paints_.element, style, Cascade::as_html)) {
      const std::string& value = terms->words;
      if (name == "text-decoration-color" && !has_word("initial currentcolor", value)) {
        source_.say(paints_.element, messages::label_detail("a text-decoration-color"));
      }
      const bool is_known = (has_word("inherit unset", value) && is_other_inherited(name)) ||
                            take_flow(name, *terms) || take_size(name, *terms) ||
                            take_sides(name, *terms) || take_alignment(name, *terms) ||
                            take_paint(name, *terms) || is_for_the_text(name);
      if (!is_known && !is_neutral_value(value) && !has_word(idle_in_a_label, name) &&
          !name.starts_with('-') && !name.starts_with("transition") &&
          !name.starts_with("animation")) {
        throw NotALabel(formatted("the property {}: {}", printable(name), excerpt(terms->text)));
      }
    }
    box_.clips = !style.shows_overflow.value_or(true);
    box_.has_background = paints_.gradient || style[Property::background_color].color.alpha > 0 ||
                          style[Property::background_color].is(Keyword::current_color);
  }

private:
  bool take_flow(std::string_view name, const Terms& terms) {
    const std::string& value = terms.words;
    text::FlowStyle& flow = box_.flow;
    if (name == "line-height") {
      flow.line_height =
          line_height_in(source_, terms.parts, paints_.style).value_or(flow.line_height);
    } else if (name == "font") {
      const auto slash = find_if(terms.parts, [](const Token* part) { return part->is('/'); });
      flow.line_height =
          terms.parts.end() - slash > 1
              ? line_height_in(source_, {slash[1]}, paints_.style).value_or(text::LineHeight{})
              : text::LineHeight{};
    } else if (has_word("list-style list-style-type list-style-position", name)) {
      bool is_known = true;
      for_each_part(value, spaces, [&](std::string_view word) {
        const bool is_type = has_word(list_styles, word);
        flow.list_style = is_type ? word : flow.list_style;
        is_known = is_known && (is_type || has_word("outside inherit initial unset", word));
      });
      return is_known;
    } else if (name == "text-align") {
      const std::string_view word =
          std::string_view(value).substr(value.starts_with("-webkit-") ? 8 : 0);
      const bool is_mirrored =
          has_word("start end initial", word) && paints_.style.text->is_right_to_left;
      const text::Alignment side =
          value_named(alignment_names, word).value_or(text::Alignment::start);
      flow.text_align = !is_mirrored                   ? side
                        : side == text::Alignment::end ? text::Alignment::start
                                                       : text::Alignment::end;
      return value != "justify";
    } else if (name == "direction" && value == "rtl" && flow.text_align == text::Alignment::start) {
      flow.text_align = text::Alignment::end;
    } else {
      return take_white_space(name, terms);
    }
    return true;
  }

  bool take_white_space(std::string_view name, const Terms& terms) {
    const std::string& value = terms.words;
    text::FlowStyle& flow = box_.flow;
    if (has_word("white-space white-space-collapse", name)) {
      flow.keeps_spaces = has_word("pre pre-wrap break-spaces preserve", value);
      flow.keeps_line_ends = flow.keeps_spaces || has_word("pre-line preserve-breaks", value);
      flow.wrapping.spaces_take_room = has_word("pre break-spaces", value);
      flow.wrapping.wraps =
          name == "white-space" ? !has_word("pre nowrap", value) : flow.wrapping.wraps;
    } else if (has_word("text-wrap text-wrap-mode", name)) {
      flow.wrapping.wraps = value != "nowrap";
      return has_word("wrap nowrap initial", value);
    } else if (has_word("overflow-wrap word-wrap", name) ||
               (name == "word-break" && value == "break-word")) {
      flow.wrapping.breaks_long_words = has_word("break-word anywhere", value);
    } else if (name == "word-break") {
      flow.wrapping.breaks_anywhere = value == "break-all";
      return value != "keep-all";
    } else {
      return false;
    }
    return true;
  }

  bool take_size(std::string_view name, const Terms& terms) {
    const std::string& value = terms.words;
    constexpr auto limits = std::to_array<Named<std::optional<text::BoxLength> text::LabelBox::*>>(
        {{"min-width", &text::LabelBox::min_width},
         {"max-width", &text::LabelBox::max_width},
         {"min-height", &text::LabelBox::min_height},
         {"max-height", &text::LabelBox::max_height}});
    if (const auto limit = value_named(limits, name)) {
      box_.** limit = length_in(terms.quantity());
      return box_.**limit || is_neutral_value(value);
    }
    box_.sizes_border_box = name == "box-sizing" ? value == "border-box" : box_.sizes_border_box;
    return name == "box-sizing";
  }

  bool take_sides(std::string_view name, const Terms& terms) {
    const bool is_margin = name.starts_with("margin");
    if (!is_margin && !name.starts_with("padding")) {
      return false;
    }
    constexpr std::array<std::string_view, 4> endings{"-top", "-right", "-bottom", "-left"};
    std::string_view ending = name.substr(std::min(name.find('-'), name.size()));
    if (has_word("-inline-start -inline-end", ending)) {
      ending =
          ending.ends_with("start") == paints_.style.text->is_right_to_left ? "-right" : "-left";
    } else if (has_word("-block-start -block-end", ending)) {
      ending = ending.ends_with("start") ? "-top" : "-bottom";
    }
    const Components& parts = terms.parts;
    for (std::size_t side = 0; side < endings.size() && !parts.empty(); ++side) {
      const Token& part = *parts[side < parts.size()             ? side
                                 : side == 3 && parts.size() > 1 ? 1
                                                                 : 0];
      if (ending.empty() || ending == endings.at(side)) {
        (is_margin ? box_.margin : box_.padding).at(side) =
            length_in(quantity_of(part)).value_or(text::BoxLength{});
        box_.has_auto_margin.at(side) =
            is_margin ? part.is_ident("auto") : box_.has_auto_margin.at(side);
      }
    }
    return ending.empty() || has_item(endings, ending);
  }

  bool take_alignment(std::string_view name, const Terms& terms) {
    const std::string& value = terms.words;
    const std::optional<text::Alignment> side = value_named(
        alignment_names, std::string_view(value).substr(value.starts_with("unsafe ") ? 7 : 0));
    if (has_word("justify-content align-items", name)) {
      if (box_.kind == text::LabelBox::Kind::flex) {
        (name == "align-items" ? box_.down : box_.across) = side.value_or(text::Alignment::start);
      }
      return side || box_.kind != text::LabelBox::Kind::flex;
    }
    if (name != "vertical-align") {
      return (name == "position" && has_word("static relative", value)) ||
             (name == "flex-direction" && value == "row");
    }
    if (box_.is_block_level()) {
      box_.down = box_.kind == text::LabelBox::Kind::cell ? side.value_or(text::Alignment::start)
                                                          : box_.down;
      return true;
    }
    const std::optional<text::BoxLength> rise = length_in(terms.quantity());
    box_.rise = value == "sub"     ? -(outer_font_size_ / 5 + 1)
                : value == "super" ? outer_font_size_ / 3 + 1
                                   : rise.value_or(text::BoxLength{}).pixels;
    return has_word("sub super baseline", value) || (rise && rise->share == 0);
  }

  bool take_paint(std::string_view name, const Terms& terms) {
    const std::string& value = terms.words;
    if (has_word("background background-image", name)) {
      paints_.gradient = mean_of_gradient(terms.parts);
      return paints_.gradient.has_value();
    }
    if (name == "border-color") {
      paints_.border_color = value;
      return terms.parts.size() == 1 || box_.border == 0;
    }
    if (name != "border") {
      return name == "border-style" && source_.document.local_name(paints_.element) == "hr";
    }
    double border = 3;
    bool is_solid = false;
    bool is_known = true;
    for (std::size_t part = 0; part < terms.parts.size(); ++part) {
      const std::string word = terms.word(part);
      is_known =
          is_known && !has_word("dotted dashed double groove ridge inset outset thin thick", word);
      if (const std::optional<text::BoxLength> width = length_in(quantity_of(*terms.parts[part]))) {
        border = width->pixels > 0 ? std::max(1.0, std::floor(width->pixels)) : 0;
      } else if (word == "solid") {
        is_solid = true;
      } else {
        paints_.border_color = word;
      }
    }
    box_.border = is_solid ? border : 0;
    return is_known;
  }

  text::BoxLength length_of(const Length& length) const {
    const double pixels = source_.length(length, 0, paints_.style);
    const double share =
        length.unit == "%" ? length.number.to_double() / 100 : length.plus_percent / 100;
    if (!(std::abs(pixels) < largest_box_length && std::abs(share) < 1000)) {
      throw NotALabel("a length that is too large");
    }
    return {pixels, share};
  }

  std::optional<text::BoxLength> length_in(const std::optional<Length>& given) const {
    return given && is_length_unit(given->unit) && (!given->unit.empty() || given->is_zero())
               ? std::optional(length_of(*given))
               : std::nullopt;
  }

  SourceDocument& source_;
  text::LabelBox& box_;
  LabelPaints& paints_;
  double outer_font_size_;
};

} // namespace

void take_inherited_style(SourceDocument& source, text::LabelBox& box, LabelPaints& paints) {
  LabelStyler(source, box, paints, paints.style.font_size).take_inherited();
}

void take_own_style(SourceDocument& source, text::LabelBox& box, LabelPaints& paints,
                    double outer_font_size) {
  LabelStyler(source, box, paints, outer_font_size).take_own();
}

std::optional<text::LineHeight> line_height_in(SourceDocument& source, const Components& parts,
                                               const ComputedStyle& style) {
  const Token* const only = parts.size() == 1 ? parts[0] : nullptr;
  const std::optional<Length> given =
      only != nullptr && only->type != TokenType::function ? quantity_of(*only) : std::nullopt;
  if (!given || given->number < Decimal{} || !is_length_unit(given->unit)) {
    const bool is_normal =
        only != nullptr && (only->is_ident("normal") || only->is_ident("initial"));
    return is_normal ? std::optional(text::LineHeight{}) : std::nullopt;
  }
  const double size = std::min(source.length(*given, style.font_size, style), largest_box_length);
  return given->unit.empty() ? text::LineHeight{.factor = size} : text::LineHeight{.pixels = size};
}

} // namespace svgnorm::scene
