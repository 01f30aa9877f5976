#pragma once

#include "cli/commands.hpp"
#include "cli/report/file_outcome.hpp"

#include <unordered_set>

namespace svgnorm::cli {

/// Writes the parts of each input, and never over an input, a font or a side output of the run.
class PartFiles {
public:
  void protect(const std::string& canonical_path);

  /// Writes them, as the settings allow. Throws InputError.
  std::vector<PartOutcome> deliver(const std::string& whole, const std::vector<Part>& parts,
                                   const ConvertSettings& settings) const;

private:
  std::unordered_set<std::string> protected_;
};

} // namespace svgnorm::cli
