#pragma once

#include "api/front_end.hpp"
#include "rewrite/options.hpp"
#include "rewrite/result.hpp"
#include "scene/context/options.hpp"
#include "scene/flatten.hpp"
#include "support/edit_stream.hpp"
#include "support/enum_set.hpp"
#include "support/size_limit.hpp"

namespace svgnorm {

struct ConvertOptions : RewriteOptions {
  /// Set for a new document of plain paths, instead of edits in place.
  std::optional<FlattenOptions> flatten = std::nullopt;
  bool path_data = false; ///< the input is bare path data, one path to a line
  bool is_utf8 = false;   ///< whatever it declares, as for a string from JavaScript
  std::size_t max_size = default_size_limit; ///< after decompression
  EnumSet<Code> allowed = {};                ///< such messages are left out
  FrontEnd front_end = FrontEnd::command;
};

struct Message {
  Position position;
  std::string text;
  std::optional<Code> code = {}; ///< of the errors, only a refusal has one
};

/// The input cannot be converted, or its result is refused.
struct ConvertError : std::runtime_error {
  explicit ConvertError(const Message& cause)
      : std::runtime_error(cause.text), position(cause.position), code(cause.code) {}

  Message message() const { return {position, what(), code}; }

  Position position;
  std::optional<Code> code;
};

/// Nothing if its code is allowed.
std::optional<Message> message_for(Remark remark, Position position, const ConvertOptions& options);

/// What a conversion has to tell.
struct Findings {
  bool changed = false;
  std::vector<Message> warnings;
  std::vector<Message> notes; ///< of what was left as a precaution
  Counts counts;
  std::vector<PathRecord> records;
  /// What the root's viewport shows, in its user units. Empty if it has no size of its own.
  Box view;
  std::vector<std::string> tool_lines;

  /// Unless its code is allowed. Throws ConvertError for a refusal.
  void add(Remark remark, Position position, const ConvertOptions& options);
  void append(Findings&& other);
  /// 0 under Detail::none, which measures nothing.
  double max_error() const;
};

/// The result is held as edits, so that it can be written out without being put together first.
struct Converted {
  Findings findings;
  std::string_view source; ///< the input, decompressed
  EditList edits;          ///< of `source`
  Buffer decompressed;
  std::vector<FlatPart> parts;
  Offer offer; ///< of a survey
  /// Set if the result may not replace its source.
  std::optional<Message> loss;
  /// Set if the whole result went to the sink. There are no `edits` then.
  std::optional<std::size_t> streamed_size;

  std::size_t size() const;
  std::string bytes() const { return edits.applied_to(source); }
  Buffer compressed() const;
};

/// The library's one job. `bytes` may be gzip data, and in any encoding. They must outlive the
/// result. Throws ConvertError.
/// A `sink` may get the result while it is being made, and so a part of it before an error.
Converted convert(std::string_view bytes, const ConvertOptions& options, const Sink& sink = {});

} // namespace svgnorm
