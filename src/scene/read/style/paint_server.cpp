#include "scene/read/style/paint_server.hpp"

#include "support/format.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm::scene {
namespace {

Paint served_by(std::variant<Gradient, Pattern> kind, const Affine& to_space) {
  if (!to_space.is_invertible()) {
    return {};
  }
  return {Paint::Kind::server, {}, {}, make_server(std::move(kind), to_space)};
}

} // namespace

Paint PaintReader::flat_paint(const Value& value, const ComputedStyle& style, ElementId element) {
  const bool is_current = value.keyword == Keyword::current_color;
  const Value& given = is_current ? style[Property::color] : value;
  if (is_current && given.kind != Value::Kind::color) {
    return {Paint::Kind::current_color, {}};
  }
  if (given.kind != Value::Kind::color &&
      (given.kind != Value::Kind::url || given.keyword == Keyword::none)) {
    return {};
  }
  const Color color = source_.styles.color_of(given, style, element);
  return {&value == &initial_value(Property::fill) ? Paint::Kind::initial : Paint::Kind::color,
          {color.rgb, color.alpha},
          color.is_known && !given.stays_as_written ? "" : std::string(text_of_color(given))};
}

// Only an element of the same name has these.
std::optional<double> PaintReader::length_of(const Template& server, std::string_view name,
                                             Point whole) {
  const ElementId owner = server.find([&](ElementId link) {
    return source_.document.local_name(link) == source_.document.local_name(server.first()) &&
           source_.document.value(link, name);
  });
  return owner == no_element ? std::nullopt
                             : source_.length(owner, name, source_.styles.in_place(owner), whole);
}

Affine PaintReader::transform_of(const Template& server, std::string_view name) {
  const ElementId owner = server.find([&](ElementId link) {
    return source_.document.value(link, name) ||
           any_of(transform_properties, [&](Property property) {
             return source_.cascade.highest(link, property) != nullptr;
           });
  });
  if (owner == no_element) {
    return {};
  }
  const ComputedStyle& style = source_.styles.in_place(owner);
  const Point viewport = source_.viewport_around(owner);
  const Affine map = css_transform_of(style, viewport);
  return about(source_.origin_of(style, viewport), style.declared.contains(Property::transform)
                                                       ? map
                                                       : map * source_.transform(owner, name));
}

bool PaintReader::needs_no_box(const Value& value) {
  const ElementId target =
      value.kind == Value::Kind::url ? source_.references.with_address(value.address) : no_element;
  if (target == no_element ||
      !TagSet{Tag::gradient, Tag::pattern}.contains(source_.document.tag(target))) {
    return false;
  }
  const Template server(source_.document, source_.references, target);
  return !server.region_follows_box() && !server.content_follows_box();
}

Paint PaintReader::read(const Value& value, const PaintUser& user) {
  if (value.kind != Value::Kind::url) {
    return flat_paint(value, user.style, user.element);
  }
  const Document& document = source_.document;
  const ElementId target = source_.references.with_address(value.address);
  const Tag tag = target == no_element ? Tag::g : document.tag(target);
  if (source_.target_of(value, Tag::other, user.element) != no_element) {
    source_.drop_value(user.element,
                       formatted("a <{}> for its paint", printable(document.name(target))));
  }
  if ((tag != Tag::gradient && tag != Tag::pattern) || !source_.is_available(target)) {
    return flat_paint(value, user.style, user.element);
  }
  const Template server(document, source_.references, target);
  if (server.region_follows_box() && !user.box().from_unit_square().is_invertible()) {
    return flat_paint(value, user.style, user.element);
  }
  if (tag == Tag::gradient) {
    return read_gradient(server, user);
  }
  const std::optional<Paint> pattern = read_pattern(server, user);
  return pattern ? *pattern : flat_paint(value, user.style, user.element);
}

