#pragma once

#include "geometry/curve.hpp"
#include "geometry/outline/stroke_style.hpp"
#include "scene/model/filter.hpp"
#include "scene/model/markup.hpp"
#include "scene/model/paint.hpp"
#include "support/phrase.hpp"
#include "text/typeset/letter.hpp"

#include <map>
#include <memory>
#include <tuple>

namespace svgnorm::scene {

// What is drawn, in painting order. A "space" is the coordinates that are printed: the result's
// own, or inside an effect that is kept as written, those of its element.

/// What a path spells. The marks of its letters are in the coordinates of its space.
struct Words {
  std::string text;
  std::vector<text::Letter> letters = {};
  /// The path as it was read. While a shape has this very one, nothing has cut it.
  std::shared_ptr<const Path> whole = {};
  double reach = 0;    ///< of the ink's edge from the marks, as by a stroke
  std::size_t run = 0; ///< its place in the order of reading, within one text
  /// The source's own label, of which no part belongs to any one contour. Each is a letter here.
  bool is_given = false;
};

Words mapped(Words words, const Affine& map);

/// With one space between words, and none around them.
std::string with_single_spaces(std::string_view text);

/// What a node has from its element and those around it, as --only and --keep ask.
struct Marks {
  static constexpr std::size_t unpicked = SIZE_MAX;

  std::size_t rank = unpicked; ///< of the first --only that names it
  std::map<std::string, std::string> attributes = {};
  std::map<std::string, std::string> link = {}; ///< the attributes of an `a`

