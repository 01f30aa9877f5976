#pragma once

#include "api/plan.hpp"
#include "arc/options.hpp"

#include <variant>

// What each command was asked to do.

namespace svgnorm::cli {

enum ExitStatus { exit_done = 0, exit_would_change = 1, exit_error = 2 };

/// A fault of the configuration file. Nothing was done.
struct PlacedError : std::runtime_error {
  PlacedError(std::string where, const std::string& text)
      : std::runtime_error(text), place(std::move(where)) {}

  std::string place; ///< as in svgnorm.toml:3:1
};

/// What is the same for all the outputs of a run.
struct RunSettings {
  std::optional<std::string> config;
  bool check = false;
  bool null_separated = false;
  std::optional<std::size_t> jobs;
  bool stats = false;
  bool quiet = false;
  std::optional<std::string> report;
  std::optional<std::string> preview;
};

struct ConvertSettings : RunSettings {
  // Of an output of a configuration.
  std::string name;
  std::string place;       ///< as PlacedError has it
  std::string base_folder; ///< that its paths start with

  std::vector<std::string> inputs;
  std::optional<std::string> files_from;
  std::vector<std::string> includes;
  std::vector<std::string> excludes;
  std::optional<std::string> output;
  bool in_place = false;
  bool update = false;
  bool prune = false;
  api::Plan plan;
  std::vector<std::string> font_paths;
  bool strict = false;

  std::vector<messages::Message> notes; ///< on the options themselves

  scene::OutputFormat format() const {
    return plan.flattening() != nullptr ? plan.flattening()->format : scene::OutputFormat::svg;
  }
  bool writes_svg() const { return format() == scene::OutputFormat::svg; }
  std::string_view format_name() const {
    return std::array{"SVG", "DXF", "DXF", "JSON", "XML"}.at(static_cast<std::size_t>(format()));
  }
};

/// Other options for some of an output's inputs.
struct Override {
  std::vector<std::string> globs;
  std::string place;
};

struct Output {
  ConvertSettings settings;
  bool is_chosen = true; ///< else it is only planned, so that the others keep off its files
  std::vector<Override> overrides = {};
  /// For an input that those at these places match. Throws PlacedError.
  std::function<ConvertSettings(std::span<const std::size_t>)> with_overrides = {};
};

/// The main command. Without a configuration it has one output.
struct Build {
  std::vector<Output> outputs;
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

using Command = std::variant<Build, ArcSettings, TableSettings, TextRequest>;

/// `arguments` are those after the program's name. Throws UsageError.
Command parse_command_line(std::vector<std::string> arguments);

// Each returns the exit status, or throws if the command as a whole cannot be done.
int run(const Build& build);
int run(const ArcSettings& settings);

/// The whole command, which reports its own errors.
int run_command(int argc, char** argv);

} // namespace svgnorm::cli
