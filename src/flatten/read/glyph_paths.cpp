#include "flatten/read/glyph_paths.hpp"
#include "flatten/read/text_content.hpp"
#include <set>
#include <utility>

namespace svgnorm {
namespace {

bool is_same_flat_paint(const Paint& a, const Paint& b) {
  return !a.server && !b.server && a.kind == b.kind && a.color.rgb == b.color.rgb &&
         a.color.alpha == b.color.alpha && a.written == b.written;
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
         a->emboldening == b->emboldening && a->is_non_scaling == b->is_non_scaling &&
         (!a->stroke.is_visible() || has_one_pen);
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
      std::set<const std::string*> runs;
      for (auto part = begin; part != end; ++part) {
        const PathNode& one = std::get<PathNode>(part->content);
        if (one.words) {
          runs.insert(one.words.get());
        }
        if (end - begin > 1) {
          path.insert(path.end(), one.path->begin(), one.path->end());
        }
      }
      std::string words;
      for (const std::string* const run : runs) {
        words += *run;
      }
      shape->path = path.empty() ? shape->path : std::make_shared<const Path>(std::move(path));
      shape->words =
          runs.empty() ? nullptr : std::make_shared<const std::string>(with_single_spaces(words));
    }
    out.push_back(std::move(*begin));
    begin = end;
  }
}

} // namespace svgnorm
