#include "cli/commands.hpp"

#include "api/options/table.hpp"
#include "api/system/font_files.hpp"
#include "cli/manual.hpp"
#include "messages/wordings.hpp"
#include "support/files/paths.hpp"
#include "support/files/temporary_name.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

namespace svgnorm::cli {
namespace {

using Text = std::string_view;

constexpr Text dash_advice = " (put -- before a file name that starts with a dash)";
constexpr Text generated_kinds = "man|bash|zsh|fish";
constexpr auto closure_names = std::to_array<Named<Closure>>(
    {{"open", Closure::open}, {"chord", Closure::chord}, {"pie", Closure::pie}});

/// What a command line holds beside the settings of its command.
struct Asked {
  api::Settings conversion;
  bool help = false;
  bool version = false;
  std::optional<std::size_t> generated; ///< the place of the --generate kind
};

std::string read_file_name(Text text) {
  if (text.empty()) {
    throw UsageError(R"(expected a file name, got "")");
  }
  return with_forward_slashes(std::string(text));
}

void define_files(api::OptionParser& parser, ConvertSettings& settings) {
  parser.group("Files");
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
  parser.option("--files-from", "FILE",
                "read input names from FILE, one to a line; - is standard input",
                [&](Text text) { settings.files_from = read_file_name(text); });
  parser.flag("-0,--null", "names in --files-from and from --check end in a zero byte",
              settings.null_separated);
  parser.option(
      "--exclude", "GLOB", "skip matching files and folders; may be repeated",
      [&](Text text) { settings.excludes.push_back(with_forward_slashes(std::string(text))); });
  parser.option(
      "-j,--jobs", "N", "threads (default: all cores, up to a container's CPU quota)",
      [&](Text text) { settings.jobs = api::read_whole_number(text, 1, max_temporary_names); });
}

void define(api::OptionParser& parser, ConvertSettings& settings, Asked& asked) {
  parser.describe(
      {"",
       "Turns the arcs in SVG files into Bezier curves, within a proven bound, and changes nothing "
       "else. On request it reduces a drawing to plain paths.",
       "svgnorm [OPTIONS] [INPUT...]\nsvgnorm arc [OPTIONS]\nsvgnorm table [OPTIONS]",
       "svgnorm in.svg -o out.svg              # arcs become cubics\n"
       "svgo in.svg -o - | svgnorm > out.svg   # in a pipeline\n"
       "svgnorm icons -o dist -t 0.01          # a folder, within 0.01 units\n"
       "svgnorm -i -n icons                    # plain absolute paths, in place\n"
       "svgnorm --plain art.svg -o flat.svg    # nothing but paths, text too\n"
       "svgnorm --for font icons -o glyphs     # one filled path for each icon\n"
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
  parser.option("--generate", generated_kinds, "print the manual page or a completion script",
                [&](Text text) { asked.generated = api::read_choice(text, generated_kinds); });
}

void define(api::OptionParser& parser, ArcSettings& settings, Asked& asked) {
  parser.describe(
      {"arc",
       "Prints path data for one arc.",
       "svgnorm arc --center X,Y --radius R|RX,RY --start ANGLE --stop ANGLE [OPTIONS]\n"
       "svgnorm arc --from X,Y --end X,Y --radius R|RX,RY [OPTIONS]\n"
       "svgnorm arc --from X,Y --end X,Y --sagitta D [OPTIONS]",
       "svgnorm arc --center 50,50 --radius 40 --start 0 --stop 120 --close pie\n"
       "svgnorm arc --from 0,0 --end 100,0 --sagitta 20 --to line -t 0.1 --svg",
       "Angles start at the ellipse's x axis and grow clockwise on screen.\n"
       "A stop below the start runs the other way.",
       {}});
  parser.group("By centre");
  parser.option("--center", "X,Y", "the centre (default 0,0)",
                [&](Text text) { settings.center = api::read_point(text); });
  parser.option("--radius", "R|RX,RY", "one radius, or two for an ellipse",
                [&](Text text) { settings.radii = api::read_radii(text); });
  parser.option("--start", "ANGLE", "where the arc starts, as seen from the centre",
                [&](Text text) { settings.start = api::read_angle(text); });
  parser.option("--stop", "ANGLE", "where it stops, up to a whole turn away",
                [&](Text text) { settings.stop = api::read_angle(text); });
  parser.option("--rotate", "ANGLE",
                "turn the figure about the centre; with two ends, turn the ellipse's axes",
                [&](Text text) { settings.rotation = api::read_angle(text); });
  parser.flag("--parametric", "the angles are the ellipse's parameter", settings.parametric);
  parser.group("By ends");
  parser.option("--from", "X,Y", "the start",
                [&](Text text) { settings.from = api::read_point(text); });
  parser.option("--end", "X,Y", "the end",
                [&](Text text) { settings.end = api::read_point(text); });
  parser.option("--sagitta", "D", "height over the chord; above 0 the arc runs clockwise on screen",
                [&](Text text) { settings.sagitta = api::read_real(text); });
  parser.flag("--large", "with --radius: the longer of the two arcs, as A's large-arc flag",
              settings.is_large);
  parser.flag("--counterclockwise", "with --radius: as A with a sweep flag of 0",
              settings.is_counterclockwise);
  for (const api::OptionRow& row : api::option_table()) {
    if (row.option == api::Option::to) { // nothing is flattened here
      parser.group(row.group);
      parser.option("--to", api::choices_of<arc::curve_names>,
                    "the highest curve left (default cubic); quad and line default to -t 0.05%",
                    [&asked](Text text) {
                      asked.conversion.to = static_cast<api::HighestCurve>(
                          api::read_choice(text, api::choices_of<arc::curve_names>));
                    });
    } else if (row.group == "Accuracy") {
      api::add_option(parser, row, asked.conversion);
    }
  }
  parser.group("Output");
  parser.option("--close", api::choices_of<closure_names>,
                "leave the arc open (default), or close it",
                [&](Text text) { settings.closure = api::read_named<closure_names>(text); });
  parser.flag("--svg", "print a whole document", settings.as_document);
  parser.option("-o,--output", "FILE", "write to FILE",
                [&](Text text) { settings.output = read_file_name(text); });
  parser.flag("-h,--help", "show this help", asked.help);
}

void define(api::OptionParser& parser, TableSettings& settings, Asked& asked) {
  parser.describe({"table",
                   "Prints each method's error against the angle of a piece.",
                   "svgnorm table [--radius R] [--tolerance D] [--csv] [--plot FILE]",
                   "svgnorm table --radius 100 --tolerance 0.01\nsvgnorm table --plot errors.svg",
                   "Here a pixel is one unit, and a percentage is of the circle's diameter.",
                   {}});
  parser.group("Options");
  parser.option("--radius", "R", "give errors for a circle of this radius (default 1)",
                [&](Text text) {
                  const Point radii = api::read_radii(text);
                  settings.radius = std::max(radii.x, radii.y);
                });
  parser.option("-t,--tolerance", "D", "also tell each method's largest step and pieces per circle",
                [&](Text text) { settings.tolerance = api::read_tolerance(text); });
  parser.flag("--csv", "print one table for scripts, with a row for each method and angle",
              settings.as_csv);
  parser.option("--plot", "FILE", "write a chart as SVG",
                [&](Text text) { settings.plot = read_file_name(text); });
  parser.flag("-h,--help", "show this help", asked.help);
}

template <typename Own>
api::CommandInfo describe() {
  api::OptionParser parser;
  Own settings;
  Asked asked;
  define(parser, settings, asked);
  return parser.described();
}

api::CommandInfo describe_in_full() {
  api::CommandInfo command = describe<ConvertSettings>();
  command.glossaries = {{"Targets", list_of(api::targets.size(),
                                            [](std::size_t i) {
                                              const auto& [name, target] = api::targets.at(i);
                                              return std::pair(std::string(name),
                                                               formatted("{}: {}", target.purpose,
                                                                         api::meaning_of(target)));
                                            })},
                        {"Codes", list_of(messages::all_codes.size(), [](std::size_t i) {
                           return std::pair(std::string(messages::all_codes.at(i).name),
                                            std::string(messages::all_codes.at(i).meaning));
                         })}};
  return command;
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

void give_fonts(const api::Settings& conversion, ConvertSettings& settings) {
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
        api::font_library_for(settings.font_paths, !conversion.has(api::Option::no_system_fonts));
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

Command parse_convert(std::vector<std::string> arguments) {
  api::OptionParser parser;
  ConvertSettings settings;
  Asked asked;
  define(parser, settings, asked);
  const bool wants_all_help = has_item(arguments, "--help");
  settings.inputs = parser.parse(std::move(arguments), dash_advice);
  if (asked.help) {
    return TextRequest{wants_all_help ? help_page(describe_in_full()) : short_help()};
  }
  if (asked.version) {
    return TextRequest{"svgnorm " SVGNORM_VERSION "\n"};
  }
  if (asked.generated) {
    constexpr std::array generators{man_page, bash_completion, zsh_completion, fish_completion};
    return TextRequest{generators[*asked.generated](
        std::array{describe_in_full(), describe<ArcSettings>(), describe<TableSettings>()})};
  }
  if (settings.in_place && (settings.output || settings.check)) {
    throw UsageError(
        formatted("choose one of {} and --in-place", settings.output ? "--output" : "--check"));
  }
  if (settings.check && settings.output == "-") {
    throw UsageError("--check compares with a file or a folder, not with standard output");
  }
  api::Settings& conversion = asked.conversion;
  if (!conversion.has(api::Option::format) && settings.output &&
      !conversion.has(api::Option::path_data)) {
    conversion.format = format_named_by(*settings.output).value_or(scene::OutputFormat::svg);
  }
  settings.plan = api::make_plan(conversion, &settings.notes);
  give_fonts(conversion, settings);
  require_a_place_to_write(settings);
  note_idle_options(settings);
  settings.plan.measure(settings.preview  ? messages::Detail::geometry
                        : settings.report ? messages::Detail::measures
                                          : messages::Detail::none);
  return settings;
}

template <typename Own>
Command parse_subcommand(const std::vector<std::string>& arguments) {
  api::OptionParser parser;
  Own settings;
  Asked asked;
  define(parser, settings, asked);
  const std::vector<std::string> names =
      parser.parse({arguments.begin() + 1, arguments.end()}, dash_advice);
  if (asked.help) {
    return TextRequest{help_page(parser.described())};
  }
  if (!names.empty()) {
    throw UsageError(
        formatted("svgnorm {0} takes no input, got {1}; write ./{0} for a file of that name",
                  arguments[0], excerpt(names[0])));
  }
  if constexpr (std::is_same_v<Own, ArcSettings>) {
    settings.accuracy = api::accuracy_of(asked.conversion);
  }
  return settings;
}

} // namespace

Command parse_command_line(std::vector<std::string> arguments) {
  if (!arguments.empty() && arguments[0] == "help" && !exists("help")) {
    arguments.erase(arguments.begin());
    arguments.insert(arguments.begin() + (arguments.empty() ? 0 : 1), "--help");
  }
  const Text first = arguments.empty() ? Text() : arguments[0];
  if (first == "arc") {
    return parse_subcommand<ArcSettings>(arguments);
  }
  return first == "table" ? parse_subcommand<TableSettings>(arguments)
                          : parse_convert(std::move(arguments));
}

} // namespace svgnorm::cli
