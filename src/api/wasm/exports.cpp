#include "api/findings_json.hpp"
#include "api/library/segment_place.hpp"
#include "api/options/conversion_options.hpp"
#include "api/system/font_files.hpp"
#include "cli/commands.hpp"
#include "text/fonts/library.hpp"

// What packages/npm/src/engine.js calls. An answer is JSON, a zero byte, any parts, and any result.

#ifdef __wasm__
#define SVGNORM_EXPORT(name) extern "C" [[clang::export_name(#name)]]
#else
#define SVGNORM_EXPORT(name) extern "C"
#endif

namespace svgnorm {
namespace {

std::string answer;
std::vector<std::string> font_files;
std::shared_ptr<const FontLibrary> font_library;

// A build step converts many files with the same options.
const ConvertOptions& options_from(std::string_view joined_words) {
  static std::string last_words;
  static ConvertOptions last_options;
  if (joined_words != last_words) {
    std::vector<std::string> words;
    for (std::size_t at = 0; at < joined_words.size(); at += words.back().size() + 1) {
      words.emplace_back(joined_words.substr(at, joined_words.find('\0', at) - at));
    }
    last_options = parse_conversion(std::move(words));
    last_words = joined_words;
  }
  return last_options;
}

void answer_with(const Json& head) {
  answer = json_text(head);
  answer += '\0';
}

void answer_failure(const char* kind, const Message& message) {
  answer_with({{"failure", message_json(message)}, {"kind", kind}});
}

void answer_conversion(std::string_view input, const ConvertOptions& options) {
  const Converted converted = convert(input, options);
  const Findings& findings = converted.findings;
  Json head{{"changed", findings.changed},
            {"warnings", messages_json(findings.warnings)},
            {"notes", messages_json(findings.notes)},
            {"counts", counts_json(findings.counts)}};
  if (options.detail != Detail::none) {
    head["max_error"] = findings.max_error();
  }
  for (const FlatPart& part : converted.parts) {
    head["parts"].push_back(
        {{"name", part.name}, {"label", part.label}, {"size", part.document.size()}});
  }
  if (options.flatten && options.flatten->surveys) {
    head["offer"] = {{"layers", converted.offer.layers}, {"colors", converted.offer.colors}};
  }
  answer_with(head);
  for (const FlatPart& part : converted.parts) {
    answer += part.document;
  }
  answer.reserve(answer.size() + converted.size());
  converted.edits.for_each_run(converted.source, [](std::string_view run) { answer += run; });
}

} // namespace

/// Null if there is no room. It lasts until the next call.
SVGNORM_EXPORT(reserve) char* svgnorm_reserve(std::size_t size) {
  static Buffer request;
  try {
    answer = std::string();
    request = {};
    request = Buffer(size);
    return request.data();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

/// The fonts serve all later calls, until they are cleared.
SVGNORM_EXPORT(clear_fonts) void svgnorm_clear_fonts() {
  font_library = nullptr;
  font_files.clear();
}

/// Gives the place for the font's bytes, or null if there is no room.
SVGNORM_EXPORT(add_font) char* svgnorm_add_font(std::size_t size) {
  try {
    return font_files.emplace_back(size, '\0').data();
  } catch (const std::exception&) {
    return nullptr;
  }
}

/// The request holds the options, each with a zero byte after it, and then the input. With
/// `searches_system`, the system's fonts take the place of those that were added.
SVGNORM_EXPORT(convert)
const char* svgnorm_convert(const char* request, std::size_t words_size, std::size_t input_size,
                            bool is_utf8, bool measures, FrontEnd front_end, bool searches_system,
                            bool surveys) {
  const char* at_fault = "options";
  try {
    ConvertOptions options = options_from({request, words_size});
    if (options.flatten) {
      options.flatten->surveys = surveys;
      font_library = font_library ? font_library : library_of(std::move(font_files));
      static const auto system_fonts = font_library_for({}, true);
      options.flatten->fonts =
          searches_system && options.flatten->uses_system_fonts ? system_fonts : font_library;
    }
    options.front_end = front_end;
    options.is_utf8 = is_utf8;
    options.detail = measures ? Detail::measures : Detail::none;
    at_fault = "input";
    answer_conversion({request + words_size, input_size}, options);
  } catch (const ConvertError& error) {
    answer_failure(at_fault, error.message());
  } catch (const std::bad_alloc&) {
    answer_failure("input", {{}, "out of memory"});
  } catch (const std::exception& error) {
    answer_failure(at_fault, {{}, error.what()});
  }
  return answer.data();
}

/// The request holds a segment's start and then its points, as pairs of doubles. The answer is the
/// point and the tangent.
SVGNORM_EXPORT(place_on_segment)
const Point* svgnorm_place_on_segment(const Point* request, std::size_t points, double sweep,
                                      double distance) {
  static std::array<Point, 2> place;
  std::tie(place[0], place[1]) =
      place_on_segment(request[0], {request + 1, points}, sweep, distance);
  return place.data();
}

SVGNORM_EXPORT(describe_options) const char* svgnorm_describe_options() {
  Json list = Json::array();
  for (const OptionInfo& option : describe_conversion()) {
    list.push_back({{"name", option.long_name},
                    {"value", option.value},
                    {"description", option.description},
                    {"group", option.group}});
  }
  answer_with(list);
  return answer.data();
}

SVGNORM_EXPORT(answer_size) std::size_t svgnorm_answer_size() {
  return answer.size();
}

SVGNORM_EXPORT(run_command) int svgnorm_run_command() {
  return run_command(0, nullptr);
}

} // namespace svgnorm
