#include "text/typeset/line.hpp"

namespace svgnorm::text {
namespace {

// Above the alphabetic baseline, as Chromium derives them all.
double height_of(svg::Baseline baseline, const FontMetrics& metrics) {
  switch (baseline) {
  case svg::Baseline::over: return metrics.ascent;
  case svg::Baseline::under: return -metrics.descent;
  case svg::Baseline::middle: return metrics.x_height / 2;
  case svg::Baseline::central: return (metrics.ascent - metrics.descent) / 2;
  case svg::Baseline::hanging: return 0.8 * metrics.ascent;
  case svg::Baseline::mathematical: return metrics.ascent / 2;
  case svg::Baseline::automatic:
  case svg::Baseline::alphabetic: break;
  }
  return 0;
}

double script_rise(svg::ScriptShift shift, const FontMetrics& metrics) {
  if (shift == svg::ScriptShift::none) {
    return 0;
  }
  return (metrics.ascent + metrics.descent) / (shift == svg::ScriptShift::super ? 2 : -2);
}

SpanFont outermost_font(const svg::TextStyle& style) {
  SpanFont font;
  if (style.writing_mode == svg::WritingMode::vertical &&
      style.orientation != svg::TextOrientation::sideways) {
    font.dominant = svg::Baseline::central;
  }
  return font;
}

} // namespace

bool choose_fonts(Line& line, FontChooser& fonts) {
  std::vector<bool> has_own_characters(line.block.spans.size());
  for (const TextRun& run : line.block.runs) {
    has_own_characters[run.span] = true;
  }
  for (const TextSpan& span : line.block.spans) {
    const svg::TextStyle& style = *span.style;
    SpanFont own = span.parent == npos ? outermost_font(style) : line.fonts[span.parent];
    own.path_span = span.path ? line.fonts.size() : own.path_span;
    own.dominant = style.dominant_baseline == svg::Baseline::automatic ? own.dominant
                                                                       : style.dominant_baseline;
    // A font that draws nothing is not looked for, and so not missed.
    const bool is_needed = has_own_characters[line.fonts.size()] || span.needs_metrics ||
                           style.own.script_shift != svg::ScriptShift::none;
    if (is_needed) {
      own.chain = &fonts.chain_for(style.font, span.size);
      const ChosenFont* const primary = own.chain->primary();
      if (primary == nullptr) {
        return false;
      }
      const double size = span.size * primary->tuning.scale;
      const FontMetrics& ems = primary->metrics;
      own.metrics = {ems.ascent * size,     ems.descent * size,  ems.x_height * size,
                     ems.zero_width * size, ems.line_gap * size, ems.underline * size};
    }
    own.rise += span.shift + script_rise(style.own.script_shift, own.metrics);
    own.drop = height_of(own.dominant, own.metrics);
    const svg::Baseline aligned =
        style.own.alignment == svg::Baseline::automatic ? own.dominant : style.own.alignment;
    own.position = height_of(aligned, own.metrics) - own.drop - own.rise;
    line.fonts.push_back(own);
  }
  return true;
}

} // namespace svgnorm::text
