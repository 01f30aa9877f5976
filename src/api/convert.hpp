#pragma once

#include "api/plan.hpp"
#include "support/edit_stream.hpp"
#include "svg/xml/encoding.hpp"

namespace svgnorm::api {

/// The input cannot be converted, or its result is refused.
struct ConvertError : std::runtime_error {
  explicit ConvertError(messages::Message cause)
      : std::runtime_error(cause.text.text()), message(std::move(cause)) {}

  messages::Message message;
};

/// What an input's name says of it.
enum class InputKind : std::uint8_t {
  unnamed,
  document, ///< an error unless it is SVG, or an Android drawable
  source,   ///< of any language, with path data in its strings
};

/// The result is held as edits, so that it can be written out without being put together first.
struct Converted {
  messages::Findings
      findings; ///< with positions, in the front end's words, and without what is allowed
  std::string_view source; ///< the input, decompressed
  EditList edits;          ///< of `source`
  Buffer decompressed;
  std::vector<Part> parts;
  scene::Offer offer; ///< of a survey
  /// Set if the whole result went to the sink. There are no `edits` then.
  std::optional<std::size_t> streamed_size;

  bool changed() const { return !edits.empty() || streamed_size; }
  std::size_t size() const;
  std::string bytes() const { return edits.applied_to(source); }
};

/// The library's one job. `bytes` may be gzip data, and in any encoding. They must outlive the
/// result. Throws ConvertError.
/// A `sink` may get the result while it is being made, and so a part of it before an error.
Converted convert(std::string_view bytes, const Plan& plan, InputKind kind = InputKind::unnamed,
                  const Sink& sink = {});

/// The same for bytes that are not compressed, and whose encoding is known. Positions count on from
/// `lines_before`, which path data moves past its own lines.
Converted convert_text(std::string_view bytes, const svg::Encoding& encoding, const Plan& plan,
                       std::size_t& lines_before, InputKind kind = InputKind::document,
                       const Sink& sink = {});

} // namespace svgnorm::api
