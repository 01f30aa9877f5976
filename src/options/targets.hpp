#pragma once

#include "flatten/context/options.hpp"

namespace svgnorm {

/// A name for some flags. The help and the manual's table are written from this.
struct Target {
  std::string_view purpose;
  std::string_view flags;
  TargetTraits traits;
};

// clang-format off
inline constexpr auto targets = std::to_array<Named<Target>>({
    {"font", {"a font builder that keeps cubics", "--merge --size 1000", {}}},
    {"truetype", {"a TrueType glyph", "--plain --merge --height 1000 --to quad -p 0 -t 1.5", {.fits_glyph = true}}},
    {"cutter", {"lines as drawn, for a knife", "--strokes center --units mm --to line -t 0.05mm", {.is_machine = true, .cuts_parts = true}}},
    {"laser", {"each line once, holes first", "--plain --strokes center --units mm --to line -t 0.05mm --dedupe --join --sort inner", {.is_machine = true, .cuts_parts = true}}},
    {"plotter", {"no hidden lines, short travel", "--plain --strokes center --units mm --to line -t 0.05mm --occlude --dedupe --join --sort travel", {.is_machine = true}}},
    {"cad", {"lines and true arcs", "--plain --strokes center --units mm --to arc -t 0.05mm --join", {.is_machine = true, .cuts_parts = true}}},
});
// clang-format on

/// Its flags, and what it does beyond them.
inline std::string meaning_of(const Target& target) {
  return std::string(target.flags) +
         (target.traits.fits_glyph ? "; it also refits the curves, to give a sound glyph" : "") +
         (target.traits.cuts_parts ? "; a part that the page cuts is also a warning, not a note"
                                   : "");
}

} // namespace svgnorm
