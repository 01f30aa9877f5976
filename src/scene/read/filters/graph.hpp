#pragma once

#include "scene/model/paint.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm {

/// What one step of a filter works on.
struct FilterInput {
  enum class Kind : std::uint8_t { graphic, alpha, background, paint, step };

  Kind kind = Kind::graphic;
  std::size_t step = 0; ///< an earlier one

  friend bool operator==(const FilterInput&, const FilterInput&) = default;
};

/// One primitive, such as feOffset.
struct FilterStep {
  enum class Kind : std::uint8_t {
    // clang-format off
    flood, offset, blur, morphology, color_matrix, transfer, drop_shadow, blend, composite, merge,
    generator, other
    // clang-format on
  };

  ElementId element = no_element;
  Kind kind = Kind::other;
  std::string_view variant = {};        ///< its mode, operator or type
  std::vector<FilterInput> inputs = {}; ///< `in` and any `in2`; of a merge, the lowest first
  std::vector<double> values = {};      ///< of a colour matrix
  std::optional<Rgba> flood = {};       ///< nothing if its colour is not known
  bool is_clear = false;                ///< a flood with no opacity, whatever its colour
  bool has_own_region = false;
  bool is_in_linear_light = true;
};

/// The steps of a `filter`, with each name resolved. The last gives the result.
using FilterGraph = std::vector<FilterStep>;

FilterGraph read_filter(SourceDocument& source, ElementId filter);

inline FilterInput result_of_step(std::size_t step) {
  return {FilterInput::Kind::step, step};
}

} // namespace svgnorm
