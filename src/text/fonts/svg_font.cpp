#include "support/format.hpp"
#include "support/utf8.hpp"
#include "svg/path/geometry_text.hpp"
#include "svg/path/number.hpp"
#include "svg/xml/content.hpp"
#include "text/fonts/library.hpp"

#include <algorithm>
#include <map>

namespace svgnorm::text {
namespace {

constexpr double largest_font_number = 1e9;
constexpr std::size_t most_svg_glyphs = 65535;
// The glyphs that the `hkern` elements of one font name, counted each time.
constexpr std::size_t most_kerned_glyphs = 4'000'000;

/// What an SVG font holds, in ems.
struct SvgGlyphs {
  struct Glyph {
    std::u32string characters;
    double advance = 0;
    GlyphOutline outline;
    std::vector<std::size_t> kernings = {}; ///< that it starts
  };
  struct Kerning {
    std::vector<std::uint32_t> seconds; ///< sorted
    double nearer = 0;
  };

  FontMetrics metrics;
  std::vector<Glyph> glyphs; ///< the first stands for a missing one
  std::multimap<char32_t, std::uint32_t> by_first_character;
  std::vector<Kerning> kernings;
};

bool is_switched_off(std::string_view tag, std::span<const svg::FontSetting> features) {
  const auto last = std::find_if(features.rbegin(), features.rend(),
                                 [&](const svg::FontSetting& one) { return one.tag == tag; });
  return last != features.rend() && last->value == 0;
}

class SvgFont : public Font {
public:
  explicit SvgFont(const SvgGlyphs& font) : font_(font) {}

  FontMetrics metrics() override { return font_.metrics; }
  const GlyphOutline& outline(std::uint32_t glyph) override { return font_.glyphs[glyph].outline; }

  std::vector<ShapedGlyph> shape(const ShapingRun& run) override {
    const bool joins = !is_switched_off("liga", run.features);
    const bool kerns = !is_switched_off("kern", run.features) && !run.is_upright;
    std::vector<ShapedGlyph> shaped;
    for (std::size_t at = run.begin; at < run.end;) {
      const std::uint32_t id = glyph_for(run.context.substr(at, joins ? run.end - at : 1));
      const SvgGlyphs::Glyph& glyph = font_.glyphs[id];
      if (kerns && !shaped.empty()) {
        shaped.back().advance -= kerning_of(shaped.back().id, id);
      }
      shaped.push_back(run.is_upright
                           ? ShapedGlyph{id, at, 1, {-glyph.advance / 2, font_.metrics.ascent}}
                           : ShapedGlyph{id, at, glyph.advance, {}});
      at += std::max<std::size_t>(1, glyph.characters.size());
    }
    if (run.is_right_to_left && !run.is_upright) {
      std::reverse(shaped.begin(), shaped.end());
    }
    return shaped;
  }

private:
  // The first in the font that fits, so a ligature counts only before its letters.
  std::uint32_t glyph_for(std::u32string_view text) const {
    for (auto [entry, end] = font_.by_first_character.equal_range(text[0]); entry != end; ++entry) {
      if (text.starts_with(font_.glyphs[entry->second].characters)) {
        return entry->second;
      }
    }
    return text[0] == 0xA0 ? glyph_for(U" ") : 0;
  }

  double kerning_of(std::uint32_t first, std::uint32_t second) const {
    for (const std::size_t index : font_.glyphs[first].kernings) {
      const SvgGlyphs::Kerning& kerning = font_.kernings[index];
      if (std::binary_search(kerning.seconds.begin(), kerning.seconds.end(), second)) {
        return kerning.nearer;
      }
    }
    return 0;
  }

  const SvgGlyphs& font_;
};

class SvgTypeface : public Typeface {
public:
  explicit SvgTypeface(SvgGlyphs font) : font_(std::move(font)) {}

