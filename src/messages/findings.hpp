#pragma once

#include "arc/deviation.hpp"
#include "geometry/box.hpp"
#include "messages/message.hpp"
#include "svgnorm/convert.hpp"

namespace svgnorm::messages {

/// How much is kept about each changed path.
enum class Detail { none, measures, geometry };

/// A sum has the largest of the sizes, and each operation once.
void add_to(std::optional<ToolpathFigures>& total, const ToolpathFigures& more);
void add_to(Statistics& sum, const Statistics& more);

/// What it takes to draw a changed path beside its source.
struct PathGeometry {
  std::string source;
  std::string result;
  Affine source_to_root;
  Affine result_to_root;
  std::vector<arc::Conversion> conversions; ///< in the root's user units; `bound` is as measured
};

/// One changed path.
struct PathRecord {
  std::size_t offset = 0;
  Position position; ///< left for the caller, who knows the whole text
  std::string id;
  std::size_t arcs = 0;
  std::size_t curves = 0;
  std::size_t pieces = 0;
  double error = 0;                       ///< in the root's user units
  Box bounds;                             ///< of the output, in its own coordinates
  std::unique_ptr<PathGeometry> geometry; ///< with Detail::geometry only
};

/// What a conversion has to tell beside its output.
struct Findings {
  std::vector<Message> messages;
  Statistics counts;
  std::vector<PathRecord> records;
  /// What the root's viewport shows, in its user units. Empty if it has no size of its own.
  Box view;
  /// Where flattening has put the source's page, as a square of side 1.
  std::optional<Affine> from_source;
  std::vector<std::string> tool_lines = {}; ///< path data, in order; with Detail::geometry only
  /// The refusal to replace the source, if the result lacks something that a person made.
  std::optional<Message> loss = {};

  /// Moves over the messages, records and counts.
  void take_from(Findings& other);
  /// Puts messages and records in text order, and drops repeated messages.
  void sort();
  std::size_t warning_count() const;
  /// 0 under Detail::none, which measures nothing.
  double max_error() const;
};

} // namespace svgnorm::messages
