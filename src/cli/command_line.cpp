#include "cli/commands.hpp"

#include "api/options/table.hpp"
#include "cli/config/configuration.hpp"
#include "cli/convert_options.hpp"
#include "cli/manual.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

namespace svgnorm::cli {
namespace {

using Text = std::string_view;

constexpr Text dash_advice = " (put -- before a file name that starts with a dash)";
constexpr auto closure_names = std::to_array<Named<Closure>>(
    {{"open", Closure::open}, {"chord", Closure::chord}, {"pie", Closure::pie}});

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
    if (*asked.generated == generators.size()) {
      return TextRequest{configuration_schema()};
    }
    return TextRequest{generators[*asked.generated](
        std::array{describe_in_full(), describe<ArcSettings>(), describe<TableSettings>()})};
  }
  if (settings.config) {
    return build_of(*settings.config,
                    {transformed(parser.met(),
                                 [](const auto& flag) {
                                   return Given{std::string(flag.first), flag.second};
                                 })},
                    settings.inputs);
  }
  FontShelf fonts;
  settle(settings, std::move(asked.conversion), fonts);
  Build build;
  build.outputs.push_back({std::move(settings)});
  return build;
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
