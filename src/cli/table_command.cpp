#include "cli/commands.hpp"
#include "cli/precious_files.hpp"
#include "cli/report/error_table.hpp"
#include "support/files/output_file.hpp"

namespace svgnorm {

int run(const TableSettings& settings) {
  if (settings.as_csv && settings.plot == "-") {
    throw UsageError("standard output is taken by --csv: name a file for --plot");
  }
  std::optional<double> tolerance;
  if (const std::optional<Distance> given = settings.tolerance) {
    tolerance = given->value * (given->unit == Distance::Unit::share ? 2 * settings.radius : 1);
    require_computable(*tolerance, settings.radius);
  }
  if (settings.plot) {
    write_figure(*settings.plot, "SVG", error_plot(settings.radius, tolerance));
  }
  if (settings.plot != "-") {
    write_file("-", (settings.as_csv ? error_csv : error_table)(settings.radius, tolerance));
  }
  return exit_done;
}

} // namespace svgnorm
