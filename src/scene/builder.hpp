#pragma once

#include "scene/canvas.hpp"
#include "scene/geometry_reader.hpp"
#include "scene/paint_reader.hpp"

namespace svgnorm {

/// How deep elements, clones, markers, clip paths and masks may nest in one another.
inline constexpr int max_scene_depth = 500;

/// Walks the document as a renderer does. Its work is split by topic: builder.cpp has the
/// structure, builder_shapes.cpp the shapes and markers, builder_effects.cpp the effects.
class SceneBuilder {
public:
  SceneBuilder(SourceDocument& source, const Canvas& canvas);

  /// Throws InputError past a limit.
  Nodes build();

private:
  /// A bounding box. One with text in it is not known.
  using Bounds = std::optional<Box>;

  /// Where an element is drawn.
  struct Place {
    Affine to_space;
    Affine space_to_pixels;
    Point viewport;
    ElementId tree_root = no_element;
    const ContextPaints* context = nullptr;
    bool is_copy = false;    ///< so its ids would not be unique
    bool is_in_clip = false; ///< only outlines count

    Place inside(const Affine& map) const {
      Place inner = *this;
      inner.to_space = to_space * map;
      return inner;
    }
  };

  /// The size that a `use` gives to the `svg` or `symbol` that it clones.
  struct GivenSize {
    std::optional<double> width;
    std::optional<double> height;
  };

  /// Marks an element as being drawn, for as long as it lives.
  class Visit {
  public:
    Visit(SceneBuilder& builder, ElementId element);
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit();

  private:
    SceneBuilder& builder_;
    ElementId element_;
  };

  // Each `add_` appends to `out`, and returns the bounding box in the coordinates of `place`.
  Bounds add_element(ElementId element, const Style& parent, const Place& place, Nodes& out,
                     const GivenSize* given = nullptr);
  Bounds add_content(ElementId element, const Style& style, const Place& place, Nodes& out,
                     const GivenSize* given);
  Bounds add_children(ElementId element, const Style& style, const Place& place, Nodes& out);
  Bounds add_clone(ElementId use, const Style& style, const Place& place, Nodes& out);
  Bounds add_viewport(ElementId element, const Style& style, const Place& place, Nodes& out,
                      const GivenSize* given);
  Bounds add_kept(ElementId element, const Style& style, const Place& place, Nodes& out);
  Affine transform_of(ElementId element, const Style& style, const Place& place,
                      const GivenSize* given);
  bool is_drawn(ElementId element, const Place& place, const GivenSize* given) const;
  void attach_label(ElementId element, Nodes& out, std::size_t first) const;
  bool is_open(ElementId element) const { return open_counts_[element] > 0; }
  bool holds_text(ElementId element);
  void spend(std::size_t nodes, std::size_t curves);

  Bounds add_shape(ElementId element, const Style& style, const Place& place, Nodes& out);
  Paint paint_of(Property property, const PaintUser& user, const Place& place);
  PenStyle pen_of(ElementId element, const Style& style, const Place& place, const Path& path);
  void add_markers(ElementId element, const Style& style, const Place& place, const Drawn& drawn,
                   const ContextPaints& paints, Nodes& out);
  void add_marker(ElementId marker, const Place& at_vertex, double stroke_width, Nodes& out);

  Bounds add_with_effects(ElementId element, const Style& style, const Place& place, Nodes& out,
                          const GivenSize* given);
  bool must_keep(Property property, ElementId element, const Style& style);
  std::shared_ptr<const KeptEffect> kept_effect(Property property, ElementId element,
                                                const Style& style, const Place& place,
                                                const Bounds& box, Nodes& content);
  std::shared_ptr<Stencil> clip_of(ElementId element, const Style& style, const Place& place,
                                   const Box& box, const Nodes& content);
  std::shared_ptr<Stencil> mask_of(ElementId element, const Style& style, const Place& place,
                                   const Box& box);
  std::optional<Box> region_of(ElementId resource, std::string_view units, const Place& place,
                               const Bounds& box);
  std::shared_ptr<Stencil> clip_to(Path path, const Affine& to_space,
                                   FillRule rule = FillRule::nonzero);
  void clip_overflow(const Style& style, const Box& viewport, const Affine& to_space, Nodes& out,
                     std::size_t first);
  static Group& wrap(Nodes& nodes, std::size_t first);

  SourceDocument& source_;
  const Document& document_;
  const Canvas& canvas_;
  GeometryReader geometry_;
  PaintReader paints_;
  std::vector<std::uint16_t> open_counts_;
  std::vector<bool> holds_text_;
  std::optional<bool> has_context_paints_;
  int depth_ = 0;
  std::size_t nodes_ = 0;
  std::size_t curves_ = 0;
};

} // namespace svgnorm
