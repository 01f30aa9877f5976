#include "scene/read/text/text_content.hpp"
#include "geometry/ruler.hpp"
#include "scene/model/scene.hpp"
#include "scene/read/text/label_content.hpp"
#include "support/lists.hpp"
#include "support/utf8.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/xml/content.hpp"
#include "text/typeset/text_block.hpp"
#include "text/unicode/unicode.hpp"

#include <utility>

namespace svgnorm::scene {
namespace {

// Chromium's own limits.
constexpr double largest_font_size = 1e6;
constexpr double largest_coordinate = 3.4e38;

double limited(double value) {
  return std::isnan(value) ? 0 : std::clamp(value, -largest_coordinate, largest_coordinate);
}

// Browsers make the default size smaller for `monospace` alone.
double size_of(const ComputedStyle& style) {
  const std::vector<FamilyName>& families = style.text->font.families;
  const bool is_code = style.text->has_default_size && families.size() == 1 &&
                       families[0].is_generic && families[0].name == "monospace";
  return std::clamp(limited(style.font_size) * (is_code ? 13.0 / 16 : 1), 0.0, largest_font_size);
}

std::string language_of(const Document& document, ElementId element) {
  constexpr std::size_t longest = 35;
  for (; element != no_element; element = document.parent(element)) {
    for (const std::string_view name : {"xml:lang", "lang"}) {
      if (const std::optional<std::string_view> language = document.value(element, name)) {
        return std::string(language->substr(0, longest));
      }
    }
  }
  return "";
}

class TextContentReader {
public:
  TextContentReader(SourceDocument& source, GeometryReader& geometry,
                    const TextSurroundings& around)
      : source_(source), document_(source.document), geometry_(geometry), around_(around),
        block_(content_.block) {}

  TextContent read(ElementId text, const ComputedStyle& style) && {
    add_span(text, style, npos, false);
    if (is_after_loose_space_ && !block_.text.empty()) {
      drop_last_character();
    }
    const bool is_unplaced =
        !block_.text.empty() &&
        std::all_of(block_.spans.begin() + 1, block_.spans.end(), [](const text::TextSpan& span) {
          return span.y.empty() && span.x.empty() && !span.path;
        });
    if (is_unplaced && style.text->writing_mode == WritingMode::horizontal) {
      find_frame(text, style);
    }
    return std::move(content_);
  }

private:
  // That of `inline-size`, or of a `flowRoot`.
  void find_frame(ElementId text, const ComputedStyle& style) {
    text::TextSpan& root = block_.spans[0];
    text::TextFrame frame{source_.length(style.text->own.inline_size, around_.viewport.x, style),
                          {root.x.empty() ? 0 : root.x[0], root.y.empty() ? 0 : root.y[0]}};
    frame.line_height = line_height_in(source_, style.inherited("line-height").parts, style)
                            .value_or(text::LineHeight{});
    if (const ElementId rect = flow_rectangle_of(document_, text); rect != no_element) {
      const auto length = [&](std::string_view name) {
        return limited(source_.length(rect, name, source_.styles.in_place(rect), around_.viewport)
                           .value_or(0));
      };
      frame = {length("width"), {length("x"), length("y")}, true, frame.line_height};
      content_.frame_bottom = length("y") + length("height");
      for (std::size_t span = 0; span < block_.spans.size(); ++span) {
        const std::string_view align = content_.elements[span].style.inherited("text-align").text;
        auto anchored = std::make_shared<TextStyle>(*block_.spans[span].style);
        anchored->anchor = align == "center"              ? TextAnchor::middle
                           : has_word("end right", align) ? TextAnchor::end
                                                          : TextAnchor::start;
        block_.spans[span].style = std::move(anchored);
      }
    }
    if (frame.width > 0) {
      content_.frame = frame;
      root.x.clear();
      root.y.clear();
    }
  }

  void add_span(ElementId element, const ComputedStyle& style, std::size_t parent,
                bool keeps_spaces) {
    const Nesting nesting(around_.depth, document_.start(element));
    const std::size_t index = block_.spans.size();
    block_.spans.push_back(span_of(element, style, parent));
    content_.elements.push_back({element, style});
    if (const std::optional<std::string_view> space = document_.value(element, "xml:space")) {
      keeps_spaces = *space == "preserve";
    }
    keeps_spaces = style.text->own.keeps_spaces.value_or(keeps_spaces);
    for (const auto& [gap, child] : gaps_in(document_, element)) {
      if (document_.local_name(element) != "flowRoot") {
        add_run(text_in(document_, gap), index, keeps_spaces);
      }
      if (child != no_element && is_laid_out(child)) {
        const ComputedStyle own = source_.styles.of(child, style, around_.tree_root);
        if (!own[Property::display].is_none()) {
          source_.announce_unknown_names(child, around_.tree_root);
          content_.elements[index].parts.push_back({false, block_.spans.size()});
          add_span(child, own, index, keeps_spaces);
        }
      }
    }
    if (document_.local_name(element) == "flowPara") {
      add_run("\n", index, true);
      is_after_loose_space_ = true;
    }
    block_.spans[index].end = block_.text.size();
  }

