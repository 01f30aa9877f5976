#include "text/label/label_layout.hpp"
#include "support/lists.hpp"
#include "text/label/paragraph.hpp"

#include <map>
#include <utility>
#include <variant>

namespace svgnorm::text {
namespace {

using BoxKind = LabelBox::Kind;
enum BoxSide : std::uint8_t { top, right, bottom, left };

/// Margins that touch count as the largest and the most negative.
struct Margins {
  double most = 0;
  double least = 0;

  static Margins of(double margin) { return {std::max(margin, 0.0), std::min(margin, 0.0)}; }
  Margins with(Margins other) const {
    return {std::max(most, other.most), std::min(least, other.least)};
  }
  double size() const { return most + least; }
};

struct PlacedBlock : LaidOutBox {
  Margins above = {};
  Margins below = {};
  bool is_empty = false; ///< so its two margins touch
};

/// What a box may take.
struct Room {
  double width = 0;
  std::optional<double> height = {};  ///< if it does not depend on the content
  bool shrinks = false;               ///< to its content
  std::optional<double> stretch = {}; ///< the height that it is given
};

// Chromium's unit of layout is a 64th of a pixel, and it halves towards zero.
double offset_for(Alignment alignment, double spare) {
  return alignment == Alignment::center ? std::trunc(spare * 32) / 64
         : alignment == Alignment::end  ? spare
                                        : 0;
}

double edge_of(const LabelBox& box, BoxSide side, double room) {
  return box.border + box.padding[side].in(room);
}

Point edges_of(const LabelBox& box, double room) {
  return {edge_of(box, left, room) + edge_of(box, right, room),
          edge_of(box, top, room) + edge_of(box, bottom, room)};
}

// Of the content. Nothing for a share of what is not known.
std::optional<double> size_given(const LabelBox& box, const std::optional<BoxLength>& length,
                                 std::optional<double> room, double edges) {
  if (!length || (length->share != 0 && !room)) {
    return std::nullopt;
  }
  return std::max(0.0, length->in(room.value_or(0)) - (box.sizes_border_box ? edges : 0));
}

double limited_width(const LabelBox& box, double width, std::optional<double> room, double edges) {
  return std::max(std::min(width, size_given(box, box.max_width, room, edges).value_or(HUGE_VAL)),
                  size_given(box, box.min_width, room, edges).value_or(0));
}

double limited_height(const LabelBox& box, double height, std::optional<double> room,
                      double edges) {
  return std::max(std::min(height, size_given(box, box.max_height, room, edges).value_or(HUGE_VAL)),
                  size_given(box, box.min_height, room, edges).value_or(0));
}

class LabelLayout {
public:
  explicit LabelLayout(FontChooser& fonts) : fonts_(fonts) {}

  /// The children of a box, under each other. With `leaks`, the margins at that end are the box's.
  PlacedBlock flow(const LabelBox& box, const Room& room, bool leaks_above, bool leaks_below) {
    PlacedBlock all{{{room.width, 0}}, {}, {}, true};
    Margins pending;
    for (const FlowItem& item : items_of(box)) {
      const auto* const inner = std::get_if<const LabelBox*>(&item);
      PlacedBlock one = inner != nullptr ? place(**inner, {room.width, room.height})
                                         : lines_of(std::get<Paragraph>(item), room);
      pending = pending.with(one.above);
      if (one.is_empty) {
        pending = pending.with(one.below);
        continue;
      }
      if (std::exchange(all.is_empty, false) && leaks_above) {
        all.above = std::exchange(pending, {});
      }
      const Point at{inner != nullptr ? indent_of(**inner, one.size.x, room.width) : 0,
                     all.size.y + pending.size()};
      all.baseline = one.baseline ? std::optional(at.y + *one.baseline) : all.baseline;
      all.size.y = at.y + one.size.y;
      pending = one.below;
      all.add(std::move(one), at);
    }
    all.below = leaks_below ? pending : Margins{};
    all.size.y += leaks_below ? 0 : pending.size();
    return all;
  }

private:
  using FlowItem = std::variant<Paragraph, const LabelBox*>;

