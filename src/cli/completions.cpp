#include "cli/manual.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"

namespace svgnorm::cli {
namespace {

bool takes_file(const api::OptionInfo& option) {
  return option.value == "FILE" || option.value == "PATH";
}

// With spaces between them; empty if the value is free.
std::string words_for(const api::OptionInfo& option) {
  std::string choices = api::choices_for(option);
  std::replace(choices.begin(), choices.end(), '|', ' ');
  return choices;
}

std::string names_of(const api::OptionInfo& option, std::string_view separator) {
  return option.short_name.empty()
             ? formatted("--{}", option.long_name)
             : formatted("-{}{}--{}", option.short_name, separator, option.long_name);
}

std::string subcommands_of(std::span<const api::CommandInfo> commands) {
  std::string names;
  for (const api::CommandInfo& command : commands.subspan(1)) {
    names += (names.empty() ? "" : " ") + command.name;
  }
  return names;
}

// For use inside single quotes, in zsh and fish alike. Each of `special` gets a backslash.
std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text) {
    result.append(special.find(c) != npos ? "\\" : "")
        .append(c == '\'' ? "'\\''" : std::string_view(&c, 1));
  }
  return result;
}

// The main command comes last, as the default case.
template <typename Body>
std::string shell_cases(std::span<const api::CommandInfo> commands, const Body& body) {
  std::string text;
  for (const api::CommandInfo& command : commands.subspan(1)) {
    text += formatted("  {})\n{}    ;;\n", command.name, body(command));
  }
  return formatted("{}  *)\n{}    ;;\n", text, body(commands.front()));
}

} // namespace

std::string bash_completion(std::span<const api::CommandInfo> commands) {
  const std::string cases = shell_cases(commands, [](const api::CommandInfo& command) {
    std::string names;
    std::string values;
    for (const api::OptionInfo& option : command.options) {
      names.append(" ").append(names_of(option, " "));
      if (!option.value.empty()) {
        values +=
            formatted("    {}) {} ;;\n", names_of(option, "|"),
                      takes_file(option) ? "return" : formatted("words='{}'", words_for(option)));
      }
    }
    return formatted(
        "    case $previous in\n{}    *) [[ $current == -* ]] && words='{}' ;;\n    esac\n", values,
        names);
  });
  return formatted(R"(# shellcheck shell=bash
_svgnorm() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words= prefix=
  COMPREPLY=()
  # Bash splits --fit=m into three words, unless COMP_WORDBREAKS was changed.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  elif [[ $current == --*=* ]]; then
    previous=${{current%%=*}} prefix=${{current%%=*}}= current=${{current#*=}}
  fi
  case ${{COMP_WORDS[1]}} in
{}  esac
  if [[ $COMP_CWORD == 1 && $prefix$current != -* ]]; then
    mapfile -t COMPREPLY < <(compgen -f -W '{}' -- "$current")
  else
    mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$words" -- "$current")
  fi
}}
complete -o default -o filenames -F _svgnorm svgnorm
)",
                   cases, subcommands_of(commands));
}

std::string zsh_completion(std::span<const api::CommandInfo> commands) {
  const std::string cases = shell_cases(commands, [&](const api::CommandInfo& command) {
    std::string text =
        command.name.empty()
            ? formatted("    ((CURRENT == 2)) && compadd {}\n    _arguments -s -S '*:input:_files'",
                        subcommands_of(commands))
            : "    shift words\n    ((CURRENT--))\n    _arguments -s";
    for (const api::OptionInfo& option : command.options) {
      const std::string choices = words_for(option);
      const std::string action = takes_file(option) ? "_files"
                                 : choices.empty()  ? " "
                                                    : "(" + choices + ")";
      text += formatted(" \\\n      '*'{}'[{}]{}'",
                        option.short_name.empty() ? names_of(option, "")
                                                  : formatted("{{{}}}", names_of(option, ",")),
                        escaped(option.description, "[]:"),
                        option.value.empty() ? "" : ":value:" + action);
    }
    return text + "\n";
  });
  return formatted("#compdef svgnorm\ncase $words[2] in\n{}esac\n", cases);
}

std::string fish_completion(std::span<const api::CommandInfo> commands) {
  const std::string subcommands = subcommands_of(commands);
  std::string text = formatted(
      "complete -c svgnorm -n 'test (count (commandline -opc)) = 1' -a '{}'\n", subcommands);
  for (const api::CommandInfo& command : commands) {
    const std::string condition = command.name.empty()
                                      ? "not __fish_seen_subcommand_from " + subcommands
                                      : "__fish_seen_subcommand_from " + command.name;
    for (const api::OptionInfo& option : command.options) {
      const std::string value =
          takes_file(option) ? " -r" : formatted(" -x -a '{}'", words_for(option));
      text += formatted("complete -c svgnorm -n '{}'{} -l {}{} -d '{}'\n", condition,
                        option.short_name.empty() ? "" : formatted(" -s {}", option.short_name),
                        option.long_name, option.value.empty() ? "" : value,
                        escaped(option.description, "\\"));
    }
  }
  return text;
}

} // namespace svgnorm::cli
