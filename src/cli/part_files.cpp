#include "cli/part_files.hpp"
#include "support/files/input_file.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {

std::string_view without_svg_ending(std::string_view name) {
  for (const std::string_view ending : {".gz", ".svgz", ".svg"}) {
    name.remove_suffix(ends_ignoring_case(name, ending) ? ending.size() : 0);
  }
  return name;
}

std::string part_path(const std::string& whole, std::string_view name) {
  const std::size_t dot = whole.rfind('.');
  return whole.empty() ? "" : formatted("{}-{}{}", whole.substr(0, dot), name, whole.substr(dot));
}

void PartFiles::protect(const std::string& canonical_path) {
  protected_.insert(lowercase(canonical_path));
}

std::vector<PartOutcome> PartFiles::deliver(const std::string& whole,
                                            const std::vector<Part>& parts,
                                            const ConvertSettings& settings) const {
  std::vector<PartOutcome> outcomes;
  std::vector<FileContent> files;
  for (const Part& part : parts) {
    const std::string path = part_path(whole, part.name);
    if (!path.empty() && protected_.contains(lowercase(canonical(path)))) {
      throw InputError(formatted(
          "its part {} would overwrite an input, a font or a report: choose another --output",
          printable(path)));
    }
    const bool is_current =
        path.empty() || ((settings.check || settings.update) && has_bytes(path, part.data));
    outcomes.push_back(
        {part.name, part.label, path, settings.check ? std::optional(!is_current) : std::nullopt});
    if (!is_current && !settings.check) {
      files.push_back({path, part.data});
    }
  }
  write_all_or_none(files);
  return outcomes;
}

} // namespace svgnorm::cli
