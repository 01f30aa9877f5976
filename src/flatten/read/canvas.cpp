#include "flatten/read/canvas.hpp"

#include "base/format.hpp"
#include "path/options.hpp"
#include "svg/own_transform.hpp"
#include "svg/root_size.hpp"

namespace svgnorm {
namespace {

// Sizes that editors round differ by less than this share, and count as the same.
constexpr double size_noise = 4e-5;

struct Side {
  std::optional<Length> given;
  std::optional<double> pixels;
  std::string written;
};

Side side_of_root(SourceDocument& source, std::string_view name, Property property) {
  const ComputedStyle& style = source.styles.in_place(0);
  Side side{source.specified(0, name, style), std::nullopt, ""};
  if (!side.given || side.given->number < Decimal{}) {
    return {};
  }
  side.written = style.declared.contains(property) ? style[property].text
                                                   : source.document.value_or_empty(0, name);
  side.pixels = to_user_units(*side.given, {.font_size = style.font_size});
  if (side.given->unit.ends_with("em") && side.pixels &&
      style.font_size != 16) { // the font is not kept
    side.written = to_text(Decimal::significant(*side.pixels, 8));
  }
  if (side.pixels == 0) {
    throw InputError(formatted("nothing is drawn: the root's {} is 0", name),
                     source.document.start(0));
  }
  return side;
}

bool is_physical(const Side& side) {
  return side.given && has_word("mm cm q in pt pc", side.given->unit);
}

// How many of the result's units one of the source's pixels becomes.
double units_per_pixel(SourceDocument& source, const FlattenOptions& options, OutputUnit unit,
                       bool has_physical_size) {
  const double per_inch = unit == OutputUnit::px
                              ? options.dpi.value_or(96)
                              : 96 / pixels_per(name_in(unit_names, unit)).value_or(1);
  if (!has_physical_size && !options.dpi && unit != OutputUnit::px) {
    source.log.warn(
        source.document.start(0),
        "the file has no physical size, so 96 pixels count as an inch: choose with --dpi");
  }
  return per_inch / (has_physical_size ? 96 : options.dpi.value_or(96));
}

double rounded_side(double side, Point size) {
  const int decimals = decimals_within(size_noise / 4 * std::min(size.x, size.y));
  return Decimal::rounded(side, decimals).to_double();
}

} // namespace

bool has_own_size(SourceDocument& source) {
  return parse_view_box(source.document.value_or_empty(0, "viewBox")) ||
         (side_of_root(source, "width", Property::width).pixels &&
          side_of_root(source, "height", Property::height).pixels);
}

Canvas canvas_of(SourceDocument& source, const FlattenOptions& options, Point extent) {
  const Document& document = source.document;
  const Side width = side_of_root(source, "width", Property::width);
  const Side height = side_of_root(source, "height", Property::height);
  const RootSize root{ViewBox::of(document, 0), width.pixels, height.pixels};
  const std::optional<Box>& view_box = root.view.box;
  Canvas canvas;
  canvas.viewport = root.user_size(extent);
  canvas.page.width = width.written;
  canvas.page.height = height.written;
  canvas.page.aspect_ratio = width.pixels && height.pixels ? "" : root.view.aspect_ratio;

  const Point box = canvas.viewport;
  canvas.pixels = source.pixels = root.viewport(extent);
  const double scale = canvas.pixels.x / box.x;
  source.has_fixed_size = width.pixels || height.pixels;
  canvas.page.size = box;
  canvas.from_user = Affine::translation(view_box ? view_box->low * -1 : Point{});
  if (view_box && std::abs(canvas.pixels.y / (box.y * scale) - 1) > size_noise) {
    const Affine fit = root.view.transform(canvas.pixels);
    canvas.page.size = canvas.pixels / fit.a;
    canvas.from_user = Affine::scaling(1 / fit.a, 1 / fit.a) * fit;
  }
  canvas.page.pixels_per_unit = canvas.pixels.x / canvas.page.size.x;

  // The root's own transform acts on its viewport, in pixels and about its centre.
  const ComputedStyle& style = source.styles.in_place(0);
  const Affine own = style.declared.contains(Property::transform)
                         ? style[Property::transform].transform.in_box(canvas.pixels)
                         : source.transform(0, "transform");
  if (own != Affine{}) {
    const std::vector<Length>& origin = style[Property::transform_origin].lengths;
    const Point pivot = style.declared.contains(Property::transform_origin)
                            ? Point{source.length(origin[0], canvas.pixels.x, style),
                                    source.length(origin[1], canvas.pixels.y, style)}
                            : canvas.pixels / 2;
    const Affine to_pixels =
        Affine::scaling(canvas.page.pixels_per_unit, canvas.page.pixels_per_unit);
    canvas.from_user = to_pixels.inverse() * about(pivot, own) * to_pixels * canvas.from_user;
  }

  double factor = 1;
  if (options.size) {
    factor = *options.size / std::max(canvas.page.size.x, canvas.page.size.y);
  } else if (options.units) {
    factor =
        canvas.page.pixels_per_unit *
        units_per_pixel(source, options, *options.units, is_physical(width) || is_physical(height));
  }
  factor = std::abs(factor - 1) < 1e-12 ? 1 : factor;
  const Point exact = canvas.page.size * factor;
  if (!(std::min(exact.x, exact.y) > 1e-30 && std::max(exact.x, exact.y) < 1e30)) {
    throw InputError("the drawing's size is too large or too small to compute with",
                     document.start(0));
  }
  canvas.from_user = Affine::scaling(factor, factor) * canvas.from_user;
  canvas.page.size = {rounded_side(exact.x, exact), rounded_side(exact.y, exact)};
  canvas.page.is_resized = options.size || options.units;
  if (canvas.page.is_resized) {
    const std::string_view unit = options.units ? name_in(unit_names, *options.units) : "";
    canvas.page.width =
        formatted("{}{}", to_text(Decimal::significant(canvas.page.size.x, 12)), unit);
    canvas.page.height =
        formatted("{}{}", to_text(Decimal::significant(canvas.page.size.y, 12)), unit);
    canvas.page.aspect_ratio.clear();
    canvas.page.pixels_per_unit = pixels_per(unit).value_or(1);
  }
  return canvas;
}

} // namespace svgnorm
