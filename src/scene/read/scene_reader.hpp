#pragma once

#include "scene/read/geometry_reader.hpp"
#include "scene/read/kept/kept_copier.hpp"
#include "scene/read/page/canvas.hpp"
#include "scene/read/picker.hpp"
#include "scene/read/read.hpp"
#include "scene/read/style/paint_server.hpp"

namespace svgnorm {

struct LabelPaints;
struct LabelPiece;
struct LaidOutLabel;
struct OutlinedText;

/// Walks the document as a renderer does. Each concept of SVG has a source file of its own.
class SceneReader {
public:
  /// Without a `picker`, all is drawn.
  SceneReader(SourceDocument& source, const Canvas& canvas, const ReadPlan& plan,
              const Picker* picker = nullptr);

  /// Throws InputError past a limit.
  Scene read() &&;

private:
  /// A bounding box. One with text in it is not known.
  using Bounds = std::optional<Box>;

  enum class BoxKind : std::uint8_t { fill, stroke };

  /// Where an element is drawn.
  struct Place {
    Affine to_space;
    Affine space_to_pixels;
    Point viewport;
    ElementId tree_root = no_element;
    const ContextPaints* context = nullptr;
    bool is_copy = false;                 ///< so its ids would not be unique
    bool is_in_clip = false;              ///< only outlines count
    std::optional<BoxKind> measures = {}; ///< nothing is drawn, and bounds are of this kind
    OutlinedText* text = nullptr;         ///< that the element is a part of
    bool takes_picks = false;             ///< it is on the page, and in no resource
    bool is_picked = true;                ///< or may yet be, by its colour
    bool has_effect_around = false;       ///< which may need the box of what is left out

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
    Visit(SceneReader& reader, ElementId element);
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { --open_count_; }

  private:
    Nesting nesting_;
    std::uint16_t& open_count_;
  };

  // Each `add_` appends to `out`, and returns the bounding box in the coordinates of `place`.
  Bounds add_element(ElementId element, const ComputedStyle& parent, const Place& place, Nodes& out,
                     const GivenSize* given = nullptr);
  Bounds add_content(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out,
                     const GivenSize* given);
  Bounds add_children(ElementId element, const ComputedStyle& style, const Place& place,
                      Nodes& out);
  Bounds add_clone(ElementId use, const ComputedStyle& style, const Place& place, Nodes& out);
  Bounds add_viewport(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out,
                      const GivenSize* given);
  Bounds add_kept(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out);
  Bounds add_text(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out);
  Bounds add_text_span(ElementId element, const Place& place, Nodes& out);
  void add_text_run(std::size_t run, const Place& place, Nodes& out);
  void add_text_outline(PathNode shape, bool is_strokes, ElementId element,
                        const ComputedStyle& style, const Place& place, Nodes& out);
  /// Nothing if the text cannot be outlined, which it has then said.
  std::optional<OutlinedText> outline_text(ElementId element, const ComputedStyle& style,
                                           const Place& place);
  /// Null if its HTML is not to be outlined, or cannot be, which it has then said.
  const LaidOutLabel* label_of(ElementId object, const ComputedStyle& style, const Place& place);
  Bounds add_label(ElementId object, const ComputedStyle& style, const Place& place, Nodes& out);
  void add_label_box(const LabelPiece& piece, const LabelPaints& paints, Nodes& out);
  void add_label_text(LabelPiece& piece, const LabelPaints& paints, std::size_t run, Nodes& out);
  Paint label_paint(const Value& color, const LabelPaints& paints);
  Bounds add_image(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out);
  /// Null unless the image is a drawing that can be read.
  const InnerDrawing* drawing_in(ElementId image, Point viewport);
  Bounds add_fallback(ElementId html, ElementId fallback, const ComputedStyle& style,
                      const Place& place, Nodes& out);
  Bounds add_root_content(const ComputedStyle& style, const Place& place, Nodes& out);
  Bounds add_choice(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out);
  void add_root(const ComputedStyle& style);
  bool is_background(ElementId element, const PathNode& shape, const Place& place) const;
  /// Drops the clips that only repeat the edge of the page, as the frame of a Figma file does.
  void drop_page_clips(Nodes& nodes) const;
  void add_background(const ComputedStyle& style);
  /// Of the element's content, in its own coordinates.
  Bounds box_of(ElementId element, const ComputedStyle& style, const Place& place,
                const GivenSize* given, Keyword box);
  /// Where the content of a resource is drawn, for a user at `place`.
  Place place_in(ElementId resource, const Place& place);
  /// Says so, if the resource is being drawn already.
  bool closes_loop(ElementId resource);
  /// A `switch` whose `foreignObject` has a fallback, for renderers that know no HTML.
  bool is_kept_switch(ElementId element) const;
  std::shared_ptr<Tile> tile_of(ElementId pattern, const Affine& to_pixels);
  Affine transform_of(ElementId element, const ComputedStyle& style, const Place& place,
                      const GivenSize* given);
  bool is_drawn(ElementId element, const Place& place, const GivenSize* given) const;
  void attach_label(ElementId element, Nodes& out, std::size_t first);
  void describe_root();
  void attach_marks(ElementId element, std::size_t rank, Nodes& out, std::size_t first);
  std::map<std::string, std::string> kept_attributes_of(ElementId element);
  std::map<std::string, std::string> link_of(ElementId element);
  /// Says so, if it does not.
  bool keeps_link(ElementId element);
  void add_views();
  bool is_open(ElementId element) const { return open_counts_[element] > 0; }
  bool holds_text(ElementId element);
  void spend(std::size_t nodes, std::size_t curves);

