#include "svgnorm/convert.hpp"

#include "fonts/library.hpp"
#include "geometry/order.hpp"
#include "library/option_words.hpp"
#include "options/conversion_options.hpp"

namespace svgnorm {
namespace {

std::vector<Diagnostic> diagnostics_from(const std::vector<Message>& messages) {
  return list_of(messages.size(), [&](std::size_t i) {
    return Diagnostic{messages[i].position.line, messages[i].position.column, messages[i].text};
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

MeasuredResult result_of(std::string_view input, const ConvertOptions& options) try {
  const Converted converted = convert(input, options);
  const Findings& findings = converted.findings;
  return {{converted.bytes(), findings.changed, diagnostics_from(findings.warnings),
           diagnostics_from(findings.notes), statistics_from(findings.counts)},
          findings.max_error()};
} catch (const ConvertError& error) {
  throw Error(error.what(), error.position.line, error.position.column);
}

} // namespace

Options::Options(std::vector<std::string> words) {
  try {
    parsed_ = std::make_shared<ConvertOptions>(parse_conversion(std::move(words)));
  } catch (const std::runtime_error& error) {
    throw Error(error.what(), 0, 0, Error::Kind::options);
  }
}

Options::Options(const TypedOptions& fields) : Options(option_words(fields)) {}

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

MeasuredResult convert_and_measure(std::string_view input, const Options& options) {
  ConvertOptions measuring = *options.parsed_;
  measuring.detail = Detail::measures;
  return result_of(input, measuring);
}

} // namespace svgnorm
