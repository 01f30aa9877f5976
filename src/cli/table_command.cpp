#include "cli/commands.hpp"
#include "io/output_file.hpp"
#include "report/error_table.hpp"

namespace svgnorm {

int run(const TableSettings& settings) {
  std::optional<double> tolerance;
  if (const std::optional<Distance> given = settings.tolerance) {
    tolerance = given->value * (given->unit == Distance::Unit::share ? 2 * settings.radius : 1);
    require_computable(*tolerance, settings.radius);
  }
  if (settings.plot) {
    write_file(*settings.plot, error_plot(settings.radius, tolerance));
  }
  if (settings.plot != "-") {
    write_file("-", error_table(settings.radius, tolerance));
  }
  return exit_done;
}

} // namespace svgnorm