std::shared_ptr<const std::vector<GradientStop>> PaintReader::stops_of(ElementId gradient) {
  const Document& document = source_.document;
  auto& known = stops_[gradient];
  if (known) {
    return known;
  }
  std::vector<GradientStop> stops;
  for (const ElementId stop : document.children(gradient)) {
    if (document.tag(stop) != Tag::stop) {
      continue;
    }
    const ComputedStyle style =
        source_.styles.of(stop, source_.styles.in_place(gradient), no_element);
    const Length given = parse_length(document.value_or_empty(stop, "offset")).value_or(Length{});
    const double offset = given.unit == "%" || given.unit.empty()
                              ? given.number.to_double() / (given.unit.empty() ? 1 : 100)
                              : 0;
    Paint paint = flat_paint(style[Property::stop_color], style, stop);
    paint.color.alpha *= style[Property::stop_opacity].number;
    stops.push_back(
        {std::clamp(offset, stops.empty() ? 0 : stops.back().offset, 1.0), std::move(paint)});
  }
  return known = std::make_shared<const std::vector<GradientStop>>(std::move(stops));
}

Paint PaintReader::read_gradient(const Template& gradient, const PaintUser& user) {
  const ElementId owner = gradient.find([&](ElementId link) { return !stops_of(link)->empty(); });
  if (owner == no_element) {
    return {};
  }
  const bool follows_box = gradient.region_follows_box();
  const Point whole = follows_box ? Point{1, 1} : source_.viewport_around(gradient.first());
  const auto length = [&](std::string_view name, double initial) {
    return length_of(gradient, name, whole).value_or(initial);
  };
  Gradient read;
  read.is_radial = source_.document.local_name(gradient.first()) == "radialGradient";
  if (read.is_radial) {
    read.to = {length("cx", whole.x / 2), length("cy", whole.y / 2)};
    read.from = {length("fx", read.to.x), length("fy", read.to.y)};
    read.to_radius = length("r", diagonal_of(whole) / 2);
    read.from_radius = length("fr", 0);
  } else {
    read.from = {length("x1", 0), length("y1", 0)};
    read.to = {length("x2", whole.x), length("y2", 0)};
  }
  read.spread =
      value_named(spread_names, gradient.keyword("spreadMethod")).value_or(Gradient::Spread::pad);
  read.is_in_linear_light = source_.styles.in_place(gradient.first()).is_in_linear_light();
  read.stops = stops_of(owner);
  if ((read.stops->size() == 1 && covers_the_plane(read)) ||
      (read.spread == Gradient::Spread::pad &&
       (read.is_radial ? read.to_radius <= 0 : read.from == read.to))) {
    return read.stops->back().paint;
  }
  const Affine units = follows_box ? user.box().from_unit_square() : Affine{};
  return served_by(std::move(read),
                   user.to_space * units * transform_of(gradient, "gradientTransform"));
}

std::optional<Paint> PaintReader::read_pattern(const Template& pattern, const PaintUser& user) {
  const bool follows_box = pattern.region_follows_box();
  const auto length = [&](std::string_view name) {
    return length_of(pattern, name,
                     follows_box ? Point{1, 1} : source_.viewport_around(pattern.first()))
        .value_or(0);
  };
  const Affine units = follows_box ? user.box().from_unit_square() : Affine{};
  const Point corner = units.map({length("x"), length("y")});
  const Point size = units.map_vector({length("width"), length("height")});
  const ViewBox view = pattern.view_box();
  Pattern read{{}, {corner, corner + size}, view.box, std::string(view.aspect_ratio)};
  if (!read.view_box && pattern.content_follows_box()) {
    const Point box = user.box().size();
    read.view_box = Box{{}, {size.x / box.x, size.y / box.y}};
    read.aspect_ratio = "none";
  }
  if (pattern.content_owner() == no_element || !(size.x > 0 && size.y > 0) ||
      is_empty_view_box(pattern.value("viewBox")) ||
      !is_finite(read.view_box.value_or(read.tile).size())) {
    return std::nullopt;
  }
  const Affine to_space = user.to_space * transform_of(pattern, "patternTransform");
  read.content_to_tile = ViewBox{read.view_box, read.aspect_ratio}.transform(size);
  read.content =
      tile_of_(pattern.content_owner(), user.space_to_pixels * to_space * read.content_to_tile);
  if (!read.content) {
    return std::nullopt;
  }
  return read.content->nodes.empty() ? Paint{} : served_by(std::move(read), to_space);
}

} // namespace svgnorm::scene