  Bounds add_shape(ElementId element, const ComputedStyle& style, const Place& place, Nodes& out);
  void add_in_paint_order(ElementId element, const ComputedStyle& style, const Place& place,
                          const PathNode& shape, const ContextPaints& paints, Nodes& out);
  ContextPaints paints_of(const PaintUser& user, const Place& place);
  Paint paint_of(Property property, const PaintUser& user, const Place& place);
  StrokeStyle stroke_style_of(ElementId element, const ComputedStyle& style, const Place& place,
                              const Path& path);
  void add_markers(ElementId element, const ComputedStyle& style, const Place& place,
                   const PathNode& shape, const ContextPaints& paints, Nodes& out);
  void add_marker(ElementId marker, const Place& at_vertex, double stroke_width, Nodes& out);

  Bounds add_with_effects(ElementId element, const ComputedStyle& style, const Place& place,
                          Nodes& out, const GivenSize* given);
  bool must_keep(Property property, ElementId element, const ComputedStyle& style);
  std::shared_ptr<KeptEffect> kept_effect(Property property, ElementId element,
                                          const ComputedStyle& style, const Place& place,
                                          const Bounds& box, Nodes& content);
  std::shared_ptr<ClipOrMask> clip_of(ElementId element, const ComputedStyle& style,
                                      const Place& place, const Box& box, const GivenSize* given);
  std::shared_ptr<ClipOrMask> mask_of(ElementId element, const ComputedStyle& style,
                                      const Place& place, const Box& box);
  std::optional<Box> region_of(ElementId resource, Point viewport, const Bounds& box);
  std::shared_ptr<ClipOrMask> clip_to(Path path, const Affine& to_space,
                                      FillRule rule = FillRule::nonzero);
  void clip_overflow(const ComputedStyle& style, const Box& viewport, const Affine& to_space,
                     Nodes& out, std::size_t first);

  SourceDocument& source_;
  const Document& document_;
  const Canvas& canvas_;
  const ReadPlan& plan_;
  const Picker* picker_;
  ElementId root_; ///< whose viewport is the page
  bool has_shaper_attributes_;
  Scene scene_;
  KeptCopier copier_;
  GeometryReader geometry_;
  PaintReader paints_;
  std::vector<std::uint16_t> open_counts_;
  std::vector<bool> holds_text_;
  std::vector<bool> is_shown_; ///< for each element, whether it has been drawn anywhere
  std::map<std::pair<ElementId, double>, std::shared_ptr<Tile>> tiles_; ///< by their scale
  std::map<std::tuple<ElementId, double, double>, std::optional<InnerDrawing>> inner_drawings_;
  std::shared_ptr<LaidOutLabel> last_label_; ///< until it is drawn
  std::optional<bool> has_context_paints_;
  std::optional<ElementId> layer_parent_;
  bool is_root_moved_ = false;
  int depth_ = 0;
  std::size_t nodes_ = 0;
  std::size_t curves_ = 0;
};

} // namespace svgnorm