  auto fields() const { return std::tie(rank, attributes, link); }
  bool operator==(const Marks& other) const { return fields() == other.fields(); }
  bool operator<(const Marks& other) const { return fields() < other.fields(); }
};

/// Null stands for none.
using SharedMarks = std::shared_ptr<const Marks>;
const Marks& marks_in(const SharedMarks& marks);

inline constexpr auto cap_names = std::to_array<Named<LineCap>>(
    {{"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}});
inline constexpr auto join_names = std::to_array<Named<LineJoin>>(
    {{"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}});

/// The fill lies under the stroke.
struct PathNode {
  std::shared_ptr<const Path> path;
  Affine to_space;
  FillRule fill_rule = FillRule::nonzero;
  bool has_crisp_edges = false;
  bool is_non_scaling = false; ///< the path is then in the pixels of the viewport
  bool is_background = false;  ///< it is meant to cover the page, whatever its size
  // For a machine.
  bool has_fill_on_top = false; ///< by its paint-order
  bool has_ink_stroke = false;  ///< which is to be outlined, and is no line
  bool is_area = false;         ///< as it was drawn, so no remnant of it becomes a line

  int decimals = 0; ///< that its points have, once they are rounded
  Paint fill;
  Paint stroke;
  StrokeStyle stroke_style;
  double opacity = 1;
  std::size_t offset = 0;             ///< of its element in the source
  std::shared_ptr<const Words> words; ///< that it spells, if any
  bool is_glyphs = false;             ///< its contours are a font's, and may overlap
  bool is_pen_strokes = false;        ///< they are those of a single-line font, and enclose nothing
  double emboldening = 0;             ///< the width of the stroke that is still to make them bold
  SharedMarks marks;
};

struct Node;
using Nodes = std::vector<Node>;

/// What a pattern repeats. It is a space of its own.
struct Tile {
  Nodes nodes;
  Affine to_root;
  bool is_in_image = false;
};

/// What flattening could not turn into plain paths.
enum class Leftover : std::uint8_t {
  // Kept, with what they need to look the same.
  text,
  image,
  foreign_object,
  filter,
  shadow, ///< a filter that adds nothing else
  pattern,
  mask,
  clip_path,
  // Dropped.
  animation,
  state_rule,
  conditional_rule,
  script,
  external_reference,
  unknown_value,
  non_scaling_stroke,
  hairline,
  hidden,
  // Lost for a tool.
  off_page,
  // Lost in a merge.
  white_part,
  color,
  faint_part,
};

/// Characters that stand directly in a kept `text`, or in a span of it.
struct KeptRun {
  std::string text;
  std::size_t offset = 0; ///< of that element
  bool is_blank = false;
  /// No letter is outside, whatever the font. In the text's own coordinates, if it is known.
  std::optional<Box> reach = {};
  bool is_decorated = false; ///< so a line shows, even if no letter does
  bool moves_others = true;  ///< its width may decide where letters that show stand
};

/// The same number of characters, so that a list of positions still fits, but none that shows.
std::string blanked(std::string_view text);

/// An element that is kept as written.
struct KeptNode {
  Leftover kind = Leftover::text;
  std::string name;
  Markup rest;       ///< all that follows the name, less its id, transform and opacity
  Markup decoration; ///< the style of a group around it, for a text-decoration from outside
  Affine to_space;
  std::optional<Box> bounds; ///< in its own coordinates, if they are known
  double opacity = 1;
  std::vector<Paint> paints; ///< in its own coordinates
  std::vector<KeptRun> runs; ///< of a text
  std::vector<Paint> colors; ///< of a text, if a pick asks and they are known
  bool is_in_image = false;  ///< so its markup is of another document, and cannot be written
  Phrase obstacle;           ///< to its becoming paths, for a message
  bool has_words = false;    ///< of a foreignObject
  std::size_t offset = 0;
  SharedMarks marks;
};

/// A clip is the union of its content. A mask may also have content that hides.
struct ClipOrMask {
  enum class Kind : std::uint8_t { clip, luminance_mask, alpha_mask };

  Kind kind = Kind::clip;
  Nodes content;
  Box region; ///< of a mask that stays: it holds the content
  bool is_in_linear_light = false;
  bool shows_a_share = false; ///< of a copy, so what it hides is not lost
  std::size_t offset = 0;
};

/// A filter, or a clip path or mask that cannot be worked out. It begins a new space.
struct KeptEffect {
  Leftover kind = Leftover::filter;
  Markup value;
  std::string color; ///< for a drop-shadow() in the current colour
  std::string mask_mode;
  Affine to_outer_space;
  std::optional<Box> region; ///< of a filter, in its own space
  /// An unpainted path that gives the group its old bounding box, if the effect needs that.
  std::optional<PathNode> frame;
  FilterGraph steps;              ///< of a filter
  bool may_go_by_content = false; ///< for its box, which the size of some text keeps unknown
  std::size_t offset = 0;
};

/// It has at most one of `clip_or_mask` and `effect`.
struct Group {
  Nodes children;
  double opacity = 1;
  std::string blend_mode = {}; ///< in lower case; empty for `normal`
  bool isolates = false;
  std::shared_ptr<ClipOrMask> clip_or_mask = {};
  std::shared_ptr<KeptEffect> effect = {};
  std::size_t offset = 0; ///< of one that blends
};

/// What a node is called in the drawing.
struct Identity {
  std::string id;
  std::string layer;
  bool names_a_group = false;         ///< so it stays on a group, even of one path
  bool stays_if_empty = false;        ///< a layer that may steer a machine
  std::string descriptions;           ///< finished title, desc and metadata elements
  std::size_t rank = Marks::unpicked; ///< of an empty layer
};

struct Node {
  std::variant<Group, PathNode, KeptNode> content;
  std::shared_ptr<const Identity> identity = {};
};

inline bool is_layer(const Node& node) {
  return node.identity && !node.identity->layer.empty();
}

/// AxiDraw skips such a layer, unless it is inside another.
inline bool is_layer_of_notes(const Node& node) {
  return is_layer(node) && node.identity->layer.starts_with('%');
}

/// It pauses before each such layer.
inline bool is_a_pause(std::string_view layer) {
  return layer.starts_with('!');
}

/// Null unless the nodes are one path. `Tree` is `Nodes`, or const.
template <typename Tree>
auto* lone_path_in(Tree& nodes) {
  return nodes.size() == 1 ? std::get_if<PathNode>(&nodes[0].content) : nullptr;
}

/// A box that is not known stays so.
std::optional<Box> mapped(const std::optional<Box>& box, const Affine& map);

/// No ink of the node is outside. Nothing if that is not known, as for text.
std::optional<Box> ink_bounds(const Node& node);
std::optional<Box> ink_bounds(const Nodes& nodes, const Affine& map = {});
Box stroke_bounds(const PathNode& shape);
/// Of the ink's edge from the path, in its space, but for corners.
double stroke_reach(const PathNode& shape);
/// The geometric mean, where the scale is uneven.
inline double width_in_space(const PathNode& shape) {
  return shape.stroke_style.width * shape.to_space.mean_scale();
}
/// The box, if the path is one upright rectangle in its space.
std::optional<Box> rectangle_of(const PathNode& shape);
/// The same for a clip, as most viewports and frames are.
std::optional<Box> rectangle_of(const ClipOrMask& clip);

PathNode filled_path(Path path, Paint fill);
/// A path of the space, in place of one of `like`'s paints.
PathNode filled_like(const PathNode& like, Path path, Paint fill);
std::shared_ptr<ClipOrMask> clip_of_path(Path path, const Affine& to_space,
                                         FillRule rule = FillRule::nonzero);

/// The fill, then the stroke, as one node each.
Nodes fill_and_stroke_of(PathNode shape);

/// Puts the nodes from `first` on into a new group.
Group& wrap(Nodes& nodes, std::size_t first);

/// Puts the node's content into a group that is clipped to the box. Its label stays outside.
void clip_content(Node& node, const Box& box);

/// Puts `parts` in the place of the node's content. Its label stays.
void replace_content(Node& node, Nodes parts);

/// Works the map into the path and its stroke, whose width becomes the geometric mean.
void move_into_space(PathNode& shape);

/// Moves the nodes into the space that `map` leads to.
void move_by(const Affine& map, Nodes& nodes);

/// It shares no clip, mask or effect with the original, so it can be moved by itself.
Nodes copy_of(Nodes nodes);

/// Calls `visit(node, content)` for each node of that kind that is painted, in order, so not for
/// those in masks. `Tree` is `Nodes`, or const.
template <typename Kind = PathNode, typename Tree, typename Visit>
void for_each_painted(Tree& nodes, const Visit& visit) {
  for (auto& node : nodes) {
    if (auto* const content = std::get_if<Kind>(&node.content)) {
      visit(node, *content);
    }
    if (auto* const group = std::get_if<Group>(&node.content)) {
      for_each_painted<Kind>(group->children, visit);
    }
  }
}

/// Whether `test(content)` holds for one of those.
template <typename Kind = PathNode, typename Test>
bool any_painted(const Nodes& nodes, const Test& test) {
  bool holds = false;
  for_each_painted<Kind>(nodes, [&](const Node&, const Kind& one) { holds = holds || test(one); });
  return holds;
}

/// Calls `visit(group, mask)` for each group after all that it holds, also in masks. `mask` is the
/// one that it is in, or null.
template <typename Visit>
void for_each_group(Nodes& nodes, const Visit& visit, const ClipOrMask* mask = nullptr) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      if (group->clip_or_mask) {
        for_each_group(group->clip_or_mask->content, visit, group->clip_or_mask.get());
      }
      for_each_group(group->children, visit, mask);
      visit(*group, mask);
    }
  }
}

/// Of its element in the source.
std::size_t offset_of(const Node& node);
std::size_t count_paths(const Nodes& nodes);

/// What a machine takes for the colour of a path.
inline const Paint& tool_paint(const PathNode& shape) {
  return shape.stroke.is_visible() ? shape.stroke : shape.fill;
}

/// Drops the groups that hold nothing, and the paths that paint nothing. It enters no group.
void drop_empty(Nodes& nodes);
inline void drop_all_empty(Nodes& nodes) {
  for_each_group(nodes, [](Group& group, const ClipOrMask*) { drop_empty(group.children); });
  drop_empty(nodes);
}

} // namespace svgnorm::scene
