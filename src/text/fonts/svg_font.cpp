#include "text/fonts/svg_font.hpp"
#include "support/format.hpp"
#include "support/utf8.hpp"
#include "svg/path/number.hpp"
#include "svg/path/read_path.hpp"
#include "svg/xml/content.hpp"
#include "text/fonts/svg_typeface.hpp"

namespace svgnorm {
namespace {

constexpr double largest_font_number = 1e9;

std::vector<ElementId> children_named(const XmlDocument& document, ElementId parent,
                                      std::string_view name) {
  std::vector<ElementId> children;
  for (const ElementId child : document.children(parent)) {
    if (document.local_name(child) == name) {
      children.push_back(child);
    }
  }
  return children;
}

bool is_open_line(const Contour& contour) {
  return !contour.is_closed && end_of(contour) != contour.start;
}

class SvgFontReader {
public:
  SvgFontReader(const XmlDocument& document, ElementId font, ElementId face)
      : document_(document), font_(font), face_(face),
        em_(number(face, "units-per-em").value_or(1000)) {}

  SvgFace read() && {
    if (!(em_ > 1 / largest_font_number)) {
      throw FontError("is damaged: its units-per-em is not above 0");
    }
    glyphs_.metrics = {ems(face_, "ascent").value_or(0.8),
                       std::abs(ems(face_, "descent").value_or(0.2)),
                       ems(face_, "x-height").value_or(0.5)};
    const std::vector<ElementId> missing = children_named(document_, font_, "missing-glyph");
    glyphs_.glyphs.push_back(glyph_of(missing.empty() ? font_ : missing[0]));
    for (const ElementId glyph : children_named(document_, font_, "glyph")) {
      add_glyph(glyph);
    }
    // In a single-line font, a letter such as O is a line too.
    for (SvgGlyphs::Glyph& glyph : glyphs_.glyphs) {
      glyph.outline.is_lines = glyph.outline.is_lines || 2 * open_contours_ > contours_;
      glyph.outline.lines = glyph.outline.path;
    }
    for (const ElementId kerning : children_named(document_, font_, "hkern")) {
      add_kerning(kerning);
    }
    return {info(), typeface_of(std::move(glyphs_))};
  }

private:
  std::optional<double> number(ElementId element, std::string_view name) const {
    std::string_view text = document_.value_or_empty(element, name);
    const std::optional<Decimal> given = take_number(text);
    return given ? std::optional(
                       std::clamp(given->to_double(), -largest_font_number, largest_font_number))
                 : std::nullopt;
  }

  std::optional<double> ems(ElementId element, std::string_view name) const {
    const std::optional<double> units = number(element, name);
    return units ? std::optional(*units / em_) : std::nullopt;
  }

  FaceInfo info() const {
    FaceInfo face;
    face.family = document_.value_or_empty(face_, "font-family");
    std::erase_if(face.family, [](char c) { return c == '"' || c == '\''; });
    face.families = {lowercase(face.family)};
    face.own_names = {lowercase(document_.value_or_empty(font_, "id"))};
    face.weight.low = face.weight.high =
        number(face_, "font-weight")
            .value_or(document_.value(face_, "font-weight") == "bold" ? 700 : 400);
    face.is_slanted = has_word("italic oblique", document_.value_or_empty(face_, "font-style"));
    face.has_outlines = face.is_svg = true;
    return face;
  }

  SvgGlyphs::Glyph glyph_of(ElementId element) {
    std::optional<SyntaxError> error;
    GlyphOutline outline;
    outline.path = mapped(read_path_data(document_.value_or_empty(element, "d"), error),
                          Affine::translation({-ems(font_, "horiz-origin-x").value_or(0), 0}) *
                              Affine::scaling(1 / em_, -1 / em_));
    std::erase_if(outline.path, [](const Contour& contour) { return contour.curves.empty(); });
    outline.bounds = bounds_of(outline.path);
    const bool is_in_reach =
        outline.path.empty() || Box{{}, {}}.grown(largest_font_number).contains(outline.bounds);
    const bool has_elements =
        element != font_ && outline.path.empty() && document_.after(element) > element + 1;
    if (error || !is_in_reach || has_elements) {
      outline = {};
      outline.is_damaged = true;
    }
    const auto open = static_cast<std::size_t>(
        std::count_if(outline.path.begin(), outline.path.end(), is_open_line));
    outline.is_lines = open > 0;
    open_contours_ += open;
    contours_ += outline.path.size();
    return {{},
            ems(element, "horiz-adv-x").value_or(ems(font_, "horiz-adv-x").value_or(0)),
            std::move(outline)};
  }

