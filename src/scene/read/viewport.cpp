#include "scene/read/scene_reader.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm {

namespace {

// Editors round the size of a frame and of its page differently.
double page_slack(const Canvas& canvas) {
  return 1e-4 * canvas.page.source.larger_side();
}

} // namespace

void SceneReader::add_root(const ComputedStyle& style) {
  const Visit visit(*this, root_);
  const bool is_symbol = canvas_.symbol != no_element;
  const std::size_t rank =
      is_symbol && picker_ != nullptr ? picker_->of(canvas_.symbol, true).rank : Marks::unpicked;
  Place page{canvas_.to_pixels.inverse(), canvas_.to_pixels, canvas_.pixels, canvas_.symbol};
  page.takes_picks = picker_ != nullptr;
  page.is_picked = !page.takes_picks || plan_.picks.only.empty() ||
                   has_kind(plan_.picks.only, Pick::Kind::color) || rank != Marks::unpicked;
  source_.announce_unknown_names(root_, no_element);
  if (page.is_picked) {
    add_background(style);
  }
  const Affine own = is_symbol ? Affine{} : transform_of(0, style, page, nullptr);
  is_root_moved_ = own != Affine{};
  const std::size_t first = scene_.nodes.size();
  if (own.is_invertible()) {
    add_with_effects(root_, style, page.inside(own), scene_.nodes, nullptr);
  }
  if (rank != Marks::unpicked) {
    attach_marks(canvas_.symbol, rank, scene_.nodes, first);
  }
  if (!plan_.paints_strokes || !plan_.page.crops) {
    drop_page_clips(scene_.nodes);
  }
  if (first > 0 && scene_.nodes.size() > first) { // nothing blends with the background
    wrap(scene_.nodes, first).isolates = true;
  }
}

bool SceneReader::is_background(ElementId element, const PathNode& shape,
                                const Place& place) const {
  if ((plan_.paints_strokes && plan_.page.crops && !plan_.page.placing.is_asked()) ||
      shape.stroke.is_visible() || place.space_to_pixels != canvas_.to_pixels) {
    return false;
  }
  const std::optional<Box> box = rectangle_of(shape);
  const bool follows_page = document_.value(element, "width") == "100%" &&
                            document_.value(element, "height") == "100%" &&
                            place.to_space == canvas_.from_user;
  return box && (follows_page || (is_white(shape.fill) &&
                                  box->grown(page_slack(canvas_)).contains(canvas_.page.source)));
}

void SceneReader::drop_page_clips(Nodes& nodes) const {
  const Box page = canvas_.page.source;
  const double slack = page_slack(canvas_);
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
    drop_page_clips(group->children);
  }
}

void SceneReader::add_background(const ComputedStyle& style) {
  PathNode page;
  page.fill = paints_.flat_paint(style[Property::background_color], style, 0);
  if (page.fill.is_visible()) {
    page.path = std::make_shared<const Path>(rectangle(canvas_.page.frame()));
    page.is_background = true;
    page.offset = document_.start(0);
    scene_.nodes.push_back({std::move(page)});
  }
}

// The root's transform and effects act on its viewport, in pixels.
SceneReader::Bounds SceneReader::add_root_content(const ComputedStyle& style, const Place& place,
                                                  Nodes& out) {
  const Box viewport{{}, canvas_.pixels};
  if (is_empty_view_box(document_.value_or_empty(root_, "viewBox"))) {
    return viewport;
  }
  const bool is_on_page =
      place.to_space == canvas_.to_pixels.inverse() && place.space_to_pixels == canvas_.to_pixels;
  Place inner = place;
  inner.to_space =
      is_on_page ? canvas_.from_user : place.to_space * canvas_.to_pixels * canvas_.from_user;
  inner.viewport = canvas_.viewport;
  const std::size_t first = out.size();
  if (const ElementId symbol = canvas_.symbol; symbol == no_element || symbol == root_) {
    add_children(root_, style, inner, out);
  } else {
    add_element(symbol, source_.styles.in_place(document_.parent(symbol)), inner, out);
  }
  if (is_root_moved_ && plan_.page.crops && out.size() > first) {
    wrap(out, first).clip_or_mask = clip_to(rectangle(viewport), place.to_space);
  }
  return viewport;
}

SceneReader::Bounds SceneReader::add_viewport(ElementId element, const ComputedStyle& style,
                                              const Place& place, Nodes& out,
                                              const GivenSize* given) {
  const auto length = [&](std::string_view name, double initial) {
    return source_.length(element, name, style, place.viewport).value_or(initial);
  };
  const GivenSize wanted = given != nullptr ? *given : GivenSize{};
  const Point corner{length("x", 0), length("y", 0)};
  const Point size{wanted.width.value_or(length("width", place.viewport.x)),
                   wanted.height.value_or(length("height", place.viewport.y))};
  if (!(size.x > 0 && size.y > 0) ||
      is_empty_view_box(document_.value_or_empty(element, "viewBox"))) {
    return Box{};
  }
  const ViewBox view = ViewBox::of(document_, element);
  const Affine fit = Affine::translation(corner) * view.transform(size);
  Place inner = place.inside(fit);
  inner.viewport = view.box ? view.box->size() : size;
  const std::size_t first = out.size();
  const Bounds bounds = add_children(element, style, inner, out);
  clip_overflow(style, {corner, corner + size}, place.to_space, out, first);
  Box outer;
  outer.add(bounds.value_or(Box{}), fit);
  return bounds ? Bounds(outer) : std::nullopt;
}

// The browser's own sheet hides the overflow of every inner viewport.
void SceneReader::clip_overflow(const ComputedStyle& style, const Box& viewport,
                                const Affine& to_space, Nodes& out, std::size_t first) {
  if (!style.shows_overflow.value_or(false) && out.size() > first) {
    wrap(out, first).clip_or_mask = clip_to(rectangle(viewport), to_space);
  }
}

} // namespace svgnorm