  // A block inside an inline run parts the paragraph, and the run goes on after it.
  void gather(const LabelBox& container, std::vector<const LabelBox*>& runs, std::size_t& innermost,
              std::vector<FlowItem>& items) {
    const auto last_paragraph = [&]() -> Paragraph& {
      if (items.empty() || items.back().index() != 0) {
        auto& paragraph = std::get<Paragraph>(items.emplace_back(Paragraph(container)));
        innermost = 0;
        for (const LabelBox* const run : runs) {
          innermost = paragraph.open(*run, innermost);
        }
      }
      return std::get<Paragraph>(items.back());
    };
    for (const LabelBox& child : (runs.empty() ? container : *runs.back()).children) {
      if (child.is_block_level()) {
        items.emplace_back(&child);
        continue;
      }
      Paragraph& paragraph = last_paragraph();
      if (child.kind != BoxKind::inline_run) {
        paragraph.add(child, innermost);
        continue;
      }
      const std::size_t count = items.size();
      const std::size_t outer = std::exchange(innermost, paragraph.open(child, innermost));
      runs.push_back(&child);
      gather(container, runs, innermost, items);
      last_paragraph(); // in which the run ends
      runs.pop_back();
      innermost = items.size() == count ? outer : runs.size();
    }
  }

  const std::vector<FlowItem>& items_of(const LabelBox& box) {
    const auto [entry, is_new] = items_.try_emplace(&box);
    if (is_new) {
      std::vector<const LabelBox*> runs;
      std::size_t innermost = 0;
      gather(box, runs, innermost, entry->second);
      for (FlowItem& item : entry->second) {
        if (auto* const paragraph = std::get_if<Paragraph>(&item)) {
          paragraph->measure(fonts_);
        }
      }
    }
    return entry->second;
  }

  /// The least that the content can take, and what it takes unwrapped.
  Interval content_widths(const LabelBox& box) {
    if (const auto known = widths_.find(&box); known != widths_.end()) {
      return known->second;
    }
    Interval all{0, 0};
    for (const FlowItem& item : items_of(box)) {
      Interval own{};
      if (const auto* const paragraph = std::get_if<Paragraph>(&item)) {
        const std::vector<const LabelBox*>& blocks = paragraph->inline_blocks();
        own = {paragraph->width_within(
                   0, list_of(blocks.size(),
                              [&](std::size_t i) { return outer_widths(*blocks[i]).low; })),
               paragraph->width_within(HUGE_VAL, list_of(blocks.size(), [&](std::size_t i) {
                                         return outer_widths(*blocks[i]).high;
                                       }))};
      } else {
        own = outer_widths(*std::get<const LabelBox*>(item));
      }
      all = {std::max(all.low, own.low), std::max(all.high, own.high)};
    }
    return widths_[&box] = all;
  }

  Interval outer_widths(const LabelBox& box) {
    const double edges = edges_of(box, 0).x;
    const std::optional<double> given = size_given(box, box.width, std::nullopt, edges);
    const Interval content = content_widths(box);
    const bool holds_content = box.kind == BoxKind::cell || box.kind == BoxKind::table;
    const double least = box.kind == BoxKind::cell ? content.low
                                                   : std::max(given.value_or(content.low),
                                                              holds_content ? content.low : 0);
    const auto outer = [&](double width) {
      return std::max(limited_width(box, width, std::nullopt, edges),
                      box.kind == BoxKind::table ? content.low : 0) +
             edges + box.margin[left].pixels + box.margin[right].pixels;
    };
    return {outer(least), outer(std::max(least, given.value_or(content.high)))};
  }

  double width_of(const LabelBox& box, const Room& room, double edges) {
    const double spare = std::max(0.0, room.width - edges - box.margin[left].in(room.width) -
                                           box.margin[right].in(room.width));
    if (box.kind == BoxKind::cell) {
      return spare;
    }
    std::optional<double> width = size_given(box, box.width, room.width, edges);
    if (!width && (room.shrinks || box.kind == BoxKind::table)) {
      width = std::max(content_widths(box).low, std::min(spare, content_widths(box).high));
    }
    return std::max(limited_width(box, width.value_or(spare), room.width, edges),
                    box.kind == BoxKind::table ? content_widths(box).low : 0);
  }

