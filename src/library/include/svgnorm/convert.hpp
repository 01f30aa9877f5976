#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace svgnorm {

/// Lines and columns count from 1, and are 0 where there is no position.
struct Diagnostic {
  std::size_t line = 0;
  std::size_t column = 0;
  std::string message;
};

/// The options are wrong, or the input cannot be converted.
struct Error : std::runtime_error {
  Error(const std::string& message, std::size_t at_line, std::size_t at_column)
      : std::runtime_error(message), line(at_line), column(at_column) {}

  std::size_t line;
  std::size_t column;
};

/// As in the JSON report.
struct Statistics {
  std::size_t arcs = 0;
  std::size_t curves = 0;
  std::size_t pieces = 0;
  std::size_t arcs_left = 0;
  std::size_t shapes = 0;
  std::size_t shapes_left = 0;
  std::size_t transforms = 0;
  std::size_t transforms_left = 0;
  std::map<std::string, std::size_t> kept;
  std::map<std::string, std::size_t> dropped;
};

struct Result {
  std::string data; ///< never compressed
  bool changed = false;
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> notes;
  Statistics counts;
};

struct ConvertOptions;

/// The command's options that say how to convert, such as {"--for", "font", "-t", "0.5"}. They are
/// checked once, here, and may then serve any number of calls, on any threads.
class Options {
public:
  /// Throws Error.
  explicit Options(std::vector<std::string> words = {});
  Options(std::initializer_list<std::string> words) : Options(std::vector<std::string>(words)) {}

private:
  friend Result convert(std::string_view input, const Options& options);

  std::shared_ptr<const ConvertOptions> parsed_;
};

/// `input` is a file's bytes, in any encoding and perhaps compressed, or with "--path-data" bare
/// path data. Throws Error.
Result convert(std::string_view input, const Options& options = Options());

} // namespace svgnorm
