#include "cli/report/error_table.hpp"

#include "arc/fit.hpp"
#include "arc/options.hpp"
#include "geometry/point.hpp"
#include "support/format.hpp"

#include <array>
#include <span>

namespace svgnorm::cli {
namespace {

constexpr std::array table_degrees{5.0,  10.0, 15.0,  22.5,  30.0,  45.0,
                                   60.0, 90.0, 120.0, 135.0, 150.0, 180.0};

using NamedMethod = Named<arc::Method>;

// The six fits, then quadratics and chords.
std::vector<NamedMethod> all_methods() {
  std::vector<NamedMethod> methods = transformed(arc::fit_names, [](const auto& fit) {
    return NamedMethod{fit.name, {arc::CurveKind::cubic, fit.value}};
  });
  methods.push_back({"quad", {arc::CurveKind::quad}});
  methods.push_back({"line", {arc::CurveKind::line}});
  return methods;
}

// Nothing if one piece of this method cannot be so wide.
std::optional<double> piece_error_at(arc::Method method, double degrees, double radius) {
  const double angle = to_radians(degrees);
  if (angle > widest_angle(method)) {
    return std::nullopt;
  }
  return radius * unit_piece(method, angle).error;
}

double pieces_per_circle(double step) {
  return std::ceil(2 * pi / step);
}

std::string error_columns(std::span<const NamedMethod> methods, double radius) {
  std::string text = "\n\ndegrees";
  for (const NamedMethod& column : methods) {
    text += formatted("{:>12}", column.name);
  }
  for (const double degrees : table_degrees) {
    text += formatted("\n{:>7}", degrees);
    for (const NamedMethod& column : methods) {
      const std::optional<double> error = piece_error_at(column.value, degrees, radius);
      text += error ? formatted("{:>12.4e}", *error) : formatted("{:>12}", "-");
    }
  }
  return text;
}

constexpr Point top_left{80, 56};
constexpr Point bottom_right{590, 420};
constexpr int decades = 10;

// Four fits nearly coincide, so their dashes let each other show through.
constexpr std::array<std::string_view, 8> line_styles{
    R"(stroke="#c2185b" stroke-width="2.5")",
    R"(stroke="#0072b2" stroke-width="2")",
    R"(stroke="#e69f00" stroke-width="2" stroke-dasharray="6 18")",
    R"(stroke="#009e73" stroke-width="2" stroke-dasharray="6 18" stroke-dashoffset="-6")",
    R"(stroke="#56b4e9" stroke-width="2" stroke-dasharray="6 18" stroke-dashoffset="-12")",
    R"(stroke="#7b52ab" stroke-width="2")",
    R"(stroke="#d55e00" stroke-width="2")",
    R"(stroke="#444" stroke-width="2")"};

std::string line(Point from, Point to, std::string_view style) {
  return formatted("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" {}/>\n", from.x, from.y, to.x, to.y,
                   style);
}

std::string label(Point at, std::string_view anchor, std::string_view text,
                  std::string_view style = "") {
  return formatted("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" {}>{}</text>\n", at.x, at.y,
                   anchor, style, text);
}

} // namespace

std::string error_table(double radius, std::optional<double> tolerance) {
  const std::vector<NamedMethod> methods = all_methods();
  constexpr std::size_t columns = 6; // that fit a terminal
  std::string text = formatted("Largest error of one piece of a circle of radius {}", radius);
  for (std::size_t first = 0; first < methods.size(); first += columns) {
    text += error_columns(
        std::span(methods).subspan(first, std::min(columns, methods.size() - first)), radius);
  }
  if (tolerance) {
    text += formatted("\n\nWithin a tolerance of {:.6g}, before rounding\n\n{:<10}{:>24}{:>19}",
                      *tolerance, "method", "largest step, degrees", "pieces per circle");
    for (const NamedMethod& row : methods) {
      const double step = arc::widest_angle_within(row.value, *tolerance / radius);
      text += formatted("\n{:<10}{:>24.5g}{:>19.0f}", row.name, to_degrees(step),
                        pieces_per_circle(step));
    }
  }
  return text + "\n";
}

std::string error_csv(double radius, std::optional<double> tolerance) {
  std::string text = "method,degrees,error,largest_step,pieces_per_circle\n";
  for (const auto& [name, method] : all_methods()) {
    std::string within = ",";
    if (tolerance) {
      const double step = arc::widest_angle_within(method, *tolerance / radius);
      within = formatted("{},{:.0f}", to_degrees(step), pieces_per_circle(step));
    }
    for (const double degrees : table_degrees) {
      const std::optional<double> error = piece_error_at(method, degrees, radius);
      text +=
          formatted("{},{},{},{}\n", name, degrees, error ? formatted("{}", *error) : "", within);
    }
  }
  return text;
}

std::string error_plot(double radius, std::optional<double> tolerance) {
  const double top_decade = std::ceil(std::log10(radius));
  const auto place = [&](double degrees, double log_error) {
    const Point size = bottom_right - top_left;
    return top_left + Point{size.x * degrees / 180, size.y * (top_decade - log_error) / decades};
  };
  const auto is_in_view = [&](double log_error) {
    return log_error <= top_decade + 1e-9 && log_error >= top_decade - decades;
  };
  constexpr std::string_view grid = R"(stroke="#e2e5ea")";
  const double middle_x = (top_left.x + bottom_right.x) / 2;

  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 740 480\" width=\"740\" "
      "height=\"480\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n"
      "<rect width=\"740\" height=\"480\" fill=\"#fff\"/>\n";
  svg +=
      label({middle_x, 30}, "middle",
            formatted("Error of one piece of a circle of radius {}", radius), "font-size=\"16\"");
  svg += label({middle_x, 464}, "middle", "angle of the piece, in degrees");
  svg += label({-(top_left.y + bottom_right.y) / 2, 22}, "middle",
               "largest distance from the circle (log scale)", "transform=\"rotate(-90)\"");
  for (int below = 0; below <= decades; ++below) {
    const double decade = top_decade - below;
    svg += line(place(0, decade), place(180, decade), grid);
    svg +=
        label(place(0, decade) + Point{-8, 4}, "end", formatted("1e{}", static_cast<int>(decade)));
  }
  for (int degrees = 0; degrees <= 180; degrees += 15) {
    const Point foot = place(degrees, top_decade - decades);
    svg += line(place(degrees, top_decade), foot, grid);
    svg += label(foot + Point{0, 18}, "middle", formatted("{}", degrees));
  }

  const std::vector<NamedMethod> methods = all_methods();
  for (std::size_t i = 0; i < methods.size(); ++i) {
    std::string points;
    for (int step = 1; step <= 120; ++step) {
      const double degrees = step * step / 80.0; // closer together where the curves are steep
      const std::optional<double> error = piece_error_at(methods[i].value, degrees, radius);
      if (error && is_in_view(std::log10(*error))) {
        const Point point = place(degrees, std::log10(*error));
        points += formatted("{:.1f},{:.1f} ", point.x, point.y);
      }
    }
    svg += formatted("<polyline fill=\"none\" {} points=\"{}\"/>\n", line_styles[i], points);
    const Point key{bottom_right.x + 16,
                    top_left.y + 8 + 22 * static_cast<double>(methods.size() - 1 - i)};
    svg += line(key, key + Point{42, 0}, line_styles[i]) +
           label(key + Point{50, 4}, "start", methods[i].name);
  }
  if (tolerance && is_in_view(std::log10(*tolerance))) {
    const Point end = place(180, std::log10(*tolerance));
    svg += line({top_left.x, end.y}, end, R"(stroke="#222" stroke-dasharray="2 3")");
    svg += label(end + Point{-4, 16}, "end", formatted("tolerance {:.6g}", *tolerance));
  }
  return svg + "</svg>\n";
}

} // namespace svgnorm::cli
