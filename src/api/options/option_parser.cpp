#include "api/options/option_parser.hpp"

#include "support/format.hpp"

#define CLI11_HAS_FILESYSTEM 0 // only its validators need that, and none is used
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace svgnorm::api {
namespace {

// Short options may be run together, as in -in.
bool may_name(std::string_view word, const OptionInfo& option) {
  if (word.starts_with("--")) {
    return word.substr(2).starts_with(option.long_name);
  }
  return word.starts_with('-') && !option.short_name.empty() && contains(word, option.short_name);
}

} // namespace

std::string choices_for(const OptionInfo& option) {
  std::string choices(contains(option.value, "|") && is_lower(option.value[0]) ? option.value : "");
  for (const messages::CodeInfo& code : messages::all_codes) {
    choices +=
        option.value == "CODE" ? formatted("{}{}", choices.empty() ? "" : "|", code.name) : "";
  }
  return choices;
}

OptionParser::OptionParser() : app_(std::make_unique<CLI::App>()) {
  app_->set_help_flag();
  // Names are taken from the leftovers: as a positional, CLI11 would read "[a]" as the list a.
  app_->allow_extras();
}

OptionParser::~OptionParser() = default;

void OptionParser::flag(std::string_view names, std::string_view description, bool& target) {
  option(names, "", description, [&target](std::string_view) { target = true; });
}

void OptionParser::option(std::string_view names, std::string_view value,
                          std::string_view description, Setter set) {
  const std::size_t dashes = names.find("--");
  const std::string_view name = names.substr(dashes + 2);
  add({names.substr(1, dashes == 0 ? 0 : 1), name, value, description, group_},
      [name, set = std::move(set)](std::string_view text) {
        try {
          set(text);
        } catch (const UsageError& error) {
          throw UsageError(phrase("{}: {}", Flag{name}, error.reason));
        }
      });
}

void OptionParser::list(std::string_view names, std::string_view value,
                        std::string_view description, Setter set) {
  option(names, value, description, std::move(set));
  definitions_.back().info.is_a_list = true;
}

const OptionParser::Definition* OptionParser::definition_named(std::string_view long_name) const {
  const auto found =
      find_if(definitions_, [&](const Definition& one) { return one.info.long_name == long_name; });
  return found != definitions_.end() ? &*found : nullptr;
}

const OptionInfo* OptionParser::option_named(std::string_view long_name) const {
  const Definition* const definition = definition_named(long_name);
  return definition != nullptr ? &definition->info : nullptr;
}

void OptionParser::give(std::string_view long_name, std::string_view value) const {
  definition_named(long_name)->set(value);
}

void OptionParser::hand_over(const Definition& definition) {
  const OptionInfo& info = definition.info;
  const std::string names = info.short_name.empty()
                                ? formatted("--{}", info.long_name)
                                : formatted("-{},--{}", info.short_name, info.long_name);
  const auto set = [this, &definition](const std::string& text) {
    met_.emplace_back(definition.info.long_name, text);
    definition.set(text);
  };
  if (info.value.empty()) {
    app_->add_flag_callback(names, [set] { set(""); })->disable_flag_override();
    return;
  }
  CLI::callback_t read = [set](const CLI::results_t& texts) {
    std::for_each(texts.begin(), texts.end(), set);
    return true;
  };
  app_->add_option(names, std::move(read))->type_name(std::string(info.value))->take_all();
}

std::vector<std::string> OptionParser::parse(std::vector<std::string> arguments,
                                             std::string_view advice) {
  for (const Definition& definition : definitions_) {
    if (any_of(arguments,
               [&](const std::string& word) { return may_name(word, definition.info); })) {
      hand_over(definition);
    }
  }
  std::reverse(arguments.begin(), arguments.end());
  try {
    app_->parse(arguments);
  } catch (const CLI::ParseError& error) {
    throw UsageError(printable(error.what()));
  }
  std::vector<std::string> names = app_->remaining();
  const auto options_end = std::find(names.begin(), names.end(), "--");
  const auto unknown = std::find_if(names.begin(), options_end, [](const std::string& name) {
    return name.size() > 1 && name[0] == '-';
  });
  if (unknown != options_end) {
    refuse_unknown_option(*unknown, described().options, advice);
  }
  if (options_end != names.end()) {
    names.erase(options_end);
  }
  return names;
}

CommandInfo OptionParser::described() const {
  CommandInfo command = info_;
  for (const Definition& definition : definitions_) {
    command.options.push_back(definition.info);
  }
  return command;
}

} // namespace svgnorm::api
