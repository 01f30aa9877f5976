#include "cli/convert_options.hpp"

#include "api/options/table.hpp"
#include "api/system/font_files.hpp"
#include "messages/wordings.hpp"
#include "support/files/paths.hpp"
#include "support/files/temporary_name.hpp"
#include "support/glob.hpp"

namespace svgnorm::cli {
namespace {

using Text = std::string_view;

constexpr Text generated_kinds = "man|bash|zsh|fish|schema";

void define_files(api::OptionParser& parser, ConvertSettings& settings) {
  parser.group("Files");
  parser.option(
      "-c,--config", "FILE",
      "build the outputs that this TOML file describes; further arguments choose among them",
      [&](Text text) { settings.config = read_file_name(text); });
  parser.option("-o,--output", "PATH",
                "a file for one input; a folder for several, or to mirror a folder",
                [&](Text text) { settings.output = read_file_name(text); });
  parser.flag("-i,--in-place", "replace each file that changes", settings.in_place);
  parser.flag("--check",
              "write nothing, and list the files that would change; with -o, the outputs that are "
              "missing or stale",
              settings.check);
  parser.flag("--update", "leave an output alone, with its time, if it already has these bytes",
              settings.update);
  parser.flag(
      "--prune",
      "remove the outputs in the output folder whose source is gone; with --check, list them",
      settings.prune);
  parser.option("--files-from", "FILE",
                "read input names from FILE, one to a line; - is standard input",
                [&](Text text) { settings.files_from = read_file_name(text); });
  parser.flag("-0,--null", "names in --files-from and from --check end in a zero byte",
              settings.null_separated);
  parser.list(
      "--include", "GLOB",
      "in folders, also convert the path data in these files, as in '*.{jsx,css}'; may be repeated",
      [&](Text text) {
        append_all(settings.includes, without_braces(with_forward_slashes(std::string(text))));
      });
  parser.list(
      "--exclude", "GLOB", "skip matching files and folders; may be repeated",
      [&](Text text) { settings.excludes.push_back(with_forward_slashes(std::string(text))); });
  parser.option(
      "-j,--jobs", "N", "threads (default: all cores, up to a container's CPU quota)",
      [&](Text text) { settings.jobs = api::read_whole_number(text, 1, max_temporary_names); });
}

void note_idle_options(ConvertSettings& settings) {
  const auto is_file = [](const std::optional<std::string>& name) { return name && *name != "-"; };
  if (settings.update && !settings.in_place && !is_file(settings.output) &&
      !is_file(settings.report) && !is_file(settings.preview)) {
    settings.notes.push_back(messages::idle_option(
        Flag{"update"}, phrase("no file is written; name one with {}", Flag{"output"})));
  }
  if (settings.null_separated && !settings.files_from && !settings.check) {
    settings.notes.push_back(messages::idle_option(
        Flag{"null"}, phrase("it is for {} and {}", Flag{"files-from"}, Flag{"check"})));
  }
}

void give_fonts(const api::Settings& conversion, ConvertSettings& settings, FontShelf& fonts) {
  settings.font_paths = conversion.font_paths;
  for (std::string& path : settings.font_paths) {
    path = with_forward_slashes(std::move(path));
    if (!is_folder(path) && !is_regular_file(path)) {
      throw UsageError(formatted("--font: expected a font file or a folder, got \"{}\"; a font's "
                                 "name belongs in the drawing's font-family",
                                 printable(path)));
    }
  }
  if (scene::FlattenPlan* const flattening = settings.plan.flattening()) {
    flattening->fonts =
        fonts.library_for(settings.font_paths, !conversion.has(api::Option::no_system_fonts));
  }
}

std::optional<scene::OutputFormat> format_named_by(const std::string& output) {
  const bool is_dxf = ends_ignoring_case(output, ".dxf");
  if ((!is_dxf && !ends_ignoring_case(output, ".json")) || is_folder(output)) {
    return std::nullopt;
  }
  return is_dxf ? scene::OutputFormat::dxf : scene::OutputFormat::json;
}

void require_a_place_to_write(const ConvertSettings& settings) {
  if (!settings.writes_svg() && (settings.in_place || (settings.check && !settings.output))) {
    throw UsageError(formatted("{} cannot replace an SVG file: name a new one with --output",
                               settings.format_name()));
  }
  const std::string output = settings.output.value_or("-");
  if (settings.plan.splits() && (output == "-" || format_named_by(output) ||
                                 (ends_ignoring_case(output, ".svg") && !is_folder(output)))) {
    throw UsageError(formatted(
        "--split-by writes a file for each part: name a folder with --output{}",
        output == "-"
            ? ""
            : formatted(", not the file {}, and any format with --format", printable(output))));
  }
}

} // namespace

std::shared_ptr<const text::FontLibrary>
FontShelf::library_for(const std::vector<std::string>& paths, bool searches_system) {
  std::shared_ptr<const text::FontLibrary>& library = libraries_[{paths, searches_system}];
  return library = library ? library : api::font_library_for(paths, searches_system);
}

std::string read_file_name(Text text) {
  if (text.empty()) {
    throw UsageError(R"(expected a file name, got "")");
  }
  return with_forward_slashes(std::string(text));
}

void define(api::OptionParser& parser, ConvertSettings& settings, Asked& asked) {
  parser.describe(
      {"",
       "Turns the arcs in SVG files into Bezier curves, within a proven bound, and changes nothing "
       "else. On request it reduces a drawing to plain paths.",
       "svgnorm [OPTIONS] [INPUT...]\nsvgnorm --config FILE [OPTIONS] [OUTPUT...]\nsvgnorm arc "
       "[OPTIONS]\nsvgnorm table [OPTIONS]",
       "svgnorm in.svg -o out.svg              # arcs become cubics\n"
       "svgo in.svg -o - | svgnorm > out.svg   # in a pipeline\n"
       "svgnorm icons -o dist -t 0.01          # a folder, within 0.01 units\n"
       "svgnorm -i -n icons                    # plain absolute paths, in place\n"
       "svgnorm --plain art.svg -o flat.svg    # nothing but paths, text too\n"
       "svgnorm --for font icons -o glyphs     # one filled path for each icon\n"
       "svgnorm -i src --include '*.jsx'       # path data in source files\n"
       "svgnorm -c svgnorm.toml                # every output of a configuration\n"
       "svgnorm --check icons                  # exit 1 if a file would change",
       "An INPUT is a file, a folder (searched for *.svg and *.svgz) or -. None means standard "
       "input.\n"
       "By default an arc stays within 2.5e-4 x its larger radius x min(1, sweep in radians).\n"
       "Exit status: 0 done, 1 --check found a file that would change or is stale, 2 an error.",
       {}});
  define_files(parser, settings);
  for (const api::OptionRow& row : api::option_table()) {
    api::add_option(parser, row, asked.conversion);
  }
  parser.group("Feedback");
  parser.flag("--stats", "count what was converted and what was left", settings.stats);
  parser.option("--report", "FILE",
                "write JSON with the measured error of each path; - is standard output",
                [&](Text text) { settings.report = read_file_name(text); });
  parser.option("--preview", "FILE", "write an HTML page that shows the error",
                [&](Text text) { settings.preview = read_file_name(text); });
  parser.flag("--strict", "a warning is an error, and its file is not written", settings.strict);
  parser.flag("-q,--quiet", "no warnings, notes or progress bar", settings.quiet);
  parser.flag("-h,--help", "-h shows a summary, and --help all of this", asked.help);
  parser.flag("-V,--version", "show the version", asked.version);
  parser.option("--generate", generated_kinds,
                "print the manual page, a completion script, or the JSON Schema of a configuration",
                [&](Text text) { asked.generated = api::read_choice(text, generated_kinds); });
}

void settle(ConvertSettings& settings, api::Settings conversion, FontShelf& fonts) {
  if (settings.in_place && (settings.output || settings.check)) {
    throw UsageError(phrase("choose one of {} and {}", Flag{settings.output ? "output" : "check"},
                            Flag{"in-place"}));
  }
  if (settings.check && settings.output == "-") {
    throw UsageError("--check compares with a file or a folder, not with standard output");
  }
  const bool reads_json = settings.inputs.size() == 1 && ending_of(settings.inputs[0]) == ".json";
  if (!conversion.has(api::Option::format) && settings.output && !reads_json &&
      !conversion.has(api::Option::path_data)) {
    conversion.format = format_named_by(*settings.output).value_or(scene::OutputFormat::svg);
  }
  settings.plan = api::make_plan(conversion, &settings.notes);
  give_fonts(conversion, settings, fonts);
  require_a_place_to_write(settings);
  note_idle_options(settings);
  settings.plan.measure(settings.preview  ? messages::Detail::geometry
                        : settings.report ? messages::Detail::measures
                                          : messages::Detail::none);
}

} // namespace svgnorm::cli
