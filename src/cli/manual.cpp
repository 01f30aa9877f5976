#include "cli/manual.hpp"

#include "api/options/targets.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {
namespace {

std::string spelling_of(const api::OptionInfo& option) {
  return formatted("{}--{}{}{}",
                   option.short_name.empty() ? "" : formatted("-{}, ", option.short_name),
                   option.long_name, option.value.empty() ? "" : " ", option.value);
}

std::string with_each_line_after(std::string_view prefix, std::string_view lines) {
  std::string text;
  for (std::size_t at = 0; at < lines.size(); at = skip_past(lines, at, "\n")) {
    text += formatted("{}{}\n", prefix, lines.substr(at, lines.find('\n', at) - at));
  }
  return text;
}

// Breaks each line between words, so that it fits a terminal when it starts at `indent`.
std::string wrapped(std::string_view lines, std::size_t indent) {
  constexpr std::size_t width = 80;
  std::string text;
  while (!lines.empty()) {
    std::size_t end = std::min(lines.find('\n'), lines.size());
    end = end > width - indent ? std::min(lines.rfind(' ', width - indent), end) : end;
    text += formatted("{:{}}{}\n", "", text.empty() ? 0 : indent, lines.substr(0, end));
    lines.remove_prefix(std::min(end + 1, lines.size()));
  }
  return text;
}

std::string help_row(std::string_view term, std::string_view meaning) {
  constexpr std::size_t column = 24;
  return (term.size() + 1 < column ? formatted("  {:<{}}", term, column)
                                   : formatted("  {}\n  {:<{}}", term, "", column)) +
         wrapped(meaning, column + 2);
}

// \& keeps a line that starts with a dot or a quote from being read as a request.
std::string roff(std::string_view lines) {
  std::string escaped;
  for (const char c : lines) {
    escaped.append(c == '-'    ? "\\-"
                   : c == '\\' ? "\\e"
                   : c == '\'' ? "\\(aq"
                               : std::string_view(&c, 1));
  }
  return with_each_line_after("\\&", escaped);
}

std::string verbatim(std::string_view lines) {
  return formatted(".nf\n{}.fi\n", roff(lines));
}

std::string man_options(const api::CommandInfo& command) {
  std::string text;
  std::string_view group;
  for (const api::OptionInfo& option : command.options) {
    if (command.name.empty() && option.group != group) {
      text += formatted(".SS {}\n", group = option.group);
    }
    text += formatted(".TP\n.B {}{}", roff(spelling_of(option)), roff(option.description));
  }
  for (const api::Glossary& glossary : command.glossaries) {
    text += formatted(".SS {}\n", glossary.title);
    for (const auto& [term, meaning] : glossary.rows) {
      text += formatted(".TP\n.B {}{}", roff(term), roff(meaning));
    }
  }
  return text;
}

} // namespace

std::string short_help() {
  std::string purposes;
  for (std::size_t i = 0; i < api::targets.size(); ++i) {
    const std::string entry =
        formatted("  {:<10}{}", api::targets.at(i).name, api::targets.at(i).value.purpose);
    purposes +=
        i % 2 == 0 && i + 1 < api::targets.size() ? formatted("{:<40}", entry) : entry + "\n";
  }
  return formatted(R"(Usage: svgnorm [OPTIONS] [FILE|FOLDER...]       as in: svgnorm icons -o dist
Turns the arcs in SVG files into Bezier curves, within a proven bound.
How much changes:
  by default  only the arcs; every other byte stays
  -n          shapes and transforms become paths too
  --flatten   a new file of paths; text, images and filters stay
  --plain     nothing but paths and gradients; text is outlined
Or say what it is for, with --for TARGET:
{}Options (those on the right, from --size down, imply --flatten):
  -o PATH       to a file or folder       -t D          tolerance: 0.01, 0.05mm
  -i            change files in place     --to line     or quad, or cubic-only
  --check       list what is out of date  --size D      scale: 24, 100mm, page
  --prune       remove outputs left over  --page a4     see --trim and --margin
  --strict      a warning is an error     --merge       one path for all ink
  --allow CODE  accept such messages      --only WHAT   layer:Cut, color:red
  -c FILE       read a configuration      --split-by X  layer, color, operation
  --preview F   show it in an HTML file   --format dxf  or json, for programs
  --include G   more files: '*.jsx'
svgnorm --help has every option and code, and the commands arc and table.
)",
                   purposes);
}

std::string help_page(const api::CommandInfo& command) {
  std::string text =
      formatted("Examples:\n{}\n{}\nUsage:\n{}", with_each_line_after("  ", command.examples),
                wrapped(command.summary, 0), with_each_line_after("  ", command.usage));
  std::string_view group;
  for (const api::OptionInfo& option : command.options) {
    if (option.group != group) {
      text += formatted("\n{}:\n", group = option.group);
    }
    text += help_row((option.short_name.empty() ? "    " : "") + spelling_of(option),
                     option.description);
  }
  for (const api::Glossary& glossary : command.glossaries) {
    text += formatted("\n{}:\n", glossary.title);
    for (const auto& [term, meaning] : glossary.rows) {
      text += help_row(term, meaning);
    }
  }
  return formatted("{}\n{}", text, wrapped(command.notes, 0));
}

std::string man_page(std::span<const api::CommandInfo> commands) {
  const api::CommandInfo& main = commands.front();
  std::string text = formatted(".TH SVGNORM 1 {} \"svgnorm {}\"\n.SH NAME\n"
                               "svgnorm \\- turn the arcs in SVG files into Bezier curves\n"
                               ".SH SYNOPSIS\n{}.SH DESCRIPTION\n{}.PP\n{}.SH OPTIONS\n{}",
                               SVGNORM_RELEASE_DATE, SVGNORM_VERSION, verbatim(main.usage),
                               roff(main.summary), roff(main.notes), man_options(main));
  std::string examples = main.examples;
  for (const api::CommandInfo& command : commands.subspan(1)) {
    std::string heading = command.name;
    std::transform(heading.begin(), heading.end(), heading.begin(), to_upper);
    text += formatted(".SH SVGNORM {}\n{}.PP\n{}.PP\n{}{}", heading, verbatim(command.usage),
                      roff(command.summary), roff(command.notes), man_options(command));
    examples += "\n" + command.examples;
  }
  return formatted("{}.SH EXAMPLES\n{}", text, verbatim(examples));
}

} // namespace svgnorm::cli
