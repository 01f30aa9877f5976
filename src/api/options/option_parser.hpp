#pragma once

#include "api/options/values.hpp"

#include <functional>
#include <memory>

namespace CLI {
class App;
}

namespace svgnorm::api {

struct OptionInfo {
  std::string_view short_name; ///< without dashes, and empty if there is none
  std::string_view long_name;
  std::string_view value; ///< empty for a flag; choices have "|" between them
  std::string_view description;
  std::string_view group;
  bool is_a_list = false; ///< each time that it is given adds to the times before
};

/// With "|" between them; empty if its value is free.
std::string choices_for(const OptionInfo& option);

/// Terms with their meanings, after the options.
struct Glossary {
  std::string title;
  std::vector<std::pair<std::string, std::string>> rows;
};

struct CommandInfo {
  std::string name; ///< empty for the main command
  std::string summary;
  std::string usage;    ///< a line for each form
  std::string examples; ///< a line for each
  std::string notes;
  std::vector<OptionInfo> options;
  std::vector<Glossary> glossaries = {};
};

/// The long name that was probably meant, or nothing.
std::string_view option_nearest_to(std::string_view typed, std::span<const OptionInfo> options);

/// Throws UsageError with the option that was probably meant, or else with `advice`.
[[noreturn]] void refuse_unknown_option(std::string_view word, std::span<const OptionInfo> options,
                                        std::string_view advice = "");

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

  using Setter = std::function<void(std::string_view)>;

  /// The texts must outlive the parser. `set` is called each time that the option is given.
  void add(const OptionInfo& info, Setter set) { definitions_.push_back({info, std::move(set)}); }
  /// `names` is as in "-o,--output". An error of `set` gets the option's name.
  void option(std::string_view names, std::string_view value, std::string_view description,
              Setter set);
  void list(std::string_view names, std::string_view value, std::string_view description,
            Setter set);
  void flag(std::string_view names, std::string_view description, bool& target);

  /// Returns the arguments that are not options. Throws UsageError, with `advice` for an unknown
  /// option that is like no other.
  std::vector<std::string> parse(std::vector<std::string> arguments, std::string_view advice = "");

  /// Each option that `parse` has met, by its long name, with its value.
  const std::vector<std::pair<std::string_view, std::string>>& met() const { return met_; }
  /// As if `parse` had met it. The option must exist.
  void give(std::string_view long_name, std::string_view value) const;

  /// Null if there is none.
  const OptionInfo* option_named(std::string_view long_name) const;
  CommandInfo described() const;

private:
  struct Definition {
    OptionInfo info;
    Setter set;
  };

  void hand_over(const Definition& definition);
  const Definition* definition_named(std::string_view long_name) const;

  std::vector<Definition> definitions_;
  std::vector<std::pair<std::string_view, std::string>> met_;
  std::unique_ptr<CLI::App> app_;
  CommandInfo info_;
  std::string_view group_;
};

} // namespace svgnorm::api
