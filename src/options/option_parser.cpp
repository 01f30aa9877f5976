#include "options/option_parser.hpp"

#include "base/format.hpp"
#include "options/suggestion.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace svgnorm {

OptionParser::OptionParser() : app_(std::make_unique<CLI::App>()) {
  app_->set_help_flag();
  // Names are taken from the leftovers: as a positional, CLI11 would read "[a]" as the list a.
  app_->allow_extras();
}

OptionParser::~OptionParser() = default;

void OptionParser::flag(const std::string& names, const std::string& description,
                        std::function<void()> set) {
  app_->add_flag_callback(names, std::move(set), description)
      ->group(group_)
      ->disable_flag_override();
}

void OptionParser::flag(const std::string& names, const std::string& description, bool& target) {
  flag(names, description, [&target] { target = true; });
}

void OptionParser::option(const std::string& names, const std::string& value,
                          const std::string& description,
                          std::function<void(std::string_view)> set) {
  CLI::callback_t read = [names, set = std::move(set)](const CLI::results_t& texts) {
    try {
      std::for_each(texts.begin(), texts.end(), set);
    } catch (const UsageError& error) {
      throw UsageError(formatted("{}: {}", names.substr(names.find("--")), error.what()));
    }
    return true;
  };
  app_->add_option(names, std::move(read), description)
      ->group(group_)
      ->type_name(value)
      ->take_all();
}

std::vector<std::string> OptionParser::parse(std::vector<std::string> arguments,
                                             std::string_view advice) {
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
    if (const std::optional<std::string> meant = suggest_option(*unknown, described().options)) {
      throw UsageError(formatted("unknown option {}; did you mean {}?", excerpt(*unknown), *meant));
    }
    throw UsageError(formatted("unknown option {}{}", excerpt(*unknown), advice));
  }
  if (options_end != names.end()) {
    names.erase(options_end);
  }
  return names;
}

bool OptionParser::has(const std::string& name) const {
  return app_->count(name) > 0;
}

std::string OptionParser::last_value(const std::string& name) const {
  return app_->get_option(name)->results().back();
}

CommandInfo OptionParser::described() const {
  CommandInfo command = info_;
  for (const CLI::Option* option : app_->get_options()) {
    command.options.push_back({option->get_snames().empty() ? "" : option->get_snames()[0],
                               option->get_lnames()[0],
                               option->get_expected_max() == 0 ? "" : option->get_type_name(),
                               option->get_description(), option->get_group()});
  }
  return command;
}

} // namespace svgnorm
