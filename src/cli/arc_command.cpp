#include "arc/center_form.hpp"
#include "cli/commands.hpp"
#include "cli/precious_files.hpp"
#include "support/format.hpp"
#include "svg/path/number.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm {
namespace {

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
                               : parameter_of_seen_angle(to_radians(angle), radii.x, radii.y);
  };
  const double first = std::fmod(*settings.start, 360);
  const double start = parameter_of(first);
  const double sweep = std::abs(degrees) > 360 - 1e-9 ? std::copysign(2 * pi, degrees)
                                                      : parameter_of(first + degrees) - start;
  const Affine axes =
      Affine::rotation(settings.rotation.value_or(0)) * Affine::scaling(radii.x, radii.y);
  const CenterArc arc = arc_between(axes, start, sweep);
  return {settings.center.value_or(DecimalPoint{}).to_point() - arc.inward, arc, settings.closure,
          std::nullopt};
}

std::string path_data_of(const ArcFigure& figure, const Accuracy& options) {
  Box bounds;
  bounds.add(figure.start, figure.arc);
  Tolerance tolerance;
  if (const std::optional<Distance> wanted = options.effective_tolerance()) {
    tolerance = {wanted->value * (wanted->unit == Distance::Unit::share ? bounds.larger_side() : 1),
                 options.tolerance.has_value()};
  }
  return arc_path_data(figure, options.path, tolerance);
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
    const std::optional<CenterArc> arc = to_center(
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
                         arc_with_sagitta((end - from).to_point(), *settings.sagitta),
                         settings.closure, std::array{from, end}},
                        settings.accuracy);
  }
  if (settings.closure == Closure::pie) {
    throw UsageError("with a --sagitta of 0 there is no centre for --close pie");
  }
  return formatted("M{} {}L{} {}{}", to_text(from.x), to_text(from.y), to_text(end.x),
                   to_text(end.y), settings.closure == Closure::chord ? "Z" : "");
}

std::string as_document(const std::string& data) {
  const Box bounds = extent_of(data).bounds;
  const double side = bounds.larger_side() > 0 ? bounds.larger_side() : 1;
  const Point margin{side / 20, side / 20};
  const Point corner = bounds.low - margin;
  const Point size = bounds.size() + margin * 2;
  const auto text = [&](double value) {
    return to_text(Decimal::rounded(value, decimals_within(side / 1000)));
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

} // namespace svgnorm
