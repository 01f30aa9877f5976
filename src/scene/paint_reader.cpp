#include "scene/paint_reader.hpp"

#include "base/format.hpp"
#include "svg/own_transform.hpp"
#include "svg/viewports.hpp"

namespace svgnorm {
namespace {

Paint served_by(std::variant<Gradient, Pattern> kind, const Affine& to_space) {
  if (!to_space.is_invertible()) {
    return {};
  }
  return {Paint::Kind::server,
          {},
          {},
          std::make_shared<const PaintServer>(PaintServer{std::move(kind), to_space})};
}

Paint fallback_of(const Value& value, const Style& style) {
  if (value.keyword == Keyword::none) {
    return {};
  }
  if (value.keyword == Keyword::current_color) {
    return flat_paint(initial_value(Property::color), style);
  }
  return {Paint::Kind::color, value.color,
          value.color.is_known ? "" : std::string_view(value.fallback)};
}

} // namespace

Paint flat_paint(const Value& value, const Style& style) {
  const Value& color = value.is(Keyword::current_color) ? style[Property::color] : value;
  if (color.kind != Value::Kind::color) {
    return {Paint::Kind::current_color, {}};
  }
  return {&value == &initial_value(Property::fill) ? Paint::Kind::initial : Paint::Kind::color,
          color.color, color.color.is_known ? "" : std::string_view(color.text)};
}

std::string color_text(const Paint& paint) {
  return paint.kind == Paint::Kind::current_color ? "currentColor"
         : paint.written.empty()                  ? hex_text(paint.color)
                                                  : std::string(paint.written);
}

Paint mapped(Paint paint, const Affine& map) {
  if (paint.server) {
    paint.server = std::make_shared<const PaintServer>(
        PaintServer{paint.server->kind, map * paint.server->to_space});
  }
  return paint;
}

// A gradient or pattern with those that it takes attributes from.
class PaintReader::Template {
public:
  Template(SourceDocument& source, ElementId server) : source_(source) {
    constexpr std::size_t longest_chain = 256;
    const Document& document = source.document;
    for (ElementId next = server;
         next != no_element && document.tag(next) == document.tag(server) &&
         chain_.size() < longest_chain &&
         std::find(chain_.begin(), chain_.end(), next) == chain_.end();
         next = source.references.href_target(next)) {
      chain_.push_back(next);
    }
  }

  ElementId first() const { return chain_[0]; }

  template <typename Test>
  ElementId find(const Test& test) const {
    const auto found = std::find_if(chain_.begin(), chain_.end(), test);
    return found == chain_.end() ? no_element : *found;
  }

  std::string_view value(std::string_view name) const {
    return source_.references.template_value(chain_, name).value_or("");
  }

  // Only an element of the same name has these.
  std::optional<double> length(std::string_view name, Point whole) const {
    const ElementId owner = find([&](ElementId link) {
      return source_.document.local_name(link) == source_.document.local_name(first()) &&
             source_.document.value(link, name);
    });
    return owner == no_element ? std::nullopt
                               : source_.length(owner, name, source_.styles.in_place(owner), whole);
  }

