#include "scene/model/node.hpp"

#include "geometry/outline/stroker.hpp"
#include "support/ascii.hpp"

#include <algorithm>

namespace svgnorm::scene {

Words mapped(Words words, const Affine& map) {
  for (text::Letter& letter : words.letters) {
    for (Point& mark : letter.marks) {
      mark = map.map(mark);
    }
  }
  words.reach *= map.largest_scale();
  return words;
}

std::string with_single_spaces(std::string_view text) {
  std::string words;
  for_each_part(text, spaces, [&](std::string_view word) {
    words.append(words.empty() ? "" : " ").append(word);
  });
  return words;
}

std::optional<Box> mapped(const std::optional<Box>& box, const Affine& map) {
  return box ? std::optional(mapped(*box, map)) : std::nullopt;
}

Box stroke_bounds(const PathNode& shape) {
  const double corner =
      std::max(shape.stroke_style.join == LineJoin::miter ? shape.stroke_style.miter_limit : 1,
               shape.stroke_style.cap == LineCap::square ? std::numbers::sqrt2 : 1);
  const double reach = shape.stroke.is_visible() ? corner * shape.stroke_style.width / 2 : 0;
  return bounds_of(*shape.path, shape.to_space).grown(reach * shape.to_space.largest_scale());
}

double stroke_reach(const PathNode& shape) {
  const double width =
      shape.emboldening + (shape.stroke.is_visible() ? shape.stroke_style.width : 0);
  return width / 2 * shape.to_space.largest_scale();
}

std::string blanked(std::string_view text) {
  std::string blanks;
  for (const char c : text) {
    if (!is_continuation_byte(c)) {
      blanks += is_space(c) ? std::string_view(&c, 1) : "\u2002"; // as wide as an average letter
    }
  }
  return blanks;
}

std::optional<Box> rectangle_of(const PathNode& shape) {
  if (shape.path->size() != 1 || shape.path->front().curves.size() > 5) {
    return std::nullopt;
  }
  const Box box = bounds_of(*shape.path, shape.to_space);
  for (const Curve& curve : shape.path->front().curves) {
    const Point way = shape.to_space.map_vector(curve.end() - curve.start());
    if (!curve.is_line() || std::min(std::abs(way.x), std::abs(way.y)) > 1e-9 * box.larger_side()) {
      return std::nullopt;
    }
  }
  const double area = signed_area(shape.path->front().curves) * shape.to_space.determinant();
  const bool fills_box = std::abs(std::abs(area) / (box.size().x * box.size().y) - 1) < 1e-9;
  return fills_box ? std::optional(box) : std::nullopt;
}

std::optional<Box> rectangle_of(const ClipOrMask& clip) {
  const PathNode* const shape = lone_path_in(clip.content);
  return clip.kind == ClipOrMask::Kind::clip && shape != nullptr ? rectangle_of(*shape)
                                                                 : std::nullopt;
}

std::optional<Box> ink_bounds(const Node& node) {
  if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
    return stroke_bounds(*shape);
  }
  if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
    return mapped(kept->bounds, kept->to_space);
  }
  const auto& group = std::get<Group>(node.content);
  if (group.effect && group.effect->kind == Leftover::filter) {
    return mapped(group.effect->region, group.effect->to_outer_space);
  }
  return ink_bounds(group.children, group.effect ? group.effect->to_outer_space : Affine{});
}

std::optional<Box> ink_bounds(const Nodes& nodes, const Affine& map) {
  Box box;
  for (const Node& node : nodes) {
    const std::optional<Box> inner = ink_bounds(node);
    if (!inner) {
      return std::nullopt;
    }
    box.add(*inner, map);
  }
  return box;
}

PathNode filled_path(Path path, Paint fill) {
  PathNode shape;
  shape.path = std::make_shared<const Path>(std::move(path));
  shape.fill = std::move(fill);
  return shape;
}

PathNode filled_like(const PathNode& like, Path path, Paint fill) {
  PathNode shape = filled_path(std::move(path), std::move(fill));
  shape.has_crisp_edges = like.has_crisp_edges;
  shape.is_area = like.is_area;
  shape.offset = like.offset;
  shape.words = like.words;
  shape.marks = like.marks;
  return shape;
}

