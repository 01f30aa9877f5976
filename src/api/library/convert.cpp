#include "svgnorm/convert.hpp"

#include "api/convert.hpp"
#include "api/options/table.hpp"
#include "text/fonts/library.hpp"

namespace svgnorm {
namespace {

Diagnostic diagnostic_of(const messages::Message& message) {
  return {message.position.line, message.position.column, message.text.text(),
          std::string(message.code ? messages::name_of(*message.code) : "")};
}

MeasuredResult result_of(std::string_view input, const api::Plan& plan,
                         api::InputKind kind = api::InputKind::unnamed,
                         std::vector<Part>* parts = nullptr) try {
  if (parts == nullptr && plan.splits()) {
    throw Error(
        api::in_words_of(plan.front_end, phrase("{} gives several results: call convert_to_parts",
                                                api::flag_of(api::Option::split_by))),
        0, 0, Error::Kind::options);
  }
  api::Converted converted = convert(input, plan, kind);
  if (parts != nullptr) {
    *parts = std::move(converted.parts);
  }
  messages::Findings& findings = converted.findings;
  MeasuredResult result{
      {converted.bytes(), converted.changed(), {}, {}, std::move(findings.counts)},
      findings.max_error()};
  for (const messages::Message& message : findings.messages) {
    (message.severity == messages::Severity::note ? result.notes : result.warnings)
        .push_back(diagnostic_of(message));
  }
  return result;
} catch (const api::ConvertError& error) {
  const auto [line, column, text, code] = diagnostic_of(error.message);
  throw Error(text, line, column, Error::Kind::input, code);
}

std::shared_ptr<const api::Plan> plan_for(api::FrontEnd front_end,
                                          const std::function<api::Settings()>& read) try {
  api::Settings settings = read();
  if (settings.has(api::Option::font)) {
    throw UsageError("--font: the library opens no file, so give it the font's bytes");
  }
  settings.front_end = front_end;
  return std::make_shared<const api::Plan>(api::make_plan(std::move(settings)));
} catch (const PhrasedError& error) {
  throw Error(api::in_words_of(front_end, error.reason), 0, 0, Error::Kind::options);
}

} // namespace

Options::Options(std::vector<std::string> words)
    : plan_(plan_for(api::FrontEnd::cpp_words,
                     [&] { return api::parse_settings(std::move(words)); })) {}

Options::Options(const TypedOptions& fields)
    : plan_(plan_for(api::FrontEnd::cpp_fields, [&] { return api::settings_of(fields); })) {}

Options Options::with_fonts(std::vector<std::string> files) const {
  api::Plan changed = *plan_;
  if (scene::FlattenPlan* const flattening = changed.flattening()) {
    flattening->fonts = text::library_of(std::move(files));
  }
  Options result = *this;
  result.plan_ = std::make_shared<const api::Plan>(std::move(changed));
  return result;
}

Result convert(std::string_view input, const Options& options) {
  return result_of(input, *options.plan_);
}

Result convert_source(std::string_view input, const Options& options) {
  return result_of(input, *options.plan_, api::InputKind::source);
}

SplitResult convert_to_parts(std::string_view input, const Options& options) {
  std::vector<Part> parts;
  Result whole = result_of(input, *options.plan_, api::InputKind::unnamed, &parts);
  return {std::move(whole), std::move(parts)};
}

MeasuredResult convert_and_measure(std::string_view input, const Options& options) {
  api::Plan measuring = *options.plan_;
  measuring.measure(messages::Detail::measures);
  return result_of(input, measuring);
}

} // namespace svgnorm
