#pragma once

#include "api/plan.hpp"
#include "arc/options.hpp"

#include <variant>

// What each command was asked to do.

namespace svgnorm::cli {

enum ExitStatus { exit_done = 0, exit_would_change = 1, exit_error = 2 };

struct ConvertSettings {
  std::vector<std::string> inputs;
  std::optional<std::string> files_from;
  bool null_separated = false;
  std::vector<std::string> excludes;
  std::optional<std::string> output;
  bool in_place = false;
  bool check = false;
  bool update = false;
  std::optional<std::size_t> jobs;
  api::Plan plan;
  std::vector<std::string> font_paths;
  bool stats = false;
  bool strict = false;
  bool quiet = false;
  std::optional<std::string> report;
  std::optional<std::string> preview;

  std::vector<messages::Message> notes; ///< on the command line itself

  scene::OutputFormat format() const {
    return plan.flattening() != nullptr ? plan.flattening()->format : scene::OutputFormat::svg;
  }
  bool writes_svg() const { return format() == scene::OutputFormat::svg; }
  std::string_view format_name() const {
    return writes_svg() ? "SVG" : format() == scene::OutputFormat::json ? "JSON" : "DXF";
  }
};

enum class Closure { open, chord, pie };

struct ArcSettings {
  std::optional<DecimalPoint> center;
  std::optional<Point> radii;
  std::optional<double> start; ///< degrees, like the next two
  std::optional<double> stop;
  std::optional<double> rotation;
  bool parametric = false;
  std::optional<DecimalPoint> from;
  std::optional<DecimalPoint> end;
  std::optional<double> sagitta;
  bool is_large = false;
  bool is_counterclockwise = false;
  Closure closure = Closure::open;
  bool as_document = false;
  std::optional<std::string> output;
  arc::Accuracy accuracy;
};

struct TableSettings {
  double radius = 1;
  std::optional<arc::Distance> tolerance;
  std::optional<std::string> plot;
  bool as_csv = false;
};

/// Help, the version, a manual page or a completion script.
struct TextRequest {
  std::string text;
};

using Command = std::variant<ConvertSettings, ArcSettings, TableSettings, TextRequest>;

/// `arguments` are those after the program's name. Throws UsageError.
Command parse_command_line(std::vector<std::string> arguments);

// Each returns the exit status, or throws if the command as a whole cannot be done.
int run(const ConvertSettings& settings);
int run(const ArcSettings& settings);

/// The whole command, which reports its own errors.
int run_command(int argc, char** argv);

} // namespace svgnorm::cli
