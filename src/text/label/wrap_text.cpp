#include "text/label/label_layout.hpp"

namespace svgnorm::text {

std::optional<double> wrap_text(TextBlock& block, std::span<const std::size_t> line_ends,
                                const TextFrame& frame, FontChooser& fonts) {
  const std::optional<TextMeasures> measures = measure_text(block, fonts);
  if (!measures) {
    return std::nullopt;
  }
  std::u32string text = block.text;
  for (const std::size_t end : line_ends) {
    if (end < text.size()) {
      text[end] = U'\n';
    }
  }
  const std::vector<Wrapping> wrapping(text.size());
  double bottom = frame.start.y;
  auto run = block.runs.begin();
  for (const WrappedLine& line :
       LineBreaker(text, wrapping).lines(measures->advances, frame.width)) {
    Interval extent{0, 0};
    run = std::find_if(run, block.runs.end(),
                       [&](const TextRun& one) { return one.end > line.begin; });
    for (auto one = run; one != block.runs.end() && one->begin < line.end; ++one) {
      // As Inkscape sets it, with no rounding to pixels.
      const FontMetrics& font = measures->metrics[one->span];
      const double height = frame.line_height.pixels.value_or(
          frame.line_height.factor.value_or(1.25) * block.spans[one->span].size);
      const double above = (height + font.ascent - font.descent) / 2;
      extent = {std::min(extent.low, -above), std::max(extent.high, height - above)};
    }
    const svg::TextStyle& style = *block.spans[run == block.runs.end() ? 0 : run->span].style;
    const double share = style.anchor == svg::TextAnchor::middle                            ? 0.5
                         : (style.anchor == svg::TextAnchor::end) != style.is_right_to_left ? 1
                                                                                            : 0;
    const Point at{frame.start.x + (frame.starts_at_top ? share * frame.width : 0),
                   line.begin == 0 && !frame.starts_at_top ? bottom : bottom - extent.low};
    bottom = at.y + extent.high;
    if (line.shown_end > line.begin) {
      block.starts.push_back({line.begin, at});
    }
    if (line.shown_end < line.end) {
      block.starts.push_back({line.shown_end, at, true});
    }
  }
  return bottom;
}

} // namespace svgnorm::text
