#include "scene/read/text/text_content.hpp"

#include "text/typeset/line.hpp"

namespace svgnorm::scene {
namespace {

// In ems. No font's letters are wider on average, or reach farther from their places.
constexpr double widest_advance = 1.25;
constexpr double farthest_ink = 1.5;

/// Characters that follow on from one given place, in the line's own frame.
struct Stretch {
  double start = 0;
  double width = 0; ///< at most
  Interval across{HUGE_VAL, -HUGE_VAL};
  TextAnchor anchor = TextAnchor::start; ///< `middle` too if letters may go either way
  bool is_on_path = false;
  std::vector<std::size_t> spans = {}; ///< of its letters, in order

  Box reach() const {
    return {{start - (anchor == TextAnchor::start ? 0 : width), across.low},
            {start + (anchor == TextAnchor::end ? 0 : width), across.high}};
  }
};

std::vector<Stretch> stretches_of(const text::TextBlock& block, const text::Line& line) {
  std::vector<Stretch> stretches;
  double across = 0;
  for (const text::TextRun& run : block.runs) {
    const text::TextSpan& span = block.spans[run.span];
    for (std::size_t at = run.begin; at < run.end; ++at) {
      const text::CharacterPlace& place = line.places[at];
      if (place.along) {
        stretches.push_back({.start = *place.along + place.nudge.x,
                             .anchor = span.style->anchor,
                             .is_on_path = place.starts_path});
      }
      Stretch& stretch = stretches.back();
      const double nudge = place.along ? 0 : place.nudge.x;
      if (span.style->is_right_to_left ||
          std::min({nudge, span.letter_spacing, span.word_spacing}) < 0 ||
          (place.starts_chunk && !place.along && span.style->anchor != TextAnchor::start) ||
          span.style->anchor != stretch.anchor) {
        stretch.anchor = TextAnchor::middle;
      }
      stretch.width += widest_advance * span.size + std::abs(span.letter_spacing) +
                       std::abs(span.word_spacing) + std::abs(nudge);
      across = place.across.value_or(across) + place.nudge.y;
      stretch.across = {std::min(stretch.across.low, across),
                        std::max(stretch.across.high, across)};
      if (block.text[at] != U' ' && (stretch.spans.empty() || stretch.spans.back() != run.span)) {
        stretch.spans.push_back(run.span);
      }
    }
  }
  return stretches;
}

} // namespace

void bound_runs(const Document& document, const TextContent& content, std::span<KeptRun> runs) {
  const text::TextBlock& block = content.block;
  double margin = 0;
  double shifts = 0;
  Box paths;
  for (std::size_t index = 0; index < block.spans.size(); ++index) {
    const text::TextSpan& span = block.spans[index];
    const ComputedStyle& style = content.elements[index].style;
    const bool has_wide_stroke =
        !style[Property::stroke].is_none() &&
        !(to_user_units(style[Property::stroke_width].lengths[0], {}).value_or(HUGE_VAL) <
          span.size / 2);
    if (has_wide_stroke || !span.style->unhandled.empty() ||
        !style[Property::shape_inside].names.empty() || !span.style->own.inline_size.is_zero() ||
        (index > 0 && !style[Property::filter].is_none())) {
      return;
    }
    margin = std::max(margin, farthest_ink * span.size);
    shifts += std::abs(span.shift) + span.length.value_or(0);
    paths.add(span.path ? bounds_of(span.path->path) : Box{}, {});
  }
  std::map<std::size_t, KeptRun> by_offset;
  std::set<std::size_t> shown;
  for (const KeptRun& run : runs) {
    if (!run.is_blank) {
      shown.insert(run.offset);
    }
  }
  const auto offset_of = [&](std::size_t span) {
    return document.start(content.elements[span].id);
  };
  const auto is_shown = [&](std::size_t span) { return shown.contains(offset_of(span)); };
  text::Line line{block};
  text::resolve_places(line);
  for (const Stretch& stretch : stretches_of(block, line)) {
    Box reach = stretch.is_on_path ? Box{} : mapped(stretch.reach(), line.to_user);
    if (content.frame) {
      const Point corner = content.frame->start;
      reach = box_between(corner, {corner.x + content.frame->width, content.frame_bottom});
    } else if (!paths.is_empty()) {
      // Letters may be nudged off a path, and more may follow its end.
      reach.add(
          paths.grown(stretch.width + std::abs(stretch.across.low) + std::abs(stretch.across.high)),
          {});
    }
    bool is_before_words = stretch.anchor != TextAnchor::start && any_of(stretch.spans, is_shown);
    for (std::size_t place = stretch.spans.size(); place-- > 0;) {
      const std::size_t span = stretch.spans[place];
      KeptRun& run = by_offset
                         .try_emplace(offset_of(span),
                                      KeptRun{.text = {}, .reach = Box{}, .moves_others = false})
                         .first->second;
      Box box = run.reach.value_or(Box{});
      box.add(reach.grown(margin + shifts), {});
      const auto& lines = block.spans[span].style->lines;
      run.reach = box;
      run.is_decorated = block.spans[span].is_visible && (lines[0] || lines[1] || lines[2]);
      run.moves_others = run.moves_others || is_before_words;
      is_before_words = is_before_words || is_shown(span);
    }
  }
  for (KeptRun& run : runs) {
    if (const auto found = by_offset.find(run.offset); found != by_offset.end()) {
      run.reach = found->second.reach;
      run.is_decorated = found->second.is_decorated;
      run.moves_others = found->second.moves_others;
    }
  }
}

} // namespace svgnorm::scene
