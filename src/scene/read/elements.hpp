#pragma once

#include "scene/read/state.hpp"

// The walk over a document, as a renderer makes it. Each concept of SVG has a file of its own, and
// these are the functions by which they call each other. Each `add_` appends to `out`, and returns
// the bounding box in the coordinates of `place`. All throw InputError past a limit.

namespace svgnorm::scene {

// elements.cpp
Bounds add_element(ReadState& state, ElementId element, const ComputedStyle& parent,
                   const Place& place, Nodes& out, const GivenSize* given = nullptr);
Bounds add_content(ReadState& state, ElementId element, const ComputedStyle& style,
                   const Place& place, Nodes& out, const GivenSize* given);
/// Of the element's content, in its own coordinates.
Bounds box_of(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
              const GivenSize* given, Keyword box);
/// Where the content of a resource is drawn, for a user at `place`.
Place place_in(SourceDocument& source, ElementId resource, const Place& place);
std::shared_ptr<ClipOrMask> clip_to(ReadState& state, Path path, const Affine& to_space,
                                    FillRule rule = FillRule::nonzero);

// effects.cpp
Bounds add_with_effects(ReadState& state, ElementId element, const ComputedStyle& style,
                        const Place& place, Nodes& out, const GivenSize* given);

// group.cpp
Bounds add_children(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, Nodes& out);
/// A `switch` whose `foreignObject` has a fallback, for renderers that know no HTML.
bool is_kept_switch(SourceDocument& source, ElementId element);
Bounds add_choice(ReadState& state, ElementId element, const ComputedStyle& style,
                  const Place& place, Nodes& out);

// image.cpp
Bounds add_image(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, Nodes& out);

// kept/kept.cpp
Bounds add_kept(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
                Nodes& out);
bool holds_text(ReadState& state, ElementId element);

// marker.cpp
void add_markers(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, const PathNode& shape, const ContextPaints& paints,
                 Nodes& out);

// marks.cpp
std::map<std::string, std::string> kept_attributes_of(ReadState& state, ElementId element);
void attach_marks(ReadState& state, ElementId element, std::size_t rank, Nodes& out,
                  std::size_t first);
void add_views(ReadState& state);

// names.cpp
void attach_identity(ReadState& state, ElementId element, Nodes& out, std::size_t first);
void describe_root(ReadState& state);

// shape.cpp
/// Says so, if the numbers are too large to compute with.
bool drops_for_its_size(ReadState& state, ElementId element, const Box& bounds);
Bounds add_shape(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, Nodes& out);
void add_in_paint_order(ReadState& state, ElementId element, const ComputedStyle& style,
                        const Place& place, const PathNode& shape, const ContextPaints& paints,
                        Nodes& out);
/// What the root hands down to its shapes, but for dashes.
PathNode root_paints_of(ReadState& state, const ComputedStyle& style);
ContextPaints paints_of(ReadState& state, const PaintUser& user, const Place& place);
Paint paint_of(ReadState& state, Property property, const PaintUser& user, const Place& place);
StrokeStyle stroke_style_of(ReadState& state, ElementId element, const ComputedStyle& style,
                            const Place& place, const Path& path);

// text/html_label.cpp
/// Null if its HTML is not to be outlined, or cannot be, which it has then said.
const LaidOutLabel* label_of(ReadState& state, ElementId object, const ComputedStyle& style,
                             const Place& place);
Bounds add_label(ReadState& state, ElementId object, const ComputedStyle& style, const Place& place,
                 Nodes& out);

// text/text.cpp
Bounds add_text(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
                Nodes& out);
Bounds add_text_span(ReadState& state, ElementId element, const Place& place, Nodes& out);

// transform.cpp
Affine transform_of(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, const GivenSize* given);

// undrawn.cpp
/// Whether the element would draw a shape, words or an image, if it were shown.
bool holds_art(const Document& document, ElementId element);
/// Tells the log of the first such element that the reader has not shown, for whatever reason, and
/// of other work that draws nothing: a font, an editor's own copy, a template's bindings.
void find_undrawn(SourceDocument& source, const std::vector<bool>& is_shown, bool is_blank);

// use.cpp
Bounds add_clone(ReadState& state, ElementId use, const ComputedStyle& style, const Place& place,
                 Nodes& out);

// viewport.cpp
void read_page(ReadState& state);
bool is_background(ReadState& state, ElementId element, const PathNode& shape, const Place& place);
Bounds add_root_content(ReadState& state, const ComputedStyle& style, const Place& place,
                        Nodes& out);
Bounds add_viewport(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, Nodes& out, const GivenSize* given);
void clip_overflow(ReadState& state, const ComputedStyle& style, const Box& viewport,
                   const Affine& to_space, Nodes& out, std::size_t first);

} // namespace svgnorm::scene
