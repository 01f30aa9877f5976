#pragma once

#include "scene/read/geometry_reader.hpp"
#include "scene/read/kept/kept_copier.hpp"
#include "scene/read/page/canvas.hpp"
#include "scene/read/picker.hpp"
#include "scene/read/read.hpp"
#include "scene/read/style/paint_server.hpp"

namespace svgnorm::scene {

struct LaidOutLabel;
struct OutlinedText;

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

/// How far the walk has come.
struct Walk {
  explicit Walk(const Document& walked)
      : document(walked), open_counts(walked.size()), is_shown(walked.size()) {}

  bool is_open(ElementId element) const { return open_counts[element] > 0; }
  /// Throws InputError once clones and resources have multiplied past a limit.
  void spend(std::size_t more_nodes, std::size_t more_curves);

  const Document& document;
  std::vector<std::uint16_t> open_counts;
  std::vector<bool> is_shown; ///< for each element, whether it has been drawn anywhere
  bool is_root_moved = false;
  int depth = 0;
  std::size_t nodes = 0;
  std::size_t curves = 0;
};

/// Marks an element as being drawn, for as long as it lives.
class Visit {
public:
  Visit(Walk& walk, ElementId element);
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit() { --open_count_; }

private:
  Nesting nesting_;
  std::uint16_t& open_count_;
};

/// What is worked out once, however often it is drawn.
struct ReadCache {
  KeptCopier copier;
  GeometryReader geometry;
  PaintReader paints;
  bool has_shaper_attributes;
  std::vector<bool> holds_text = {};
  std::map<std::pair<ElementId, double>, std::shared_ptr<Tile>> tiles = {}; ///< by their scale
  std::map<std::tuple<ElementId, double, double>, std::optional<InnerDrawing>> inner_drawings = {};
  std::shared_ptr<LaidOutLabel> last_label = {}; ///< until it is drawn
  Phrase label_obstacle = {}; ///< of the last that was not laid out; it completes "since it has"
  std::optional<bool> has_context_paints = {};
  std::optional<ElementId> layer_parent = {};
};

/// One reading of a document. A function that needs only the source takes only that.
struct ReadState {
  SourceDocument& source;
  const Document& document;
  const Canvas& canvas;
  const ReadPlan& plan;
  const Picker* picker; ///< null if all is drawn
  ElementId root;       ///< whose viewport is the page
  Scene& scene;
  Walk walk;
  ReadCache cache;
};

} // namespace svgnorm::scene
