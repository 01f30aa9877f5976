#include "svg/document/shape.hpp"

#include "support/format.hpp"
#include "svg/css/length.hpp"
#include "svg/path/writer.hpp"

namespace svgnorm::svg {
namespace {

constexpr Decimal half{5, -1};

// Geometry that is the same in every place that draws the shape, and at every time.
class CertainGeometry : public GeometrySource {
public:
  CertainGeometry(const Analysis& analysis, ElementId element)
      : analysis_(analysis), element_(element) {}

  bool is_exact = true;
  bool is_set_in_css = false;

  std::optional<Decimal> length(std::string_view name) override {
    const std::optional<Length> given = specified(name);
    if (!given || ((given->unit.empty() || given->unit == "px") && !given->is_sum())) {
      return given ? std::optional(given->number) : std::nullopt;
    }
    const std::optional<double> value = to_user_units(*given, bases_for(name, *given));
    if (!value) {
      throw Obstacle(formatted("its {} depends on {} that the file does not fix", name,
                               given->unit == "%" || given->plus_percent != 0 ? "a viewport size"
                                                                              : "a font or unit"),
                     offset_of(name));
    }
    const Decimal converted = Decimal::significant(*value, 14);
    is_exact = is_exact && converted == Decimal::significant(*value, 9);
    return converted;
  }

  std::vector<Decimal> points() override {
    const std::string_view text = text_of("points");
    std::optional<std::vector<Decimal>> numbers = parse_numbers(text);
    if (!numbers || numbers->size() % 2 != 0) {
      throw Obstacle(formatted("cannot read the points {}{}", excerpt(text),
                               numbers ? ": the last has no y" : ""),
                     offset_of("points"));
    }
    return std::move(*numbers);
  }

  void meet_negative(std::string_view name) override {
    throw Obstacle(formatted("its {} is negative", name), offset_of(name));
  }

private:
  std::size_t offset_of(std::string_view name) const {
    const std::optional<Attribute> attribute = analysis_.document.attribute(element_, name);
    return attribute ? attribute->value.offset : npos;
  }

  std::string_view text_of(std::string_view name) const {
    if (analysis_.references.is_animated(element_, name)) {
      throw Obstacle(formatted("its {} is animated", name));
    }
    return analysis_.document.value_or_empty(element_, name);
  }

  std::optional<Length> specified(std::string_view name) {
    const std::string_view text = text_of(name);
    if (const std::optional<Property> property = property_named(name)) {
      const Value& css = analysis_.certain_value(element_, *property);
      if (const Declaration* const declared = analysis_.cascade.highest(element_, *property)) {
        if (!declared->applies.certainly) { // else the attribute may count
          throw uncertainty_about(*property, Uncertainty::rule);
        }
        is_set_in_css = true;
        return css.lengths.empty() ? std::nullopt : std::optional(css.lengths[0]);
      }
    }
    std::optional<Length> given = parse_length(text);
    if (!given && !text.empty() && text != "auto") {
      throw Obstacle(formatted("cannot read {}={}", name, excerpt(text)), offset_of(name));
    }
    return given;
  }

  LengthBases bases_for(std::string_view name, const Length& given) const {
    LengthBases bases;
    if (given.unit == "em" || given.plus_em != 0) {
      const Value& size = analysis_.certain_value(element_, Property::font_size);
      bases.font_size = size.lengths.empty() ? std::nullopt : to_user_units(size.lengths[0]);
    }
    if (const std::optional<Point> viewport = analysis_.viewports.around(element_)) {
      bases.percent = percent_base(name, *viewport);
    }
    return bases;
  }

  const Analysis& analysis_;
  ElementId element_;
};

DecimalPoint read_point(GeometrySource& source, std::string_view x, std::string_view y) {
  return {source.length(x).value_or(Decimal{}), source.length(y).value_or(Decimal{})};
}

Decimal read_size(GeometrySource& source, std::string_view name) {
  const Decimal value = source.length(name).value_or(Decimal{});
  if (value < Decimal{}) {
    source.meet_negative(name);
  }
  return std::max(value, Decimal{});
}

// One that is missing, auto or negative copies the other.
DecimalPoint read_radii(GeometrySource& source) {
  const auto radius = [&](std::string_view name) {
    const std::optional<Decimal> value = source.length(name);
    return value && *value < Decimal{} ? std::nullopt : value;
  };
  const std::optional<Decimal> rx = radius("rx");
  const std::optional<Decimal> ry = radius("ry");
  return {rx.value_or(ry.value_or(Decimal{})), ry.value_or(rx.value_or(Decimal{}))};
}

void write_quarter(PathWriter& writer, const DecimalPoint& radii, const DecimalPoint& end) {
  writer.command('A');
  writer.point(radii);
  writer.point({});
  writer.number({1, 0});
  writer.point(end);
}

void write_rect(const Shape& rect, PathWriter& writer) {
  const auto& [left, top] = rect.points[0];
  const auto& [right, bottom] = rect.points[1];
  const auto& [rx, ry] = rect.radii;
  const bool is_rounded = !rx.is_zero();
  const auto side = [&](char command, const Decimal& from, const Decimal& to,
                        const DecimalPoint& corner_end) {
    if (from != to) {
      writer.command(command);
      writer.number(to);
    }
    if (is_rounded) {
      write_quarter(writer, rect.radii, corner_end);
    }
  };
  writer.command('M');
  writer.point({left + rx, top});
  side('H', left + rx, right - rx, {right, top + ry});
  side('V', top + ry, bottom - ry, {right - rx, bottom});
  side('H', right - rx, left + rx, {left, bottom - ry});
  if (is_rounded) {
    side('V', bottom - ry, top + ry, {left + rx, top});
  }
}

void write_ellipse(const Shape& ellipse, PathWriter& writer) {
  const auto& [x, y] = ellipse.points[0];
  const auto& [rx, ry] = ellipse.radii;
  writer.command('M');
  writer.point({x + rx, y});
  for (const DecimalPoint& end : {DecimalPoint{x, y + ry}, {x - rx, y}, {x, y - ry}, {x + rx, y}}) {
    write_quarter(writer, ellipse.radii, end);
  }
}

bool is_drawn(const Shape& shape) {
  if (takes_markers(shape.tag)) {
    return !shape.points.empty();
  }
  const DecimalPoint size =
      shape.tag == Tag::rect ? shape.points[1] - shape.points[0] : shape.radii;
  return !size.x.is_zero() && !size.y.is_zero();
}

} // namespace

std::span<const std::string_view> geometry_attributes(Tag shape) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"r", "cx", "cy", "rx", "ry", "x", "y", "width", "height", "x1", "y1", "x2", "y2", "points"});
  const std::span all(names);
  switch (shape) {
  case Tag::circle: return all.subspan(0, 3);
  case Tag::ellipse: return all.subspan(1, 4);
  case Tag::rect: return all.subspan(3, 6);
  case Tag::line: return all.subspan(9, 4);
  default: return all.subspan(13, 1);
  }
}

