#pragma once

#include "cli/report/file_outcome.hpp"

namespace svgnorm {

/// The file that --report writes; docs/report.md describes it.
class JsonReport {
public:
  void add(const FileOutcome& file);
  void write(const Totals& totals, const Sink& sink) const;

private:
  std::string files_; ///< already as JSON, which takes far less memory than a tree
};

} // namespace svgnorm
