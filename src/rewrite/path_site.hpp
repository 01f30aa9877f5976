#pragma once

#include "rewrite/normalize/plan.hpp"
#include "rewrite/path/rewriter.hpp"
#include "svg/document/placement.hpp"

namespace svgnorm::rewrite {

inline constexpr Placement as_written;

/// One piece of path data, wherever it lives.
struct PathSite {
  enum class Role : std::uint8_t {
    outline,  ///< drawn by `element`
    keyframe, ///< of an animation of `element`
    motion,   ///< moves `element`
    css,      ///< in a property of `element`
    anywhere, ///< in a style sheet or an entity, or on a line of its own
  };

  std::string_view data;
  /// Of `data`: in `expansion` if there is one, or else in the input.
  std::size_t offset = 0;
  const DecodedText* expansion = nullptr;
  std::size_t expansion_offset = 0; ///< in the input
  const OutlineChange* change = nullptr;
  const Placement* placement = &as_written; ///< the true one only if it is needed
  std::string_view id = {};
  std::string_view attribute = {}; ///< of `element`, if `data` is its whole value
  ElementId element = no_element;
  /// Paths of one group with the same commands morph into each other, so they get the same pieces.
  ElementId morph_group = no_element;
  Role role = Role::anywhere;
  PathSyntax syntax = PathSyntax::svg;

  bool adds_up = false; ///< its animation adds it to other path data
  bool carries_text = false;
  bool times_a_motion = false; ///< by its vertices, so it may get no more
  MarkedVertices marked = {};

  // Set by the conversion.
  HeldCurves held = {};
  bool has_new_pieces = false;

  Affine transform() const { return change != nullptr ? change->transform : Affine{}; }
  arc::Tolerance tolerance(const arc::Accuracy& accuracy) const {
    return tolerance_for(accuracy, *placement, data, transform());
  }

  /// The position in the input, of one that counts from where `offset` does.
  std::size_t input_offset(std::size_t position) const {
    if (change != nullptr && change->generated) {
      return change->offset;
    }
    return expansion != nullptr ? expansion_offset + expansion->raw_offset(position) : position;
  }
};

} // namespace svgnorm::rewrite
