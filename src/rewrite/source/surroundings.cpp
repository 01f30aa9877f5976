#include "rewrite/source/surroundings.hpp"

namespace svgnorm::rewrite {
namespace {

constexpr bool stands_before_a_value(char c) {
  return is_space(c) || c == '=' || c == ':' || c == '"' || c == '\'' || c == '\\' || c == '{' ||
         c == '`';
}

// Calls `visit(suffix, is_css)` for each marker="url(", marker-mid:url( or markerMid={"url(".
template <typename Visit>
void for_each_marker_property(std::string_view text, const Visit& visit) {
  for (std::size_t at = skip_past(text, 0, "marker"); at < text.size();
       at = skip_past(text, at, "marker")) {
    const std::size_t begin = at + (text[at] == '-' ? 1 : 0);
    at = skip_while(text, begin, is_letter);
    const std::size_t value = skip_while(text, at, stands_before_a_value);
    if (text.substr(value).starts_with("url(")) {
      visit(lowercase(text.substr(begin, at - begin)), trimmed(text.substr(at, value - at)) == ":");
    }
  }
}

// By SMIL, or by the components of Motion, react-spring and Reanimated.
bool animates_d(std::string_view text) {
  if (contains(text, "motion.path") || contains(text, "animated.path") ||
      contains(text, "AnimatedPath")) {
    return true;
  }
  for (std::size_t at = skip_past(text, 0, "attributeName"); at < text.size();
       at = skip_past(text, at, "attributeName")) {
    const std::size_t value = skip_while(text, at, stands_before_a_value);
    if (text.substr(value, skip_while(text, value, is_letter) - value) == "d") {
      return true;
    }
  }
  return false;
}

} // namespace

Surroundings::Surroundings(std::string_view text)
    : text_(text), is_json_(trimmed(text.substr(byte_order_mark_size(text))).starts_with('{') &&
                            trimmed(text).ends_with('}')) {}

void Surroundings::read_scope_of(std::size_t offset) {
  const std::size_t begin = is_json_ ? text_.rfind('\n', offset) + 1 : 0;
  scope_end_ = is_json_ ? skip_past(text_, offset, "\n") : text_.size();
  const std::string_view scope = text_.substr(begin, scope_end_ - begin);
  ++scopes_;
  marked_ = {};
  for_each_marker_property(scope, [&](std::string_view suffix, bool /*is_css*/) {
    marked_.has_mid = marked_.turns_at_mid = marked_.has_mid || suffix.empty() || suffix == "mid";
    marked_.turns_at_start = marked_.turns_at_start || suffix.empty() || suffix == "start";
    marked_.turns_at_end = marked_.turns_at_end || suffix.empty() || suffix == "end";
  });
  animates_data_ = animates_d(scope);
  animates_css_ = contains(scope, "keyframes") || contains(scope, "transition");
  has_text_on_a_path_ = contains(scope, "<textPath");
  is_android_ = contains(scope, "<resources") || contains(scope, ":pathData");
}

bool Surroundings::is_in_tag_with_id(const PathSite& site) const {
  constexpr std::size_t reach = 500;
  std::string_view before = text_.substr(0, site.offset);
  before = before.substr(before.size() - std::min(before.size(), reach));
  const std::string_view after = text_.substr(site.offset + site.data.size(), reach);
  return contains(before.substr(before.rfind('<') + 1), "id=") ||
         contains(after.substr(0, after.find('>')), "id=");
}

void Surroundings::constrain(PathSite& site) {
  if (site.offset >= scope_end_) {
    read_scope_of(site.offset);
  }
  std::size_t start = site.offset;
  while (start > 0 && stands_before_a_value(text_[start - 1])) {
    --start;
  }
  const bool is_in_css = text_.substr(0, start).ends_with("path(");
  site.marked = marked_;
  site.morph_group = animates_data_ || (animates_css_ && is_in_css) ? scopes_ : no_element;
  site.carries_text = has_text_on_a_path_ && is_in_tag_with_id(site);
  site.syntax = is_android_ ? PathSyntax::android : PathSyntax::svg;
}

bool has_marker_rule(std::string_view text) {
  bool is_found = false;
  for_each_marker_property(text,
                           [&](std::string_view, bool is_css) { is_found = is_found || is_css; });
  return is_found;
}

} // namespace svgnorm::rewrite
