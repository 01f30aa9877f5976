#include "scene/read/page/canvas.hpp"

#include "arc/options.hpp"
#include "scene/context/error_budget.hpp"
#include "scene/model/numbers.hpp"
#include "support/errors.hpp"
#include "support/format.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm::scene {
namespace {

// Sizes that editors round differ by less than this share, and count as the same.
constexpr double size_noise = 4e-5;

struct Side {
  std::optional<Length> given;
  std::optional<double> pixels;
  std::string written;
};

Side side_of(SourceDocument& source, ElementId root, std::string_view name, Property property) {
  const ComputedStyle& style = source.styles.in_place(root);
  Side side{source.specified(root, name, style), std::nullopt, ""};
  if (!side.given || side.given->number < Decimal{}) {
    return {};
  }
  side.written = style.declared.contains(property) ? style[property].text
                                                   : source.document.value_or_empty(root, name);
  side.pixels = to_user_units(*side.given, {.font_size = style.font_size});
  if (side.given->unit.ends_with("em") && side.pixels &&
      style.font_size != 16) { // the font is not kept
    side.written = significant_text(*side.pixels, 8);
  }
  if (side.pixels == 0) {
    throw InputError(formatted("nothing is drawn: the root's {} is 0", name),
                     source.document.start(0));
  }
  return side;
}

// Where the unit is kept, the page around the drawing gives it a size.
void measure_font_units(SourceDocument& source, ElementId root, Side& side) {
  constexpr double ems_in_ex = 0.459; // of Times, a browser's default
  if (side.pixels || !side.given || side.given->is_zero() ||
      !has_word("ex ch rem", side.given->unit)) {
    return;
  }
  const ComputedStyle& style = source.styles.in_place(root);
  const std::string& unit = side.given->unit;
  const double estimate = unit == "rem" ? 16 : style.font_size * (unit == "ex" ? ems_in_ex : 0.5);
  side.pixels = source.styles.in_font_units(*side.given, style)
                    .value_or(estimate * side.given->number.to_double());
  source.say(root, messages::size_by_font(unit));
}

bool is_physical(const Side& side) {
  return side.given && has_word("mm cm q in pt pc", side.given->unit);
}

std::string grown_text(const Side& side, double factor) {
  if (!side.pixels || !side.given || factor == 1) {
    return side.written;
  }
  const std::optional<double> unit = pixels_per(side.given->unit);
  return significant_text(*side.pixels * factor / unit.value_or(1), 8) +
         (unit ? side.given->unit : "");
}

// Nothing if no size is asked for.
std::optional<double> factor_to_fit(const ReadPlan& plan, Point size) {
  const double factor = std::min({plan.page.size.value_or(HUGE_VAL) / std::max(size.x, size.y),
                                  plan.page.width.value_or(HUGE_VAL) / size.x,
                                  plan.page.height.value_or(HUGE_VAL) / size.y});
  return plan.page.size || plan.page.width || plan.page.height ? std::optional(factor)
                                                               : std::nullopt;
}

// Qt draws no stroke wider than this, and PDF libraries round a very small scale away.
double factor_for_small_numbers(Point size) {
  constexpr double largest = 32767;
  const double excess = std::max(size.x, size.y) / largest;
  return excess > 1 && std::isfinite(excess) ? times_power_of_ten(1, -decimal_magnitude(excess) - 1)
                                             : 1;
}

double rounded_side(double side, Point size) {
  const int decimals = arc::decimals_within(size_noise / 4 * std::min(size.x, size.y));
  return to_decimals(side, decimals);
}

// The page in the source's user units.
Canvas unscaled_canvas(const RootSize& root, Point fallback) {
  Canvas canvas;
  canvas.viewport = canvas.page.size = root.user_size(fallback);
  canvas.pixels = root.viewport(fallback);
  canvas.page.aspect_ratio = root.width && root.height ? "" : root.view.aspect_ratio;
  const double scale = canvas.pixels.x / canvas.viewport.x;
  canvas.from_user = Affine::translation(root.view.box ? root.view.box->low * -1 : Point{});
  if (root.view.box && std::abs(canvas.pixels.y / (canvas.viewport.y * scale) - 1) > size_noise) {
    const Affine fit = root.view.transform(canvas.pixels);
    canvas.page.size = canvas.pixels / fit.a;
    canvas.from_user = Affine::scaling(1 / fit.a, 1 / fit.a) * fit;
  }
  canvas.page.pixels_per_unit = canvas.pixels.x / canvas.page.size.x;
  return canvas;
}

void give_unit(Page& page, std::string_view unit) {
  page.is_resized = true;
  page.unit = unit;
  page.width = formatted("{}{}", significant_text(page.size.x, 12), unit);
  page.height = formatted("{}{}", significant_text(page.size.y, 12), unit);
  page.aspect_ratio.clear();
  page.pixels_per_unit = pixels_per(unit).value_or(1);
}

// The arithmetic of --margin and --page is in the result's units.
double margin_of(const Placing& placing, Point drawing) {
  Page around;
  around.size = placing.page.value_or(drawing);
  return placing.margin ? tolerance_on(around, placing.margin) : 0;
}

Point room_on_page(const Placing& placing) {
  const Point page = placing.page.value_or(Point{});
  const Point inside = page - Point{2, 2} * margin_of(placing, page);
  if (!(inside.x > 0 && inside.y > 0)) {
    throw InputError(formatted("a margin of {:.6g} leaves no room on a page of {:.6g} x {:.6g}",
                               margin_of(placing, page), page.x, page.y));
  }
  return inside;
}

double factor_to_fill(const Placing& placing, Point drawing) {
  const Point room = room_on_page(placing);
  return std::min(room.x / drawing.x, room.y / drawing.y);
}

// The drawing lies in its middle.
Point page_around(const Placing& placing, Point drawing) {
  const Point around = drawing + Point{2, 2} * margin_of(placing, drawing);
  // The ink of one level line has no height, which a page must have.
  const double least = placing.trims ? 1e-3 * std::max(around.x, around.y) : 0;
  return placing.page.value_or(Point{std::max(around.x, least), std::max(around.y, least)});
}

Phrase way_to_fit(const Placing& placing, bool fits_turned) {
  return phrase(
      "{}{}{}", placing.trims ? "" : phrase("leave out its own page with {}, or ", Flag{"trim"}),
      fits_turned ? phrase("turn it with {}, or ", Flag{"transform", "'rotate(90)'"}) : "",
      placing.has_true_size ? phrase("choose a larger {}", Flag{"page"})
                            : phrase("scale it with {}", Flag{"size", "page"}));
}

// The error if it does not fit, or nothing.
Phrase misfit_of(const Placing& placing, Point drawing, std::string_view unit) {
  constexpr double rounded_sizes = 1 + 1e-4;
  const Point room = placing.page ? room_on_page(placing) : Point{};
  const auto fits = [&](double across, double down) {
    return across <= room.x * rounded_sizes && down <= room.y * rounded_sizes;
  };
  if (!placing.page || fits(drawing.x, drawing.y)) {
    return "";
  }
  const std::string in_unit = unit.empty() ? "" : formatted(" {}", unit);
  return phrase("the drawing is {}, and the page has room for {}: {}",
                formatted("{:.6g} x {:.6g}{}", drawing.x, drawing.y, in_unit),
                formatted("{:.6g} x {:.6g}{}", room.x, room.y, in_unit),
                way_to_fit(placing, fits(drawing.y, drawing.x)));
}

} // namespace

