#pragma once

#include "arc/deviation.hpp"
#include "geometry/box.hpp"
#include "messages/diagnostic.hpp"

#include <map>
#include <memory>
#include <optional>
#include <tuple>

namespace svgnorm {

/// How much is kept about each changed path.
enum class Detail { none, measures, geometry };

/// What tells one operation of a machine from another.
struct OperationKey {
  std::string layer; ///< its whole path, as in Cut/Holes
  std::string color;
  bool is_engraving = false;
  // Of a laser's lines; else 0.
  double width = 0;
  double opacity = 0;

  std::string_view role() const { return is_engraving ? "engraving" : "line"; }
  auto fields() const { return std::tie(layer, color, is_engraving, width, opacity); }
  bool operator==(const OperationKey& other) const { return fields() == other.fields(); }
  bool operator<(const OperationKey& other) const { return fields() < other.fields(); }
};

struct OperationFigures {
  OperationKey key;
  double length = 0;
  std::size_t contours = 0;
};

/// What a machine does, in the result's units.
struct ToolpathFigures {
  Point size;            ///< of the page; the largest, in a sum
  std::string_view unit; ///< empty if the result has none
  double length = 0;
  double travel = 0;
  std::size_t open = 0;
  std::size_t closed = 0;
  // What the passes saved.
  double occluded = 0;
  double deduped = 0;
  std::size_t joins = 0;
  double travel_saved = 0;

  Point drawn_size;      ///< of the box around the lines; the largest, in a sum
  std::size_t lines = 0; ///< segments
  std::size_t arcs = 0;
  std::vector<OperationFigures> operations = {}; ///< in order; a sum of jobs has each key once

  ToolpathFigures& operator+=(const ToolpathFigures& other);
};

struct Counts {
  std::size_t paths = 0; ///< changed
  std::size_t arcs = 0;
  std::size_t curves = 0;
  std::size_t pieces = 0;
  std::size_t arcs_left = 0;
  std::size_t shapes = 0;
  std::size_t shapes_left = 0;
  std::size_t transforms = 0;
  std::size_t transforms_left = 0;
  /// By kind, when flattening.
  std::map<std::string_view, std::size_t> kept = {};
  std::map<std::string_view, std::size_t> dropped = {};
  std::optional<ToolpathFigures> toolpath = {};
  std::map<std::string, std::size_t> missing_fonts = {}; ///< how many files want each family

  Counts& operator+=(const Counts& other);
};

/// What it takes to draw a changed path beside its source.
struct PathGeometry {
  std::string source;
  std::string result;
  Affine source_to_root;
  Affine result_to_root;
  std::vector<Conversion> conversions; ///< in the root's user units; `bound` is as measured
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

/// What every depth reports beside its output.
struct Ledger {
  std::vector<Warning> warnings;
  Counts counts;
  std::vector<PathRecord> records;
  /// What the root's viewport shows, in its user units. Empty if it has no size of its own.
  Box view;
  std::vector<std::string> tool_lines = {}; ///< path data, in order; with Detail::geometry only
  /// The refusal to replace the source, if the result lacks something that a person made.
  std::optional<Warning> loss = {};

  /// Leaves `other` empty, with its memory.
  void take_from(Ledger& other);
  /// Puts warnings and records in text order, and drops repeated warnings.
  void sort();
};

} // namespace svgnorm
