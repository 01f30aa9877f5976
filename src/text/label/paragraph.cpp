#include "text/label/paragraph.hpp"
#include "support/ascii.hpp"
#include "support/lists.hpp"
#include "text/typeset/text_block.hpp"

#include <utility>

namespace svgnorm::text {
namespace {

constexpr char32_t object_sign = 0xFFFC;

// What places SVG text has no say in a label.
std::shared_ptr<const svg::TextStyle> for_a_label(const svg::TextStyle& given,
                                                  bool is_right_to_left) {
  auto style = std::make_shared<svg::TextStyle>(given);
  style->anchor = svg::TextAnchor::start;
  style->dominant_baseline = svg::Baseline::automatic;
  style->is_right_to_left = is_right_to_left;
  style->own = {};
  return style;
}

// How far a line of that font and height reaches above its baseline, and below.
Interval line_extent(const FontMetrics& metrics, const LineHeight& height, double font_size) {
  const double glyphs = std::round(metrics.ascent) + std::round(metrics.descent);
  const double whole = in_layout_units(height.pixels.value_or(
      height.factor ? *height.factor * font_size : glyphs + std::round(metrics.line_gap)));
  const double above = std::round(metrics.ascent) + std::floor((whole - glyphs) / 2);
  return {-above, whole - above};
}

} // namespace

void LaidOutBox::add(LaidOutBox inner, Point at) {
  if (!first_baseline && inner.first_baseline) {
    first_baseline = *inner.first_baseline + at.y;
  }
  for (PendingPiece& piece : inner.pieces) {
    for (TextStart& start : piece.block.starts) {
      start.at = start.at + at;
    }
    piece.box = {piece.box.low + at, piece.box.high + at};
    piece.clip =
        piece.clip ? std::optional(Box{piece.clip->low + at, piece.clip->high + at}) : std::nullopt;
    pieces.push_back(std::move(piece));
  }
}

std::size_t Paragraph::open(const LabelBox& run, std::size_t parent) {
  inlines_.push_back(
      {&run, parent,
       inlines_[parent].rise + std::copysign(in_layout_units(std::abs(run.rise)), run.rise),
       text_.size()});
  return inlines_.size() - 1;
}

void Paragraph::append(char32_t code, std::size_t parent) {
  for (std::size_t around = parent; around != npos; around = inlines_[around].parent) {
    inlines_[around].begin = std::min(inlines_[around].begin, text_.size());
    inlines_[around].end = text_.size() + 1;
  }
  text_ += code;
  wrapping_.push_back(inlines_[parent].box->flow.wrapping);
  parents_.push_back(parent);
}

void Paragraph::add(const LabelBox& box, std::size_t parent) {
  const LabelBox& around = *inlines_[parent].box;
  if (box.kind != LabelBox::Kind::text) {
    if (box.kind != LabelBox::Kind::line_break) {
      inline_blocks_.push_back(&box);
      block_places_.push_back(text_.size());
    }
    is_after_space_ = box.kind == LabelBox::Kind::line_break;
    append(is_after_space_ ? U'\n' : object_sign, parent);
    return;
  }
  std::u32string cased = text_.substr(text_.size() - std::min<std::size_t>(text_.size(), 2));
  const std::size_t context = cased.size();
  append_in_case(box.text, around.font.style->letter_case, around.font.language, cased);
  for (const char32_t code : std::u32string_view(cased).substr(context)) {
    const bool is_blank = code < 0x80 && is_space(static_cast<char>(code));
    const bool ends_line = code == '\n' && around.flow.keeps_line_ends;
    if (!is_blank || ends_line || around.flow.keeps_spaces || !is_after_space_) {
      append((is_blank && !ends_line) || code == object_sign ? U' ' : code, parent);
    }
    is_after_space_ = ends_line || (is_blank && !around.flow.keeps_spaces);
  }
}

void Paragraph::measure(FontChooser& fonts) {
  if (text_.empty()) {
    return;
  }
  for (const Inline& one : inlines_) {
    TextSpan& span = block_.spans.emplace_back(one.box->font);
    span.style = for_a_label(*span.style, inlines_[0].box->font.style->is_right_to_left);
    span.parent = one.parent;
    span.end = one.end;
    span.begin = std::min(one.begin, one.end);
    span.shift = 0;
    span.needs_metrics = span.size > 0;
  }
  block_.text = text_;
  block_.has_whole_pixel_lines = true;

  for (std::size_t at = 0; at < text_.size(); ++at) {
    block_.text[at] = text_[at] == '\n' || text_[at] == object_sign ? U' ' : text_[at];

    if (at == 0 || parents_[at] != parents_[at - 1]) {
      block_.runs.push_back({parents_[at], at, at});
    }
    ++block_.runs.back().end;
  }
  // A box of no font size, as draw.io puts around each label, needs no font.

  const bool has_letters =
      any_of(block_.spans, [](const TextSpan& span) { return span.needs_metrics; });
  std::optional<TextMeasures> measures =
      has_letters ? measure_text(block_, fonts)
                  : TextMeasures{std::vector<double>(text_.size()),
                                 std::vector<FontMetrics>(inlines_.size())};
  if (!measures) {
    throw NoFont();
  }
  measures_ = std::move(*measures);
  block_.text.resize(has_letters ? text_.size() : 0);
}

std::vector<double> Paragraph::advances_with(std::span<const double> block_widths) const {
  std::vector<double> advances = measures_.advances;
  for (std::size_t block = 0; block < block_places_.size(); ++block) {
    advances[block_places_[block]] = block_widths[block];
  }
  return advances;
}

double Paragraph::width_within(double room, std::span<const double> block_widths) const {
  double widest = 0;
  for (const WrappedLine& line :
       LineBreaker(text_, wrapping_).lines(advances_with(block_widths), room, false)) {
    widest = std::max(widest, line.width);
  }
  return -in_layout_units(-widest);
}

/// Sets the lines of one paragraph under each other.
class LineSetter {
public:
  LineSetter(const Paragraph& paragraph, double width, std::vector<LaidOutBox> blocks)
      : own_(paragraph), container_(*paragraph.inlines_[0].box), blocks_(std::move(blocks)),
        block_(paragraph.block_), result_{{width, 0}},
        advances_(paragraph.advances_with(
            list_of(blocks_.size(), [&](std::size_t i) { return blocks_[i].size.x; }))),
        last_line_(paragraph.inlines_.size(), npos) {}

