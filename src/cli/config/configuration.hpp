#pragma once

#include "api/options/option_parser.hpp"
#include "cli/commands.hpp"

// The file that --config names. docs/configuration.md describes it.

namespace svgnorm::cli {

/// One value of one option.
struct Given {
  std::string name;
  std::string value = {}; ///< empty for a flag
  std::string place = {}; ///< as in svgnorm.toml:3:1; empty on the command line
  bool is_off = false;    ///< a flag that is set to false
};

/// The options of one table.
struct Layer {
  std::vector<Given> options;
  std::string place = {};
};

struct Configuration {
  struct Output {
    std::string name;
    Layer layer;
    std::vector<Layer> overrides; ///< each has the key `files`
  };

  Layer top;
  std::vector<Output> outputs;
};

/// From the outermost table to the innermost.
enum class Scope : std::uint8_t { run, output, file };

struct ConfigKey {
  enum class Type : std::uint8_t { flag, number, number_or_text, text, path };

  api::OptionInfo info;
  Type type;
  Scope innermost; ///< of the tables that may have it
};

/// The long options, less those that only print something, and `input`.
std::vector<ConfigKey> configuration_keys();
/// What an override has beside those.
ConfigKey files_key();

/// Paths come out relative to the current folder. Throws PlacedError or UsageError.
Configuration read_configuration(const std::string& path);

/// `flags` win over the file, and `chosen` names the outputs to build, unless it is empty.
Build build_of(const std::string& path, const Layer& flags, const std::vector<std::string>& chosen);

/// JSON Schema, for editors.
std::string configuration_schema();

} // namespace svgnorm::cli
