#include "cli/report/error_table.hpp"

#include "arc/options.hpp"
#include "support/format.hpp"

#include <array>
#include <span>

namespace svgnorm {
namespace {

constexpr std::array table_degrees{5.0,  10.0, 15.0,  22.5,  30.0,  45.0,
                                   60.0, 90.0, 120.0, 135.0, 150.0, 180.0};

// Nothing if one piece of this method cannot be so wide.
std::optional<double> piece_error_at(Method method, double degrees, double radius) {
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
      const std::optional<double> error = piece_error_at(column.method, degrees, radius);
      text += error ? formatted("{:>12.4e}", *error) : formatted("{:>12}", "-");
    }
  }
  return text;
}

} // namespace

std::vector<NamedMethod> all_methods() {
  std::vector<NamedMethod> methods;
  methods.reserve(fit_names.size() + 2);
  for (const auto& [name, fit] : fit_names) {
    methods.push_back({name, {CurveKind::cubic, fit}});
  }
  methods.push_back({"quad", {CurveKind::quad}});
  methods.push_back({"line", {CurveKind::line}});
  return methods;
}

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
      const double step = widest_angle_within(row.method, *tolerance / radius);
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
      const double step = widest_angle_within(method, *tolerance / radius);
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

} // namespace svgnorm
