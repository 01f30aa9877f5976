#include "api/convert.hpp"

#include "api/text_conversion.hpp"
#include "messages/messages.hpp"
#include "support/format.hpp"
#include "support/gzip.hpp"

namespace svgnorm {

std::optional<Message> message_for(Remark remark, Position position,
                                   const ConvertOptions& options) {
  if (options.allowed.contains(remark.code)) {
    return std::nullopt;
  }
  std::string text = remark.severity == Severity::refusal ? messages::text_of_refusal(remark)
                                                          : std::move(remark.text);
  return Message{position, in_words_of(options.front_end, std::move(text)), remark.code};
}

void Findings::add(Remark remark, Position position, const ConvertOptions& options) {
  const Severity severity = remark.severity;
  std::optional<Message> message = message_for(std::move(remark), position, options);
  if (message && severity == Severity::refusal) {
    throw ConvertError(*message);
  }
  if (message) {
    (severity == Severity::note ? notes : warnings).push_back(std::move(*message));
  }
}

void Findings::append(Findings&& other) {
  changed = changed || other.changed;
  std::move(other.warnings.begin(), other.warnings.end(), std::back_inserter(warnings));
  std::move(other.notes.begin(), other.notes.end(), std::back_inserter(notes));
  if (records.empty()) {
    records = std::move(other.records);
  } else {
    std::move(other.records.begin(), other.records.end(), std::back_inserter(records));
  }
  counts += other.counts;
  view = other.view;
  tool_lines = std::move(other.tool_lines);
}

double Findings::max_error() const {
  double worst = 0;
  for (const PathRecord& record : records) {
    worst = std::max(worst, record.error);
  }
  return worst;
}

std::size_t Converted::size() const {
  if (streamed_size) {
    return *streamed_size;
  }
  std::size_t total = 0;
  edits.for_each_run(source, [&](std::string_view run) { total += run.size(); });
  return total;
}

Buffer Converted::compressed() const {
  return compress(bytes());
}

Converted convert(std::string_view bytes, const ConvertOptions& options, const Sink& sink) try {
  const bool was_compressed = is_gzip(bytes);
  Decompressed decompressed = was_compressed ? decompress(bytes, options.max_size) : Decompressed();
  bytes = was_compressed ? decompressed.bytes.view() : bytes;
  std::size_t lines_before = 0;
  Converted converted = convert_text(bytes,
                                     options.is_utf8     ? Encoding{}
                                     : options.path_data ? detect_wide_encoding(bytes)
                                                         : detect_xml_encoding(bytes),
                                     options, lines_before, sink);
  converted.decompressed = std::move(decompressed.bytes);
  const std::string_view trailing = decompressed.trailing;
  if (!std::all_of(trailing.begin(), trailing.end(),
                   [](char c) { return c == '\0' || is_space(c); })) {
    converted.findings.add(messages::trailing_bytes(counted(trailing.size(), "byte")), {}, options);
  }
  return converted;
} catch (const InputError& error) {
  throw ConvertError({{}, in_words_of(options.front_end, error.what())});
}

} // namespace svgnorm