double percent_base(std::string_view attribute, Point viewport) {
  return attribute == "r" || attribute == "fr" ? length(viewport) / std::numbers::sqrt2
         : attribute == "width" || attribute.find_first_of("xX") != npos ||
                 attribute.ends_with("Width")
             ? viewport.x
             : viewport.y;
}

Shape read_shape(const Analysis& analysis, ElementId element) {
  CertainGeometry source(analysis, element);
  Shape shape = read_shape(analysis.document.tag(element), source);
  shape.is_exact = source.is_exact;
  shape.is_set_in_css = source.is_set_in_css;
  return shape;
}

Shape read_shape(Tag tag, GeometrySource& source) {
  Shape shape;
  shape.tag = tag;
  if (shape.tag == Tag::circle) {
    shape.points = {read_point(source, "cx", "cy")};
    shape.radii.x = shape.radii.y = read_size(source, "r");
  } else if (shape.tag == Tag::ellipse) {
    shape.points = {read_point(source, "cx", "cy")};
    shape.radii = read_radii(source);
  } else if (shape.tag == Tag::rect) {
    const DecimalPoint corner = read_point(source, "x", "y");
    const DecimalPoint size{read_size(source, "width"), read_size(source, "height")};
    const DecimalPoint radii = read_radii(source);
    shape.points = {corner, corner + size};
    if (!radii.x.is_zero() && !radii.y.is_zero()) {
      shape.radii = {std::min(radii.x, size.x * half), std::min(radii.y, size.y * half)};
    }
  } else if (shape.tag == Tag::line) {
    shape.points = {read_point(source, "x1", "y1"), read_point(source, "x2", "y2")};
  } else {
    const std::vector<Decimal> numbers = source.points();
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
      shape.points.push_back({numbers[i], numbers[i + 1]});
    }
  }
  return shape;
}

std::string equivalent_path(const Shape& shape, Spelling spelling) {
  if (!is_drawn(shape)) {
    return {};
  }
  PathWriter writer(spelling);
  if (shape.tag == Tag::rect) {
    write_rect(shape, writer);
  } else if (!takes_markers(shape.tag)) {
    write_ellipse(shape, writer);
  } else {
    for (const DecimalPoint& point : shape.points) {
      writer.command(&point == shape.points.data() ? 'M' : 'L');
      writer.point(point);
    }
  }
  if (shape.tag != Tag::line && shape.tag != Tag::polyline) {
    writer.command('Z');
  }
  return std::string(writer.text());
}

bool keeps_its_kind(const Shape& shape, const Affine& map) {
  const bool stays_round = shape.tag != Tag::circle || std::abs(map.a - map.d) <= 1e-12 * map.a;
  return !shape.is_set_in_css && (takes_markers(shape.tag) || (map.is_upright() && stays_round));
}

void write_geometry(const Shape& shape, const PointPrinter& printer, ElementEditor& editor) {
  const auto set = [&](std::string_view x, std::string_view y, const DecimalPoint& point) {
    editor.set(x, to_text(point.x));
    editor.set(y, to_text(point.y));
  };
  if (shape.tag == Tag::polyline || shape.tag == Tag::polygon) {
    std::string list;
    for (const DecimalPoint& point : shape.points) {
      const DecimalPoint printed = printer.printed(point);
      list += formatted("{}{},{}", list.empty() ? "" : " ", to_text(printed.x), to_text(printed.y));
    }
    editor.set("points", list);
    return;
  }
  const DecimalPoint first = printer.printed(shape.points[0]);
  const DecimalPoint radii = printer.printed(shape.points[0] + shape.radii) - first;
  if (shape.tag == Tag::line) {
    set("x1", "y1", first);
    set("x2", "y2", printer.printed(shape.points[1]));
  } else if (shape.tag == Tag::rect) {
    set("x", "y", first);
    set("width", "height", printer.printed(shape.points[1]) - first);
  } else {
    set("cx", "cy", first);
  }
  if (shape.tag == Tag::circle) {
    editor.set("r", to_text(radii.x));
  } else if (shape.tag == Tag::ellipse || !shape.radii.x.is_zero()) {
    set("rx", "ry", radii);
  }
}

} // namespace svgnorm::svg