  static double indent_of(const LabelBox& box, double width, double room) {
    const double spare =
        std::max(0.0, room - width - box.margin[left].in(room)-box.margin[right].in(room));
    return box.margin[left].in(room) + (!box.has_auto_margin[left]   ? 0
                                        : box.has_auto_margin[right] ? spare / 2
                                                                     : spare);
  }

  LaidOutBox with_margins(const LabelBox& box, const Room& room) {
    PlacedBlock inner = place(box, room);
    const Point corner{box.margin[left].in(room.width), inner.above.size()};
    LaidOutBox outer{corner + inner.size +
                     Point{box.margin[right].in(room.width), inner.below.size()}};
    outer.baseline =
        inner.baseline && !box.clips ? std::optional(corner.y + *inner.baseline) : std::nullopt;
    outer.add(std::move(inner), corner);
    return outer;
  }

  PlacedBlock lines_of(const Paragraph& paragraph, const Room& room) {
    const std::vector<const LabelBox*>& blocks = paragraph.inline_blocks();
    LaidOutBox lines =
        paragraph.laid_out(room.width, list_of(blocks.size(), [&](std::size_t i) {
                             return with_margins(*blocks[i], {room.width, room.height, true});
                           }));
    const bool is_empty = !lines.baseline;
    return {std::move(lines), {}, {}, is_empty};
  }

  // The one child of a flex box or a table. What is too large sticks out at both sides of the
  // middle.
  PlacedBlock only_child(const LabelBox& box, const Room& room) {
    PlacedBlock all{{{room.width, 0}}};
    for (const LabelBox& child : box.children) {
      const bool is_stretched =
          box.kind == BoxKind::table || (box.down == Alignment::stretch && !child.height);
      LaidOutBox inner = with_margins(
          child, {room.width, room.height, true, is_stretched ? room.height : std::nullopt});
      all.size.y = inner.size.y;
      const Point at{offset_for(box.across, room.width - inner.size.x),
                     box.kind == BoxKind::table
                         ? 0
                         : offset_for(box.down, room.height.value_or(all.size.y) - all.size.y)};
      all.baseline = inner.baseline ? std::optional(at.y + *inner.baseline) : std::nullopt;
      all.add(std::move(inner), at);
    }
    return all;
  }

  PlacedBlock place(const LabelBox& box, const Room& room) {
    const Point edges = edges_of(box, room.width);
    const Point corner{edge_of(box, left, room.width), edge_of(box, top, room.width)};
    std::optional<double> height = room.stretch ? std::max(0.0, *room.stretch - edges.y)
                                                : size_given(box, box.height, room.height, edges.y);
    height =
        height ? std::optional(limited_height(box, *height, room.height, edges.y)) : std::nullopt;
    const Room inside{width_of(box, room, edges.x), height};
    const bool leaks = box.kind == BoxKind::block && !box.clips && !room.shrinks;
    PlacedBlock content =
        box.kind == BoxKind::flex || box.kind == BoxKind::table
            ? only_child(box, inside)
            : flow(box, inside, leaks && corner.y == 0, leaks && edges.y == corner.y && !height);
    const bool holds_content = box.kind == BoxKind::cell || box.kind == BoxKind::table;
    const double own =
        holds_content ? std::max(height.value_or(0), content.size.y)
                      : height.value_or(limited_height(box, content.size.y, room.height, edges.y));
    const Point at =
        corner +
        Point{0, box.kind == BoxKind::cell ? offset_for(box.down, own - content.size.y) : 0};

    PlacedBlock placed{{Point{inside.width, own} + edges},
                       content.above.with(Margins::of(box.margin[top].in(room.width))),
                       content.below.with(Margins::of(box.margin[bottom].in(room.width))),
                       leaks && content.is_empty && own + edges.y == 0};
    placed.baseline = content.baseline ? std::optional(at.y + *content.baseline) : std::nullopt;
    const Box whole{{}, placed.size};
    if (box.has_background) {
      placed.pieces.push_back({{.owner = box.owner, .box = whole}});
    }
    if (box.border > 0) {
      placed.pieces.push_back({{LabelPiece::Kind::border, box.owner, whole, box.border}});
    }
    const std::size_t first = placed.pieces.size();
    placed.add(std::move(content), at);
    for (std::size_t i = first; box.clips && i < placed.pieces.size(); ++i) {
      placed.pieces[i].clip =
          placed.pieces[i].clip.value_or(whole).cut_to(whole.grown(-box.border));
    }
    for (const LabelBox& marker : box.marker) {
      add_marker(marker, placed);
    }
    return placed;
  }

