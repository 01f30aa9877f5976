#pragma once

#include "api/options/option_parser.hpp"
#include "api/options/settings.hpp"

// The one table of the options that say how to convert. The command, its help and completions, the
// C++ library, the types of JavaScript and the web page all take theirs from it.

namespace svgnorm::api {

struct OptionRow {
  Option option;
  std::string_view group;
  std::string_view name;
  std::string_view description;
  std::string_view value = {}; ///< empty for a flag; choices have "|" between them
  void (*read)(Settings& settings, std::string_view text) = nullptr;
  std::string_view short_name = {};

  OptionInfo info() const { return {short_name, name, value, description, group, is_a_list()}; }
  bool implies_flattening() const;
  /// Each time that it is given adds to the times before.
  bool is_a_list() const;
};

std::span<const OptionRow> option_table();
const OptionRow& row_of(Option option);
/// By its long or short name, without dashes. Null if there is none.
const OptionRow* row_named(std::string_view name);
Flag flag_of(Option option, std::string_view value = "");

/// Lets the parser fill in `settings`.
void add_option(OptionParser& parser, const OptionRow& row, Settings& settings);

/// From words as on the command line. Throws UsageError.
Settings parse_settings(std::vector<std::string> words);

/// From the fields of the C++ library. Throws UsageError.
Settings settings_of(const TypedOptions& fields);

} // namespace svgnorm::api
