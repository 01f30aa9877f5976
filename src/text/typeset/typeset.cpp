#include "text/typeset/typeset.hpp"
#include "messages/wordings.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"
#include "support/utf8.hpp"
#include "text/typeset/line.hpp"

namespace svgnorm::text {
namespace {

// A stem of such a font has no inside.
bool is_single_line(ChosenFont& font) {
  if (!font.is_single_line) {
    constexpr std::u32string_view stems = U"HITl1a";
    const std::vector<ShapedGlyph> glyphs = font.font->shape({stems, 0, stems.size()});
    font.is_single_line = any_of(glyphs, [&](const ShapedGlyph& glyph) {
      const GlyphOutline& outline = font.font->outline(glyph.id);
      return glyph.id != 0 && outline.lines.size() > outline.path.size();
    });
  }
  return font.is_single_line.value_or(false);
}

class LineDrawer {
public:
  LineDrawer(const Line& line, FontChooser& fonts, const std::function<void(std::size_t)>& spend)
      : line_(line), block_(line.block), fonts_(fonts), messages_(fonts.messages()), spend_(spend) {
  }

  TextOutlines draw() && {
    outlines_.runs.resize(block_.runs.size());
    const std::vector<Cluster>& clusters = line_.clusters;
    for (auto end = clusters.begin(); end != clusters.end();) {
      const auto begin = end;
      end = std::find_if(begin, clusters.end(),
                         [&](const Cluster& one) { return one.run != begin->run; });
      const bool starts_line = begin != clusters.begin() &&
                               line_.places[begin->begin].starts_chunk &&
                               begin->at.y != begin[-1].at.y;
      if (starts_line || begin->begin == 0 || block_.text[begin->begin - 1] == U' ') {
        outlines_.runs[begin->run].letters.push_back({" "});
      }
      draw_run({&*begin, static_cast<std::size_t>(end - begin)});
    }
    announce_losses();
    return std::move(outlines_);
  }

private:
  void draw_run(std::span<const Cluster> clusters) {
    RunOutlines& run = outlines_.runs[clusters[0].run];
    const TextSpan& span = block_.spans[line_.span_of(clusters[0])];
    run.place = has_backward_text_ ? clusters[0].natural : 0;
    const SpanFont& font = line_.font_of(clusters[0]);
    for (const Cluster& cluster : clusters) {
      if (cluster.is_hidden) {
        run.letters.push_back({" "});
        continue;
      }
      outlines_.bounds.add({{std::min(cluster.advance, 0.0), font.drop - font.metrics.ascent},
                            {std::max(cluster.advance, 0.0), font.drop + font.metrics.descent}},
                           cluster.to_user);
      Letter& letter = run.letters.emplace_back(Letter{utf8_of(characters_of(cluster))});
      for (std::size_t glyph = cluster.first_glyph; glyph < cluster.end_glyph; ++glyph) {
        const std::span<const Contour> drawn = draw_glyph(line_.glyphs[glyph], cluster, span, run);
        if (!letter.has_ink) {
          letter = marked_letter(std::move(letter.text), drawn);
        }
      }
    }
    if (span.is_visible) {
      check_for_ink(clusters, run);
      run.lines_behind = decoration_of(line_, clusters, svg::TextDecoration::under);
      append_all(run.lines_behind, decoration_of(line_, clusters, svg::TextDecoration::over));
      run.lines_in_front = decoration_of(line_, clusters, svg::TextDecoration::through);
    }
  }

  // Returns the contours that it has added.
  std::span<const Contour> draw_glyph(const PlacedGlyph& glyph, const Cluster& cluster,
                                      const TextSpan& span, RunOutlines& run) {
    const GlyphOutline& outline = glyph.font->font->outline(glyph.id);
    const Affine to_user = cluster.to_user * glyph.to_cluster;
    outlines_.bounds.add(outline.bounds, to_user);
    if (!span.is_visible || !(glyph.size > 0)) {
      return {};
    }
    if (glyph.id == 0) {
      add_missing(cluster, *glyph.font);
    } else if (outline.has_color) {
      messages_.say(messages::color_glyphs(glyph.font->name()));
    } else if (outline.is_damaged) {
      messages_.say_of_letters(messages::damaged_glyphs(glyph.font->name()));
    }
    const bool is_lines = outline.is_lines || fonts_.opens_glyphs;
    if (fonts_.opens_glyphs && !outline.is_lines && !outline.lines.empty() &&
        !is_single_line(*glyph.font)) {
      messages_.say(messages::opened_outlines(glyph.font->name()));
    } else if (!is_lines && outline.path.empty() && !outline.lines.empty() &&
               is_single_line(*glyph.font)) {
      messages_.say_of_letters(messages::closed_single_lines(glyph.font->name()));
    }
    Path& path = is_lines ? run.strokes : glyph.font->is_emboldened ? run.bold_glyphs : run.glyphs;
    const std::size_t first = path.size();
    for (const Contour& contour : is_lines ? outline.lines : outline.path) {
      spend_(contour.curves.size());
      // Overlapping glyphs of opposite directions would cancel each other.
      Contour& placed = path.emplace_back(
          outline.runs_backwards && !span.is_dashed && !is_lines ? reversed(contour) : contour);
      placed.start = to_user.map(placed.start);
      for (Curve& curve : placed.curves) {
        curve = curve.mapped(to_user);
      }
    }
    return std::span(path).subspan(first);
  }

