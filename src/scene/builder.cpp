#include "scene/builder.hpp"

#include "base/format.hpp"
#include "svg/own_transform.hpp"

namespace svgnorm {
namespace {

// On top of what the file itself holds.
constexpr std::size_t max_added_elements = 1'000'000;
constexpr std::size_t max_added_segments = 20'000'000;

// Whether a `switch` may choose the child, even if it draws nothing.
bool is_candidate(const Document& document, ElementId child) {
  const Tag tag = document.tag(child);
  return takes_transform(tag) || is_viewport(tag) || tag == Tag::defs || tag == Tag::other;
}

std::string id_from(std::string_view label) {
  std::string id(label);
  std::replace_if(
      id.begin(), id.end(), [](char c) { return !is_ascii(c) || !is_name_char(c); }, '_');
  return is_letter(id[0]) ? id : "_" + id;
}

} // namespace

SceneBuilder::SceneBuilder(SourceDocument& source, const Canvas& canvas)
    : source_(source), document_(source.document), canvas_(canvas), geometry_(source),
      paints_(source), open_counts_(document_.size()) {}

SceneBuilder::Visit::Visit(SceneBuilder& builder, ElementId element)
    : builder_(builder), element_(element) {
  if (builder.depth_ == max_scene_depth) {
    throw InputError(
        formatted("elements and their references nest more than {} deep, the limit for flattening",
                  max_scene_depth),
        builder.document_.start(element));
  }
  builder.spend(1, 0);
  ++builder.depth_;
  ++builder.open_counts_[element];
}

SceneBuilder::Visit::~Visit() {
  --builder_.depth_;
  --builder_.open_counts_[element_];
}

void SceneBuilder::spend(std::size_t nodes, std::size_t curves) {
  nodes_ += nodes;
  curves_ += curves;
  const bool has_many_nodes = nodes_ > max_added_elements + 4 * std::size_t{document_.size()};
  if (has_many_nodes || curves_ > max_added_segments + document_.text().size()) {
    throw InputError(
        formatted("clones, markers, clip paths and masks multiply to more than the limit of {} {}",
                  has_many_nodes ? max_added_elements : max_added_segments,
                  has_many_nodes ? "elements" : "segments"));
  }
}

Nodes SceneBuilder::build() {
  // A tower of clones is refused before any of it is built.
  spend(static_cast<std::size_t>(source_.references.drawn_count()), 0);
  nodes_ = 0;
  const Style& style = source_.styles.in_place(0);
  Nodes nodes;
  if (const Paint background = flat_paint(style[Property::background_color], style);
      background.is_visible()) {
    Drawn page;
    page.path = std::make_shared<const Path>(rectangle({{}, canvas_.size}));
    page.fill = background;
    nodes.push_back({std::move(page)});
  }
  const Affine to_pixels = canvas_.to_pixels();
  if (!style[Property::display].is_none() && canvas_.from_user.is_invertible()) {
    const Visit visit(*this, 0);
    add_with_effects(0, style, {to_pixels.inverse(), to_pixels, canvas_.viewport}, nodes, nullptr);
  }
  return nodes;
}

bool SceneBuilder::is_drawn(ElementId element, const Place& place, const GivenSize* given) const {
  const Tag tag = document_.tag(element);
  if (place.is_in_clip) {
    return has_outline(tag) || (tag == Tag::use && given == nullptr);
  }
  return takes_transform(tag) || tag == Tag::svg || (tag == Tag::symbol && given != nullptr);
}

SceneBuilder::Bounds SceneBuilder::add_element(ElementId element, const Style& parent,
                                               const Place& place, Nodes& out,
                                               const GivenSize* given) {
  if (!is_drawn(element, place, given) || !source_.passes_conditions(element)) {
    return Box{};
  }
  const Visit visit(*this, element);
  const Style style = source_.styles.of(element, parent, place.tree_root);
  const Value& display = style[Property::display];
  const Tag tag = document_.tag(element);
  if ((display.is_none() && tag != Tag::symbol) ||
      (display.is(Keyword::contents) && tag != Tag::g && tag != Tag::use && tag != Tag::svg)) {
    source_.log.drop(Leftover::hidden, document_.start(element));
    return Box{};
  }
  const Affine own = transform_of(element, style, place, given);
  const Place inner = place.inside(own);
  if (!inner.to_space.is_moderate()) {
    return Box{};
  }
  const std::size_t first = out.size();
  const Bounds bounds = add_with_effects(element, style, inner, out, given);
  if (!place.is_copy && out.size() > first) {
    attach_label(element, out, first);
  }
  Box outer;
  outer.add(bounds.value_or(Box{}), own);
  return bounds ? Bounds(outer) : std::nullopt;
}

Affine SceneBuilder::transform_of(ElementId element, const Style& style, const Place& place,
                                  const GivenSize* given) {
  const bool is_symbol = document_.tag(element) == Tag::symbol;
  const bool is_in_css = style.declared.contains(Property::transform);
  Affine own = is_in_css || is_symbol ? Affine{} : source_.transform(element, "transform");
  const auto is_set = [&](Property property) {
    return style[property].kind == Value::Kind::transform;
  };
  if (!style[Property::offset_path].is_none()) {
    source_.log.drop(Leftover::unknown_value, document_.start(element), "offset-path");
  }
  if (own != Affine{} || is_set(Property::transform) || is_set(Property::translate) ||
      is_set(Property::rotate) || is_set(Property::scale)) {
    ++source_.log.result.counts.transforms;
    Box box{{}, place.viewport};
    if (!style[Property::transform_box].is(Keyword::view_box)) {
      Nodes trial;
      const Bounds measured = add_content(element, style, place, trial, given);
      box = measured.value_or(box);
      if (!measured) {
        source_.log.drop(Leftover::unknown_value, document_.start(element),
                         "a transform-box around text");
      }
    }
    Affine css;
    for (const Property property :
         {Property::translate, Property::rotate, Property::scale, Property::transform}) {
      css = css * style[property].transform.in_box(box.size());
    }
    const std::vector<Length>& origin = style[Property::transform_origin].lengths;
    own = about((box.is_empty() ? Point{} : box.low) +
                    Point{source_.length(origin[0], box.size().x, style),
                          source_.length(origin[1], box.size().y, style)},
                css * own);
  }
  if (document_.tag(element) == Tag::use) { // its effects move with its x and y
    own = own *
          Affine::translation({source_.length(element, "x", style, place.viewport).value_or(0),
                               source_.length(element, "y", style, place.viewport).value_or(0)});
  }
  return own;
}

SceneBuilder::Bounds SceneBuilder::add_content(ElementId element, const Style& style,
                                               const Place& place, Nodes& out,
                                               const GivenSize* given) {
  const Tag tag = document_.tag(element);
  if (has_outline(tag)) {
    return add_shape(element, style, place, out);
  }
  if (tag == Tag::use) {
    return add_clone(element, style, place, out);
  }
  if (element == 0) { // its effects act on its viewport, in pixels
    const bool is_on_page = place.space_to_pixels == canvas_.to_pixels() &&
                            place.to_space == canvas_.to_pixels().inverse();
    Place inner = place;
    inner.to_space = is_on_page ? canvas_.from_user : canvas_.to_pixels() * canvas_.from_user;
    add_children(0, style, inner, out);
    return Box{{}, canvas_.pixels};
  }
  if (is_viewport(tag)) {
    return add_viewport(element, style, place, out, given);
  }
  return is_group(tag) || tag == Tag::clip_path ? add_children(element, style, place, out)
                                                : add_kept(element, style, place, out);
}

SceneBuilder::Bounds SceneBuilder::add_children(ElementId element, const Style& style,
                                                const Place& place, Nodes& out) {
  Box all;
  bool is_known = true;
  for (ElementId child = element + 1; child < document_.after(element);
       child = document_.after(child)) {
    const Bounds bounds = add_element(child, style, place, out);
    all.add(bounds.value_or(Box{}), {});
    is_known = is_known && bounds;
    if (document_.tag(element) == Tag::switch_group && is_candidate(document_, child) &&
        source_.passes_conditions(child)) {
      break;
    }
  }
  return is_known ? Bounds(all) : std::nullopt;
}

SceneBuilder::Bounds SceneBuilder::add_clone(ElementId use, const Style& style, const Place& place,
                                             Nodes& out) {
  const ElementId target = source_.references.href_target(use);
  if (const std::optional<Attribute> href = document_.href(use); href && target == no_element) {
    if (const std::string_view address = trimmed(document_.decoded(href->value));
        !address.empty() && address[0] != '#') {
      source_.log.drop(Leftover::external_reference, href->offset, excerpt(address));
    }
  }
  if (target == no_element || (is_open(target) && !has_outline(document_.tag(target))) ||
      (target < use && use < document_.after(target))) {
    return Box{};
  }
  const GivenSize given{source_.length(use, "width", style, place.viewport),
                        source_.length(use, "height", style, place.viewport)};
  Place inner = place;
  inner.tree_root = target;
  inner.is_copy = true;
  if (!has_context_paints_) {
    has_context_paints_ = contains(document_.text(), "context-");
  }
  ContextPaints paints;
  if (*has_context_paints_) {
    const std::function<Box()> box = [&] {
      Nodes trial;
      Place local = inner;
      const ContextPaints filled{{Paint::Kind::initial, {}}, {}};
      local.to_space = {};
      local.context = &filled;
      const Bounds bounds = add_element(target, style, local, trial, &given);
      Box without_text;
      for (const Node& node : trial) {
        without_text.add(ink_bounds(node).value_or(Box{}), {});
      }
      return bounds.value_or(without_text);
    };
    const PaintUser user{use, style, box, place.to_space, place.viewport};
    paints = {paint_of(Property::fill, user, place), paint_of(Property::stroke, user, place)};
    inner.context = &paints;
  }
  return add_element(target, style, inner, out, &given);
}

SceneBuilder::Bounds SceneBuilder::add_viewport(ElementId element, const Style& style,
                                                const Place& place, Nodes& out,
                                                const GivenSize* given) {
  const auto length = [&](std::string_view name, double initial) {
    return source_.length(element, name, style, place.viewport).value_or(initial);
  };
  const GivenSize wanted = given != nullptr ? *given : GivenSize{};
  const Point corner{length("x", 0), length("y", 0)};
  const Point size{wanted.width.value_or(length("width", place.viewport.x)),
                   wanted.height.value_or(length("height", place.viewport.y))};
  if (!(size.x > 0 && size.y > 0)) {
    return Box{};
  }
  const std::optional<Box> view_box = parse_view_box(document_.value_or_empty(element, "viewBox"));
  const Affine fit =
      Affine::translation(corner) *
      (view_box
           ? fit_view_box(*view_box, size, document_.value_or_empty(element, "preserveAspectRatio"))
           : Affine{});
  Place inner = place.inside(fit);
  inner.viewport = view_box ? view_box->size() : size;
  const std::size_t first = out.size();
  const Bounds bounds = add_children(element, style, inner, out);
  clip_overflow(style, {corner, corner + size}, place.to_space, out, first);
  Box outer;
  outer.add(bounds.value_or(Box{}), fit);
  return bounds ? Bounds(outer) : std::nullopt;
}

SceneBuilder::Bounds SceneBuilder::add_kept(ElementId element, const Style& style,
                                            const Place& place, Nodes& out) {
  const auto length = [&](std::string_view name) {
    return source_.length(element, name, style, place.viewport);
  };
  const bool is_text = document_.tag(element) == Tag::text;
  Bounds bounds;
  if (const std::optional<double> width = length("width"), height = length("height");
      width && height && !is_text) {
    const Point corner{length("x").value_or(0), length("y").value_or(0)};
    bounds = Box{corner, corner + Point{*width, *height}};
  }
  // A part of a hidden text may be visible.
  const bool is_shown =
      style[Property::visibility].is(Keyword::visible) ||
      (document_.tag(element) != Tag::image && document_.after(element) > element + 1);
  if (is_shown && !(is_text && document_.is_empty(element))) {
    spend(4, 0);
    const bool may_overflow = style.declared.contains(Property::overflow);
    out.push_back(
        {Kept{element, place.tree_root, std::make_shared<const Style>(style), place.to_space,
              place.viewport, may_overflow ? std::nullopt : bounds, 1,
              place.context != nullptr ? std::make_shared<const ContextPaints>(*place.context)
                                       : nullptr}});
  }
  return bounds;
}

// Or anything else whose size is not known.
bool SceneBuilder::holds_text(ElementId element) {
  if (!document_.has(Tag::text) && !document_.has(Tag::image) && !document_.has(Tag::embedded)) {
    return false;
  }
  if (holds_text_.empty()) {
    holds_text_.resize(document_.size());
    const DrawGraph& graph = source_.references.inheritance();
    for (auto next = graph.order().rbegin(); next != graph.order().rend(); ++next) {
      const Tag tag = document_.tag(*next);
      const auto has = [&](std::string_view name) {
        return parse_length(document_.value_or_empty(*next, name)).has_value();
      };
      holds_text_[*next] =
          holds_text_[*next] || tag == Tag::text ||
          ((tag == Tag::image || tag == Tag::embedded) && !(has("width") && has("height")));
      for (const DrawGraph::Edge& edge : graph.edges_into(*next)) {
        const bool is_drawn_there = takes_transform(tag) || is_viewport(tag);
        holds_text_[edge.from] = holds_text_[edge.from] || (holds_text_[*next] && is_drawn_there);
      }
    }
  }
  return holds_text_[element];
}

void SceneBuilder::attach_label(ElementId element, Nodes& out, std::size_t first) const {
  const Tag tag = document_.tag(element);
  Label label;
  if (const std::string_view id = document_.value_or_empty(element, "id");
      source_.references.with_id(id) == element) {
    label.id = id;
  }
  if (tag == Tag::g && document_.value(element, "inkscape:groupmode") == "layer") {
    label.layer = document_.value_or_empty(element, "inkscape:label");
  }
  if (label.id.empty() && !label.layer.empty() &&
      source_.references.with_id(id_from(label.layer)) == no_element) {
    label.id = id_from(label.layer);
  }
  const bool is_kept = tag == Tag::text || tag == Tag::image || tag == Tag::embedded;
  for (ElementId child = element + 1; !is_kept && child < document_.after(element);
       child = document_.after(child)) {
    if (document_.tag(child) == Tag::descriptive) {
      label.descriptions.push_back(child);
    }
  }
  if (label.id.empty() && label.layer.empty() && label.descriptions.empty()) {
    return;
  }
  label.names_a_group = is_group(tag);
  if (out.size() > first + 1 || out[first].label ||
      (is_group(tag) && !std::holds_alternative<Group>(out[first].content))) {
    wrap(out, first);
  }
  out[first].label = std::make_shared<const Label>(std::move(label));
}

Group& SceneBuilder::wrap(Nodes& nodes, std::size_t first) {
  const auto begin = nodes.begin() + static_cast<std::ptrdiff_t>(first);
  Group group{{std::make_move_iterator(begin), std::make_move_iterator(nodes.end())}};
  nodes.erase(begin, nodes.end());
  return std::get<Group>(nodes.emplace_back(Node{std::move(group)}).content);
}

} // namespace svgnorm
