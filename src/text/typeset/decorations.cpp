#include "support/lists.hpp"
#include "text/typeset/line.hpp"

namespace svgnorm::text {
namespace {

// Across the line. Chromium takes none of this from the font's own underline.
Interval band_of(const TextSpan& span, const SpanFont& font, svg::TextDecoration::Line kind) {
  const bool is_from_font = span.style->lines[kind].value_or(svg::TextDecoration{}).is_from_font &&
                            font.metrics.underline > 0;
  const double thickness =
      span.line_thickness[kind].value_or(is_from_font ? font.metrics.underline : span.size / 10);
  const double top = font.drop - font.metrics.ascent;
  double start = font.drop + thickness / 2;
  if (kind == svg::TextDecoration::over) {
    start = top - thickness;
  } else if (kind == svg::TextDecoration::through) {
    start = top + font.metrics.ascent * 2 / 3 - thickness / 2;
  } else if (font.dominant == svg::Baseline::central) {
    start = span.size / 2;
  }
  return {start, start + thickness};
}

// Clusters that follow one another on a straight line, from left to right.
std::vector<std::vector<const Cluster*>> stretches_of(std::span<const Cluster> clusters) {
  std::vector<std::vector<const Cluster*>> stretches;
  const Cluster* last = nullptr;
  for (const std::size_t index :
       order_by(clusters.size(), [&](std::size_t i) { return clusters[i].natural; })) {
    const Cluster& cluster = clusters[index];
    if (cluster.is_hidden) {
      continue;
    }
    const bool goes_on = last != nullptr && !cluster.is_turned && !last->is_turned &&
                         length(cluster.at - last->at - Point{last->advance * last->stretch, 0}) <=
                             1e-6 * std::abs(last->advance);
    (goes_on ? stretches.back() : stretches.emplace_back()).push_back(last = &cluster);
  }
  return stretches;
}

// From where to where the glyph has ink in the band. Empty if it has none.
Interval ink_within(const PlacedGlyph& glyph, Interval band) {
  constexpr int steps = 16;
  Interval ink{HUGE_VAL, -HUGE_VAL};
  for (const Contour& contour :
       mapped(glyph.font->font->outline(glyph.id).path, glyph.to_cluster)) {
    for (const Curve& curve : contour.curves) {
      for (int step = 0; step < steps; ++step) {
        const Point from = curve.at(static_cast<double>(step) / steps);
        const Point to = curve.at(static_cast<double>(step + 1) / steps);
        if (std::max(from.y, to.y) < band.low || std::min(from.y, to.y) > band.high) {
          continue;
        }
        for (const Point end : {from, to}) {
          const double y = std::clamp(end.y, band.low, band.high);
          const double x = y == end.y ? end.x : lerp(from, to, (y - from.y) / (to.y - from.y)).x;
          ink = {std::min(ink.low, x), std::max(ink.high, x)};
        }
      }
    }
  }
  return ink;
}

bool is_east_asian(char32_t code) {
  return (code >= 0x2E80 && code <= 0xD7FF) || (code >= 0xFF00 && code <= 0xFFEF) ||
         code >= 0x20000;
}

// A line under or over the text keeps its own thickness clear of each glyph that crosses it.
std::vector<Interval> parts_to_draw(const Line& line, std::span<const Cluster* const> stretch,
                                    Interval band, bool skips_ink) {
  const double margin = band.high - band.low;
  std::vector<Interval> gaps;
  double pen = 0;
  for (const Cluster* const cluster : stretch) {
    const bool is_skipped =
        skips_ink && margin > 0 && !is_east_asian(line.block.text[cluster->begin]);
    for (std::size_t glyph = cluster->first_glyph; is_skipped && glyph < cluster->end_glyph;
         ++glyph) {
      if (const Interval ink =
              ink_within(line.glyphs[glyph], {band.low + margin / 20, band.high - margin / 20});
          ink.low <= ink.high) {
        gaps.push_back({pen + ink.low - margin, pen + ink.high + margin});
      }
    }
    pen += cluster->advance;
  }
  gaps.push_back({pen, HUGE_VAL});
  std::vector<Interval> parts;
  double from = 0;
  for (const std::size_t index :
       order_by(gaps.size(), [&](std::size_t i) { return gaps[i].low; })) {
    if (gaps[index].low > from && margin > 0) {
      parts.push_back({from, gaps[index].low});
    }
    from = std::max(from, gaps[index].high);
  }
  return parts;
}

} // namespace

Path decoration_of(const Line& line, std::span<const Cluster> clusters,
                   svg::TextDecoration::Line kind) {
  Path path;
  const std::size_t span = line.span_of(clusters[0]);
  const std::optional<svg::TextDecoration>& decoration = line.block.spans[span].style->lines[kind];
  if (!decoration) {
    return path;
  }
  Interval band = band_of(line.block.spans[span], line.fonts[span], kind);
  if (line.block.has_whole_pixel_lines) {
    const double start =
        kind == svg::TextDecoration::under ? std::ceil(band.low) : std::round(band.low);
    band = {start, start + std::max(1.0, std::floor(band.high - band.low + 1e-9))};
  }
  const double step = (kind == svg::TextDecoration::over ? -1.25 : 1.25) * (band.high - band.low);
  for (const std::vector<const Cluster*>& stretch : stretches_of(clusters)) {
    for (const Interval part :
         parts_to_draw(line, stretch, band, kind != svg::TextDecoration::through)) {
      for (int copy = 0; copy < (decoration->style == "double" ? 2 : 1); ++copy) {
        const Box bar{{part.low, band.low + copy * step}, {part.high, band.high + copy * step}};
        path.push_back(mapped(rectangle(bar), stretch[0]->to_user)[0]);
      }
    }
  }
  return path;
}

} // namespace svgnorm::text
