#pragma once

#include "api/options/flatten_options.hpp"

// The one definition of the options that say how to convert, for the command and for the libraries.

namespace svgnorm {

/// With `fits_arcs`, --to also takes `arc`.
void define_accuracy(OptionParser& parser, Accuracy& options, bool* fits_arcs = nullptr);
/// After parsing: fills in what follows from the options given. Throws UsageError or InputError.
void settle_accuracy(const OptionParser& parser, Accuracy& options);

/// Its first options join the parser's current group, and it leaves the group Feedback open.
void define_conversion(OptionParser& parser, ConvertOptions& options, FlattenChoices& choices);
void settle_conversion(const OptionParser& parser, FlattenChoices& choices,
                       ConvertOptions& options);

/// From words as on the command line, with none that names a file. Throws as settle_accuracy does.
ConvertOptions parse_conversion(std::vector<std::string> words);
std::vector<OptionInfo> describe_conversion();

} // namespace svgnorm
