#include "cli/part_files.hpp"
#include "cli/file_names.hpp"
#include "cli/output_guards.hpp"
#include "support/files/input_file.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {

void PartFiles::protect(const std::string& canonical_path) {
  protected_.insert(lowercase(canonical_path));
}

std::vector<PartOutcome> PartFiles::deliver(const std::string& whole,
                                            const std::vector<Part>& parts,
                                            const ConvertSettings& settings) const {
  std::vector<PartOutcome> outcomes;
  std::vector<FileContent> files;
  for (const Part& part : parts) {
    const std::string path = part_path(settings, whole, part.name);
    if (!path.empty() && protected_.contains(lowercase(canonical(path)))) {
      throw InputError(formatted(
          "its part {} would overwrite an input, a font or another output: choose another --output",
          printable(path)));
    }
    const bool is_current =
        path.empty() || ((settings.check || settings.update) && has_bytes(path, part.data));
    outcomes.push_back(
        {part.name, part.label, path, settings.check ? std::optional(!is_current) : std::nullopt});
    if (!is_current && !settings.check) {
      protect_own_drawable(path, settings);
      files.push_back({path, part.data});
    }
  }
  write_all_or_none(files);
  return outcomes;
}

} // namespace svgnorm::cli
