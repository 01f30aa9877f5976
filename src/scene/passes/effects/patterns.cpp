#include "geometry/toolpath/track.hpp"
#include "scene/passes/effects/effects.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

void add_tiles_in(Nodes& nodes, std::set<const Tile*>& seen, std::vector<Tile*>& tiles) {
  const auto look_in = [&](const Paint& paint) {
    const auto* const pattern = server_of<Pattern>(paint);
    if (pattern != nullptr && paint.is_visible() && seen.insert(pattern->content.get()).second) {
      add_tiles_in(pattern->content->nodes, seen, tiles);
      tiles.push_back(pattern->content.get());
    }
  };
  for (Node& node : nodes) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      look_in(shape->fill);
      look_in(shape->stroke);
    } else if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      std::for_each(kept->paints.begin(), kept->paints.end(), look_in);
    } else {
      auto& group = std::get<Group>(node.content);
      if (group.clip_or_mask) {
        add_tiles_in(group.clip_or_mask->content, seen, tiles);
      }
      add_tiles_in(group.children, seen, tiles);
    }
  }
}

// For all patterns of a drawing together.
constexpr double most_tiled_segments = 2'000'000;

// What takes about as much memory, for a node that each tile needs for itself.
constexpr double segments_for_a_node = 10;

double segments_in(const Nodes& nodes) {
  double count = 0;
  for (const Node& node : nodes) {
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      count += segments_in(group->children);
    } else if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      count += shape->fill.server || shape->stroke.server ? segments_for_a_node : 0;
      count += static_cast<double>(segment_count(*shape->path));
    } else {
      count += segments_for_a_node +
               static_cast<double>(std::get<KeptNode>(node.content).rest.text.size()) /
                   segments_for_a_node;
    }
  }
  return count;
}

// The tiles that a box touches.
struct TileGrid {
  Box first; ///< in the pattern's coordinates
  Point counts;
  Affine to_space;

  TileGrid(const Pattern& pattern, const Affine& pattern_to_space, const Box& covered)
      : to_space(pattern_to_space) {
    constexpr double noise = 1e-9;
    const Box box = mapped(covered, to_space.inverse());
    const Point size = pattern.tile.size();
    const Point from = box.low - pattern.tile.low;
    const Point to = box.high - pattern.tile.low;
    const Point start{std::floor(from.x / size.x + noise), std::floor(from.y / size.y + noise)};
    counts = Point{std::ceil(to.x / size.x - noise), std::ceil(to.y / size.y - noise)} - start;
    first.low = pattern.tile.low + Point{start.x * size.x, start.y * size.y};
    first.high = first.low + size;
  }

  /// From the first to each. A tile grows by `overlap`, so that it leaves no crack to the next.
  std::vector<Affine> maps(double overlap) const {
    const Point size = first.size();
    const Point middle = to_space.map(lerp(first.low, first.high, 0.5));
    const Affine growth =
        to_space *
        Affine::scaling(1 + 2 * overlap / length(to_space.map_vector({size.x, 0})),
                        1 + 2 * overlap / length(to_space.map_vector({0, size.y}))) *
        to_space.inverse();
    const Affine grown =
        overlap == 0 ? Affine{} : Affine::translation(middle - growth.map(middle)) * growth;
    std::vector<Affine> all;
    for (int row = 0; row < static_cast<int>(counts.y); ++row) {
      for (int column = 0; column < static_cast<int>(counts.x); ++column) {
        all.push_back(Affine::translation(to_space.map_vector({column * size.x, row * size.y})) *
                      grown);
      }
    }
    return all;
  }
};

class PatternExpander {
public:
  explicit PatternExpander(const Workshop& shop)
      : shop_(shop), outliner_(shop.outliner), reduction_(shop.reduction),
        spent_(shop.context.tiled_segments) {}

  /// For a path with one paint.
  void expand(Node& node, const Box& seen) {
    PathNode shape = std::get<PathNode>(node.content);
    Paint& paint = shape.fill.is_visible() ? shape.fill : shape.stroke;
    if (!is_pattern(paint)) {
      return;
    }
    const Box covered = stroke_bounds(shape).cut_to(seen);
    std::optional<Nodes> tiles =
        covered.is_empty() ? Nodes() : tiles_over(covered, paint, shape.offset);
    if (!tiles) {
      paint = {Paint::Kind::color, {color_of(*server_of<Pattern>(paint)), paint.color.alpha}};
      node.content = std::move(shape);
      return;
    }
    Group group{std::move(*tiles), paint.color.alpha};
    group.isolates = true;
    paint = {Paint::Kind::initial};
    for_each_painted(group.children, [&](const Node&, PathNode& tiled) {
      tiled.offset = shape.offset;
      tiled.marks = shape.marks;
      tiled.words = std::exchange(shape.words, nullptr); // once, for all
    });
    group.clip_or_mask = std::make_shared<ClipOrMask>();
    group.clip_or_mask->kind =
        shape.stroke.is_visible() ? ClipOrMask::Kind::alpha_mask : ClipOrMask::Kind::clip;
    group.clip_or_mask->offset = shape.offset;
    group.clip_or_mask->content.push_back({std::move(shape)});
    node.content = std::move(group);
  }

private:
  // A tool or a glyph gets ink, whatever the pattern's colours.
  std::uint32_t color_of(const Pattern& pattern) const {
    std::uint32_t rgb = 0;
    if (reduction_.shows_colors) {
      for_each_painted(pattern.content->nodes, [&](const Node&, const PathNode& shape) {
        rgb = mean_color(tool_paint(shape)).rgb;
      });
    }
    return rgb;
  }

