#include "scene/read/text/glyph_paths.hpp"
#include "support/format.hpp"
#include <map>
#include <utility>

namespace svgnorm::scene {
namespace {

bool is_same_flat_paint(const Paint& a, const Paint& b) {
  return !a.server && !b.server && a.kind == b.kind && a.color.rgb == b.color.rgb &&
         a.color.alpha == b.color.alpha && a.written == b.written;
}

// Of the font's size. Skia makes small text bolder.
double emboldening_share(double pixels) {
  const double largeness = std::clamp((pixels - 9) / (36 - 9), 0.0, 1.0);
  return (1 - largeness) / 24 + largeness / 32;
}

// One path would look the same as the two.
bool can_join(const Node& first, const Node& second) {
  const auto* const a = std::get_if<PathNode>(&first.content);
  const auto* const b = std::get_if<PathNode>(&second.content);
  if (a == nullptr || b == nullptr || !a->is_glyphs || !b->is_glyphs || a->path == b->path) {
    return false;
  }
  const StrokeStyle& pen = a->stroke_style;
  const StrokeStyle& other = b->stroke_style;
  const bool has_one_pen = !a->fill.is_visible() && pen.dashes.empty() && other.dashes.empty() &&
                           pen.width == other.width && pen.join == other.join &&
                           pen.miter_limit == other.miter_limit;
  return is_same_flat_paint(a->fill, b->fill) && is_same_flat_paint(a->stroke, b->stroke) &&
         a->emboldening == b->emboldening && a->is_pen_strokes == b->is_pen_strokes &&
         a->is_non_scaling == b->is_non_scaling && (!a->stroke.is_visible() || has_one_pen);
}

} // namespace

void append_joined(Nodes nodes, Nodes& out) {
  for (auto begin = nodes.begin(); begin != nodes.end();) {
    const auto end = std::find_if(begin + 1, nodes.end(),
                                  [&](const Node& node) { return !can_join(*begin, node); });
    if (auto* const group = std::get_if<Group>(&begin->content)) {
      append_joined(std::exchange(group->children, {}), group->children);
    } else if (auto* const shape = std::get_if<PathNode>(&begin->content);
               shape != nullptr && shape->is_glyphs) {
      Path path;
      std::map<std::size_t, const Words*> runs;
      for (auto part = begin; part != end; ++part) {
        const PathNode& one = std::get<PathNode>(part->content);
        if (one.words) {
          runs.emplace(one.words->run, one.words.get());
        }
        if (end - begin > 1) {
          append_all(path, *one.path);
        }
      }
      shape->path = path.empty() ? shape->path : std::make_shared<const Path>(std::move(path));
      Words words{.text = {}, .whole = shape->path, .reach = stroke_reach(*shape)};
      for (const auto& [place, run] : runs) {
        append_all(words.letters, run->letters);
      }
      for (const text::Letter& letter : words.letters) {
        words.text += letter.text;
      }
      words.text = with_single_spaces(words.text);
      shape->words = runs.empty() ? nullptr : std::make_shared<const Words>(std::move(words));
    }
    out.push_back(std::move(*begin));
    begin = end;
  }
}

std::shared_ptr<const Words> given_words(std::string label, const PathNode& shape) {
  Words words{.text = std::move(label), .whole = shape.path, .is_given = true};
  for (const Contour& contour : *shape.path) {
    words.letters.push_back(text::marked_letter("", {&contour, 1}));
  }
  words = mapped(std::move(words), shape.to_space);
  words.reach = stroke_reach(shape);
  return std::make_shared<const Words>(std::move(words));
}

void for_each_text_shape(text::RunOutlines& outlines, const RunPlace& place,
                         const std::function<void(PathNode, TextPart)>& visit) {
  const auto words = std::make_shared<const Words>(mapped(
      Words{.text = {}, .letters = std::move(outlines.letters), .run = place.run}, place.to_space));
  const auto add = [&](Path& path, TextPart part, double emboldening) {
    if (!path.empty()) {
      PathNode shape;
      shape.path = std::make_shared<const Path>(std::move(path));
      shape.is_glyphs = true;
      shape.words = part == TextPart::decoration ? nullptr : words;
      shape.emboldening = emboldening;
      visit(std::move(shape), part);
    }
  };
  add(outlines.lines_behind, TextPart::decoration, 0);
  add(outlines.glyphs, TextPart::glyphs, 0);
  add(outlines.bold_glyphs, TextPart::glyphs,
      place.font_size * emboldening_share(place.font_size * place.to_pixels));
  add(outlines.strokes, TextPart::strokes, 0);
  add(outlines.lines_in_front, TextPart::decoration, 0);
}

void draw_with_a_pen(PathNode& shape, double font_size) {
  constexpr double pen_share = 0.04; // of the font's size: the stem of a light face
  Paint ink = std::exchange(shape.fill, {});
  if (!shape.stroke.is_visible()) {
    ink.kind = ink.kind == Paint::Kind::initial ? Paint::Kind::color : ink.kind;
    shape.stroke = std::move(ink);
    shape.stroke_style = {pen_share * font_size, LineCap::round, LineJoin::round};
  }
  shape.is_pen_strokes = true;
}

void announce_what_is_not_drawn(const TextStyle& style, std::size_t offset, FlattenLog& log) {
  for (const std::string& name : style.unhandled) {
    if (name == "text-shadow") {
      log.say(offset, messages::lost_shadow());
    } else {
      log.say(offset, messages::not_worked_out("the property " + excerpt(name)));
    }
  }
  for (const std::optional<TextDecoration>& line : style.lines) {
    if (line && !has_word("solid double", line->style)) {
      log.say(offset, messages::not_worked_out(formatted("a {} text-decoration", line->style)));
    }
  }
  if (!style.invalid_family.empty()) {
    log.say(offset, messages::invalid_family(excerpt(style.invalid_family)));
  }
}

} // namespace svgnorm::scene
