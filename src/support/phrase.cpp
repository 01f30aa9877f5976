#include "support/phrase.hpp"

#include <cassert>

namespace svgnorm::support {

Phrase::Phrase(Flag flag)
    : text_(formatted("--{}{}{}", flag.name, flag.value.empty() ? "" : " ", flag.value)),
      flags_{{0, flag.name.size(), text_.size()}} {}

Phrase Phrase::filled(std::string_view pattern, std::span<const Phrase> details,
                      std::span<const Flag> flags) {
  Phrase result;
  auto detail = details.begin();
  auto flag = flags.begin();
  for (std::size_t open = 0; (open = pattern.find('{')) != std::string::npos;
       pattern.remove_prefix(pattern.find('}') + 1)) {
    const bool is_detail = pattern[open + 1] == '}';
    assert(is_detail ? detail != details.end() : flag != flags.end());
    result.text_ += pattern.substr(0, open);
    result += is_detail ? *detail++ : *flag++;
  }
  result.text_ += pattern;
  return result;
}

std::string Phrase::with_flags_as(const std::function<std::string(Flag)>& spell) const {
  const std::string_view text = text_;
  std::string result;
  std::size_t done = 0;
  for (const auto& [start, name_size, size] : flags_) {
    const std::string_view words = text.substr(start + 2, size - 2);
    result += text.substr(done, start - done);
    result += spell({words.substr(0, name_size), words.substr(std::min(name_size + 1, size - 2))});
    done = start + size;
  }
  return result.append(text.substr(done));
}

Phrase Phrase::slice(std::size_t start, std::size_t end) const {
  Phrase part(text_.substr(start, end - start));
  for (const Mention& flag : flags_) {
    if (flag.start >= start && flag.start + flag.size <= end) {
      part.flags_.push_back({flag.start - start, flag.name_size, flag.size});
    }
  }
  return part;
}

Phrase& Phrase::operator+=(const Phrase& more) {
  for (const Mention& flag : more.flags_) {
    flags_.push_back({text_.size() + flag.start, flag.name_size, flag.size});
  }
  text_ += more.text_;
  return *this;
}

} // namespace svgnorm::support
