#include "api/convert.hpp"
#include "api/findings_json.hpp"
#include "api/library/segment_place.hpp"
#include "api/options/option_parser.hpp"
#include "api/options/table.hpp"
#include "api/system/font_files.hpp"
#include "support/lists.hpp"
#include "support/node/host.hpp"
#include "support/resource_name.hpp"
#include "text/fonts/library.hpp"

// What packages/npm/src/engine.js calls. An answer is JSON, a zero byte, any parts, and any result.

namespace svgnorm::api {
namespace {

std::string answer;
std::vector<std::string> font_files;
std::shared_ptr<const text::FontLibrary> font_library;

// Each field is `--name` or `--name=value`, with a zero byte after it.
Settings settings_in(std::string_view fields) {
  Settings settings;
  for (; !fields.empty(); fields.remove_prefix(fields.find('\0') + 1)) {
    const std::string_view field = fields.substr(0, fields.find('\0'));
    const std::string_view name = field.substr(0, field.find('='));
    const OptionRow* const row = row_named(name.substr(2));
    if (row == nullptr || row->name != name.substr(2)) {
      refuse_unknown_option(name.substr(2), list_of(option_table().size(), [](std::size_t i) {
                              return option_table()[i].info();
                            }));
    }
    if (row->option == Option::font) {
      throw UsageError(phrase("the library opens no file, so give the font's bytes in {}",
                              flag_of(Option::font)));
    }
    if (row->value.empty() != (name == field)) {
      throw UsageError(phrase("{}: expected {}", flag_of(row->option),
                              row->value.empty() ? "true or false" : "a value"));
    }
    settings.give(row->option, field.substr(std::min(name.size() + 1, field.size())));
  }
  return settings;
}

// What the web page asks of the module. packages/npm/src/api.js has the numbers.
enum class Question : std::uint8_t { result, offer, plan, resource_name };

messages::Json plan_json(const Plan& whole) {
  const scene::FlattenPlan* const plan = whole.flattening();
  return {{"kind", plan != nullptr
                       ? std::array{"picture", "merged", "machine"}.at(plan->result.index())
                       : "rewrite"},
          {"outlinesText", plan != nullptr && plan->outlines_text()},
          {"usesFonts", plan != nullptr && plan->uses_fonts()}};
}

// For the web page, whose choices of a result are the targets and the flags that flatten.
messages::Json plans_made_by(const OptionRow& row) {
  messages::Json plans = messages::Json::object();
  const auto add = [&](std::string_view value) {
    Settings settings;
    settings.give(row.option, value);
    plans[std::string(value)] = plan_json(make_plan(settings));
  };
  if (row.option == Option::target) {
    for_each_part(row.value, "|", add);
  } else if (row.option == Option::flatten || row.option == Option::plain) {
    add("true");
  }
  return plans;
}

void answer_with(const messages::Json& head) {
  answer = messages::json_text(head);
  answer += '\0';
}

void answer_failure(const char* kind, const messages::Message& message) {
  answer_with({{"failure", message_json(message)}, {"kind", kind}});
}

void answer_conversion(std::string_view input, const Plan& plan, InputKind kind, bool measures) {
  const Converted converted = convert(input, plan, kind);
  const messages::Findings& findings = converted.findings;
  messages::Json head{{"changed", converted.changed()},
                      {"warnings", messages_json(findings, messages::Severity::warning)},
                      {"notes", messages_json(findings, messages::Severity::note)},
                      {"counts", counts_json(findings.counts)}};
  if (measures) {
    head["max_error"] = findings.max_error();
  }
  for (const Part& part : converted.parts) {
    head["parts"].push_back(
        {{"name", part.name}, {"label", part.label}, {"size", part.data.size()}});
  }
  if (plan.flattening() != nullptr && plan.flattening()->surveys) {
    head["offer"] = {{"layers", converted.offer.layers}, {"colors", converted.offer.colors}};
  }
  answer_with(head);
  for (const Part& part : converted.parts) {
    answer += part.data;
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
                            Question question, InputKind kind) {
  const char* at_fault = "options";
  try {
    Settings settings = settings_in({request, words_size});
    settings.front_end = front_end;
    searches_system = searches_system && !settings.has(Option::no_system_fonts);
    Plan plan = make_plan(std::move(settings));
    if (question == Question::plan) {
      answer_with({{"plan", plan_json(plan)}});
      return answer.data();
    }
    if (question == Question::resource_name) {
      answer_with({{"name", android_resource_name({request + words_size, input_size})}});
      return answer.data();
    }
    if (scene::FlattenPlan* const flattening = plan.flattening()) {
      flattening->surveys = question == Question::offer;
      font_library = font_library ? font_library : text::library_of(std::move(font_files));
      static const auto system_fonts = font_library_for({}, true);
      flattening->fonts = searches_system ? system_fonts : font_library;
    }
    plan.is_utf8 = is_utf8;
    plan.measure(measures ? messages::Detail::measures : messages::Detail::none);
    at_fault = "input";
    answer_conversion({request + words_size, input_size}, plan, kind, measures);
  } catch (const ConvertError& error) {
    answer_failure(at_fault, error.message);
  } catch (const PhrasedError& error) {
    answer_failure(at_fault, {in_words_of(front_end, error.reason)});
  } catch (const std::bad_alloc&) {
    answer_failure("input", {"out of memory"});
  } catch (const std::exception& error) {
    answer_failure(at_fault, {error.what()});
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
  messages::Json list = messages::Json::array();
  for (const OptionRow& row : option_table()) {
    list.push_back({{"name", row.name},
                    {"value", row.value},
                    {"choices", choices_for(row.info())},
                    {"description", row.description},
                    {"isList", row.is_a_list()},
                    {"flattens", row.implies_flattening()},
                    {"plans", plans_made_by(row)}});
  }
  answer_with(list);
  return answer.data();
}

SVGNORM_EXPORT(answer_size) std::size_t svgnorm_answer_size() {
  return answer.size();
}

} // namespace svgnorm::api
