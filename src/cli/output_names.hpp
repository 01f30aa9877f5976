#pragma once

#include "cli/settings.hpp"

namespace svgnorm {

/// The refusal, if the output's name says another format than `content`: "SVG", "DXF", "JSON",
/// "HTML" or "path data". A link counts by the name of its target too.
std::optional<Message> misnaming_of(const std::string& output, std::string_view content);

/// Throws UsageError for a misnamed --output, --report or --preview, unless that is allowed.
/// `input` is the one that --output is for, or empty if that names no file.
void refuse_misnamed_outputs(const ConvertSettings& settings, std::string_view input);

} // namespace svgnorm
