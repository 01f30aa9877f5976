#pragma once

#include "cli/report/file_outcome.hpp"

namespace svgnorm::cli {

/// The file that --report writes; docs/report.md describes it.
class JsonReport {
public:
  void add(const FileOutcome& file);
  void write(const Totals& totals, const Sink& sink) const;

private:
  std::string files_; ///< already as JSON, which takes far less memory than a tree
};

/// The page that --preview writes. It keeps only the worst files: those with messages, and then
/// those with the largest errors.
class Preview {
public:
  /// A larger file is shown by its outlines alone.
  static constexpr std::size_t largest_picture = std::size_t{1} << 20;

  void add(FileOutcome file);
  std::string page(const Totals& totals) const;

private:
  std::vector<FileOutcome> worst_; ///< the worst first
};

} // namespace svgnorm::cli
