#pragma once

#include <optional>
#include <string>

namespace svgnorm::cli {

/// Each method's error against the angle; with a tolerance, also the pieces that keep it.
std::string error_table(double radius, std::optional<double> tolerance);

/// The same figures for scripts: a row for each method and angle, and always the same columns.
std::string error_csv(double radius, std::optional<double> tolerance);

/// The same errors as an SVG chart.
std::string error_plot(double radius, std::optional<double> tolerance);

} // namespace svgnorm::cli
