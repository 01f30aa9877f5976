#include "cli/commands.hpp"
#include "cli/output_guards.hpp"
#include "cli/report/error_table.hpp"
#include "support/files/descriptor.hpp"
#include "support/files/output_file.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {

int run(const TextRequest& request) {
  write_file("-", request.text);
  return exit_done;
}

int run(const TableSettings& settings) {
  if (settings.as_csv && settings.plot == "-") {
    throw UsageError("standard output is taken by --csv: name a file for --plot");
  }
  std::optional<double> tolerance;
  if (const std::optional<arc::Distance> given = settings.tolerance) {
    tolerance =
        given->value * (given->unit == arc::Distance::Unit::share ? 2 * settings.radius : 1);
    arc::require_computable(*tolerance, settings.radius);
  }
  if (settings.plot) {
    write_figure(*settings.plot, "SVG", error_plot(settings.radius, tolerance));
  }
  if (settings.plot != "-") {
    write_file("-", (settings.as_csv ? error_csv : error_table)(settings.radius, tolerance));
  }
  return exit_done;
}

int run_command(int argc, char** argv) {
  try {
    return std::visit([](const auto& command) { return run(command); },
                      parse_command_line(start_process(argc, argv)));
  } catch (const std::bad_alloc&) {
    print_to_stderr("svgnorm: error: out of memory\n");
  } catch (const PlacedError& error) {
    print_to_stderr(formatted("{}: error: {}\n", error.place, error.what()));
  } catch (const std::exception& error) {
    print_to_stderr(formatted("svgnorm: error: {}\n", error.what()));
  }
  return exit_error;
}

} // namespace svgnorm::cli
