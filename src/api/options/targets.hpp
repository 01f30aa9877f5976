#pragma once

#include "support/named.hpp"

#include <array>
#include <string>

namespace svgnorm::api {

/// What a target does that no flag does.
struct TargetTraits {
  bool is_font = false;
  bool fits_glyph = false;
  bool is_machine = false; ///< so its work is measured, also on a merged shape
  bool cuts_parts = false; ///< which a lost line would spoil
  bool is_cutter = false;  ///< whose blade follows the edges of a fill
  bool is_laser = false;   ///< whose driver cuts hairlines, and engraves other lines
  bool is_plotter = false; ///< whose pen draws the edges of a fill as it does any line
};

/// A name for some flags. The help and the manual's table are written from this.
struct Target {
  std::string_view purpose;
  std::string_view flags;
  TargetTraits traits;
};

// clang-format off
inline constexpr auto targets = std::to_array<Named<Target>>({
    {"font", {"an icon as one filled path", "--merge --size 1000", {.is_font = true}}},
    {"truetype", {"an icon as a sound glyph", "--plain --merge --height 1000 --to quad -p 0 -t 1.5", {.is_font = true, .fits_glyph = true}}},
    {"cutter", {"lines as drawn, in mm", "--text outline --strokes center --units mm --to line -t 0.05mm", {.is_machine = true, .cuts_parts = true, .is_cutter = true}}},
    {"laser", {"each line once, holes first", "--plain --strokes center --units mm --to line -t 0.05mm --dedupe --join --sort inner", {.is_machine = true, .cuts_parts = true, .is_laser = true}}},
    {"plotter", {"visible lines, short travel", "--plain --strokes center --units mm --to line -t 0.05mm --occlude --dedupe --join --sort travel", {.is_machine = true, .is_plotter = true}}},
    {"cad", {"joined lines, true arcs", "--plain --strokes center --units mm --to arc -t 0.05mm --join", {.is_machine = true, .cuts_parts = true}}},
    {"android", {"a drawable for an app", "--plain --format android", {}}},
});
// clang-format on

/// Its flags, and what it does beyond them.
inline std::string meaning_of(const Target& target) {
  return std::string(target.flags) +
         (target.traits.fits_glyph ? "; also, it refits the curves for TrueType, which no flag does"
                                   : "") +
         (target.traits.is_laser ? "; also, white is no work, and each line width is an operation"
                                 : "") +
         (target.traits.is_plotter ? "; also, fills become lines" : "") +
         (target.traits.cuts_parts ? "; a part that the page cuts open is refused" : "");
}

} // namespace svgnorm::api
