#pragma once

#include "cli/settings.hpp"
#include "report/file_outcome.hpp"

#include <unordered_set>

namespace svgnorm {

/// Gives each part a file that no other part, input or side output of the run has, whatever the
/// order in which they are written.
class PartFiles {
public:
  /// An output as it would be without --split-by.
  void add_whole(const std::string& output);
  void protect(const std::string& canonical_path);

  /// Writes them, as the settings allow. Throws InputError.
  std::vector<PartOutcome> deliver(const std::string& whole, const std::vector<FlatPart>& parts,
                                   const ConvertSettings& settings) const;

private:
  bool may_be_anothers(const std::string& stem, std::string_view name) const;

  std::unordered_set<std::string> stems_;
  std::unordered_set<std::string> protected_;
};

/// Less .svg, .svgz or .gz.
std::string_view without_svg_ending(std::string_view name);

} // namespace svgnorm
