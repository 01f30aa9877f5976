#include "api/convert.hpp"

#include "messages/wordings.hpp"
#include "rewrite/rewrite.hpp"
#include "rewrite/source/source_file.hpp"
#include "scene/flatten.hpp"
#include "support/encodings/transcode.hpp"
#include "support/gzip.hpp"
#include "svg/document/document.hpp"
#include "svg/xml/markup_index.hpp"
#include "svg/xml/void_tags.hpp"

namespace svgnorm::api {
namespace {

void carry_out(const scene::FlattenPlan& plan, const svg::SourceText& source, const Sink& /*sink*/,
               Converted& converted) {
  source.require_sound_names();
  scene::Flattened flattened = scene::flatten_document(source.text(), plan);
  converted.findings = std::move(flattened.findings);
  if (contains(flattened.document, "\uFFFD") && !transcoded(source.text(), "UTF-8", "UTF-8")) {
    messages::Message& lost = converted.findings.messages.emplace_back(messages::unknown_letters());
    lost.severity = plan.refuses_wrong_letters ? messages::Severity::error : lost.severity;
    converted.findings.loss = messages::lost_source(lost.text);
  }
  converted.parts = std::move(flattened.parts);
  converted.offer = std::move(flattened.offer);
  if (flattened.document != converted.source) {
    converted.edits.replace(0, converted.source.size(), flattened.document);
  }
}

// An unclosed `<br>` holds no path, so blanks can stand for it while the edits are found.
rewrite::RewriteResult rewritten_document(std::string_view text, const rewrite::RewritePlan& plan,
                                          EditStream* stream) try {
  return rewrite::rewrite_document(text, plan, stream);
} catch (const svg::MalformedXml&) {
  const std::vector<std::string_view> tags = svg::unclosed_void_tags(text);
  if (tags.empty()) {
    throw;
  }
  std::string blanked(text);
  for (const std::string_view tag : tags) {
    blanked.replace(static_cast<std::size_t>(tag.data() - text.data()), tag.size(), tag.size(),
                    ' ');
  }
  return rewrite::rewrite_document(blanked, plan, stream);
}

void carry_out(const rewrite::RewritePlan& plan, const svg::SourceText& source, const Sink& sink,
               Converted& converted) {
  if (plan.shapes || plan.transforms) {
    source.require_sound_names();
  }
  // Edits of decoded text must be carried back to the bytes, all at once.
  EditStream stream(converted.source, sink);
  rewrite::RewriteResult result =
      plan.is_path_data ? rewrite::rewrite_path_lines(source.text(), plan)
                        : rewritten_document(source.text(), plan,
                                             sink && !source.is_decoded() ? &stream : nullptr);
  stream.finish();
  if (stream.has_changed()) {
    converted.streamed_size = stream.bytes_passed();
  }
  converted.edits = source.to_byte_edits(std::move(result.edits));
  converted.findings = std::move(result);
}

// Its options may ask for more than a source file has. An XHTML page or a drawable has it all.
void require_document(std::string_view text, Flag option) try {
  const svg::Document document(text);
} catch (const InputError& error) {
  const bool is_malformed = starts_ignoring_case(error.what(), "malformed");
  throw InputError(phrase("{} needs an SVG document, and only path data can change in this file{}",
                          option, is_malformed ? phrase(": {}", error.reason) : ""),
                   is_malformed ? error.offset : npos);
}

void carry_out(const Plan& plan, InputKind kind, const svg::SourceText& source, const Sink& sink,
               Converted& converted) {
  const bool is_source = !plan.reads_path_data() &&
                         (kind == InputKind::unnamed ? rewrite::seems_to_be_source(source.text())
                                                     : kind == InputKind::source);
  if (is_source && plan.needs_document) {
    require_document(source.text(), *plan.needs_document);
  }
  if (!is_source || plan.flattening() != nullptr) {
    std::visit([&](const auto& work) { carry_out(work, source, sink, converted); }, plan.work);
    return;
  }
  rewrite::RewriteResult result =
      rewrite::rewrite_source(source.text(), std::get<rewrite::RewritePlan>(plan.work));
  converted.edits = source.to_byte_edits(std::move(result.edits));
  converted.findings = std::move(result);
}

} // namespace

std::size_t Converted::size() const {
  if (streamed_size) {
    return *streamed_size;
  }
  std::size_t total = 0;
  edits.for_each_run(source, [&](std::string_view run) { total += run.size(); });
  return total;
}

Converted convert_text(std::string_view bytes, const svg::Encoding& encoding, const Plan& plan,
                       std::size_t& lines_before, InputKind kind, const Sink& sink) {
  const svg::SourceText source(bytes, encoding);
  PositionFinder finder(source.text());
  const auto position_of = [&](std::size_t offset) {
    const Position position = finder.at(offset);
    return Position{position.line == 0 ? 0 : position.line + lines_before, position.column};
  };
  const auto as_shown = [&](messages::Message message) {
    const bool is_refusal = message.severity == messages::Severity::error && message.code;
    message.text =
        in_words_of(plan.front_end, is_refusal ? messages::text_of_refusal(message) : message.text);
    message.position = position_of(message.offset);
    return message;
  };
  Converted converted;
  converted.source = bytes;
  try {
    carry_out(plan, kind, source, sink, converted);
  } catch (const InputError& error) {
    throw ConvertError(as_shown(messages::Message{error.reason}.at(error.offset)));
  }
  messages::Findings& findings = converted.findings;
  const auto is_allowed = [&](const messages::Message& message) {
    return plan.allowed.contains(message.code.value());
  };
  std::erase_if(findings.messages, is_allowed);
  for (messages::Message& message : findings.messages) {
    message = as_shown(std::move(message));
    if (message.severity == messages::Severity::error) {
      throw ConvertError(message);
    }
  }
  if (findings.loss) {
    findings.loss =
        is_allowed(*findings.loss) ? std::nullopt : std::optional(as_shown(*findings.loss));
  }
  for (messages::PathRecord& record : findings.records) {
    record.position = position_of(record.offset);
  }
  if (plan.reads_path_data()) {
    lines_before = position_of(source.text().size()).line - 1;
  }
  return converted;
}

Converted convert(std::string_view bytes, const Plan& plan, InputKind kind, const Sink& sink) try {
  if (bytes.size() > plan.max_size) {
    refuse_size(plan.max_size);
  }
  const bool was_compressed = is_gzip(bytes);
  Decompressed decompressed = was_compressed ? decompress(bytes, plan.max_size) : Decompressed();
  bytes = was_compressed ? decompressed.bytes.view() : bytes;
  std::size_t lines_before = 0;
  Converted converted = convert_text(bytes,
                                     plan.is_utf8             ? svg::Encoding{}
                                     : plan.reads_path_data() ? svg::wide_encoding_of(bytes)
                                                              : svg::xml_encoding_of(bytes),
                                     plan, lines_before, kind, sink);
  converted.decompressed = std::move(decompressed.bytes);
  const std::string_view trailing = decompressed.trailing;
  if (!plan.allowed.contains(messages::Code::ignored) &&
      !all_of(trailing, [](char c) { return c == '\0' || is_space(c); })) {
    converted.findings.messages.push_back(
        messages::trailing_bytes(counted(trailing.size(), "byte")));
  }
  return converted;
} catch (const InputError& error) {
  throw ConvertError({in_words_of(plan.front_end, error.reason)});
}

} // namespace svgnorm::api