  // Only a whole run counts, since a ligature may leave some of its glyphs blank.
  void check_for_ink(std::span<const Cluster> clusters, const RunOutlines& run) const {
    for (const Cluster& cluster :
         run.glyphs.empty() && run.bold_glyphs.empty() && run.strokes.empty() ? clusters
                                                                              : clusters.first(0)) {
      const PlacedGlyph& glyph = line_.glyphs[cluster.first_glyph];
      const char32_t code = block_.text[cluster.begin];
      const bool is_letter =
          (code >= '0' && code <= '9') || (script_of(code) != 0 && cluster.advance != 0);
      if (is_letter && !cluster.is_hidden && glyph.id != 0 && glyph.size > 0 &&
          !glyph.font->font->outline(glyph.id).has_color) {
        messages_.say_of_letters(messages::damaged_glyphs(glyph.font->name()));
        return;
      }
    }
  }

  std::u32string_view characters_of(const Cluster& cluster) const {
    return std::u32string_view(block_.text).substr(cluster.begin, cluster.end - cluster.begin);
  }

  void add_missing(const Cluster& cluster, const ChosenFont& font) {
    for (const char32_t code : characters_of(cluster)) {
      if (const std::vector<ShapedGlyph> alone = font.font->shape({{&code, 1}, 0, 1});
          !alone.empty() && alone.back().id == 0 && !missing_.contains(code)) {
        if (const std::string family = fonts_.finder().picture_font_with(code); family.empty()) {
          missing_.insert(code);
        } else {
          messages_.say_of_letters(messages::picture_characters(
              excerpt(family), formatted("U+{:04X}", std::uint32_t{code})));
        }
      }
    }
  }

  void announce_losses() const {
    constexpr std::size_t most_named = 5;
    std::string names;
    std::size_t count = 0;
    for (const char32_t code : missing_) {
      if (count++ < most_named) {
        names += formatted("{}U+{:04X} {}", names.empty() ? "" : ", ", std::uint32_t{code},
                           excerpt(utf8_of({&code, 1})));
      }
    }
    if (count > 0) {
      messages_.say_of_letters(messages::missing_characters(
          names, count > most_named ? formatted(" and {} more", count - most_named) : "",
          count > 1 ? "them" : "it"));
    }
  }

  const Line& line_;
  const TextBlock& block_;
  FontChooser& fonts_;
  const FontMessages& messages_;
  const std::function<void(std::size_t)>& spend_;
  bool has_backward_text_ =
      any_of(line_.clusters, [](const Cluster& cluster) { return cluster.level > 0; });
  TextOutlines outlines_;
  std::set<char32_t> missing_;
};

} // namespace

std::optional<TextOutlines> typeset(const TextBlock& block, FontChooser& fonts,
                                    const std::function<void(std::size_t)>& spend) {
  if (block.text.empty()) {
    return TextOutlines{std::vector<RunOutlines>(block.runs.size()), {}};
  }
  Line line{block};
  if (!choose_fonts(line, fonts)) {
    return std::nullopt;
  }
  spend(block.text.size());
  resolve_places(line);
  shape_line(line);
  position_clusters(line);
  return LineDrawer(line, fonts, spend).draw();
}

std::optional<TextMeasures> measure_text(const TextBlock& block, FontChooser& fonts) {
  Line line{block};
  if (!choose_fonts(line, fonts)) {
    return std::nullopt;
  }
  TextMeasures measures{
      std::vector<double>(block.text.size()),
      list_of(line.fonts.size(), [&](std::size_t span) { return line.fonts[span].metrics; })};
  if (!block.text.empty()) {
    resolve_places(line);
    shape_line(line);
  }
  for (const Cluster& cluster : line.clusters) {
    measures.advances[cluster.begin] += cluster.advance;
  }
  return measures;
}

} // namespace svgnorm::text
