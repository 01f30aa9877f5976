#pragma once

#include "api/options/option_parser.hpp"
#include "cli/commands.hpp"

#include <map>

// The options of the main command, whether its words or a configuration file give them.

namespace svgnorm::cli {

/// What the options hold beside the settings of their command.
struct Asked {
  api::Settings conversion;
  bool help = false;
  bool version = false;
  std::optional<std::size_t> generated; ///< the place of the --generate kind
};

/// Makes one library for each choice of fonts, so that a run loads each font once.
class FontShelf {
public:
  std::shared_ptr<const text::FontLibrary> library_for(const std::vector<std::string>& paths,
                                                       bool searches_system);

private:
  std::map<std::pair<std::vector<std::string>, bool>, std::shared_ptr<const text::FontLibrary>>
      libraries_;
};

/// Throws UsageError for an empty one.
std::string read_file_name(std::string_view text);

void define(api::OptionParser& parser, ConvertSettings& settings, Asked& asked);

/// Makes the plan, once all options are given. Throws UsageError or InputError if they contradict
/// each other.
void settle(ConvertSettings& settings, api::Settings conversion, FontShelf& fonts);

} // namespace svgnorm::cli