  // Nothing if the pattern is to become one colour, which this announces.
  std::optional<Nodes> tiles_over(const Box& covered, const Paint& paint, std::size_t offset) {
    const Pattern& pattern = *server_of<Pattern>(paint);
    const double segments = segments_in(pattern.content->nodes);
    if (count_paths(pattern.content->nodes) == 0 && !reduction_.shows_colors) {
      shop_.log().drop(Leftover::pattern, offset, "it holds no paths");
      return std::nullopt;
    }
    const TileGrid grid(pattern, paint.server->to_space, covered);
    const double count = grid.counts.x * grid.counts.y;
    Nodes tile;
    if (spent_ + count * segments <= most_tiled_segments && count * segments > 0) {
      spent_ += segments;
      tile = first_tile(pattern, grid, covered);
    }
    const double cost = count * (tile.empty() ? segments : segments_in(tile));
    if (!(spent_ + cost <= most_tiled_segments)) {
      shop_.log().drop(
          Leftover::pattern, offset,
          phrase(
              "its tiles pass the limit of {} segments; make them larger, or keep it with {} alone",
              formatted("{}", most_tiled_segments), Flag{"flatten"}));
      return std::nullopt;
    }
    spent_ += cost;
    if (count > 1 && !tile.empty()) {
      repeat(tile, grid);
    }
    return tile;
  }

  Nodes first_tile(const Pattern& pattern, const TileGrid& grid, const Box& covered) {
    Nodes tile = copy_of(pattern.content->nodes);
    move_by(grid.to_space * Affine::translation(grid.first.low) * pattern.content_to_tile, tile);
    const bool is_alone = grid.counts == Point{1, 1};
    work_out_effects(tile, shop_, is_alone ? covered : mapped(grid.first, grid.to_space));
    if (!is_alone) { // else the shape lies within it
      wrap(tile, 0).clip_or_mask = clip_of_path(rectangle(grid.first), grid.to_space);
      apply_clips_in(tile, outliner_, reduction_.sight);
    }
    return tile;
  }

  // Tiles do not overlap, so all copies of a path can be painted at once, and show no seams.
  void repeat(Nodes& nodes, const TileGrid& grid) {
    for (Node& node : nodes) {
      node.identity = nullptr;
      if (auto* const group = std::get_if<Group>(&node.content)) {
        repeat(group->children, grid);
      } else if (auto* const shape = std::get_if<PathNode>(&node.content);
                 shape != nullptr && !shape->fill.server && !shape->stroke.server) {
        repeat(*shape, grid);
      } else {
        node.content = copies_of(Node(node), grid);
      }
    }
  }

  static Group copies_of(const Node& node, const TileGrid& grid) {
    Group copies;
    for (const Affine& map : grid.maps(0)) {
      Nodes one{node};
      move_by(map, one);
      copies.children.push_back(std::move(one[0]));
    }
    return copies;
  }

  void repeat(PathNode& shape, const TileGrid& grid) {
    const Box inside =
        grid.first.grown(-outliner_.budget().tolerance() / grid.to_space.smallest_scale());
    const bool meets_the_next =
        !shape.stroke.is_visible() &&
        !inside.contains(bounds_of(*shape.path, grid.to_space.inverse() * shape.to_space));
    const Affine from_space = shape.to_space.inverse();
    const auto copy_by = [&](const Affine& map) {
      return mapped(*shape.path, from_space * map * shape.to_space);
    };
    if (meets_the_next) {
      Uniter uniter(outliner_.plane());
      PathNode copy = shape;
      for (const Affine& map : grid.maps(3 * outliner_.plane().step())) {
        copy.path = std::make_shared<const Path>(copy_by(map));
        uniter.add(outliner_.fill_region(copy), true);
      }
      shape = outliner_.filled(uniter.take_resolved(), shape, shape.fill);
      return;
    }
    Path all;
    for (const Affine& map : grid.maps(0)) {
      append_all(all, copy_by(map));
    }
    const bool ends_do_not_show =
        reduction_.sight == Sight::tool || shape.stroke_style.cap == LineCap::butt;
    if (ends_do_not_show && !shape.fill.is_visible() && shape.stroke_style.dashes.empty()) {
      all = with_straight_runs_joined(std::move(all), outliner_.budget().for_overhang() /
                                                          shape.to_space.largest_scale());
    }
    shape.path = std::make_shared<const Path>(std::move(all));
  }

  const Workshop& shop_;
  Outliner& outliner_;
  Reduction reduction_;
  double& spent_;
};

} // namespace

std::vector<Tile*> tiles_of(Scene& scene) {
  std::set<const Tile*> seen;
  std::vector<Tile*> tiles;
  if (scene.has_patterns) {
    add_tiles_in(scene.nodes, seen, tiles);
  }
  return tiles;
}

void expand_patterns_of(Node& node, const Workshop& shop, const Box& seen) {
  const auto* const shape = std::get_if<PathNode>(&node.content);
  if (shape != nullptr && (is_pattern(shape->fill) || is_pattern(shape->stroke))) {
    Nodes parts = fill_and_stroke_of(*shape);
    for (Node& part : parts) {
      PatternExpander(shop).expand(part, seen);
    }
    replace_content(node, std::move(parts));
  }
}

} // namespace svgnorm::scene
