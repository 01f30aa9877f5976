#include "svg/document/draw_links.hpp"

#include "svg/css/length.hpp"
#include "svg/css/transform_list.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/document/shape.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::svg {
namespace {

DrawLink operator*(const DrawLink& outer, const DrawLink& inner) {
  return {outer.map * inner.map, outer.is_known && inner.is_known, outer.turns || inner.turns};
}

DrawLink view_box_link(const ViewBox& view, std::optional<Point> size) {
  return view.box && size ? DrawLink{view.transform(*size)} : DrawLink{{}, !view.box};
}

std::optional<Point> size_from(std::string_view width, std::string_view height,
                               std::optional<Point> whole) {
  const auto x = to_user_units(width, {.percent = whole ? std::optional(whole->x) : std::nullopt});
  const auto y = to_user_units(height, {.percent = whole ? std::optional(whole->y) : std::nullopt});
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

std::optional<Box> outline_box(const Analysis& analysis, ElementId element) {
  try {
    return analysis.document.tag(element) == Tag::path
               ? extent_of(analysis.document.value_or_empty(element, "d")).bounds
               : extent_of(equivalent_path(read_shape(analysis, element), Spelling::plain)).bounds;
  } catch (const Obstacle&) {
    return std::nullopt;
  }
}

} // namespace

DrawLinks::DrawLinks(const Analysis& analysis)
    : analysis_(analysis), document_(analysis.document), any_resource_(document_.size()),
      is_referred_to_(document_.size() + 1) {
  const bool has_resources = document_.has(Tag::marker) || document_.has(Tag::pattern) ||
                             document_.has(Tag::clip_path) || document_.has(Tag::mask);
  edges_.reserve(document_.size());
  ElementId resource_end = 0;
  for (ElementId element = 0; element < document_.size(); ++element) {
    const Tag tag = document_.tag(element);
    resource_end =
        is_resource(tag) ? std::max(resource_end, document_.after(element)) : resource_end;
    if (has_resources) {
      add_references(element, element < resource_end);
    }
    if (tag == Tag::text_path || tag == Tag::mpath || tag == Tag::fe_image) {
      add(element, analysis.references.href_target(element), {{}, tag != Tag::fe_image});
    }
  }
  for (ElementId element = 0; element < document_.size(); ++element) {
    const Tag tag = document_.tag(element);
    if (is_referred_to_[any_resource_] && (tag == Tag::marker || tag == Tag::pattern)) {
      add_resource(any_resource_, element);
    }
  }
  for (ElementId element = 0; element < document_.size(); ++element) {
    for (const DrawGraph::Edge& edge : analysis.references.inheritance().edges_into(element)) {
      if (!is_referred_to_[element]) {
        add(edge.from, element,
            inheritance_link(edge.from, element) * link_from_elsewhere(edge.from, element));
      }
    }
  }
  graph_ = DrawGraph(document_.size() + 1, std::move(edges_));
}

void DrawLinks::add(ElementId from, ElementId to, const DrawLink& link) {
  if (to != no_element) {
    const bool is_own = !link.changes_nothing();
    edges_.push_back({from, to, is_own ? static_cast<std::uint32_t>(links_.size()) : 0});
    if (is_own) {
      links_.push_back(link);
    }
  }
}

DrawLink DrawLinks::inheritance_link(ElementId from, ElementId to) const {
  const auto corner_of = [&](ElementId element) {
    return Affine::translation(size_from(document_.value(element, "x").value_or("0"),
                                         document_.value(element, "y").value_or("0"),
                                         analysis_.viewports.around(element))
                                   .value_or(Point{}));
  };
  const bool is_used = document_.tag(from) == Tag::use;
  DrawLink link{is_used ? corner_of(from) : Affine{}};
  if (document_.tag(to) == Tag::svg || (document_.tag(to) == Tag::symbol && is_used)) {
    link = link * DrawLink{corner_of(to), !analysis_.references.is_animated(to, "viewBox")} *
           view_box_link(ViewBox::of(document_, to), analysis_.viewports.size_of(to, from));
  }
  return link;
}

// What nothing here refers to is for another file, which may draw it over the whole page.
DrawLink DrawLinks::link_from_elsewhere(ElementId from, ElementId element) const {
  const Tag tag = document_.tag(element);
  if (document_.tag(from) == Tag::use || (tag != Tag::symbol && !is_resource(tag))) {
    return {};
  }
  const Point page = analysis_.viewports.around(element).value_or(Point{});
  const bool has_page = page.x > 0 && page.y > 0;
  const ViewBox view = ViewBox::of(document_, element);
  if (view.box && tag != Tag::clip_path && tag != Tag::mask) {
    const Affine fit = has_page ? view.transform(page) : Affine{};
    return {fit.largest_scale() > 1 ? fit : Affine{}};
  }
  constexpr Point browsers_default{300, 150};
  const Point box = has_page ? page : browsers_default;
  return {content_follows_box(document_, element) ? Affine::scaling(box.x, box.y) : Affine{}};
}

void DrawLinks::add_references(ElementId element, bool is_in_resource) {
  const auto follow = [&](Property property, Tag wanted) {
    const Computed computed = analysis_.styles.computed(element, property);
    computed.for_each([&](const Value& value) {
      const ElementId target = analysis_.target_of(value);
      if (target != no_element && document_.tag(target) == wanted) {
        add_resource(element, target);
      }
    });
    if (computed.has_unknown() && is_inherited(property) && !is_in_resource) {
      add(element, any_resource_, {{}, true, true});
      is_referred_to_[any_resource_] = true;
    }
  };
  const Tag tag = document_.tag(element);
  follow(Property::clip_path, Tag::clip_path);
  follow(Property::mask, Tag::mask);
  if (has_outline(tag) || tag == Tag::text) {
    follow(Property::fill, Tag::pattern);
    follow(Property::stroke, Tag::pattern);
  }
  if (takes_markers(tag)) {
    for (const Property marker : marker_properties) {
      follow(marker, Tag::marker);
    }
  }
}

void DrawLinks::add_resource(ElementId from, ElementId resource) {
  const Tag tag = document_.tag(resource);
  DrawLink link;
  if (tag == Tag::marker) {
    link = marker_link(from, resource);
  } else if (tag == Tag::pattern) {
    const Template pattern(document_, analysis_.references, resource);
    link = pattern_link(from, pattern);
    resource = pattern.content_owner() == no_element ? resource : pattern.content_owner();
  } else if (content_follows_box(document_, resource)) {
    link = box_link(from);
  }
  add(from, resource, link);
  is_referred_to_[resource] = true;
}

// The widest that it may be, or NaN. For no element in particular, the widest of any.
double DrawLinks::stroke_width(ElementId element) {
  if (element == any_resource_ && widest_stroke_) {
    return *widest_stroke_;
  }
  double widest = 0;
  const auto widen = [&](ElementId id) {
    const double diagonal = length(analysis_.viewports.around(id).value_or(Point{NAN, NAN}));
    analysis_.styles.computed(id, Property::stroke_width).for_each([&](const Value& width) {
      const double given =
          width.kind != Value::Kind::lengths
              ? NAN
              : to_user_units(width.lengths[0], {.percent = diagonal / std::numbers::sqrt2})
                    .value_or(NAN);
      widest = std::isnan(widest) ? widest : std::max(given, widest);
    });
  };
  if (element != any_resource_) {
    widen(element);
    return widest;
  }
  for (ElementId id = 0; id < document_.size(); ++id) {
    widen(id);
  }
  return widest_stroke_.emplace(widest);
}

DrawLink DrawLinks::marker_link(ElementId from, ElementId marker) {
  const double width = scales_with_stroke(document_, marker) ? stroke_width(from) : 1;
  const DrawLink scale = std::isnan(width) ? DrawLink{{}, false, true}
                                           : DrawLink{Affine::scaling(width, width), true, true};
  return scale * view_box_link(ViewBox::of(document_, marker),
                               size_from(document_.value(marker, "markerWidth").value_or("3"),
                                         document_.value(marker, "markerHeight").value_or("3"),
                                         analysis_.viewports.around(marker)));
}

DrawLink DrawLinks::pattern_link(ElementId from, const Template& pattern) {
  const DrawLink own{parse_transform(pattern.value("patternTransform")).value_or(Affine{})};
  const ViewBox view = pattern.view_box();
  if (!view.box) {
    return pattern.content_follows_box() ? own * box_link(from) : own;
  }
  const auto size_in = [&](std::optional<Point> whole) {
    return size_from(pattern.value("width"), pattern.value("height"), whole);
  };
  std::optional<Point> tile;
  if (!pattern.region_follows_box()) {
    tile = size_in(analysis_.viewports.around(pattern.first()));
  } else if (const DrawLink box = box_link(from); box.is_known) {
    tile = size_in(Point{1, 1});
    tile = tile ? std::optional(box.map.map_vector(*tile)) : std::nullopt;
  }
  return own * view_box_link(view, tile);
}

DrawLink DrawLinks::box_link(ElementId from) {
  if (boxes_.empty()) {
    measure_boxes();
  }
  const std::optional<Box>& box = boxes_[from];
  return box && !box->is_empty() ? DrawLink{box->from_unit_square()}
                                 : DrawLink{{}, box.has_value()};
}

// Each box is added to those of the elements that draw it. The size of text is not known.
void DrawLinks::measure_boxes() {
  boxes_.resize(document_.size(), Box{});
  boxes_.emplace_back();
  const DrawGraph& graph = analysis_.references.inheritance();
  for (auto element = graph.order().rbegin(); element != graph.order().rend(); ++element) {
    const Tag tag = document_.tag(*element);
    std::optional<Box>& box = boxes_[*element];
    if (has_outline(tag)) {
      box = outline_box(analysis_, *element);
    } else if (tag == Tag::text || tag == Tag::image || tag == Tag::embedded) {
      box.reset();
    } else if (!takes_transform(tag) && !is_viewport(tag)) {
      continue;
    }
    const Affine own = own_transform(analysis_, *element).map;
    for (const DrawGraph::Edge& edge : graph.edges_into(*element)) {
      std::optional<Box>& outer = boxes_[edge.from];
      if (outer && box) {
        outer->add(*box, inheritance_link(edge.from, *element).map * own);
      } else {
        outer.reset();
      }
    }
  }
}

} // namespace svgnorm::svg