  LaidOutBox set() && {
    for (const WrappedLine& line :
         LineBreaker(own_.text_, own_.wrapping_).lines(advances_, result_.size.x)) {
      set_line(line);
    }
    if (!block_.text.empty()) {
      result_.pieces.push_back({{LabelPiece::Kind::text},
                                std::move(block_),
                                list_of(own_.inlines_.size(),
                                        [&](std::size_t i) { return own_.inlines_[i].box->owner; }),
                                std::move(drops_)});
    }
    return std::move(result_);
  }

private:
  // Each after the one around it.
  std::vector<std::size_t> inlines_on(const WrappedLine& line) {
    std::vector<std::size_t> found;
    for (std::size_t at = line.begin; at < line.end; ++at) {
      for (std::size_t one = own_.parents_[at];
           one != npos && std::exchange(last_line_[one], line.begin) != line.begin;
           one = own_.inlines_[one].parent) {
        found.push_back(one);
      }
    }
    // One that holds nothing still has a height.
    const bool takes_its_end = line.end == own_.text_.size() && own_.text_.back() != '\n';
    for (; next_inline_ < own_.inlines_.size() &&
           own_.inlines_[next_inline_].opened_at < line.end + (takes_its_end ? 1 : 0);
         ++next_inline_) {
      if (own_.inlines_[next_inline_].end == 0) {
        found.push_back(next_inline_);
      }
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  double rise_of_block(std::size_t block) const {
    const double above = blocks_[block].baseline.value_or(blocks_[block].size.y);
    return above + own_.inline_blocks_[block]->rise +
           own_.inlines_[own_.parents_[own_.block_places_[block]]].rise;
  }

  void set_line(const WrappedLine& line) {
    const std::vector<std::size_t> inlines = inlines_on(line);
    Interval extent{HUGE_VAL, -HUGE_VAL};
    const auto take_in = [&](Interval more, double rise) {
      extent = {std::min(extent.low, more.low - rise), std::max(extent.high, more.high - rise)};
    };
    for (const std::size_t index : inlines) {
      const LabelBox& box = *own_.inlines_[index].box;
      take_in(line_extent(own_.measures_.metrics[index], box.flow.line_height, box.font.size),
              own_.inlines_[index].rise);
    }
    const std::size_t first_block = next_block_;
    for (; next_block_ < blocks_.size() && own_.block_places_[next_block_] < line.end;
         ++next_block_) {
      take_in({0, blocks_[next_block_].size.y}, rise_of_block(next_block_));
    }
    line_top_ = result_.size.y;
    const double baseline = line_top_ - extent.low;
    result_.baseline = baseline;
    result_.first_baseline = result_.first_baseline.value_or(baseline);
    result_.size.y = baseline + extent.high;

    const std::vector<double> edges = edges_of(line);
    const auto edge_at = [&](std::size_t character) {
      return edges[std::clamp(character, line.begin, line.shown_end) - line.begin];
    };
    for (const std::size_t index : inlines) {
      const Paragraph::Inline& one = own_.inlines_[index];
      const FontMetrics& metrics = own_.measures_.metrics[index];
      if (index > 0 && one.end > 0 && one.box->has_background) {
        result_.pieces.push_back(
            {{.owner = one.box->owner,
              .box = box_between(
                  {edge_at(one.begin), baseline - one.rise - std::round(metrics.ascent)},
                  {edge_at(one.end), baseline - one.rise + std::round(metrics.descent)})}});
      }
    }
    const auto rise_at = [&](std::size_t at) { return own_.inlines_[own_.parents_[at]].rise; };
    for (std::size_t at = line.begin, block = first_block; at < line.shown_end; ++at) {
      const bool is_a_block = own_.text_[at] == object_sign;
      if (at == line.begin || is_a_block || own_.text_[at - 1] == object_sign ||
          rise_at(at) != rise_at(at - 1)) {
        start_at(at, {edge_at(at), baseline - rise_at(at)}, is_a_block);
      }
      if (is_a_block) {
        const Point corner{std::min(edge_at(at), edge_at(at + 1)), baseline - rise_of_block(block)};
        result_.add(std::move(blocks_[block++]), corner);
      }
    }
    start_at(line.shown_end, {edges.back(), baseline}, true);
  }

  // Where each character of the line starts, and its last one ends. A line that is too long starts
  // at its own side.
  std::vector<double> edges_of(const WrappedLine& line) const {
    const bool runs_backwards = container_.font.style->is_right_to_left;
    const double spare = result_.size.x - line.width;
    const Alignment side = container_.flow.text_align;
    const double left = spare < 0                   ? (runs_backwards ? spare : 0)
                        : side == Alignment::center ? spare / 2
                        : side == Alignment::end    ? spare
                                                    : 0;
    std::vector<double> edges{runs_backwards ? left + line.width : left};
    for (std::size_t at = line.begin; at < line.shown_end; ++at) {
      edges.push_back(edges.back() + (runs_backwards ? -advances_[at] : advances_[at]));
    }
    return edges;
  }

  void start_at(std::size_t character, Point at, bool hides) {
    if (!block_.starts.empty() && block_.starts.back().character == character) {
      block_.starts.pop_back();
      drops_.pop_back();
    }
    if (character < block_.text.size()) {
      block_.starts.push_back({character, at, hides});
      drops_.push_back(at.y - line_top_);
    }
  }

  const Paragraph& own_;
  const LabelBox& container_;
  std::vector<LaidOutBox> blocks_;
  TextBlock block_;
  LaidOutBox result_;
  std::vector<double> advances_;
  std::vector<std::size_t> last_line_; ///< on which each inline was met
  std::vector<double> drops_;
  double line_top_ = 0;
  std::size_t next_block_ = 0;
  std::size_t next_inline_ = 0;
};

LaidOutBox Paragraph::laid_out(double width, std::vector<LaidOutBox> blocks) const {
  return LineSetter(*this, width, std::move(blocks)).set();
}

} // namespace svgnorm::text