  void add_glyph(ElementId element) {
    if (glyphs_.glyphs.size() > most_svg_glyphs) {
      throw FontError(formatted("has more than the limit of {} glyphs", most_svg_glyphs));
    }
    const auto id = static_cast<std::uint32_t>(glyphs_.glyphs.size());
    SvgGlyphs::Glyph& glyph = glyphs_.glyphs.emplace_back(glyph_of(element));
    glyph.characters = code_points_of(normalized_value(document_, element, "unicode"));
    if (!glyph.characters.empty() &&
        document_.value(element, "arabic-form").value_or("isolated") == "isolated") {
      glyphs_.by_first_character.emplace(glyph.characters[0], id);
    }
    by_name_.emplace(document_.value_or_empty(element, "glyph-name"), id);
  }

  void add_spelled(std::string_view item, std::vector<std::uint32_t>& ids) const {
    const std::u32string characters = code_points_of(item);
    const bool is_range = item.size() > 2 && item.starts_with("U+");
    const auto hex = [&](std::string_view digits, int wildcard) {
      char32_t code = 0;
      for (const char digit : digits.substr(0, 6)) {
        code = 16 * code +
               static_cast<char32_t>(digit == '?' ? wildcard : std::max(hex_value(digit), 0));
      }
      return code;
    };
    const std::string_view digits = item.substr(is_range ? 2 : 0);
    const char32_t last = is_range ? hex(digits.substr(digits.find('-') + 1), 15) : characters[0];
    const auto& known = glyphs_.by_first_character;
    for (auto entry =
             known.lower_bound(is_range ? hex(digits.substr(0, digits.find('-')), 0) : last);
         entry != known.end() && entry->first <= last; ++entry) {
      if (is_range || glyphs_.glyphs[entry->second].characters == characters) {
        ids.push_back(entry->second);
      }
    }
  }

  std::vector<std::uint32_t> glyphs_named_by(ElementId kerning, std::string_view characters,
                                             std::string_view names) {
    std::vector<std::uint32_t> ids;
    const auto require_room = [&] {
      if (kerned_ + ids.size() > most_kerned_glyphs) {
        throw FontError(formatted("kerns more than the limit of {} glyphs", most_kerned_glyphs));
      }
    };
    const std::string list = normalized_value(document_, kerning, characters);
    if (list == " " || list == ",") {
      add_spelled(list, ids);
    }
    for_each_part(list, ",", [&](std::string_view item) {
      add_spelled(item, ids);
      require_room();
    });
    for_each_part(document_.value_or_empty(kerning, names), ",", [&](std::string_view name) {
      if (const auto found = by_name_.find(name); found != by_name_.end()) {
        ids.push_back(found->second);
      }
    });
    require_room();
    kerned_ += ids.size();
    std::sort(ids.begin(), ids.end());
    return ids;
  }

  void add_kerning(ElementId element) {
    for (const std::uint32_t first : glyphs_named_by(element, "u1", "g1")) {
      glyphs_.glyphs[first].kernings.push_back(glyphs_.kernings.size());
    }
    glyphs_.kernings.push_back(
        {glyphs_named_by(element, "u2", "g2"), ems(element, "k").value_or(0)});
  }

  const XmlDocument& document_;
  ElementId font_;
  ElementId face_;
  double em_;
  SvgGlyphs glyphs_;
  std::map<std::string_view, std::uint32_t> by_name_;
  std::size_t contours_ = 0;
  std::size_t open_contours_ = 0;
  std::size_t kerned_ = 0;
};

} // namespace

std::vector<SvgFace> svg_faces_of(const XmlDocument& document) {
  std::vector<SvgFace> faces;
  for (ElementId face = 1; face < document.size(); ++face) {
    if (document.local_name(face) == "font-face" &&
        document.local_name(document.parent(face)) == "font" &&
        document.value(face, "font-family")) {
      faces.push_back(SvgFontReader(document, document.parent(face), face).read());
      face = document.after(document.parent(face)) - 1;
    }
  }
  return faces;
}

} // namespace svgnorm
