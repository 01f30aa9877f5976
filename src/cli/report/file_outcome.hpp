#pragma once

#include "api/convert.hpp"

namespace svgnorm::cli {

/// One file of --split-by.
struct PartOutcome {
  std::string name;
  std::string label;
  std::string output;
  std::optional<bool> is_stale; ///< under --check
};

/// What became of one input.
struct FileOutcome : messages::Findings {
  std::string path;
  std::string_view output_name; ///< in a configuration
  bool is_strict = false;
  bool changed = false;
  std::optional<messages::Message> error;
  std::size_t bytes_in = 0;
  std::size_t bytes_out = 0;

  // Under --check with an output.
  std::string output;
  std::optional<bool> is_stale; ///< or missing

  std::vector<PartOutcome> parts;

  // For the preview.
  std::string source;
  std::string result;
};

struct Totals {
  std::size_t files = 0;
  std::size_t changed = 0;
  std::size_t failed = 0;
  std::optional<std::size_t> stale;
  std::optional<std::vector<std::string>> pruned; ///< or under --check, to be pruned
  std::size_t parts = 0;
  std::size_t warnings = 0;
  std::size_t bytes_in = 0;
  std::size_t bytes_out = 0;
  Statistics counts;
  double max_error = 0;

  void add(const FileOutcome& file);
};

/// The lines of --stats.
std::string stats_text(const Totals& totals, bool with_shapes, bool with_transforms);

} // namespace svgnorm::cli