  // Outside the item, beside its first line, with Chromium's sizes and gaps.
  void add_marker(const LabelBox& marker, PlacedBlock& item) {
    PlacedBlock words = place(marker, {.width = 1e9, .shrinks = true});
    const double baseline = item.first_baseline.value_or(words.baseline.value_or(0));
    const bool is_on_the_right = marker.font.style->is_right_to_left;
    if (!item.first_baseline) { // the marker is then its only line
      item.size.y = std::max(item.size.y, words.size.y);
      item.is_empty = false;
    }
    if (!is_bullet(marker.flow.list_style)) {
      const Point at{is_on_the_right ? item.size.x : -words.size.x,
                     baseline - words.baseline.value_or(0)};
      item.add(std::move(words), at);
      return;
    }
    const double ascent = std::get<Paragraph>(items_of(marker)[0]).ascent();
    const double indent = std::floor(ascent * 2 / 3);
    const double side = std::floor((indent + 1) / 2);
    const Point corner{is_on_the_right ? item.size.x + indent + 7 - side : -indent - 7,
                       baseline - ascent + std::floor(3 * (ascent - indent) / 2)};
    item.pieces.push_back(
        {{LabelPiece::Kind::bullet, marker.owner, {corner, corner + Point{side, side}}}});
  }

  FontChooser& fonts_;

  std::map<const LabelBox*, std::vector<FlowItem>> items_;
  std::map<const LabelBox*, Interval> widths_;
};

// Chromium paints boxes and lines of text on whole pixels, whatever the scale.
double nearest_pixel(double place) {
  return std::floor(place + 0.5);
}

void draw_paragraph(PendingPiece& paragraph, const std::optional<Box>& seen, FontChooser& fonts,
                    const std::function<void(std::size_t)>& spend,
                    std::vector<LabelPiece>& pieces) {
  TextBlock& block = paragraph.block;
  double reach = 0; // of any glyph from its baseline
  for (const TextSpan& span : block.spans) {
    reach = std::max(reach, 4 * span.size);
  }
  for (std::size_t index = 0; index < block.starts.size(); ++index) {
    TextStart& start = block.starts[index];
    start.at.y = nearest_pixel(start.at.y - paragraph.drops[index]) + paragraph.drops[index];
    start.hides = start.hides ||
                  (seen && (start.at.y + reach < seen->low.y || start.at.y - reach > seen->high.y));
  }
  std::optional<TextOutlines> outlines = typeset(block, fonts, spend);
  for (std::size_t index = 0; outlines && index < block.runs.size(); ++index) {
    const TextRun& run = block.runs[index];
    pieces.push_back({.kind = LabelPiece::Kind::text,
                      .owner = paragraph.owners[run.span],
                      .outlines = std::move(outlines->runs[index]),
                      .clip = paragraph.clip});
  }
}

} // namespace

Box on_whole_pixels(const Box& box) {
  return {{nearest_pixel(box.low.x), nearest_pixel(box.low.y)},
          {nearest_pixel(box.high.x), nearest_pixel(box.high.y)}};
}

std::optional<std::vector<LabelPiece>>
lay_out_label(const LabelBox& root, const Box& frame, FontChooser& fonts,
              const std::function<void(std::size_t)>& spend) try {
  LaidOutBox all;
  all.add(LabelLayout(fonts).flow(root, {frame.size().x, frame.size().y}, false, false), frame.low);
  std::vector<LabelPiece> pieces;
  for (PendingPiece& piece : all.pieces) {
    piece.clip = piece.clip ? std::optional(on_whole_pixels(*piece.clip)) : std::nullopt;
    if (piece.kind == LabelPiece::Kind::text) {
      draw_paragraph(piece, root.clips && !piece.clip ? frame : piece.clip, fonts, spend, pieces);
    } else {
      pieces.emplace_back(piece).box = on_whole_pixels(piece.box);
    }
  }
  return pieces;
} catch (const NoFont&) {
  return std::nullopt;
}

} // namespace svgnorm::text
