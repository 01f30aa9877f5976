#include "scene/scene.hpp"

namespace svgnorm {

Box stroke_bounds(const Drawn& drawn) {
  const double corner = std::max(drawn.pen.join == LineJoin::miter ? drawn.pen.miter_limit : 1,
                                 drawn.pen.cap == LineCap::square ? std::numbers::sqrt2 : 1);
  const double reach = drawn.stroke.is_visible() ? corner * drawn.pen.width / 2 : 0;
  return bounds_of(*drawn.path, drawn.to_space).grown(reach * drawn.to_space.largest_scale());
}

std::optional<Box> ink_bounds(const Node& node) {
  if (const auto* const drawn = std::get_if<Drawn>(&node.content)) {
    return stroke_bounds(*drawn);
  }
  Box box;
  if (const auto* const kept = std::get_if<Kept>(&node.content)) {
    box.add(kept->bounds.value_or(Box{}), kept->to_space);
    return kept->bounds ? std::optional(box) : std::nullopt;
  }
  const auto& group = std::get<Group>(node.content);
  if (group.effect && group.effect->property == Property::filter) {
    box.add(group.effect->region.value_or(Box{}), group.effect->to_outer_space);
    return group.effect->region ? std::optional(box) : std::nullopt;
  }
  for (const Node& child : group.children) {
    const std::optional<Box> inner = ink_bounds(child);
    if (!inner) {
      return std::nullopt;
    }
    box.add(*inner, group.effect ? group.effect->to_outer_space : Affine{});
  }
  return box;
}

std::shared_ptr<Stencil> clip_of_path(Path path, const Affine& to_space, FillRule rule) {
  Drawn shape;
  shape.path = std::make_shared<const Path>(std::move(path));
  shape.to_space = to_space;
  shape.fill_rule = rule;
  shape.fill.kind = Paint::Kind::initial;
  auto clip = std::make_shared<Stencil>();
  clip->content.push_back({std::move(shape)});
  return clip;
}

Nodes separated(Drawn drawn) {
  Drawn stroke = drawn;
  stroke.fill = {};
  drawn.stroke = {};
  Nodes parts;
  parts.push_back({std::move(drawn)});
  parts.push_back({std::move(stroke)});
  drop_empty(parts);
  return parts;
}

void replace_content(Node& node, Nodes parts) {
  drop_empty(parts);
  if (parts.size() == 1) {
    node.content = std::move(parts[0].content);
  } else {
    node.content = Group{std::move(parts)};
  }
}

void drop_empty(Nodes& nodes) {
  std::erase_if(nodes, [](const Node& node) {
    if (const auto* const drawn = std::get_if<Drawn>(&node.content)) {
      return drawn->path->empty() || (!drawn->fill.is_visible() && !drawn->stroke.is_visible());
    }
    const auto* const group = std::get_if<Group>(&node.content);
    return group != nullptr && group->children.empty() &&
           !(group->effect && group->effect->region); // a filter can paint by itself
  });
}

} // namespace svgnorm
