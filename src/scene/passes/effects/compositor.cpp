#include "scene/passes/effects/compositor.hpp"

#include "geometry/box_tree.hpp"

#include <set>

namespace svgnorm::scene {
namespace {

std::map<Tint, double> areas_in(const Plane& plane, const Mosaic& faces) {
  std::map<Tint, GridArea> doubled;
  for (std::size_t i = 0; i < faces.edges.size(); ++i) {
    const GridArea triangle = side_of(faces.edges[0].from, faces.edges[i].from, faces.edges[i].to);
    doubled[faces.sides[i].left] += triangle;
    doubled[faces.sides[i].right] -= triangle;
  }
  doubled.erase(0);
  std::map<Tint, double> areas;
  for (const auto& [tint, area] : doubled) {
    areas[tint] = static_cast<double>(area) / 2 * plane.step() * plane.step();
  }
  return areas;
}

void hand_down(Nodes& nodes, double opacity) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      hand_down(group->children, opacity * std::exchange(group->opacity, 1));
    } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
      shape->fill.color.alpha *= opacity;
      shape->stroke.color.alpha *= opacity;
    }
  }
}

} // namespace

Compositor::Compositor(const Workshop& shop, std::optional<Box> wanted)
    : shop_(shop), log_([](std::size_t) { return "<>"; }), outliner_(shop.outliner.budget(), log_),
      painter_(
          outliner_,
          [this](Node& node, std::size_t, bool is_stroke, double area) {
            parts_.push_back({&node, is_stroke, area});
            return parts_.size() - 1;
          },
          wanted) {
  shop.spend(0);
}

Mosaic Compositor::spent_on(Mosaic faces) {
  shop_.spend(static_cast<double>(faces.edges.size() + std::exchange(painter_.work, 0)));
  return faces;
}

Mosaic Compositor::on_ground(Node& ground, Mosaic faces) {
  const PathNode& shape = std::get<PathNode>(ground.content);
  parts_.push_back({&ground, false, HUGE_VAL});
  const Tint clear = painter_.palette.new_tint({{}, {}, parts_.size() - 1, shape.offset});
  return spent_on(
      overlaid(outliner_.plane(),
               std::array{mosaic_of(outliner_.fill_region(shape), clear), std::move(faces)},
               [](Tint below, Tint above) { return above != 0 ? above : below; }));
}

Mosaic Compositor::mixed(Mosaic below, Mosaic above, const ColorMix& mix, Reach reach) {
  std::map<std::pair<Tint, Tint>, Tint> known;
  const Blend blend = [&](Tint lower, Tint upper) -> Tint {
    if (upper == 0 && (lower == 0 || reach == Reach::top)) {
      return 0;
    }
    const auto [entry, is_new] = known.try_emplace({lower, upper});
    return entry->second = is_new ? painter_.palette.mixed(lower, upper, mix) : entry->second;
  };
  shop_.spend(static_cast<double>(below.edges.size() + above.edges.size()));
  return overlaid(outliner_.plane(), std::array{std::move(below), std::move(above)}, blend);
}

void Compositor::recolor_and_join(Mosaic& faces,
                                  const std::function<Channels(const Channels&)>& change) {
  std::map<Tint, Tint> known{{0, 0}};
  faces.retint([&](Tint tint) {
    const auto [entry, is_new] = known.try_emplace(tint);
    if (is_new) {
      MixedPaint result = changed((*this)[tint].paint, change);
      entry->second =
          painter_.palette.tint_of({.paint = std::move(result.paint),
                                    .is_exact = result.is_exact && (*this)[tint].is_exact});
    }
    return entry->second;
  });
}

bool Compositor::is_exact(const Mosaic& faces) const {
  return painter_.simplified_groups.empty() && !painter_.has_met_kept &&
         (has_every_stroke() || !shop_.reduction.keeps_the_rest) &&
         all_of(faces.sides, [&](Mosaic::Sides sides) {
           return (*this)[sides.left].is_exact && (*this)[sides.right].is_exact;
         });
}

std::map<Tint, Path> Compositor::paths_of(Mosaic faces) {
  if (!shop_.reduction.keeps_the_rest) {
    shop_.outliner.log().join(log_);
    log_.findings = {};
  }
  return svgnorm::paths_of(outliner_.plane(), std::move(faces), outliner_.budget().for_fitting(),
                           [](Contour border) { return border; });
}

