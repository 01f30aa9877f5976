#include "scene/read/text/label_content.hpp"
#include "scene/read/descriptions.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"
#include "support/utf8.hpp"
#include "svg/css/stylesheet.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

using LabelKind = text::LabelBox::Kind;

constexpr auto display_kinds =
    std::to_array<Named<LabelKind>>({{"inline", LabelKind::inline_run},
                                     {"inline-block", LabelKind::inline_block},
                                     {"block", LabelKind::block},
                                     {"list-item", LabelKind::block},
                                     {"flex", LabelKind::flex},
                                     {"table", LabelKind::table},
                                     {"table-cell", LabelKind::cell}});

bool is_blank_text(const text::LabelBox& box) {
  return box.kind == LabelKind::text && box.text.find_first_not_of(U" \n\t\r\f") == npos;
}

// A box that CSS puts around others, with nothing of its own.
text::LabelBox anonymous(LabelKind kind, const text::LabelBox& parent,
                         std::vector<text::LabelBox> children) {
  text::LabelBox box;
  box.kind = kind;
  box.owner = parent.owner;
  box.font = parent.font;
  box.flow = parent.flow;
  box.children = std::move(children);
  return box;
}

// A flex box gets one block, a table one cell, and a cell its table.
void complete_structure(text::LabelBox& box) {
  std::vector<text::LabelBox>& children = box.children;
  const auto count = [&](const auto& test) {
    return std::count_if(children.begin(), children.end(), test);
  };
  const auto cells =
      count([](const text::LabelBox& child) { return child.kind == LabelKind::cell; });
  const auto elements =
      count([](const text::LabelBox& child) { return child.kind != LabelKind::text; });
  const auto shown = std::ssize(children) - count(is_blank_text);
  if (cells > 1 || (shown > 1 && ((box.kind == LabelKind::flex && elements > 0) ||
                                  (box.kind == LabelKind::table && cells > 0)))) {
    throw NotALabel("a flex box or table with more than one child");
  }
  const bool is_one_element = shown == 1 && elements == 1;
  if ((box.kind == LabelKind::flex && is_one_element) ||
      (box.kind == LabelKind::table && cells == 1)) {
    std::erase_if(children, is_blank_text);
    LabelKind& kind = children[0].kind;
    kind = box.kind == LabelKind::flex && kind != LabelKind::flex && kind != LabelKind::table
               ? LabelKind::block
               : kind;
  } else if (box.kind == LabelKind::flex || box.kind == LabelKind::table) {
    text::LabelBox around =
        anonymous(box.kind == LabelKind::flex ? LabelKind::block : LabelKind::cell, box,
                  std::exchange(children, {}));
    children.push_back(std::move(around));
  } else {
    for (text::LabelBox& child : children) {
      if (child.kind == LabelKind::cell) {
        text::LabelBox table = anonymous(LabelKind::table, box, {});
        table.children.push_back(std::move(child));
        child = std::move(table);
      }
    }
  }
}

std::string roman_numeral(long number) {
  constexpr auto numerals = std::to_array<Named<long>>({{"m", 1000},
                                                        {"cm", 900},
                                                        {"d", 500},
                                                        {"cd", 400},
                                                        {"c", 100},
                                                        {"xc", 90},
                                                        {"l", 50},
                                                        {"xl", 40},
                                                        {"x", 10},
                                                        {"ix", 9},
                                                        {"v", 5},
                                                        {"iv", 4},
                                                        {"i", 1}});
  std::string text;
  for (const auto& [letters, value] : numerals) {
    for (; number >= value; number -= value) {
      text += letters;
    }
  }
  return text;
}