bool has_own_size(SourceDocument& source, ElementId viewport) {
  return parse_view_box(source.document.value_or_empty(viewport, "viewBox")) ||
         (side_of(source, viewport, "width", Property::width).pixels &&
          side_of(source, viewport, "height", Property::height).pixels);
}

Canvas canvas_of(SourceDocument& source, const ReadPlan& plan, const Extent& extent) {
  const ElementId viewport = viewport_of(source.document, extent.symbol);
  Side width = side_of(source, viewport, "width", Property::width);
  Side height = side_of(source, viewport, "height", Property::height);
  if (!plan.page.unit.empty() && !plan.page.has_size()) {
    measure_font_units(source, viewport, width);
    measure_font_units(source, viewport, height);
  }
  RootSize root{ViewBox::of(source.document, viewport), width.pixels, height.pixels};
  const Resolution resolution = resolution_of(
      source, plan.page, {is_physical(width) || is_physical(height), root.view.box.has_value()});
  source.user_units_per_pixel = resolution.user_units_per_pixel;
  if (resolution.user_units_per_pixel != 1) {
    root.view = {Box{{}, root.viewport(extent.size) * resolution.user_units_per_pixel}, ""};
  }
  Canvas canvas = unscaled_canvas(root, extent.size);
  canvas.symbol = extent.symbol;
  source.pixels = canvas.pixels;
  source.root_viewport = canvas.viewport;
  source.has_fixed_size = width.pixels || height.pixels;

  Page& page = canvas.page;
  const Box held = extent.ink.value_or(extent.growth);
  const Point drawn_size = page.size;
  const Box turned = mapped(page.box(), plan.page.transform.linear());
  const Affine turn = Affine::translation(turned.low * -1) * plan.page.transform.linear();
  const Point own_size = turned.size();
  const Point corner{own_size.x * held.low.x, own_size.y * held.low.y};
  const Point grown{own_size.x * held.size().x, own_size.y * held.size().y};
  const std::string_view unit = plan.page.unit;
  const Placing& placing = plan.page.placing;
  const double unit_factor = !unit.empty() ? page.pixels_per_unit * resolution.units_per_pixel
                             : plan.page.has_small_numbers ? factor_for_small_numbers(grown)
                                                           : 1;
  double factor = placing.fills_page ? factor_to_fill(placing, grown)
                                     : factor_to_fit(plan, grown).value_or(unit_factor);
  factor = std::abs(factor - 1) < 1e-12 ? 1 : factor;
  const Point drawn = grown * factor;
  const Point exact = page_around(placing, drawn);
  if (!(std::min(exact.x, exact.y) > 1e-30 && std::max(exact.x, exact.y) < 1e30)) {
    throw InputError("the drawing's size is too large or too small to compute with",
                     source.document.start(0));
  }
  page.size =
      placing.page.value_or(Point{rounded_side(exact.x, exact), rounded_side(exact.y, exact)});
  const Point inset = (exact - drawn) / 2;
  canvas.from_user = Affine::translation(inset) * Affine::scaling(factor, factor) *
                     Affine::translation(corner * -1) * turn * canvas.from_user;
  const double to_pixels = placing.is_asked() ? canvas.pixels.x / (drawn_size.x * factor)
                                              : canvas.pixels.x * held.size().x *
                                                    (own_size.x / drawn_size.x) / page.size.x;
  const Affine turn_back =
      (Affine::scaling(factor, factor) * turn * Affine::scaling(1 / factor, 1 / factor)).inverse();
  canvas.to_pixels = Affine::scaling(to_pixels, to_pixels) * (turn == Affine{} ? turn : turn_back) *
                     Affine::translation(corner * factor - inset);
  page.from_source = canvas.to_pixels.inverse() * Affine::scaling(canvas.pixels.x, canvas.pixels.y);
  page.source.add({{}, canvas.pixels}, canvas.to_pixels.inverse());
  if (placing.is_asked()) {
    page.crop.emplace().add(extent.growth, page.source.from_unit_square());
    page.misfit = misfit_of(placing, drawn, unit);
  }
  if (plan.page.has_size() || !unit.empty()) {
    give_unit(page, unit);
  } else {
    const bool is_placed = placing.is_asked();
    page.pixels_per_unit /= factor;
    page.width = grown_text(width, is_placed ? page.size.x / drawn_size.x
                                             : held.size().x * (own_size.x / drawn_size.x));
    page.height = grown_text(height, is_placed ? page.size.y / drawn_size.y
                                               : held.size().y * (own_size.y / drawn_size.y));
  }
  return canvas;
}

} // namespace svgnorm::scene
