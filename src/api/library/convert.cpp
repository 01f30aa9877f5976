#include "svgnorm/convert.hpp"

#include "api/library/option_words.hpp"
#include "api/options/conversion_options.hpp"
#include "support/order.hpp"
#include "text/fonts/library.hpp"

namespace svgnorm {
namespace {

std::vector<Diagnostic> diagnostics_from(const std::vector<Message>& messages) {
  return list_of(messages.size(), [&](std::size_t i) {
    const auto& [position, text, code] = messages[i];
    return Diagnostic{position.line, position.column, text,
                      std::string(code ? name_of(*code) : "")};
  });
}

Statistics statistics_from(const Counts& counts) {
  return {counts.arcs,
          counts.curves,
          counts.pieces,
          counts.arcs_left,
          counts.shapes,
          counts.shapes_left,
          counts.transforms,
          counts.transforms_left,
          {counts.kept.begin(), counts.kept.end()},
          {counts.dropped.begin(), counts.dropped.end()}};
}

MeasuredResult result_of(std::string_view input, const ConvertOptions& options,
                         std::vector<Part>* parts = nullptr) try {
  if (parts == nullptr && options.flatten && options.flatten->split != SplitMode::none) {
    throw Error("--split-by gives several results: call convert_to_parts", 0, 0,
                Error::Kind::options);
  }
  Converted converted = convert(input, options);
  for (std::size_t i = 0; parts != nullptr && i < converted.parts.size(); ++i) {
    auto& [name, label, document] = converted.parts[i];
    parts->push_back({std::move(name), std::move(label), std::move(document)});
  }
  const Findings& findings = converted.findings;
  return {{converted.bytes(), findings.changed, diagnostics_from(findings.warnings),
           diagnostics_from(findings.notes), statistics_from(findings.counts)},
          findings.max_error()};
} catch (const ConvertError& error) {
  throw Error(error.what(), error.position.line, error.position.column, Error::Kind::input,
              std::string(error.code ? name_of(*error.code) : ""));
}

std::shared_ptr<const ConvertOptions> parsed_for(FrontEnd front_end,
                                                 std::vector<std::string> words) try {
  auto options = std::make_shared<ConvertOptions>(parse_conversion(std::move(words)));
  options->front_end = front_end;
  return options;
} catch (const std::runtime_error& error) {
  throw Error(error.what(), 0, 0, Error::Kind::options);
}

} // namespace

Options::Options(std::vector<std::string> words)
    : parsed_(parsed_for(FrontEnd::cpp_words, std::move(words))) {}

Options::Options(const TypedOptions& fields)
    : parsed_(parsed_for(FrontEnd::cpp_fields, option_words(fields))) {}

Options Options::with_fonts(std::vector<std::string> files) const {
  ConvertOptions changed = *parsed_;
  if (changed.flatten) {
    changed.flatten->fonts = library_of(std::move(files));
  }
  Options result = *this;
  result.parsed_ = std::make_shared<const ConvertOptions>(std::move(changed));
  return result;
}

Result convert(std::string_view input, const Options& options) {
  return result_of(input, *options.parsed_);
}

SplitResult convert_to_parts(std::string_view input, const Options& options) {
  std::vector<Part> parts;
  Result whole = result_of(input, *options.parsed_, &parts);
  return {std::move(whole), std::move(parts)};
}

MeasuredResult convert_and_measure(std::string_view input, const Options& options) {
  ConvertOptions measuring = *options.parsed_;
  measuring.detail = Detail::measures;
  return result_of(input, measuring);
}

} // namespace svgnorm