// By CSS Counter Styles 3. A number that the style cannot spell is decimal.
std::string marker_text(std::string_view style, long number) {
  std::string text = style.ends_with("roman") && number < 4000 ? roman_numeral(number) : "";
  for (long rest = style.ends_with("alpha") || style.ends_with("latin") ? number : 0; rest > 0;
       rest = (rest - 1) / 26) {
    text.insert(0, 1, static_cast<char>('a' + (rest - 1) % 26));
  }
  if (style.starts_with("upper")) {
    std::transform(text.begin(), text.end(), text.begin(), to_upper);
  }
  return (text.empty() ? std::to_string(number) : text) + ". ";
}

void require_plain_run(const text::LabelBox& box) {
  const auto is_set = [](const text::BoxLength& length) {
    return length.pixels != 0 || length.share != 0;
  };
  const bool has_padding = any_of(box.padding, is_set);
  if (box.kind == LabelKind::inline_run &&
      (has_padding || box.border > 0 || is_set(box.margin[1]) || is_set(box.margin[3]))) {
    throw NotALabel("padding, a margin or a border around words in a line");
  }
}

class LabelReader {
public:
  explicit LabelReader(SourceDocument& source) : source_(source), document_(source.document) {}

  LabelContent read(ElementId object, const ComputedStyle& style) && {
    if (document_.after(object) - object > most_label_elements) {
      throw NotALabel(formatted("more than the limit of {} elements", most_label_elements));
    }
    if (style.text->writing_mode != WritingMode::horizontal) {
      throw NotALabel("vertical text");
    }
    text::LabelBox& root = content_.root;
    root.font = font_of(source_, object, style);
    root.clips = !style.shows_overflow.value_or(false);
    take_inherited_style(source_, root, content_.paints.emplace_back(LabelPaints{object, style}));
    add_children(root, 0);
    return std::move(content_);
  }

private:
  void add_children(text::LabelBox& box, int depth) {
    const ElementId element = content_.paints[box.owner].element;
    if (depth > deepest_label) {
      throw NotALabel(formatted("elements nested deeper than the limit of {}", deepest_label));
    }
    for (const auto& [gap, child] : gaps_in(document_, element)) {
      if (const std::string text = text_in(document_, gap); !text.empty()) {
        text::LabelBox& words = box.children.emplace_back();
        words.kind = LabelKind::text;
        words.text = code_points_of(text);
        note_details(words.text, box);
      }
      if (child != no_element) {
        add_element(child, box, depth);
      }
    }
    complete_structure(box);
  }

  void note_details(std::u32string_view text, const text::LabelBox& box) {
    const auto note_if = [&](bool holds, std::string_view detail) {
      if (holds) {
        source_.say(content_.paints[box.owner].element, messages::label_detail(detail));
      }
    };
    const auto is_unspaced = [](char32_t code) {
      return (code >= 0xE00 && code < 0xF00) || (code >= 0x1000 && code < 0x10A0) ||
             (code >= 0x1780 && code < 0x1800);
    };
    const ComputedStyle& style = content_.paints[box.owner].style;
    note_if(box.flow.keeps_spaces && text.find('\t') != npos, "a tab");
    note_if(box.flow.wrapping.wraps && text.find(U'\u00AD') != npos, "a soft hyphen");
    note_if(box.flow.wrapping.wraps && any_of(text, is_unspaced),
            "a script that wraps between words with no spaces");
    note_if(box.rise != 0 && style.decorator, "a line along raised or lowered text");
  }

  // Such a rule may add words, or style some.
  void require_no_pseudo_element(ElementId element) const {
    const Cascade& cascade = source_.cascade;
    for (const RuleSelector& candidate :
         cascade.candidates(element, document_.local_name(element))) {
      const auto holds_for = [&](std::string_view parts) {
        MatchContext context{.pseudo_elements = parts};
        return cascade.matcher().matches(*candidate.selector, element, context).at_rest;
      };
      const StyleRule& rule = cascade.sheet().rules()[candidate.rule];
      const bool adds_words =
          any_of(rule.declarations, [](const Declaration& one) { return one.name == "content"; });
      if (rule.applies.at_rest &&
          holds_for(adds_words ? "before after marker first-line first-letter"
                               : "first-line first-letter") &&
          !holds_for("")) {
        throw NotALabel("a CSS rule for a part such as ::before");
      }
    }
  }

