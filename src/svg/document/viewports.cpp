#include "svg/document/viewports.hpp"

#include "svg/css/length.hpp"

namespace svgnorm::svg {

namespace {

bool is_valid_aspect_ratio(std::string_view text) {
  const bool is_aligned = text.size() >= 8 && has_word("xMin xMid xMax", text.substr(0, 4)) &&
                          has_word("YMin YMid YMax", text.substr(4, 4));
  if (!is_aligned && !text.starts_with("none")) {
    return false;
  }
  const std::string_view rest = trimmed(text.substr(is_aligned ? 8 : 4));
  return rest.empty() || rest == "meet" || rest == "slice";
}

} // namespace

std::optional<Box> parse_view_box(std::string_view text) {
  const std::vector<double> numbers = parse_reals(text);
  if (numbers.size() != 4) {
    return std::nullopt;
  }
  const Point corner{numbers[0], numbers[1]};
  const Box box{corner, corner + Point{numbers[2], numbers[3]}};
  return box.size().x > 0 && box.size().y > 0 && is_finite(box.size()) ? std::optional(box)
                                                                       : std::nullopt;
}

bool is_empty_view_box(std::string_view text) {
  const std::vector<Decimal> numbers = parse_numbers(text).value_or(std::vector<Decimal>());
  return numbers.size() == 4 && !(numbers[2] < Decimal{}) && !(numbers[3] < Decimal{}) &&
         (numbers[2].is_zero() || numbers[3].is_zero());
}

Affine fit_view_box(const Box& view_box, Point viewport, std::string_view aspect_ratio) {
  aspect_ratio = is_valid_aspect_ratio(aspect_ratio) ? aspect_ratio : "";
  const Point size = view_box.size();
  Point scale{viewport.x / size.x, viewport.y / size.y};
  if (!contains(aspect_ratio, "none")) {
    scale.x = scale.y =
        contains(aspect_ratio, "slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  }
  const auto alignment = [&](std::string_view start, std::string_view end) {
    return contains(aspect_ratio, start) ? 0 : contains(aspect_ratio, end) ? 1 : 0.5;
  };
  const Point margin{(viewport.x - size.x * scale.x) * alignment("xMin", "xMax"),
                     (viewport.y - size.y * scale.y) * alignment("YMin", "YMax")};
  return Affine::translation(margin) * Affine::scaling(scale.x, scale.y) *
         Affine::translation(view_box.low * -1);
}

Point RootSize::viewport(Point fallback) const {
  const Point size = user_size(fallback);
  const double scale = width ? *width / size.x : height.value_or(size.y) / size.y;
  return {width.value_or(size.x * scale), height.value_or(size.y * scale)};
}

RootSize size_of_root(const Document& document, ElementId root) {
  if (document.tag(root) == Tag::svg) {
    return {ViewBox::of(document, root), to_user_units(document.value_or_empty(root, "width")),
            to_user_units(document.value_or_empty(root, "height"))};
  }
  // Android's dp counts as a pixel.
  const auto number = [&](std::string_view name) {
    const auto length = parse_length(document.value_or_empty(root, document.android_name(name)));
    return length ? length->number.to_double() : 0;
  };
  const Point size{number("viewportWidth"), number("viewportHeight")};
  return {{size.x > 0 && size.y > 0 ? std::optional(Box{{}, size}) : std::nullopt, ""},
          number("width"),
          number("height")};
}

Viewports::Viewports(const Document& document, const References& references)
    : document_(document), references_(references), around_(document.size()),
      inside_(document.size()), is_outermost_(document.size()) {
  for (ElementId element = 0; element < document.size();) {
    const Tag tag = document.tag(element);
    is_outermost_[element] = tag == Tag::svg || tag == Tag::android_vector;
    element = is_outermost_[element] ? document.after(element) : element + 1;
  }
  for (ElementId element = 0; element < document.size(); ++element) {
    has_inner_viewport_ =
        has_inner_viewport_ || (is_viewport(document.tag(element)) && !is_outermost_[element]);
  }
  const DrawGraph& graph = references.inheritance();
  for (const ElementId element : graph.order()) {
    const std::span<const DrawGraph::Edge> sources = graph.edges_into(element);
    const auto agrees = [&](const DrawGraph::Edge& edge) {
      return sizes_[inside_[edge.from]] == sizes_[inside_[sources[0].from]];
    };
    if (!sources.empty() && all_of(sources, agrees)) {
      around_[element] = inside_[sources[0].from];
    }
    inside_[element] = around_[element];
    if (const std::optional<Point> size = inside(element); size != around(element)) {
      inside_[element] = static_cast<std::uint32_t>(sizes_.size());
      sizes_.push_back(size);
    }
  }
}

std::optional<Point> Viewports::inside(ElementId element) const {
  const Tag tag = document_.tag(element);
  const std::string_view view_box = document_.value_or_empty(element, "viewBox");
  if (is_resource(tag)) {
    // Renderers differ on whether the content looks to its ancestors or to what it is drawn on.
    return has_inner_viewport_ || !view_box.empty() || tag == Tag::marker ? std::nullopt
                                                                          : around(element);
  }
  if (!is_viewport(tag)) {
    return around(element);
  }
  if (references_.has_animation(element)) {
    return std::nullopt;
  }
  if (const std::optional<Box> box = parse_view_box(view_box)) {
    return box->size();
  }
  const bool is_sized_by_a_page = element != 0 && is_outermost_[element];
  return tag == Tag::symbol || references_.is_reused(element) || is_sized_by_a_page
             ? std::nullopt
             : size_of(element, document_.parent(element));
}

std::optional<Point> Viewports::size_of(ElementId viewport, ElementId source) const {
  const std::optional<Point>& outer = sizes_[source == no_element ? 0 : inside_[source]];
  const auto side = [&](std::string_view name, double Point::*axis) {
    const bool is_used = source != no_element && document_.tag(source) == Tag::use;
    std::string_view text = is_used ? document_.value_or_empty(source, name) : "";
    text = text.empty() || text == "auto" ? document_.value_or_empty(viewport, name) : text;
    return to_user_units(text.empty() || text == "auto" ? "100%" : text,
                         {.percent = outer ? std::optional((*outer).*axis) : std::nullopt});
  };
  const std::optional<double> width = side("width", &Point::x);
  const std::optional<double> height = side("height", &Point::y);
  return width > 0 && height > 0 ? std::optional(Point{*width, *height}) : std::nullopt;
}

} // namespace svgnorm::svg