  bool has_character(char32_t code) const override {
    const auto [first, end] = font_.by_first_character.equal_range(code);
    return std::any_of(first, end, [&](const auto& entry) {
      return font_.glyphs[entry.second].characters.size() == 1;
    });
  }
  bool has_feature(std::string_view /*tag*/) const override { return false; }
  bool has_axis(std::string_view /*tag*/) const override { return false; }
  std::unique_ptr<Font> font(std::span<const svg::FontSetting> /*variations*/) const override {
    return std::make_unique<SvgFont>(font_);
  }

private:
  SvgGlyphs font_;
};

std::vector<svg::ElementId> children_named(const svg::XmlDocument& document, svg::ElementId parent,
                                           std::string_view name) {
  std::vector<svg::ElementId> children;
  for (const svg::ElementId child : document.children(parent)) {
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
  SvgFontReader(const svg::XmlDocument& document, svg::ElementId font, svg::ElementId face)
      : document_(document), font_(font), face_(face),
        em_(number(face, "units-per-em").value_or(1000)) {}

  std::pair<FaceInfo, SvgGlyphs> read() && {
    if (!(em_ > 1 / largest_font_number)) {
      throw FontError("is damaged: its units-per-em is not above 0");
    }
    glyphs_.metrics = {ems(face_, "ascent").value_or(0.8),
                       std::abs(ems(face_, "descent").value_or(0.2)),
                       ems(face_, "x-height").value_or(0.5)};
    const std::vector<svg::ElementId> missing = children_named(document_, font_, "missing-glyph");
    glyphs_.glyphs.push_back(glyph_of(missing.empty() ? font_ : missing[0]));
    for (const svg::ElementId glyph : children_named(document_, font_, "glyph")) {
      add_glyph(glyph);
    }
    // In a single-line font, a letter such as O is a line too.
    for (SvgGlyphs::Glyph& glyph : glyphs_.glyphs) {
      glyph.outline.is_lines = glyph.outline.is_lines || 2 * open_contours_ > contours_;
      glyph.outline.lines = glyph.outline.path;
    }
    for (const svg::ElementId kerning : children_named(document_, font_, "hkern")) {
      add_kerning(kerning);
    }
    return {info(), std::move(glyphs_)};
  }

private:
  std::optional<double> number(svg::ElementId element, std::string_view name) const {
    std::string_view text = document_.value_or_empty(element, name);
    const std::optional<Decimal> given = svg::take_number(text);
    return given ? std::optional(
                       std::clamp(given->to_double(), -largest_font_number, largest_font_number))
                 : std::nullopt;
  }

  std::optional<double> ems(svg::ElementId element, std::string_view name) const {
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

  SvgGlyphs::Glyph glyph_of(svg::ElementId element) {
    std::optional<svg::SyntaxError> error;
    GlyphOutline outline;
    outline.path = mapped(svg::read_path_data(document_.value_or_empty(element, "d"), error),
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

  void add_glyph(svg::ElementId element) {
    if (glyphs_.glyphs.size() > most_svg_glyphs) {
      throw FontError(formatted("has more than the limit of {} glyphs", most_svg_glyphs));
    }
    const auto id = static_cast<std::uint32_t>(glyphs_.glyphs.size());
    SvgGlyphs::Glyph& glyph = glyphs_.glyphs.emplace_back(glyph_of(element));
    glyph.characters = code_points_of(svg::normalized_value(document_, element, "unicode"));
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

  std::vector<std::uint32_t> glyphs_named_by(svg::ElementId kerning, std::string_view characters,
                                             std::string_view names) {
    std::vector<std::uint32_t> ids;
    const auto require_room = [&] {
      if (kerned_ + ids.size() > most_kerned_glyphs) {
        throw FontError(formatted("kerns more than the limit of {} glyphs", most_kerned_glyphs));
      }
    };
    const std::string list = svg::normalized_value(document_, kerning, characters);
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

  void add_kerning(svg::ElementId element) {
    for (const std::uint32_t first : glyphs_named_by(element, "u1", "g1")) {
      glyphs_.glyphs[first].kernings.push_back(glyphs_.kernings.size());
    }
    glyphs_.kernings.push_back(
        {glyphs_named_by(element, "u2", "g2"), ems(element, "k").value_or(0)});
  }

  const svg::XmlDocument& document_;
  svg::ElementId font_;
  svg::ElementId face_;
  double em_;
  SvgGlyphs glyphs_;
  std::map<std::string_view, std::uint32_t> by_name_;
  std::size_t contours_ = 0;
  std::size_t open_contours_ = 0;
  std::size_t kerned_ = 0;
};

} // namespace

std::vector<std::unique_ptr<Face>> Face::all_in(const svg::XmlDocument& document, FontFile file) {
  const auto source = std::make_shared<Source>();
  source->file = std::move(file);
  std::vector<std::unique_ptr<Face>> faces;
  for (svg::ElementId face = 1; face < document.size(); ++face) {
    if (document.local_name(face) == "font-face" &&
        document.local_name(document.parent(face)) == "font" &&
        document.value(face, "font-family")) {
      auto [info, glyphs] = SvgFontReader(document, document.parent(face), face).read();
      Face& made = *faces.emplace_back(std::make_unique<Face>());
      made.info_ = std::move(info);
      made.typeface_ = std::make_unique<SvgTypeface>(std::move(glyphs));
      made.source_ = source;
      face = document.after(document.parent(face)) - 1;
    }
  }
  return faces;
}

} // namespace svgnorm::text