  void add_element(ElementId element, text::LabelBox& parent, int depth) {
    const LabelPaints& outer = content_.paints[parent.owner];
    ComputedStyle style = source_.styles.of(element, outer.style, Cascade::as_html);
    if (style[Property::display].is_none() || document_.tag(element) == Tag::descriptive) {
      return;
    }
    const std::string_view name = document_.local_name(element);
    const std::optional<LabelKind> kind =
        value_named(display_kinds, lowercase(style[Property::display].text));
    if (!is_html(document_, element) || !html_defaults_for(name)) {
      throw NotALabel(formatted("the element <{}>", printable(name)));
    }
    if (!kind) {
      throw NotALabel(formatted("display: {}", printable(style[Property::display].text)));
    }
    require_no_pseudo_element(element);
    text::LabelBox& box = parent.children.emplace_back();
    box.kind = name == "br" ? LabelKind::line_break : *kind;
    box.owner = content_.paints.size();
    box.font = font_of(source_, element, style);
    box.flow = parent.flow;
    box.down = box.kind == LabelKind::flex ? text::Alignment::stretch : text::Alignment::start;
    box.sizes_border_box = box.kind == LabelKind::table;
    const double opacity = outer.opacity * style[Property::opacity].number;
    take_own_style(source_, box,
                   content_.paints.emplace_back(LabelPaints{element, std::move(style), opacity}),
                   parent.font.size);
    box.margin = box.kind == LabelKind::cell ? std::array<text::BoxLength, 4>{} : box.margin;
    require_plain_run(box);
    if (box.kind == LabelKind::block && parent.kind == LabelKind::inline_run && parent.rise != 0) {
      source_.say(element, messages::label_detail("a block in raised or lowered text"));
    }
    const std::optional<long> outer_number =
        is_html_list(name)
            ? std::optional(std::exchange(next_number_, whole_number(element, "start", 1)))
            : std::nullopt;
    if (document_.value(element, "reversed")) {
      throw NotALabel("a list that counts down");
    }
    if (equals_ignoring_case(content_.paints[box.owner].style[Property::display].text,
                             "list-item")) {
      add_marker(element, box);
    }
    if (box.kind != LabelKind::line_break) {
      add_children(box, depth + 1);
    }
    next_number_ = outer_number.value_or(next_number_);
  }

  long whole_number(ElementId element, std::string_view name, long otherwise) const {
    const std::vector<double> given = numbers_in(document_, element, name);
    return given.size() == 1 ? static_cast<long>(std::clamp(given[0], -1e9, 1e9)) : otherwise;
  }

  void add_marker(ElementId element, text::LabelBox& item) {
    const long number = whole_number(element, "value", next_number_);
    next_number_ = number + 1;
    const std::string& style = item.flow.list_style;
    content_.paints[item.owner].list_style = style;
    if (style != "none") {
      text::LabelBox& marker = item.marker.emplace_back(anonymous(LabelKind::block, item, {}));
      marker.flow.keeps_spaces = marker.flow.wrapping.spaces_take_room = true;
      marker.flow.wrapping.wraps = false;
      text::LabelBox& words = marker.children.emplace_back();
      words.kind = LabelKind::text;
      words.text = code_points_of(text::is_bullet(style) ? " " : marker_text(style, number));
    }
  }

  SourceDocument& source_;
  const Document& document_;
  LabelContent content_;
  long next_number_ = 1; ///< in the list at hand
};

} // namespace

LabelContent read_label_content(SourceDocument& source, ElementId object,
                                const ComputedStyle& style) {
  return LabelReader(source).read(object, style);
}

} // namespace svgnorm::scene
