#pragma once

#include "scene/context/log.hpp"
#include "scene/context/plan.hpp"
#include "scene/model/scene.hpp"
#include "scene/read/picker.hpp"
#include "svg/document/document.hpp"

namespace svgnorm::scene {

struct Extent;
struct SourceDocument;

/// What one scene shows.
struct Subject {
  ElementId symbol = no_element; ///< in place of the root's content
  std::optional<Box> ink = {};   ///< to trim to, in shares of the source's page
};

/// Reads any number of scenes from one document. All of it throws InputError.
class DrawingReader {
public:
  /// The arguments must outlive it.
  DrawingReader(const Document& document, const ReadPlan& plan, FlattenLog& log);
  ~DrawingReader();

  Scene read(const Subject& subject);
  /// What it holds, with no message and at no particular size.
  Scene peek(ElementId symbol);
  /// The root's content; or the symbols that --split-by or --only ask for.
  std::vector<ElementId> subjects() const;
  /// All that it has, whatever is picked.
  Offer offer(bool with_colors);

private:
  Extent extent_of(const Subject& subject);
  Extent extent_of_content(ElementId symbol);
  Box growth_to_hold_content(const Extent& extent);
  /// It says nothing.
  Scene trial_scene(const ReadPlan& plan, const Extent& extent, const Picker* picker);

  const Document& document_;
  const ReadPlan& plan_;
  std::unique_ptr<SourceDocument> source_;
  std::unique_ptr<Picker> picker_; ///< null if all is drawn
  FlattenLog discarded_;
  std::unique_ptr<SourceDocument> trial_source_;
};

/// The drawing in an `image`, in its own pixels.
struct InnerDrawing {
  Scene scene;
  Point size;
  std::optional<Box> view; ///< where its viewBox lies
  std::string aspect_ratio;
  bool has_fixed_size = true;
};

/// `viewport` stands in for a size that the drawing lacks. Throws InputError.
InnerDrawing read_inner_drawing(const Document& document, const ReadPlan& plan, Point viewport,
                                FlattenLog& log);

/// A log that names the document's elements.
FlattenLog log_for(const Document& document);

} // namespace svgnorm::scene
