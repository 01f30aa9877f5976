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

} // namespace svgnorm
