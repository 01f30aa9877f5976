#pragma once

#include "api/convert.hpp"
#include "cli/commands.hpp"

// What the name of an input says of it, and which name its result gets.

namespace svgnorm::cli {

/// What a folder is searched for.
inline constexpr std::string_view svg_endings = ".svg .svgz";

/// By its ending. A file that only --include names is source text, whatever its ending.
api::InputKind kind_of_input(std::string_view name, bool is_included = false);

/// Below the output folder, for an input that is at `relative` below its own.
std::string output_name_for(const ConvertSettings& settings, const std::string& relative);

/// `whole` is the output as it would be without --split-by.
std::string part_path(const ConvertSettings& settings, const std::string& whole,
                      std::string_view name);

/// What stands between the stem of `whole` and the name of a part.
inline char part_separator(const ConvertSettings& settings) {
  return settings.format() == scene::OutputFormat::android ? '_' : '-';
}

} // namespace svgnorm::cli
