#pragma once

#include "rewrite/result.hpp"

namespace svgnorm {

struct Message {
  Position position;
  std::string text;
};

/// What became of one input.
struct FileOutcome {
  std::string path;
  bool changed = false;
  std::vector<Message> warnings;
  std::optional<Message> error;
  Counts counts;
  std::size_t bytes_in = 0;
  std::size_t bytes_out = 0;
  std::vector<PathRecord> records;

  // For the preview.
  Box view;
  std::string source;
  std::string result;

  double max_error() const;
};

struct Totals {
  std::size_t files = 0;
  std::size_t changed = 0;
  std::size_t failed = 0;
  std::size_t warnings = 0;
  std::size_t bytes_in = 0;
  std::size_t bytes_out = 0;
  Counts counts;
  double max_error = 0;

  void add(const FileOutcome& file);
};

/// The lines of --stats.
std::string stats_text(const Totals& totals, bool with_shapes, bool with_transforms);

} // namespace svgnorm
