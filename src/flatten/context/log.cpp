#include "flatten/context/log.hpp"

#include "base/format.hpp"

#include <utility>

namespace svgnorm {
namespace {

struct Wording {
  std::string_view key;
  std::string_view kept;
  std::string_view dropped;
};

// In the order of `Leftover`.
constexpr auto wordings = std::to_array<Wording>({
    {"text", "text is kept as text: --text outline turns it into paths", "text is left out"},
    {"image", "an image is kept as it is", "an image is left out"},
    {"foreign_object", "a foreignObject is kept as it is", "a foreignObject is left out"},
    {"filter", "a filter is kept, with its transform", "a filter is left out"},
    {"pattern", "a pattern is kept as it is", "a pattern becomes one solid colour"},
    {"mask", "a mask is kept: it is not just opaque white and black, or it masks what is kept",
     "a soft mask is made hard, or left out"},
    {"clip_path", "a clip path is kept: it cuts or holds something that is not a path",
     "a clip path that cannot be worked out is left out"},
    {"animation", "", "animation is dropped: the result is the picture at rest"},
    {"state_rule", "",
     "a CSS rule for a state such as :hover, or one that cannot be judged, is dropped"},
    {"conditional_rule", "",
     "a CSS rule under @media or another condition is dropped: the result is for a light "
     "screen"},
    {"script", "", "scripts and event attributes are dropped, with whatever they would draw"},
    {"external_reference", "", "another file is never opened, so what it holds is missing"},
    {"unknown_value", "", "the picture may change: a value is not understood"},
    {"non_scaling_stroke", "", "a non-scaling stroke now scales with the drawing"},
    {"hairline", "",
     "a stroke is thinner than the tolerance, and its outline may be lost: use a smaller "
     "--tolerance"},
    {"hidden", "", ""},
    {"off_page", "", ""},
    {"white_part", "", "a white part over no ink is lost: white only cuts holes"},
    {"color", "", "colours and shades are lost: all the ink is one path"},
    {"faint_part", "", "a part that is less than half opaque is left out"},
});
static_assert(wordings.size() == static_cast<std::size_t>(Leftover::faint_part) + 1);

const Wording& wording_of(Leftover kind) {
  return wordings.at(static_cast<std::size_t>(kind));
}

} // namespace

void FlattenLog::keep(Leftover kind, std::size_t offset) {
  const Wording wording = wording_of(kind);
  if (ledger.counts.kept[wording.key]++ == 0) {
    const bool was_tried = kind == Leftover::text && !text_failure.empty();
    ledger.warnings.push_back(
        {offset,
         std::string(was_tried ? wording.kept.substr(0, wording.kept.find(':')) : wording.kept)});
  }
}

void FlattenLog::drop(Leftover kind, std::size_t offset, std::string_view detail) {
  const Wording wording = wording_of(kind);
  if (ledger.counts.dropped[wording.key]++ == 0 && !wording.dropped.empty()) {
    ledger.warnings.push_back(
        {offset, formatted("{}{}{}", wording.dropped, detail.empty() ? "" : ": ", detail)});
  }
}

void FlattenLog::drop_quietly(Leftover kind) {
  ++ledger.counts.dropped[wording_of(kind).key];
}

void FlattenLog::lose_html_words(std::size_t offset, std::string_view how, std::string_view words) {
  drop_quietly(Leftover::foreign_object);
  if (!std::exchange(has_lost_html_words_, true)) {
    warn(offset, formatted("a foreignObject {}, such as {}: export the drawing with SVG text in "
                           "place of HTML labels",
                           how, words));
  }
}

void FlattenLog::fail_text(std::size_t offset, const std::string& cause) {
  text_failure = text_failure.empty() ? cause : text_failure;
  warn(offset, "text cannot be outlined, since " + cause);
}

bool FlattenLog::has_dropped(Leftover kind) const {
  return ledger.counts.dropped.contains(wording_of(kind).key);
}

void FlattenLog::warn(std::size_t offset, const std::string& text) {
  say({offset, text}, false);
}

void FlattenLog::note(std::size_t offset, const std::string& text) {
  say({offset, text, true}, false);
}

void FlattenLog::warn_about(std::size_t offset, const std::string& text) {
  say({offset, text}, true);
}

void FlattenLog::note_about(std::size_t offset, const std::string& text) {
  say({offset, text, true}, true);
}

void FlattenLog::say(Warning message, bool names_the_element) {
  if (!said_.insert(message.text).second) {
    return;
  }
  if (names_the_element) {
    message.text = formatted("{} {}", name_at_(message.offset), message.text);
  }
  ledger.warnings.push_back(std::move(message));
}

} // namespace svgnorm