std::shared_ptr<ClipOrMask> clip_of_path(Path path, const Affine& to_space, FillRule rule) {
  PathNode shape = filled_path(std::move(path), {Paint::Kind::initial});
  shape.to_space = to_space;
  shape.fill_rule = rule;
  auto clip = std::make_shared<ClipOrMask>();
  clip->content.push_back({std::move(shape)});
  return clip;
}

Nodes fill_and_stroke_of(PathNode shape) {
  PathNode stroke = shape;
  stroke.fill = {};
  shape.stroke = {};
  Nodes parts;
  parts.push_back({std::move(shape)});
  parts.push_back({std::move(stroke)});
  drop_empty(parts);
  return parts;
}

Group& wrap(Nodes& nodes, std::size_t first) {
  const auto begin = nodes.begin() + static_cast<std::ptrdiff_t>(first);
  Group group{{std::make_move_iterator(begin), std::make_move_iterator(nodes.end())}};
  nodes.erase(begin, nodes.end());
  return std::get<Group>(nodes.emplace_back(Node{std::move(group)}).content);
}

void clip_content(Node& node, const Box& box) {
  Group clipped{.children = {}, .clip_or_mask = clip_of_path(rectangle(box), {})};
  clipped.children.push_back({std::move(node.content)});
  node.content = std::move(clipped);
}

void replace_content(Node& node, Nodes parts) {
  drop_empty(parts);
  if (parts.size() == 1) {
    node.content = std::move(parts[0].content);
  } else {
    node.content = Group{std::move(parts)};
  }
}

void move_into_space(PathNode& shape) {
  if (shape.to_space == Affine{}) {
    return;
  }
  const double scale = shape.is_non_scaling ? 1 : shape.to_space.mean_scale();
  shape.stroke_style.width *= scale;
  shape.stroke_style.dash_offset *= scale;
  for (double& dash : shape.stroke_style.dashes) {
    dash *= scale;
  }
  shape.path = std::make_shared<const Path>(mapped(*shape.path, shape.to_space));
  shape.to_space = {};
}

void move_by(const Affine& map, Nodes& nodes) {
  for (Node& node : nodes) {
    if (auto* const shape = std::get_if<PathNode>(&node.content)) {
      shape->to_space = map * shape->to_space;
      shape->fill = mapped(std::move(shape->fill), map);
      shape->stroke = mapped(std::move(shape->stroke), map);
      shape->words =
          shape->words ? std::make_shared<const Words>(mapped(*shape->words, map)) : nullptr;
    } else if (auto* const kept = std::get_if<KeptNode>(&node.content)) {
      kept->to_space = map * kept->to_space;
    } else if (auto& group = std::get<Group>(node.content); group.effect) {
      group.effect->to_outer_space = map * group.effect->to_outer_space;
    } else {
      if (group.clip_or_mask) {
        move_by(map, group.clip_or_mask->content);
      }
      move_by(map, group.children);
    }
  }
}

Nodes copy_of(Nodes nodes) {
  for_each_painted<Group>(nodes, [](Node&, Group& group) {
    if (group.clip_or_mask) {
      group.clip_or_mask = std::make_shared<ClipOrMask>(*group.clip_or_mask);
      group.clip_or_mask->content = copy_of(std::move(group.clip_or_mask->content));
    }
    group.effect = group.effect ? std::make_shared<KeptEffect>(*group.effect) : nullptr;
  });
  return nodes;
}

std::size_t offset_of(const Node& node) {
  const auto* const group = std::get_if<Group>(&node.content);
  return group != nullptr && group->effect
             ? group->effect->offset
             : std::visit([](const auto& content) { return content.offset; }, node.content);
}

std::size_t count_paths(const Nodes& nodes) {
  std::size_t count = 0;
  for_each_painted(nodes, [&](const Node&, const PathNode&) { ++count; });
  return count;
}

void drop_empty(Nodes& nodes) {
  std::erase_if(nodes, [](const Node& node) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      return shape->path->empty() || (!shape->fill.is_visible() && !shape->stroke.is_visible());
    }
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && group->children.empty() &&
           !(node.identity && node.identity->stays_if_empty) &&
           !(group->effect && group->effect->region); // a filter can paint by itself
  });
}

const Marks& marks_in(const SharedMarks& marks) {
  static const Marks none;
  return marks ? *marks : none;
}

} // namespace svgnorm::scene
