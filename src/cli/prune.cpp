#include "cli/prune.hpp"

#include "cli/file_names.hpp"
#include "cli/output_guards.hpp"
#include "rewrite/source/source_file.hpp"
#include "scene/write/android_mark.hpp"
#include "support/files/folder_walk.hpp"
#include "support/files/input_file.hpp"
#include "support/files/paths.hpp"
#include "support/files/spellings.hpp"
#include "support/files/system.hpp"

#include <set>
#include <unordered_map>
#include <unordered_set>

namespace svgnorm::cli {
namespace {

/// Canonical names that must stay.
class Keepers {
public:
  void add(const std::string& file) { by_spelling_.emplace(loose_spelling(file), file); }
  /// With all the parts that it may have.
  void add_result(const ConvertSettings& settings, const std::string& whole) {
    add(whole);
    if (settings.plan.splits()) {
      stems_.insert(whole.substr(0, whole.rfind('.')) + part_separator(settings));
    }
  }
  void add_tree(const std::string& file_or_folder) { trees_.push_back(canonical(file_or_folder)); }

  bool has(const std::string& file) const {
    for (std::size_t at = file.find_first_of("-_"); at != npos;
         at = file.find_first_of("-_", at + 1)) {
      if (stems_.contains(file.substr(0, at + 1))) {
        return true;
      }
    }
    // Where the file system ignores case, a result may have kept an older spelling of its name.
    const auto [first, end] = by_spelling_.equal_range(loose_spelling(file));
    return std::any_of(first, end,
                       [&](const auto& entry) {
                         return entry.second == file ||
                                status_of(entry.second).is_same_save(status_of(file));
                       }) ||
           any_of(trees_, [&](const std::string& tree) { return is_at_or_below(file, tree); });
  }

private:
  std::unordered_multimap<std::string, std::string> by_spelling_;
  std::unordered_set<std::string> stems_;
  std::vector<std::string> trees_;
};

bool holds_a_drawing(const std::string& path, const ConvertSettings& settings) try {
  InputFile file(path, settings.plan.max_size);
  file.read_to_end();
  return rewrite::holds_path_data(file.bytes());
} catch (const InputError&) {
  return false;
}

// XML, JSON and source files may be anything, so their content counts too.
bool is_of_its_kind(const FoundFile& file, const ConvertSettings& settings) {
  const std::string ending = ending_of(file.relative);
  switch (settings.format()) {
  case scene::OutputFormat::svg:
    return has_word(svg_endings, ending) ||
           (is_named_by(file.relative, settings.includes, Anchored::never) &&
            holds_a_drawing(file.path, settings));
  case scene::OutputFormat::json:
    return ending == ".json" && is_paths_json(start_of(file.path).value_or(""));
  case scene::OutputFormat::android:
    return ending == ".xml" && contains(start_of(file.path).value_or(""), scene::android_mark);
  default: return ending == ".dxf";
  }
}

// It enters no link, no hidden folder and no folder of another output.
void gather(const FoundFile& folder, const PlannedOutput& output,
            const std::list<PlannedOutput>& all, std::vector<FoundFile>& files) {
  const ConvertSettings& settings = output.own();
  std::vector<FolderEntry> entries;
  list_folder(folder.path, entries);
  for (const FolderEntry& entry : entries) {
    FoundFile file{joined(folder.path, entry.name), joined(folder.relative, entry.name),
                   canonical_in(folder.canonical, entry.name), ""};
    const FileKind kind = entry.kind == FileKind::link ? kind_of(file.path) : entry.kind;
    if (entry.name.starts_with('.') || entry.name == "node_modules" ||
        is_excluded(file.relative, settings.excludes) ||
        is_excluded_as_named(below(settings.base_folder, file.path), settings.excludes)) {
      continue;
    }
    if (kind == FileKind::folder &&
        none_of(all, [&](const PlannedOutput& other) { return other.folder == file.canonical; })) {
      gather(file, output, all, files);
    } else if (kind == FileKind::regular) {
      files.push_back(std::move(file));
    }
  }
}

// A source that this run passed over is not gone: it is excluded, or lies beside a named file.
void keep_results_of_other_sources(const PlannedOutput& output, Keepers& keepers) {
  const ConvertSettings& settings = output.own();
  std::set<std::string> folders;
  for (const std::string& input : settings.inputs) {
    const std::string path = with_forward_slashes(input);
    folders.insert(is_folder(path) ? path : joined(folder_of(path), "."));
  }
  std::unordered_set<std::string_view> converted;
  for (const Route& route : output.routes) {
    converted.insert(route.canonical_input);
  }
  for (const std::string& folder : folders) {
    for (FoundFile& file : find_files(
             folder,
             {.endings = svg_endings, .includes = settings.includes, .skipped = {output.folder}})) {
      if (!converted.contains(file.canonical)) {
        keepers.add_result(settings,
                           canonical_in(output.folder, output_name_for(settings, file.relative)));
      }
    }
  }
}

Keepers files_of_the_run(const std::list<PlannedOutput>& all,
                         const std::vector<std::string>& parts) {
  Keepers keepers;
  for (const PlannedOutput& output : all) {
    for (const Route& route : output.routes) {
      output.is_chosen ? keepers.add(route.canonical_output)
                       : keepers.add_result(output.own(), route.canonical_output);
    }
    for (const ConvertSettings& settings : output.settings) {
      for (const std::string& font : settings.font_paths) {
        keepers.add_tree(font);
      }
    }
  }
  const RunSettings& run = all.front().own();
  for (const std::optional<std::string>& other : {run.report, run.preview, run.config}) {
    keepers.add(other ? canonical(*other) : "");
  }
  for (const std::string& part : parts) {
    keepers.add(canonical(part));
  }
  return keepers;
}

} // namespace

void require_safe_to_prune(const PlannedOutput& output, const std::list<PlannedOutput>& all) {
  const Flag prune{"prune"};
  if (output.own().files_from) {
    throw UsageError(
        phrase("{} cannot tell from the list of {} which sources are gone: give their folder",
               prune, Flag{"files-from"}));
  }
  if (output.folder.empty()) {
    throw UsageError(phrase("{} needs a folder as {}{}", prune, Flag{"output"},
                            output.own().config ? ": set `prune = false` for this output" : ""));
  }
  const auto refuse_if_inside = [&](const std::string& place, const std::string& name) {
    if (is_at_or_below(place, output.folder)) {
      throw UsageError(phrase("{} is refused: {} holds the input {}", prune,
                              printable(output.own().output.value_or("")), printable(name)));
    }
  };
  for (const PlannedOutput& reader : all) {
    for (const std::string& input : reader.own().inputs) {
      refuse_if_inside(canonical(with_forward_slashes(input)), input);
    }
    for (const Route& route : reader.routes) {
      refuse_if_inside(route.canonical_input, route.input);
    }
  }
}

std::vector<std::string> stale_outputs(const std::list<PlannedOutput>& all,
                                       const std::vector<std::string>& parts) {
  Keepers keepers = files_of_the_run(all, parts);
  std::set<std::string> seen;
  std::vector<std::string> stale;
  for (const PlannedOutput& output : all) {
    const ConvertSettings& settings = output.own();
    // With no input at all, its folder is more likely not mounted than emptied.
    if (!output.is_chosen || !settings.prune || (output.routes.empty() && !settings.check)) {
      continue;
    }
    std::vector<FoundFile> files;
    gather({settings.output.value_or(""), "", output.folder, ""}, output, all, files);
    std::erase_if(files, [&](const FoundFile& file) {
      return keepers.has(file.canonical) || !is_of_its_kind(file, settings);
    });
    for (const PlannedOutput& sharer : all) {
      if (!files.empty() && !sharer.folder.empty() &&
          is_at_or_below(output.folder, sharer.folder)) {
        keep_results_of_other_sources(sharer, keepers);
      }
    }
    for (FoundFile& file : files) {
      if (!keepers.has(file.canonical) && seen.insert(file.canonical).second) {
        stale.push_back(std::move(file.path));
      }
    }
  }
  std::sort(stale.begin(), stale.end());
  return stale;
}

} // namespace svgnorm::cli
