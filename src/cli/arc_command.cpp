#include "arc/center_form.hpp"
#include "arc/pieces.hpp"
#include "cli/commands.hpp"
#include "cli/output_guards.hpp"
#include "support/format.hpp"
#include "svg/path/number.hpp"
#include "svg/path/pen.hpp"
#include "svg/path/writer.hpp"

namespace svgnorm::cli {
namespace {

/// An arc that is drawn from scratch, and not read from path data.
struct ArcFigure {
  Point start;
  CenterArc arc;
  Closure closure = Closure::open;
  /// The start and end, if they were given and are to be printed as they were.
  std::optional<std::array<DecimalPoint, 2>> exact_ends;
};

ArcFigure figure_by_center(const ArcSettings& settings) {
  if (!settings.radii || !settings.start || !settings.stop) {
    throw UsageError("an arc needs --radius, --start and --stop, or --from and --end with --radius "
                     "or --sagitta");
  }
  const Point radii = *settings.radii;
  const double degrees = *settings.stop - *settings.start;
  if (degrees == 0 || std::abs(degrees) > 360 + 1e-9) {
    throw UsageError("--stop must differ from --start, by up to a whole turn (360 degrees)");
  }
  const auto parameter_of = [&](double angle) {
    return settings.parametric ? to_radians(angle)
                               : arc::parameter_of_seen_angle(to_radians(angle), radii.x, radii.y);
  };
  const double first = std::fmod(*settings.start, 360);
  const double start = parameter_of(first);
  const double sweep = std::abs(degrees) > 360 - 1e-9 ? std::copysign(2 * pi, degrees)
                                                      : parameter_of(first + degrees) - start;
  const Affine axes =
      Affine::rotation(settings.rotation.value_or(0)) * Affine::scaling(radii.x, radii.y);
  const CenterArc arc = arc::arc_between(axes, start, sweep);
  return {settings.center.value_or(DecimalPoint{}).to_point() - arc.inward, arc, settings.closure,
          std::nullopt};
}

arc::Tolerance tolerance_for(const ArcFigure& figure, const arc::Accuracy& options) {
  Box bounds;
  bounds.add(figure.start, figure.arc);
  arc::Tolerance tolerance;
  if (const std::optional<arc::Distance> wanted = options.effective_tolerance()) {
    tolerance = {wanted->value *
                     (wanted->unit == arc::Distance::Unit::share ? bounds.larger_side() : 1),
                 options.tolerance.has_value()};
  }
  return tolerance;
}

// Absolute. Throws InputError if the accuracy asked for cannot be had.
std::string path_data_of(const ArcFigure& figure, const arc::Accuracy& accuracy) {
  const arc::PathOptions& options = accuracy.path;
  const arc::Tolerance tolerance = tolerance_for(figure, accuracy);
  const CenterArc& arc = figure.arc;
  if (!arc.is_finite() || !(length(figure.start) + arc.larger_radius < 1e300)) {
    throw InputError("the arc is too large or too small to compute with");
  }
  if (tolerance.is_requested) {
    arc::require_computable(tolerance.distance, length(figure.start));
    if (options.precision) {
      arc::require_precision_for(*options.precision, tolerance.distance);
    }
  }
  arc::Pieces pieces;
  arc::cut_into_pieces(arc, options, {.tolerance = tolerance, .ends_error = 0, .least_count = {}},
                       pieces);
  const int decimals = options.precision.value_or(arc::decimals_within(pieces.room));
  const auto printed = [&](Point offset) {
    const Point point = figure.start + offset;
    return DecimalPoint{Decimal::rounded(point.x, decimals), Decimal::rounded(point.y, decimals)};
  };
  const auto [start, end] = figure.exact_ends.value_or(std::array{printed({}), printed(arc.end)});

  svg::PathWriter writer(options.spelling);
  writer.command('M');
  writer.point(start);
  for (std::size_t i = 0; i < pieces.points.size(); ++i) {
    if (i % arc::degree_of(options.method.kind) == 0) {
      writer.command(arc::letter_of(options.method.kind));
    }
    writer.point(i + 1 == pieces.points.size() ? end : printed(pieces.points[i]));
  }
  if (figure.closure == Closure::pie && arc.end != Point{}) { // a whole pie has no cut
    writer.command('L');
    writer.point(printed(arc.inward));
  }
  if (figure.closure != Closure::open) {
    writer.command('Z');
  }
  return std::string(writer.text());
}

std::string path_data_by_ends(const ArcSettings& settings) {
  const bool is_like_a =
      settings.radii || settings.rotation || settings.is_large || settings.is_counterclockwise;
  if (settings.center || settings.start || settings.stop || settings.parametric || !settings.from ||
      !settings.end || (settings.sagitta ? is_like_a : !settings.radii)) {
    throw UsageError("--from and --end go together with --radius or with --sagitta, and not with a "
                     "centre or angles");
  }
  const DecimalPoint from = *settings.from;
  const DecimalPoint end = *settings.end;
  if (from == end) {
    throw UsageError("--from and --end must differ; for a whole circle use --center and --radius");
  }
  if (settings.radii) {
    const std::optional<CenterArc> arc = arc::to_center(
        {(end - from).to_point(), settings.radii->x, settings.radii->y,
         settings.rotation.value_or(0), settings.is_large, !settings.is_counterclockwise});
    if (!arc) {
      throw UsageError("the arc is too large or too small to compute with");
    }
    return path_data_of({from.to_point(), *arc, settings.closure, std::array{from, end}},
                        settings.accuracy);
  }
  if (settings.sagitta.value_or(0) != 0) {
    return path_data_of({from.to_point(),
                         arc::arc_with_sagitta((end - from).to_point(), *settings.sagitta),
                         settings.closure, std::array{from, end}},
                        settings.accuracy);
  }
  if (settings.closure == Closure::pie) {
    throw UsageError("with a --sagitta of 0 there is no centre for --close pie");
  }
  return formatted("M{} {}L{} {}{}", svg::to_text(from.x), svg::to_text(from.y),
                   svg::to_text(end.x), svg::to_text(end.y),
                   settings.closure == Closure::chord ? "Z" : "");
}

std::string as_document(const std::string& data) {
  const Box bounds = svg::extent_of(data).bounds;
  const double side = bounds.larger_side() > 0 ? bounds.larger_side() : 1;
  const Point margin{side / 20, side / 20};
  const Point corner = bounds.low - margin;
  const Point size = bounds.size() + margin * 2;
  const auto text = [&](double value) {
    return svg::to_text(Decimal::rounded(value, arc::decimals_within(side / 1000)));
  };
  return formatted("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{} {} {} {}\">\n"
                   "  <path d=\"{}\" fill=\"none\" stroke=\"black\" stroke-width=\"{}\"/>\n</svg>",
                   text(corner.x), text(corner.y), text(size.x), text(size.y), data,
                   text(side / 100));
}

} // namespace

int run(const ArcSettings& settings) {
  const std::string data = settings.from || settings.end || settings.sagitta || settings.is_large ||
                                   settings.is_counterclockwise
                               ? path_data_by_ends(settings)
                               : path_data_of(figure_by_center(settings), settings.accuracy);
  write_figure(settings.output.value_or("-"), settings.as_document ? "SVG" : "path data",
               (settings.as_document ? as_document(data) : data) + "\n");
  return exit_done;
}

} // namespace svgnorm::cli