  bool is_laid_out(ElementId child) {
    if (document_.local_name(content_.elements[0].id) == "flowRoot") {
      return has_word("flowPara flowSpan flowDiv", document_.local_name(child));
    }
    const Tag tag = document_.tag(child);
    ElementId outer = document_.parent(child);
    outer = document_.tag(outer) == Tag::a ? document_.parent(outer) : outer;
    const bool is_span = tag == Tag::a ||
                         (tag == Tag::other && document_.local_name(child) == "tspan") ||
                         (tag == Tag::text_path && document_.tag(outer) == Tag::text);
    return is_span && source_.passes_conditions(child);
  }

  // In SVG text a line end is only a space, whatever white-space says.
  void add_run(std::string_view characters, std::size_t span, bool keeps_spaces) {
    const std::size_t begin = block_.text.size();
    std::u32string spaced;
    for (const char32_t code : code_points_of(characters)) {
      const bool is_blank = code < 0x80 && is_space(static_cast<char>(code));
      if (code == '\n' &&
          (keeps_spaces ||
           content_.elements[span].style.inherited("white-space").text == "pre-line")) {
        content_.line_ends.push_back(begin + spaced.size() -
                                     (!keeps_spaces && is_after_loose_space_ ? 1 : 0));
      }
      if (!is_blank || keeps_spaces || !is_after_loose_space_) {
        spaced += is_blank ? U' ' : code;
      }
      is_after_loose_space_ = is_blank && !keeps_spaces;
    }
    if (const LetterCase letter_case = block_.spans[span].style->letter_case;
        letter_case != LetterCase::as_written) {
      text::append_in_case(spaced, letter_case, block_.spans[span].language, block_.text);
    } else {
      block_.text += spaced;
    }
    if (block_.text.size() > begin) {
      content_.elements[span].parts.push_back({true, block_.runs.size()});
      block_.runs.push_back({span, begin, block_.text.size()});
    }
  }

  void drop_last_character() {
    block_.text.pop_back();
    --block_.runs.back().end;
    for (text::TextSpan& span : block_.spans) {
      span.begin = std::min(span.begin, block_.text.size());
      span.end = std::min(span.end, block_.text.size());
    }
  }

  text::TextSpan span_of(ElementId element, const ComputedStyle& style, std::size_t parent) {
    text::TextSpan span = font_of(source_, element, style);
    span.parent = parent;
    span.begin = block_.text.size();
    if (document_.tag(element) == Tag::text_path) {
      span.path = path_of(element, style);
    } else if (document_.tag(element) != Tag::a) {
      read_positions(element, style, span);
    }
    if (const std::vector<double> given =
            lengths_of(element, "textLength", around_.viewport.x, style);
        given.size() == 1 && given[0] > 0) {
      span.length = given[0];
      span.stretches_glyphs = document_.value(element, "lengthAdjust") == "spacingAndGlyphs";
    }
    return span;
  }

  // One wrong item makes a browser drop the list.
  std::vector<double> lengths_of(ElementId element, std::string_view name, double whole,
                                 const ComputedStyle& style) {
    std::vector<double> values;
    for (const Length& length :
         parse_lengths(document_.value_or_empty(element, name)).value_or(std::vector<Length>())) {
      if (!is_length_unit(length.unit)) {
        return {};
      }
      values.push_back(limited(source_.length(length, whole, style)));
    }
    if (values.empty() && contains(document_.value_or_empty(element, name), "(")) {
      if (const std::optional<Length> sum = source_.specified(element, name, style)) {
        values.push_back(limited(source_.length(*sum, whole, style)));
      }
    }
    return values;
  }

  void read_positions(ElementId element, const ComputedStyle& style, text::TextSpan& span) {
    span.x = lengths_of(element, "x", around_.viewport.x, style);
    span.y = lengths_of(element, "y", around_.viewport.y, style);
    span.dx = lengths_of(element, "dx", around_.viewport.x, style);
    span.dy = lengths_of(element, "dy", around_.viewport.y, style);
    for (const double degrees : numbers_in(document_, element, "rotate")) {
      span.rotate.push_back(limited(degrees));
    }
  }

