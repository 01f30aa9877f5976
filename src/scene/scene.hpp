#pragma once

#include "css/value.hpp"
#include "geometry/curve.hpp"
#include "outline/pen_style.hpp"
#include "xml/xml_document.hpp"

#include <memory>
#include <variant>

namespace svgnorm {

// What is drawn, as plain data in painting order. A "space" is the coordinates that are printed:
// the result's own, or inside an effect that is kept as written, those of its element.

struct Style;

struct GradientStop {
  double offset = 0;
  std::string color; ///< as it is printed
  Color value;       ///< its alpha includes stop-opacity
};

struct Gradient {
  bool is_radial = false;
  Point from; ///< the start, or the focus
  Point to;   ///< the end, or the centre
  double from_radius = 0;
  double to_radius = 0;
  std::string_view spread; ///< empty for `pad`
  bool is_in_linear_light = false;
  std::shared_ptr<const std::vector<GradientStop>> stops;
};

/// Its content is kept as written.
struct Pattern {
  ElementId content = no_element;
  Box tile;
  std::optional<Box> view_box;
  std::string aspect_ratio;
  Point viewport;
};

struct PaintServer {
  std::variant<Gradient, Pattern> kind;
  Affine to_space;
};

struct Paint {
  enum class Kind : std::uint8_t { none, initial, color, current_color, server };

  Kind kind = Kind::none;
  Color color;                   ///< its alpha includes the paint's opacity, for every kind
  std::string_view written = {}; ///< a colour that is not worked out
  std::shared_ptr<const PaintServer> server = {};

  bool is_visible() const { return kind != Kind::none && color.alpha > 0; }
};

/// What `context-fill` and `context-stroke` stand for.
struct ContextPaints {
  Paint fill;
  Paint stroke;
};

/// The fill lies under the stroke.
struct Drawn {
  std::shared_ptr<const Path> path;
  Affine to_space;
  FillRule fill_rule = FillRule::nonzero;
  bool has_crisp_edges = false;
  bool is_non_scaling = false; ///< the path is then in the pixels of the viewport
  Paint fill;
  Paint stroke;
  PenStyle pen;
  double opacity = 1;
  std::size_t offset = 0; ///< of its element in the source
};

/// Text, an image or a foreign object.
struct Kept {
  ElementId element = no_element;
  ElementId tree_root = no_element;
  std::shared_ptr<const Style> style;
  Affine to_space;
  Point viewport;
  std::optional<Box> bounds; ///< in its own coordinates, if they are known
  double opacity = 1;
  std::shared_ptr<const ContextPaints> context = {};
};

struct Node;
using Nodes = std::vector<Node>;

/// A clip is the union of its content. A mask may also have content that hides.
struct Stencil {
  enum class Kind : std::uint8_t { clip, luminance_mask, alpha_mask };

  Kind kind = Kind::clip;
  Nodes content;
  bool is_in_linear_light = false;
  std::size_t offset = 0;
};

/// A filter, or a clip path or mask that cannot be worked out. It begins a new space.
struct KeptEffect {
  Property property = Property::filter;
  const Value* value = nullptr;
  Affine to_outer_space;
  Point viewport;
  std::optional<Box> region; ///< of a filter, in its own space
  std::optional<Box> box;    ///< the bounding box, if the effect still needs it
  std::size_t offset = 0;
  const Value* color = nullptr; ///< for a drop-shadow() in the current colour
};

/// It has at most one of `stencil` and `effect`.
struct Group {
  Nodes children;
  double opacity = 1;
  std::string_view blend_mode = {};
  bool isolates = false;
  std::shared_ptr<Stencil> stencil = {};
  std::shared_ptr<const KeptEffect> effect = {};
};

struct Label {
  std::string id;
  std::string layer;
  bool names_a_group = false;          ///< so it stays on a group, even of one path
  std::vector<ElementId> descriptions; ///< title, desc and metadata, kept as written
};

struct Node {
  std::variant<Group, Drawn, Kept> content;
  std::shared_ptr<const Label> label = {};
};

/// No ink of the node is outside. Nothing if that is not known, as for text.
std::optional<Box> ink_bounds(const Node& node);
Box stroke_bounds(const Drawn& drawn);

std::shared_ptr<Stencil> clip_of_path(Path path, const Affine& to_space,
                                      FillRule rule = FillRule::nonzero);

/// The fill, then the stroke, as one node each.
Nodes separated(Drawn drawn);

/// Puts `parts` in the place of the node's content. Its label stays.
void replace_content(Node& node, Nodes parts);

/// Drops the groups that hold nothing, and the paths that paint nothing.
void drop_empty(Nodes& nodes);

} // namespace svgnorm
