#include "cli/routes.hpp"

#include "cli/file_names.hpp"
#include "cli/output_guards.hpp"
#include "support/files/folder_walk.hpp"
#include "support/files/input_file.hpp"
#include "support/files/paths.hpp"
#include "support/files/system.hpp"
#include "support/format.hpp"
#include "svg/xml/encoding.hpp"

#include <unordered_map>

namespace svgnorm::cli {
namespace {

// The names in the file that --files-from gives.
std::vector<std::string> read_names(const std::string& list, const ConvertSettings& settings) {
  std::vector<std::string> names;
  try {
    InputFile file(list, settings.plan.max_size);
    file.read_to_end();
    const std::string whole(
        svg::SourceText(file.bytes(), svg::wide_encoding_of(file.bytes())).text());
    std::string_view text = whole;
    if (!settings.null_separated && text.find('\0') != npos) {
      throw InputError("it has zero bytes: add -0");
    }
    text.remove_prefix(byte_order_mark_size(text));
    while (!text.empty()) {
      std::string_view name = text.substr(0, text.find(settings.null_separated ? '\0' : '\n'));
      text.remove_prefix(std::min(name.size() + 1, text.size()));
      name.remove_suffix(!settings.null_separated && name.ends_with('\r') ? 1 : 0);
      if (!name.empty()) {
        names.push_back(with_forward_slashes(std::string(name == "-" ? "./-" : name)));
      }
    }
  } catch (const InputError& error) {
    throw UsageError(formatted("--files-from {}: {}", printable(list), error.what()));
  }
  return names;
}

class Planner {
public:
  Planner(const ConvertSettings& settings, const std::vector<std::string>& other_outputs)
      : settings_(settings),
        output_(settings.output.value_or(settings.check || settings.in_place ? "" : "-")),
        canonical_output_(writes_elsewhere() ? canonical(output_) : ""),
        rules_{svg_endings,   settings.excludes, settings.includes,
               other_outputs, other_outputs,     settings.base_folder} {
    rules_.skipped.push_back(canonical_output_);
  }

  RoutePlan plan() {
    gather_inputs();
    const bool is_several = has_folder_input_ || any_of(files_, [&](const FoundFile& file) {
                              return file.canonical != files_[0].canonical;
                            });
    if (!settings_.output && output_ == "-" && is_several &&
        (settings_.stats || settings_.report || settings_.preview)) {
      output_.clear(); // only the figures are wanted
    }
    if (output_ == "-" && is_several) {
      throw UsageError(formatted("{} --output FOLDER, --in-place or --check",
                                 has_folder_input_ ? "a folder needs" : "several inputs need"));
    }
    is_mirror_ = writes_elsewhere() &&
                 (is_several || settings_.plan.splits() || settings_.files_from ||
                  output_.ends_with('/') || is_folder(output_) ||
                  (settings_.format() == scene::OutputFormat::android &&
                   base_name(output_).starts_with("drawable") && ending_of(output_).empty()));
    if (is_mirror_ && exists(output_) && !is_folder(output_)) {
      throw UsageError(
          phrase("{} {} must be a folder, and is a file", Flag{"output"}, printable(output_)));
    }
    std::vector<Route> routes;
    routes.reserve(files_.size());
    targets_.reserve(files_.size());
    for (FoundFile& file : files_) {
      file.relative = output_name_for(settings_, file.relative);
      if (std::optional<Route> route = route_for(file)) {
        routes.push_back(std::move(*route));
      }
    }
    protect_inputs();
    protect_fonts();
    check_spellings();
    const bool names_a_file = !is_mirror_ && !routes.empty() && !routes[0].replaces_input;
    refuse_misnamed_outputs(settings_, names_a_file ? routes[0].input : "");
    std::unique_ptr<PartFiles> part_files = settings_.plan.splits() ? plan_parts(routes) : nullptr;
    return {std::move(routes), is_mirror_ ? canonical_output_ : "", std::move(part_files)};
  }

private:
  bool writes_elsewhere() const { return !output_.empty() && output_ != "-"; }

