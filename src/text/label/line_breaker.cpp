#include "text/label/line_breaker.hpp"
#include "text/unicode/unicode.hpp"

namespace svgnorm::text {

LineBreaker::LineBreaker(std::u32string_view text, std::span<const Wrapping> wrapping)
    : text_(text), wrapping_(wrapping), may_break_(browser_break_places(text)),
      starts_cluster_(text.size()) {
  for (std::size_t at = 0; at < text.size(); at = end_of_cluster(text, at)) {
    starts_cluster_[at] = true;
  }
  for (std::size_t at = 1; at < text.size(); ++at) {
    const Wrapping& before = wrapping[at - 1];
    const bool parts_a_word = before.breaks_anywhere && starts_cluster_[at] && !hangs(at);
    may_break_[at] = (may_break_[at] || parts_a_word) &&
                     (before.wraps || (wrapping[at].wraps && text[at - 1] != ' '));
  }
}

std::vector<WrappedLine> LineBreaker::lines(std::span<const double> advances, double width,
                                            bool may_break_words) const {
  constexpr double slack = 1.0 / 64; // Chromium's unit of layout
  std::vector<WrappedLine> found;
  for (std::size_t begin = 0; begin < text_.size(); begin = found.back().end) {
    WrappedLine line{begin, begin, begin};
    WrappedLine at_last_break = line;
    WrappedLine at_last_cluster = line;
    for (double pen = 0;
         line.end < text_.size() && (line.end == begin || text_[line.end - 1] != '\n');) {
      const std::size_t at = line.end;
      at_last_break = may_break_[at] ? line : at_last_break;
      at_last_cluster = starts_cluster_[at] && may_break_words && wrapping_[at].wraps &&
                                wrapping_[at].breaks_long_words
                            ? line
                            : at_last_cluster;
      pen += advances[at];
      const WrappedLine& shorter = at_last_break.end > begin ? at_last_break : at_last_cluster;
      if (!hangs(at) && pen > width + slack && shorter.end > begin) {
        line = shorter;
        break;
      }
      line = hangs(at) ? WrappedLine{begin, line.shown_end, at + 1, line.width}
                       : WrappedLine{begin, at + 1, at + 1, pen};
    }
    found.push_back(line);
  }
  return found;
}

} // namespace svgnorm::text
