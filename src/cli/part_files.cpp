#include "cli/part_files.hpp"
#include "base/format.hpp"
#include "io/file_set.hpp"
#include "io/input_file.hpp"
#include "io/paths.hpp"
#include "io/spellings.hpp"

namespace svgnorm {

std::string_view without_svg_ending(std::string_view name) {
  for (const std::string_view ending : {".gz", ".svgz", ".svg"}) {
    name.remove_suffix(ends_ignoring_case(name, ending) ? ending.size() : 0);
  }
  return name;
}

namespace {

std::string stem_of(const std::string& output) {
  return output.substr(0, output.rfind('.'));
}

} // namespace

void PartFiles::add_whole(const std::string& output) {
  stems_.insert(loose_spelling(stem_of(output)));
}

void PartFiles::protect(const std::string& canonical_path) {
  protected_.insert(lowercase(canonical_path));
}

// The part b-c of a.svg and the part c of a-b.svg would be one file.
bool PartFiles::may_be_anothers(const std::string& stem, std::string_view name) const {
  for (std::size_t dash = name.find('-'); dash != npos; dash = name.find('-', dash + 1)) {
    if (stems_.contains(loose_spelling(formatted("{}-{}", stem, name.substr(0, dash))))) {
      return true;
    }
  }
  return false;
}

std::vector<PartOutcome> PartFiles::deliver(const std::string& whole,
                                            const std::vector<FlatPart>& parts,
                                            const ConvertSettings& settings) const {
  const std::string stem = stem_of(whole);
  std::unordered_set<std::string> taken;
  for (const FlatPart& part : parts) {
    taken.insert(loose_spelling(part.name));
  }
  std::vector<PartOutcome> outcomes;
  std::vector<FileContent> files;
  for (const FlatPart& part : parts) {
    std::string name = part.name;
    if (may_be_anothers(stem, name)) {
      std::replace(name.begin(), name.end(), '-', '_');
      while (!taken.insert(loose_spelling(name)).second) {
        name += '_';
      }
    }
    const std::string path =
        whole.empty() ? "" : formatted("{}-{}{}", stem, name, whole.substr(stem.size()));
    if (!path.empty() && protected_.contains(lowercase(canonical(path)))) {
      throw InputError(formatted(
          "its part {} would overwrite an input, a font or a report: choose another --output",
          printable(path)));
    }
    const bool is_current =
        path.empty() || ((settings.check || settings.update) && has_bytes(path, part.document));
    outcomes.push_back(
        {name, part.label, path, settings.check ? std::optional(!is_current) : std::nullopt});
    if (!is_current && !settings.check) {
      files.push_back({path, part.document});
    }
  }
  write_all_or_none(files);
  return outcomes;
}

} // namespace svgnorm