  void gather_inputs() {
    for (const std::string& pattern : settings_.inputs) {
      for (const std::string& input : expand_wildcards(with_forward_slashes(pattern))) {
        add_input(input, "", base_name(input));
      }
    }
    if (settings_.files_from) {
      if (*settings_.files_from == "-" && has_item(settings_.inputs, "-")) {
        throw UsageError("standard input cannot be both an input and --files-from");
      }
      for (const std::string& input : read_names(*settings_.files_from, settings_)) {
        const std::string relative = confined(input);
        add_input(input, relative, relative);
      }
    } else if (settings_.inputs.empty()) {
      add_input("-", "", "");
    }
  }

  void add_input(const std::string& input, std::string_view name_as_folder,
                 std::string_view name_as_file) {
    if (input == "-") {
      files_.push_back({input, "", input, ""});
    } else if (is_folder(input)) {
      has_folder_input_ = true;
      if (is_excluded(name_as_folder, settings_.excludes)) {
        return;
      }
      for (FoundFile& file : find_files(input, rules_)) {
        if (!name_as_folder.empty()) {
          file.relative = joined(name_as_folder, file.relative);
        }
        files_.push_back(std::move(file));
      }
    } else if (const std::string_view name = below(settings_.base_folder, input);
               !is_excluded(name, settings_.excludes)) {
      files_.push_back({input, std::string(name_as_file), canonical(input), "", false,
                        is_named_by(name, settings_.includes, Anchored::never)});
    }
  }

  // Resolves links in the output too, but looks at no file of a folder that is not there yet.
  std::string canonical_output(const std::string& output, const FoundFile& file) {
    if (!is_mirror_) {
      return canonical_output_;
    }
    output_exists_ = output_exists_ ? *output_exists_ : exists(output_);
    if (!*output_exists_) {
      return canonical_in(canonical_output_, file.relative);
    }
    if (folder_of(output) != last_folder_) {
      last_folder_ = folder_of(output);
      last_canonical_folder_ = canonical(last_folder_);
    }
    return is_link(output) ? canonical(output)
                           : canonical_in(last_canonical_folder_, base_name(output));
  }

  std::optional<Route> route_for(const FoundFile& file) {
    if (file.path == "-" && (settings_.in_place || is_mirror_)) {
      throw UsageError(settings_.in_place
                           ? "--in-place needs a file, not standard input"
                           : "standard input has no name to give a file in the --output folder");
    }
    Route route{file.path,
                is_mirror_           ? joined(output_, file.relative)
                : settings_.in_place ? file.path
                                     : output_,
                settings_.in_place, file.error, file.is_regular};
    std::string target = writes_elsewhere() ? canonical_output(route.output, file) : file.canonical;
    route.replaces_input =
        route.replaces_input ||
        (writes_elsewhere() && target == file.canonical && !settings_.plan.splits());
    if (route.replaces_input && !settings_.writes_svg()) {
      throw UsageError(formatted("{} cannot replace the drawing {}", settings_.format_name(),
                                 printable(file.path)));
    }
    route.has_new_folder = output_exists_ == false;
    route.settings = &settings_;
    route.kind = kind_of_input(file.path, file.is_included);
    if (settings_.prune || settings_.config) {
      route.canonical_input = file.canonical;
      route.canonical_output = target;
    }
    const auto [entry, is_new] = targets_.try_emplace(std::move(target), &file);
    if (!is_new && entry->second->canonical != file.canonical) {
      throw UsageError(formatted("{} and {} would both be written to {}",
                                 printable(entry->second->path), printable(file.path),
                                 printable(route.output)));
    }
    return is_new ? std::optional(std::move(route)) : std::nullopt;
  }

  std::unique_ptr<PartFiles> plan_parts(std::vector<Route>& routes) const {
    auto part_files = std::make_unique<PartFiles>();
    for (Route& route : routes) {
      route.part_files = part_files.get();
    }
    for (const FoundFile& file : files_) {
      part_files->protect(file.canonical);
    }
    for (const std::string& font : settings_.font_paths) {
      part_files->protect(canonical(with_forward_slashes(font)));
    }
    for (const auto& other : {settings_.report, settings_.preview, settings_.files_from}) {
      part_files->protect(other ? canonical(*other) : "");
    }
    return part_files;
  }

