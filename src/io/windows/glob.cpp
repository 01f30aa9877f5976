#include "io/system.hpp"
#include "io/windows/native.hpp"

// Windows has no fnmatch(), and its own patterns know no brackets.

namespace svgnorm {
namespace {

// How much of the glob's start matches the one letter, or 0.
std::size_t matching_size(std::wstring_view glob, wchar_t letter) {
  const std::size_t first = glob.starts_with(L"[!") || glob.starts_with(L"[^") ? 2 : 1;
  const std::size_t close = glob[0] == L'[' ? glob.find(L']', first + 1) : std::wstring_view::npos;
  if (close == std::wstring_view::npos) {
    return glob[0] == L'?' || glob[0] == letter ? 1 : 0;
  }
  bool is_listed = false;
  for (std::size_t at = first; at < close; ++at) {
    const wchar_t low = glob[at];
    at += at + 2 < close && glob[at + 1] == L'-' ? 2 : 0;
    is_listed = is_listed || (letter >= low && letter <= glob[at]);
  }
  return is_listed == (first == 1) ? close + 1 : 0;
}

} // namespace

// Only the last star is ever tried again, which is enough and keeps the time down.
bool matches_glob(const std::string& glob, const std::string& text) {
  const std::wstring pattern = to_wide(comparable_name(glob));
  const std::wstring letters = to_wide(comparable_name(text));
  std::wstring_view rest = pattern;
  std::optional<std::wstring_view> after_star;
  std::size_t star_end = 0;
  for (std::size_t at = 0; at < letters.size();) {
    if (rest.starts_with(L'*')) {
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
  return rest.find_first_not_of(L'*') == std::wstring_view::npos;
}

} // namespace svgnorm
