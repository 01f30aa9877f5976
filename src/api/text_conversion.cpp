#include "api/text_conversion.hpp"

#include "rewrite/rewrite.hpp"
#include "scene/flatten.hpp"

namespace svgnorm {

Converted convert_text(std::string_view bytes, const Encoding& encoding,
                       const ConvertOptions& options, std::size_t& lines_before, const Sink& sink) {
  const SourceText source(bytes, encoding);
  PositionFinder finder(source.text());
  const auto position_of = [&](std::size_t offset) {
    const Position position = finder.at(offset);
    return Position{position.line == 0 ? 0 : position.line + lines_before, position.column};
  };
  Converted converted;
  converted.source = bytes;
  RewriteResult result;
  try {
    if (options.flatten) {
      Flattened flattened = flatten_document(source.text(), *options.flatten, options,
                                             options.detail, options.threads);
      result = {std::move(flattened.findings), {}};
      converted.parts = std::move(flattened.parts);
      converted.offer = std::move(flattened.offer);
      if (flattened.document != bytes) {
        converted.edits.replace(0, bytes.size(), flattened.document);
      }
    } else {
      // Edits of decoded text must be carried back to the bytes, all at once.
      EditStream stream(bytes, sink);
      result = options.path_data
                   ? rewrite_path_lines(source.text(), options)
                   : rewrite_document(source.text(), options,
                                      sink && encoding.name.empty() ? &stream : nullptr);
      stream.finish();
      if (stream.has_changed()) {
        converted.streamed_size = stream.bytes_passed();
      }
      converted.edits = source.to_byte_edits(std::move(result.edits));
    }
  } catch (const InputError& error) {
    throw ConvertError({position_of(error.offset), in_words_of(options.front_end, error.what())});
  }
  Findings& findings = converted.findings;
  for (Warning& warning : result.warnings) {
    const Position position = position_of(warning.offset);
    findings.add(std::move(warning), position, options);
  }
  findings.records = std::move(result.records);
  for (PathRecord& record : findings.records) {
    record.position = position_of(record.offset);
  }
  findings.changed = !converted.edits.empty() || converted.streamed_size;
  findings.counts = result.counts;
  findings.view = result.view;
  if (result.loss) {
    converted.loss = message_for(*result.loss, position_of(result.loss->offset), options);
  }
  findings.tool_lines = std::move(result.tool_lines);
  if (options.path_data) {
    lines_before = position_of(source.text().size()).line - 1;
  }
  return converted;
}

} // namespace svgnorm