  void protect_inputs() const {
    for (const FoundFile& file : files_) {
      const auto writer = targets_.find(file.canonical);
      if (writer != targets_.end() && writer->second->canonical != file.canonical) {
        throw UsageError(formatted("the result of {} would overwrite the input {}",
                                   printable(writer->second->path), printable(file.path)));
      }
    }
    if (settings_.config && targets_.contains(canonical(*settings_.config))) {
      throw UsageError("a result would overwrite the configuration");
    }
    std::string previous;
    for (const bool is_report : {true, false}) {
      const std::optional<std::string>& extra = is_report ? settings_.report : settings_.preview;
      if (!extra) {
        continue;
      }
      const std::string place = *extra == "-" ? "-" : canonical(*extra);
      const auto is_there = [&](const FoundFile& file) { return file.canonical == place; };
      if (place == "-" ? output_ == "-" || previous == "-"
                       : place == previous || targets_.contains(place) ||
                             (settings_.files_from && canonical(*settings_.files_from) == place) ||
                             (settings_.config && canonical(*settings_.config) == place) ||
                             any_of(files_, is_there)) {
        throw UsageError(
            place == "-"
                ? "standard output is taken: send the SVG elsewhere with --output, or name a file"
                : formatted("{} is also an input or another output", printable(*extra)));
      }
      if (place != "-" && may_be_drawing(*extra)) {
        throw UsageError(formatted(
            "{0} would overwrite the drawing {1}; give it a file of its own, as in {0} {2}",
            is_report ? "--report" : "--preview", printable(*extra),
            is_report ? "report.json" : "preview.html"));
      }
      previous = place;
    }
  }

  void protect_fonts() const {
    for (const auto& output : {settings_.output, settings_.report, settings_.preview}) {
      // Looking into each usual output would add to the cost of one icon.
      if (output && !ends_ignoring_case(*output, ".svg")) {
        protect_font_at(*output);
      }
    }
    for (const std::string& font : settings_.font_paths) {
      const std::string place = canonical(with_forward_slashes(font));
      const auto is_there = [&](const std::optional<std::string>& name) {
        return name && canonical(*name) == place;
      };
      if ((settings_.output && targets_.contains(place)) || is_there(settings_.report) ||
          is_there(settings_.preview)) {
        throw UsageError(
            formatted("{} is given by --font, and would be overwritten", printable(font)));
      }
    }
  }

  // Windows has one rule for all its file systems, which canonical names already follow.
  void check_spellings() const {
    if (has_windows_paths() || !(writes_elsewhere() || settings_.report || settings_.preview)) {
      return;
    }
    std::vector<FileUse> uses;
    uses.reserve(2 * files_.size() + 2);
    for (const FoundFile& file : files_) {
      uses.push_back({file.canonical, file.path, file.canonical, false});
    }
    if (writes_elsewhere()) {
      for (const auto& [target, file] : targets_) {
        uses.push_back({target, file->path, file->canonical, true});
      }
    }
    std::array<std::string, 2> places;
    for (const std::size_t i : {0U, 1U}) {
      const std::optional<std::string>& extra = i == 0 ? settings_.report : settings_.preview;
      if (extra && *extra != "-") {
        places[i] = canonical(*extra);
        uses.push_back({places[i], *extra, "", true});
      }
    }
    refuse_name_clashes(uses);
  }

  const ConvertSettings& settings_;
  std::string output_; ///< empty if no file is written, and under --in-place
  std::string canonical_output_;
  WalkRules rules_;
  std::vector<FoundFile> files_;
  bool has_folder_input_ = false;
  bool is_mirror_ = false;
  std::optional<bool> output_exists_;
  std::string last_folder_;
  std::string last_canonical_folder_;
  std::unordered_map<std::string, const FoundFile*> targets_;
};

} // namespace

RoutePlan plan_routes(const ConvertSettings& settings,
                      const std::vector<std::string>& other_outputs) {
  return Planner(settings, other_outputs).plan();
}

} // namespace svgnorm::cli