  Affine transform(std::string_view name, Point viewport) const {
    const ElementId owner = find([&](ElementId link) {
      return source_.document.value(link, name) ||
             source_.cascade.highest(link, Property::transform) != nullptr;
    });
    if (owner == no_element) {
      return {};
    }
    const Style& style = source_.styles.in_place(owner);
    const std::vector<Length>& origin = style[Property::transform_origin].lengths;
    return about({source_.length(origin[0], viewport.x, style),
                  source_.length(origin[1], viewport.y, style)},
                 style.declared.contains(Property::transform)
                     ? style[Property::transform].transform.map
                     : source_.transform(owner, name));
  }

private:
  SourceDocument& source_;
  std::vector<ElementId> chain_;
};

Paint PaintReader::read(const Value& value, const PaintUser& user) {
  if (value.kind != Value::Kind::url) {
    return value.is_flat_color() ? flat_paint(value, user.style) : Paint{};
  }
  const Document& document = source_.document;
  const ElementId target = source_.references.with_address(value.address);
  const Tag tag = target == no_element ? Tag::g : document.tag(target);
  if (source_.target_of(value, Tag::other, user.element) != no_element) {
    source_.log.drop(
        Leftover::unknown_value, document.start(target),
        formatted("the paint server <{}>, which browsers lack", printable(document.name(target))));
  }
  if ((tag != Tag::gradient && tag != Tag::pattern) || !source_.is_available(target)) {
    return fallback_of(value, user.style);
  }
  const Template server(source_, target);
  const bool follows_box =
      server.value(tag == Tag::gradient ? "gradientUnits" : "patternUnits") != "userSpaceOnUse";
  if (follows_box && !user.box().from_unit_square().is_invertible()) {
    return fallback_of(value, user.style);
  }
  const Paint paint =
      tag == Tag::gradient ? read_gradient(server, user) : read_pattern(server, user);
  return tag == Tag::pattern && paint.kind == Paint::Kind::none ? fallback_of(value, user.style)
                                                                : paint;
}

std::shared_ptr<const std::vector<GradientStop>> PaintReader::stops_of(ElementId gradient) {
  const Document& document = source_.document;
  auto& known = stops_[gradient];
  if (known) {
    return known;
  }
  std::vector<GradientStop> stops;
  for (ElementId stop = gradient + 1; stop < document.after(gradient);
       stop = document.after(stop)) {
    if (document.tag(stop) != Tag::stop) {
      continue;
    }
    const Style style = source_.styles.of(stop, source_.styles.in_place(gradient), no_element);
    const Length given = parse_length(document.value_or_empty(stop, "offset")).value_or(Length{});
    const double offset = given.unit == "%"    ? given.number.to_double() / 100
                          : given.unit.empty() ? given.number.to_double()
                                               : 0;
    Paint paint = flat_paint(style[Property::stop_color], style);
    paint.color.alpha *= style[Property::stop_opacity].number;
    stops.push_back({std::clamp(offset, stops.empty() ? 0 : stops.back().offset, 1.0),
                     color_text(paint), paint.color});
  }
  return known = std::make_shared<const std::vector<GradientStop>>(std::move(stops));
}

Paint PaintReader::read_gradient(const Template& gradient, const PaintUser& user) {
  const ElementId owner = gradient.find([&](ElementId link) { return !stops_of(link)->empty(); });
  if (owner == no_element) {
    return {};
  }
  const bool follows_box = gradient.value("gradientUnits") != "userSpaceOnUse";
  const Point whole = follows_box ? Point{1, 1} : user.viewport;
  const auto length = [&](std::string_view name, double initial) {
    return gradient.length(name, whole).value_or(initial);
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
  const std::string_view spread = gradient.value("spreadMethod");
  read.spread = spread == "reflect" ? "reflect" : spread == "repeat" ? "repeat" : "";
  read.is_in_linear_light = source_.styles.in_place(gradient.first()).is_in_linear_light();
  read.stops = stops_of(owner);
  const Affine units = follows_box ? user.box().from_unit_square() : Affine{};
  return served_by(std::move(read),
                   user.to_space * units * gradient.transform("gradientTransform", user.viewport));
}

Paint PaintReader::read_pattern(const Template& pattern, const PaintUser& user) {
  const bool follows_box = pattern.value("patternUnits") != "userSpaceOnUse";
  const auto length = [&](std::string_view name) {
    return pattern.length(name, follows_box ? Point{1, 1} : user.viewport).value_or(0);
  };
  const Affine units = follows_box ? user.box().from_unit_square() : Affine{};
  const Point corner = units.map({length("x"), length("y")});
  const Point size = units.map_vector({length("width"), length("height")});
  Pattern read{
      pattern.find([&](ElementId link) { return source_.document.after(link) > link + 1; }),
      {corner, corner + size},
      parse_view_box(pattern.value("viewBox")),
      std::string(pattern.value("preserveAspectRatio")),
      user.viewport};
  if (!read.view_box && pattern.value("patternContentUnits") == "objectBoundingBox") {
    const Point box = user.box().size();
    read.view_box = Box{{}, {size.x / box.x, size.y / box.y}};
    read.aspect_ratio = "none";
  }
  if (read.content == no_element || !(size.x > 0 && size.y > 0) ||
      !is_finite(read.view_box.value_or(read.tile).size())) {
    return {};
  }
  return served_by(std::move(read),
                   user.to_space * pattern.transform("patternTransform", user.viewport));
}

} // namespace svgnorm