  text::TextPath path_of(ElementId element, const ComputedStyle& style) {
    std::optional<SyntaxError> error;
    text::TextPath track{read_path_data(document_.value_or_empty(element, "path"), error)};
    const ElementId target =
        track.path.empty() ? source_.references.href_target(element) : no_element;
    std::vector<Decimal> stated;
    if (target != no_element && document_.tag(target) == Tag::path) {
      const ComputedStyle& own = source_.styles.in_place(target);
      const Affine to_user = about(source_.origin_of(own, around_.viewport),
                                   own.declared.contains(Property::transform)
                                       ? own[Property::transform].transform.in_box(around_.viewport)
                                       : source_.transform(target, "transform"));
      track.path = mapped(*geometry_.outline_of(target, own, around_.viewport), to_user);
      stated = parse_numbers(document_.value_or_empty(target, "pathLength")).value_or(stated);
    }
    if (!(bounds_of(track.path).larger_side() < largest_coordinate)) {
      track.path.clear();
    }
    const double total = length_of(track.path);
    const double whole =
        stated.size() == 1 && Decimal{} < stated[0] ? stated[0].to_double() : total;
    if (const std::vector<double> start = lengths_of(element, "startOffset", whole, style);
        start.size() == 1 && whole > 0) {
      track.start = start[0] * total / whole;
    }
    return track;
  }

  SourceDocument& source_;
  const Document& document_;
  GeometryReader& geometry_;
  const TextSurroundings& around_;
  TextContent content_;
  text::TextBlock& block_;
  bool is_after_loose_space_ = true; ///< or at the start, where one is dropped too
};

} // namespace

TextContent read_text_content(SourceDocument& source, GeometryReader& geometry, ElementId text,
                              const ComputedStyle& style, const TextSurroundings& around) {
  return TextContentReader(source, geometry, around).read(text, style);
}

std::string words_in(const Document& document, ElementId element) {
  struct Stretch {
    std::string_view source;
    bool parts_words;
  };
  std::vector<Stretch> gaps;
  for (ElementId part = element; part < document.after(element);) {
    if (has_word("title desc metadata style script", document.local_name(part))) {
      part = document.after(part);
      continue;
    }
    bool is_a_break =
        has_word("br div p li tr td th h1 h2 h3 text flowPara", document.local_name(part));
    for (const ContentGap& gap : gaps_in(document, part++)) {
      gaps.push_back({gap.source, std::exchange(is_a_break, false)});
    }
  }
  std::string text;
  for (const std::size_t index : order_by(gaps.size(), [&](std::size_t i) {
         return static_cast<double>(gaps[i].source.data() - document.text().data());
       })) {
    text.append(gaps[index].parts_words ? " " : "").append(text_in(document, gaps[index].source));
  }
  return with_single_spaces(text);
}

text::TextSpan font_of(SourceDocument& source, ElementId element, const ComputedStyle& style) {
  text::TextSpan span{npos,          0, 0, style.text, language_of(source.document, element),
                      size_of(style)};
  const auto in_font = [&](const Length& length) {
    return limited(source.length(length, span.size, style));
  };
  span.letter_spacing = in_font(style.text->letter_spacing);
  span.word_spacing = in_font(style.text->word_spacing);
  span.shift = in_font(style.text->own.shift);
  for (std::size_t line = 0; line < span.line_thickness.size(); ++line) {
    if (const std::optional<TextDecoration>& decoration = style.text->lines[line];
        decoration && decoration->thickness) {
      span.line_thickness[line] = in_font(decoration->thickness.value_or(Length{}));
    }
  }
  span.is_visible = style[Property::visibility].is(Keyword::visible);
  span.is_dashed =
      !style[Property::stroke].is_none() && !style[Property::stroke_dasharray].is_none();
  return span;
}

ElementId flow_rectangle_of(const Document& document, ElementId text) {
  for (const ElementId region : document.children(text)) {
    if (document.local_name(text) == "flowRoot" && document.local_name(region) == "flowRegion") {
      const bool is_one_rectangle = document.after(region) == region + 2 &&
                                    document.tag(region + 1) == Tag::rect &&
                                    !document.value(region + 1, "transform");
      return is_one_rectangle ? region + 1 : no_element;
    }
  }
  return no_element;
}

} // namespace svgnorm::scene
