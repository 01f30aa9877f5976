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
};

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
  void flag(std::string_view names, std::string_view description, bool& target);

  /// Returns the arguments that are not options. Throws UsageError, with `advice` for an unknown
  /// option that is like no other.
  std::vector<std::string> parse(std::vector<std::string> arguments, std::string_view advice = "");

  CommandInfo described() const;

private:
  struct Definition {
    OptionInfo info;
    Setter set;
  };

  void hand_over(const Definition& definition);

  std::vector<Definition> definitions_;
  std::unique_ptr<CLI::App> app_;
  CommandInfo info_;
  std::string_view group_;
};

} // namespace svgnorm::api
