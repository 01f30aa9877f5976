#include "scene/read/elements.hpp"
#include "svg/css/font_values.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm::scene {
namespace {

// Editors round the size of a frame and of its page differently.
double page_slack(const Canvas& canvas) {
  return 1e-4 * canvas.page.source.larger_side();
}

void add_background(ReadState& state, const ComputedStyle& style) {
  PathNode page;
  page.fill = state.cache.paints.flat_paint(style[Property::background_color], style, 0);
  if (page.fill.is_visible()) {
    page.path = std::make_shared<const Path>(rectangle(state.canvas.page.frame()));
    page.is_background = true;
    page.offset = state.document.start(0);
    state.scene.nodes.push_back({std::move(page)});
  }
}

// Drops the clips that only repeat the edge of the page, as the frame of a Figma file does.
void drop_page_clips(ReadState& state, Nodes& nodes) {
  const Box page = state.canvas.page.source;
  const double slack = page_slack(state.canvas);
  for (Node& node : nodes) {
    auto* const group = std::get_if<Group>(&node.content);
    if (group == nullptr || group->effect) {
      continue;
    }
    const std::optional<Box> box =
        group->clip_or_mask ? rectangle_of(*group->clip_or_mask) : std::nullopt;
    if (box && box->grown(slack).contains(page) && page.grown(slack).contains(*box)) {
      group->clip_or_mask = nullptr;
    }
    drop_page_clips(state, group->children);
  }
}

void add_root(ReadState& state, const ComputedStyle& style) {
  const Visit visit(state.walk, state.root);
  const bool is_symbol = state.canvas.symbol != no_element;
  const std::size_t rank = is_symbol && state.picker != nullptr
                               ? state.picker->of(state.canvas.symbol, true).rank
                               : Marks::unpicked;
  Place page{state.canvas.to_pixels.inverse(), state.canvas.to_pixels, state.canvas.pixels,
             state.canvas.symbol};
  page.takes_picks = state.picker != nullptr;
  page.is_picked = !page.takes_picks || state.plan.picks.only.empty() ||
                   has_kind(state.plan.picks.only, Pick::Kind::color) || rank != Marks::unpicked;
  state.source.announce_unknown_names(state.root, no_element);
  if (page.is_picked) {
    add_background(state, style);
  }
  const Affine own = is_symbol ? Affine{} : transform_of(state, 0, style, page, nullptr);
  state.walk.is_root_moved = own != Affine{} || !state.plan.page.transform.keeps_axes();
  const std::size_t first = state.scene.nodes.size();
  if (own.is_invertible()) {
    add_with_effects(state, state.root, style, page.inside(own), state.scene.nodes, nullptr);
  }
  if (rank != Marks::unpicked) {
    attach_marks(state, state.canvas.symbol, rank, state.scene.nodes, first);
  }
  if (!state.plan.paints_strokes() || !state.plan.page.crops) {
    drop_page_clips(state, state.scene.nodes);
  }
  if (first > 0 && state.scene.nodes.size() > first) { // nothing blends with the background
    wrap(state.scene.nodes, first).isolates = true;
  }
}

} // namespace

void read_page(ReadState& state) {
  // A tower of clones is refused before any of it is built.
  state.walk.spend(static_cast<std::size_t>(state.source.references.drawn_count()), 0);
  state.walk.nodes = 0;
  ComputedStyle style = state.source.styles.in_place(state.root);
  if (state.canvas.symbol != no_element &&
      !(state.root != 0 &&
        style.declared.contains(Property::visibility))) { // a sheet hides only itself
    style.set(Property::visibility, &initial_value(Property::visibility));
  }
  state.scene.page = state.canvas.page;
  state.scene.source_size = state.document.text().size();
  add_root(state, style);
  find_undrawn(state.source, state.walk.is_shown, state.scene.nodes.empty());
  describe_root(state);
  if (state.plan.keeps_root_paints) {
    state.scene.root_paints = root_paints_of(state, style);
  }
  add_views(state);
  for (const std::string_view rule : state.source.cascade.sheet().font_faces()) {
    state.scene.font_faces.push_back({read_font_face(rule).family, without_comments(rule)});
  }
}

bool is_background(ReadState& state, ElementId element, const PathNode& shape, const Place& place) {
  if ((state.plan.paints_strokes() && state.plan.page.crops &&
       !state.plan.page.placing.is_asked()) ||
      shape.stroke.is_visible() || place.space_to_pixels != state.canvas.to_pixels) {
    return false;
  }
  const std::optional<Box> box = rectangle_of(shape);
  const bool follows_page = state.document.value(element, "width") == "100%" &&
                            state.document.value(element, "height") == "100%" &&
                            place.to_space == state.canvas.from_user;
  return box && (follows_page ||
                 (is_white(shape.fill) &&
                  box->grown(page_slack(state.canvas)).contains(state.canvas.page.source)));
}

// The root's transform and effects act on its viewport, in pixels.
Bounds add_root_content(ReadState& state, const ComputedStyle& style, const Place& place,
                        Nodes& out) {
  const Box viewport{{}, state.canvas.pixels};
  if (is_empty_view_box(state.document.value_or_empty(state.root, "viewBox"))) {
    return viewport;
  }
  const bool is_on_page = place.to_space == state.canvas.to_pixels.inverse() &&
                          place.space_to_pixels == state.canvas.to_pixels;
  Place inner = place;
  inner.to_space = is_on_page ? state.canvas.from_user
                              : place.to_space * state.canvas.to_pixels * state.canvas.from_user;
  inner.viewport = state.canvas.viewport;
  const std::size_t first = out.size();
  if (const ElementId symbol = state.canvas.symbol; symbol == no_element || symbol == state.root) {
    add_children(state, state.root, style, inner, out);
  } else {
    add_element(state, symbol, state.source.styles.in_place(state.document.parent(symbol)), inner,
                out);
  }
  if (state.walk.is_root_moved && state.plan.page.crops && out.size() > first) {
    wrap(out, first).clip_or_mask = clip_to(state, rectangle(viewport), place.to_space);
  }
  return viewport;
}

Bounds add_viewport(ReadState& state, ElementId element, const ComputedStyle& style,
                    const Place& place, Nodes& out, const GivenSize* given) {
  const auto length = state.source.lengths_of(element, style, place.viewport);
  const GivenSize wanted = given != nullptr ? *given : GivenSize{};
  const Point corner{length("x").value_or(0), length("y").value_or(0)};
  const Point size{wanted.width.value_or(length("width").value_or(place.viewport.x)),
                   wanted.height.value_or(length("height").value_or(place.viewport.y))};
  if (!(size.x > 0 && size.y > 0) ||
      is_empty_view_box(state.document.value_or_empty(element, "viewBox"))) {
    return Box{};
  }
  const ViewBox view = ViewBox::of(state.document, element);
  const Affine fit = Affine::translation(corner) * view.transform(size);
  Place inner = place.inside(fit);
  inner.viewport = view.box ? view.box->size() : size;
  const std::size_t first = out.size();
  const Bounds bounds = add_children(state, element, style, inner, out);
  clip_overflow(state, style, {corner, corner + size}, place.to_space, out, first);
  return mapped(bounds, fit);
}

// The browser's own sheet hides the overflow of every inner viewport.
void clip_overflow(ReadState& state, const ComputedStyle& style, const Box& viewport,
                   const Affine& to_space, Nodes& out, std::size_t first) {
  if (!style.shows_overflow.value_or(false) && out.size() > first) {
    wrap(out, first).clip_or_mask = clip_to(state, rectangle(viewport), to_space);
  }
}

} // namespace svgnorm::scene
