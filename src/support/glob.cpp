#include "support/glob.hpp"

#include "support/errors.hpp"
#include "support/utf8.hpp"

#include <optional>

namespace svgnorm::support {
namespace {

// How much of the glob's start matches the one letter, or 0.
std::size_t matching_size(std::u32string_view glob, char32_t letter) {
  const std::size_t first = glob.starts_with(U"[!") || glob.starts_with(U"[^") ? 2 : 1;
  const std::size_t close =
      glob[0] == U'[' ? glob.find(U']', first + 1) : std::u32string_view::npos;
  if (close == std::u32string_view::npos) {
    return glob[0] == U'?' || glob[0] == letter ? 1 : 0;
  }
  bool is_listed = false;
  for (std::size_t at = first; at < close; ++at) {
    const char32_t low = glob[at];
    at += at + 2 < close && glob[at + 1] == U'-' ? 2 : 0;
    is_listed = is_listed || (letter >= low && letter <= glob[at]);
  }
  return is_listed == (first == 1) ? close + 1 : 0;
}

} // namespace

// Only the last star is ever tried again, which is enough and keeps the time down.
bool fits_glob(std::string_view glob, std::string_view text) {
  const std::u32string pattern = code_points_of(glob);
  const std::u32string letters = code_points_of(text);
  std::u32string_view rest = pattern;
  std::optional<std::u32string_view> after_star;
  std::size_t star_end = 0;
  for (std::size_t at = 0; at < letters.size();) {
    if (rest.starts_with(U'*')) {
      after_star = rest = rest.substr(1);
      star_end = at;
    } else if (const std::size_t size = rest.empty() ? 0 : matching_size(rest, letters[at])) {
      rest.remove_prefix(size);
      ++at;
    } else if (after_star) {
      rest = *after_star;
      at = ++star_end;
    } else {
      return false;
    }
  }
  return rest.find_first_not_of(U'*') == std::u32string_view::npos;
}

std::vector<std::string> without_braces(const std::string& glob) {
  constexpr std::size_t most_globs = 1000;
  const std::size_t close = glob.find('}');
  const std::size_t open = glob.rfind('{', close);
  if (close == npos || open == npos) {
    return {glob};
  }
  std::vector<std::string> globs;
  for_each_part(
      std::string_view(glob).substr(open + 1, close - open - 1), ",", [&](std::string_view one) {
        append_all(globs, without_braces(glob.substr(0, open).append(one).append(glob, close + 1)));
        if (globs.size() > most_globs) {
          throw UsageError(
              formatted("the braces in {} give more than {} globs", excerpt(glob), most_globs));
        }
      });
  return globs;
}

} // namespace svgnorm::support
