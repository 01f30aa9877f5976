#pragma once

#include "cli/commands.hpp"

// What keeps an output from taking the place of a file that it should not.

namespace svgnorm::cli {

/// Throws UsageError for a misnamed --output, --report or --preview, unless that is allowed.
/// `input` is the one that --output is for, or empty if that names no file.
void refuse_misnamed_outputs(const ConvertSettings& settings, std::string_view input);

/// The first bytes of a file. Nothing if it cannot be read.
std::optional<std::string> start_of(const std::string& path);

/// Whether that is the start of what --format json writes.
bool is_paths_json(std::string_view start);

/// Throws UsageError if the output would replace a font, which no result ever is.
void protect_font_at(const std::string& output);

/// Throws ConvertError if a drawable would replace a resource that svgnorm did not write.
void protect_own_drawable(const std::string& output, const ConvertSettings& settings);

/// For `svgnorm arc` and `table`. Throws UsageError if the output is a font, or misnamed.
void write_figure(const std::string& output, std::string_view content, std::string_view bytes);

/// Whether the file that --report or --preview is about to replace may be a drawing, in SVG or DXF,
/// as it is when the option's own file name was forgotten before a list of inputs.
bool may_be_drawing(const std::string& path);

/// A file that a run reads or writes.
struct FileUse {
  std::string_view canonical;
  std::string_view name;   ///< for messages: the input, also for its result
  std::string_view source; ///< the canonical name of that input; empty for a report or preview
  bool is_written = false;
};

/// Throws UsageError if a file would be written over another whose name is spelled differently,
/// and is the same to the file system.
void refuse_name_clashes(const std::vector<FileUse>& uses);

} // namespace svgnorm::cli
