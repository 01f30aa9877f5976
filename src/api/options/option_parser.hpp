#pragma once

#include "api/options/command_info.hpp"
#include "api/options/values.hpp"

#include <functional>
#include <memory>

namespace CLI {
class App;
}

namespace svgnorm {

/// One command's options, on CLI11. For a quick start, only the command that is run gets one, and
/// CLI11 learns only of the options that the arguments may name: it compares each with all before
/// it.
class OptionParser {
public:
  OptionParser();
  OptionParser(const OptionParser&) = delete;
  OptionParser& operator=(const OptionParser&) = delete;
  ~OptionParser();

  void describe(CommandInfo info) { info_ = std::move(info); }
  /// The heading of the options that follow.
  void group(std::string_view name) { group_ = name; }

  void flag(
      const std::string& names, const std::string& description, std::function<void()> set = [] {});
  void flag(const std::string& names, const std::string& description, bool& target);
  /// `set` is called each time that the option is given, so the last one wins.
  void option(const std::string& names, const std::string& value, const std::string& description,
              std::function<void(std::string_view)> set);

  template <typename Value, std::size_t Count, typename Target>
  void choice(const std::string& names, const std::array<Named<Value>, Count>& values,
              const std::string& description, Target& target) {
    std::string choices;
    for (const Named<Value>& value : values) {
      choices.append(choices.empty() ? "" : "|").append(value.name);
    }
    option(names, choices, description, [choices, values, &target](std::string_view text) {
      target = values[read_choice(text, choices)].value;
    });
  }

  /// Returns the arguments that are not options. Throws UsageError, with `advice` for an unknown
  /// option that is like no other.
  std::vector<std::string> parse(std::vector<std::string> arguments, std::string_view advice = "");
  bool has(const std::string& name) const;
  bool has_any(std::string_view names_with_spaces) const;
  /// Sets an option as if it had been given, though `has` stays false.
  void imply(std::string_view name, std::string_view value) const;

  CommandInfo described() const;

private:
  struct Definition {
    OptionInfo info;
    std::function<void(std::string_view)> set;
  };

  void hand_over(const Definition& definition);

  std::vector<Definition> definitions_;
  std::unique_ptr<CLI::App> app_;
  CommandInfo info_;
  std::string group_;
};

} // namespace svgnorm