// A renderer lets the background shine through a border between two faces. So of opaque faces that
// touch, the first is painted under all.
std::map<Tint, Path> Compositor::grounds_of(const Mosaic& faces) {
  Leaders leaders;
  std::set<Tint> joined;
  for (const auto [left, right] : faces.sides) {
    if (is_opaque((*this)[left].paint) && is_opaque((*this)[right].paint)) {
      leaders.join(left, right, [&](Tint a, Tint b) {
        return std::pair((*this)[a].owner, a) < std::pair((*this)[b].owner, b);
      });
      joined.insert({left, right});
    }
  }
  Mosaic grounds = faces;
  grounds.retint([&](Tint tint) { return joined.contains(tint) ? leaders.of(tint) : 0; });
  return paths_of(std::move(grounds));
}

// Faces that touch and look alike go to one owner, since a seam would show most between them.
void Compositor::join_alike(Mosaic& faces, Seams seams) const {
  Leaders leaders;
  for (const auto [left, right] : faces.sides) {
    const Palette::Swatch& one = (*this)[left];
    const Palette::Swatch& other = (*this)[right];
    if (left != 0 && right != 0 && one.paint.color == other.paint.color &&
        one.paint.kind == other.paint.kind && one.paint.server == other.paint.server &&
        one.paint.written == other.paint.written && marks_in(one.marks) == marks_in(other.marks) &&
        (seams == Seams::open || !is_opaque(one.paint))) {
      leaders.join(left, right, [&](Tint a, Tint b) { return a > b; });
    }
  }
  faces.retint([&](Tint tint) { return leaders.of(tint); });
}

void Compositor::repaint(Nodes& nodes, Mosaic faces, Seams seams) {
  join_alike(faces, seams);
  const std::map<Tint, double> areas = areas_in(outliner_.plane(), faces);
  std::vector<std::vector<Tint>> tints(parts_.size());
  for (const auto& [tint, area] : areas) {
    tints[(*this)[tint].owner].push_back(tint);
  }
  std::map<Tint, Path> grounds =
      seams == Seams::covered ? grounds_of(faces) : std::map<Tint, Path>();
  std::map<Tint, Path> paths = paths_of(faces);
  std::map<const Node*, Nodes> repainted;
  for (std::size_t owner = 1; owner < parts_.size(); ++owner) {
    const auto& [node, is_stroke, area] = parts_[owner];
    for (const Tint tint : tints[owner]) {
      PathNode part = std::get<PathNode>(node->content);
      const Paint& paint = (*this)[tint].paint;
      const bool is_ground = grounds.contains(tint);
      if (tints[owner].size() == 1 && !is_ground &&
          std::abs(areas.at(tint) - area) < outliner_.budget().negligible_area()) {
        part.fill = is_stroke ? Paint{} : paint;
        part.stroke = is_stroke ? paint : Paint{};
      } else {
        part = filled_like(part, std::move((is_ground ? grounds : paths)[tint]), paint);
      }
      repainted[node].push_back({std::move(part)});
    }
  }
  for_each_painted<Group>(nodes, [](Node&, Group& group) {
    group = {.children = std::move(group.children), .offset = group.offset};
  });
  std::vector<Node*> leaves;
  for_each_painted(nodes, [&](Node& node, const PathNode&) { leaves.push_back(&node); });
  for (Node* const leaf : leaves) {
    replace_content(*leaf, std::move(repainted[leaf]));
  }
  drop_all_empty(nodes);
}

bool paints_may_overlap(const Nodes& nodes, double slack) {
  std::vector<Box> boxes;
  bool overlaps_itself = false;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    boxes.push_back(stroke_bounds(shape));
    overlaps_itself = overlaps_itself || (shape.fill.is_visible() && shape.stroke.is_visible());
  });
  return overlaps_itself || any_overlap(boxes, slack);
}

bool separate_paints(Nodes& nodes, const Workshop& shop, Strokes strokes) {
  const auto blends = [](const Group& group) { return !group.blend_mode.empty(); };
  if (!paints_may_overlap(nodes, shop.outliner.budget().for_overlap()) &&
      !any_painted<Group>(nodes, blends)) {
    hand_down(nodes, 1);
    return true;
  }
  Compositor compositor(shop);
  Mosaic faces = compositor.faces_of(nodes);
  if (!compositor.is_exact(faces) || (strokes == Strokes::all && !compositor.has_every_stroke())) {
    return false;
  }
  compositor.repaint(nodes, std::move(faces), Compositor::Seams::open);
  return true;
}

} // namespace svgnorm::scene
