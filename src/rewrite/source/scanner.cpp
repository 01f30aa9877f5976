#include "rewrite/source/scanner.hpp"

#include "rewrite/source/escapes.hpp"
#include "svg/path/number.hpp"
#include "svg/path/parser.hpp"

#include <bit>
#include <cstring>

// The scanner keeps no count of quotes, which a comment or a regular expression would upset. It
// looks for a move or an arc, takes the run of path characters around it, and judges that run by
// what stands on both sides.

namespace svgnorm::rewrite {
namespace {

using Kind = SourceFind::Kind;

constexpr std::string_view echarts_prefix = "path://";

// Both compilers turn each operation on these into one instruction, where the processor has it.
using Bytes [[gnu::vector_size(16)]] = std::uint8_t;

static_assert(std::endian::native == std::endian::little);

// Marks each of 16 places where a move or an arc may start, or "svg+xml," ends. It reads 18 bytes.
[[gnu::always_inline]] inline std::array<std::uint64_t, 2> hints_at(const char* bytes) {
  const auto load = [bytes](std::size_t offset) {
    Bytes loaded;
    std::memcpy(&loaded, bytes + offset, sizeof loaded);
    return loaded;
  };
  const auto within = [](Bytes c, std::uint8_t low, std::uint8_t high) {
    return c - low <= static_cast<std::uint8_t>(high - low);
  };
  const Bytes letter = load(0) | 0x20;
  const Bytes second = load(1);
  const Bytes third = load(2);
  const auto value_follows = within(second, '0', '9') | (second == '{');
  const auto value_is_near =
      ((second <= '\'') | within(second, '-', '.')) &
      (within(third, '-', '9') | (third <= '%') | (third == '{') | (third == '+'));
  const auto ends_type = (second == 'l') & ((third == ',') | (third == ';'));
  const auto marks =
      ((letter == 'a') | (letter == 'm')) & (value_follows | value_is_near | ends_type) & 1;
  std::array<std::uint64_t, 2> words{};
  std::memcpy(words.data(), &marks, sizeof words);
  return words;
}

// `visit` may move `resume` on.
template <typename Visit>
void for_each_hint(std::string_view text, const std::size_t& resume, const Visit& visit) {
  std::array<char, sizeof(Bytes) + 2> padded{};
  for (std::size_t at = 0; at < text.size(); at += sizeof(Bytes)) {
    const char* bytes = text.data() + at;
    if (text.size() - at < padded.size()) [[unlikely]] {
      padded.fill('_');
      text.copy(padded.data(), padded.size(), at);
      bytes = padded.data();
    }
    const std::array<std::uint64_t, 2> words = hints_at(bytes);
    if ((words[0] | words[1]) == 0) [[likely]] {
      continue;
    }
    for (std::size_t half = 0; half < words.size(); ++half) {
      for (std::uint64_t word = words[half]; word != 0; word &= word - 1) {
        const std::size_t hint =
            at + 8 * half + static_cast<std::size_t>(std::countr_zero(word) / 8);
        if (hint >= resume) {
          visit(hint);
        }
      }
    }
    at = std::max(at + sizeof(Bytes), resume) - sizeof(Bytes);
  }
}

constexpr auto path_characters = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    table[byte] = svg::argument_count(c) >= 0 || svg::starts_number(c) || is_space(c) || c == ',' ||
                  to_lower(c) == 'e';
  }
  return table;
}();

constexpr bool is_path_character(char c) {
  return path_characters[static_cast<unsigned char>(c)];
}

/// What a renderer would make of a run.
struct Reading {
  std::size_t segments = 0;
  std::size_t arcs = 0;
  std::size_t loose_values = 0; ///< of an arc that breaks off
  char first = 0;
  char last = 0;
  bool has_error = false;
};

Reading reading_of(std::string_view data) {
  Reading reading;
  svg::PathParser parser(data);
  svg::Segment segment;
  for (; parser.next(segment); ++reading.segments) {
    reading.arcs += segment.command() == 'A' ? 1 : 0;
    reading.first = reading.segments == 0 ? segment.letter : reading.first;
    reading.last = segment.command();
  }
  reading.has_error = parser.error().has_value();
  if (reading.has_error && reading.segments > 0 && segment.command() == 'A') {
    for (std::string_view rest = data.substr(segment.numbers_begin());
         svg::skip_separator(rest), svg::take_number(rest);) {
      ++reading.loose_values;
    }
  }
  return reading;
}

class Scanner {
public:
  explicit Scanner(std::string_view text) : text_(text) {}

  std::vector<SourceFind> scan() && {
    for_each_hint(text_, resume_, [this](std::size_t at) {
      text_[at + 1] == 'l' ? look_for_url(at) : judge(run_around(at));
    });
    return std::move(finds_);
  }

private:
  SourceFind run_around(std::size_t at) {
    SourceFind run{Kind::whole, at, at};
    while (run.begin > resume_) {
      const std::size_t blank = escaped_blank_before(text_, run.begin);
      if (blank == 0 && !is_path_character(text_[run.begin - 1])) {
        break;
      }
      run.has_escapes = run.has_escapes || blank > 0;
      run.begin = std::max(resume_, run.begin - std::max<std::size_t>(blank, 1));
    }
    // The digits of \u0022 belong to the quote.
    const std::string_view before = text_.substr(0, run.begin);
    run.begin = std::min(at, run.begin + (before.ends_with("\\u")   ? 4
                                          : before.ends_with("\\x") ? 2
                                                                    : 0));
    while ((run.end = skip_while(text_, run.end, is_path_character)) < text_.size()) {
      const std::size_t blank = escaped_blank_at(text_, run.end);
      if (blank == 0) {
        break;
      }
      run.has_escapes = true;
      run.end += blank;
    }
    resume_ = run.end;
    return run;
  }

  void judge(SourceFind run) {
    std::size_t start = run.begin;
    if (start > 0 && fill_rule_size(text_.substr(start - 1, 2)) > 0) {
      start = skip_spaces_back(text_, start - 1);
      ++run.begin;
    }
    start -= text_.substr(0, start).ends_with(echarts_prefix) ? echarts_prefix.size() : 0;
    const std::string_view raw = text_.substr(run.begin, run.end - run.begin);
    const Delimiters around = delimiters_before(text_, start);
    // A name or a version, such as m1-2-3-4, has no separator. Every arc has one.
    if (!around.opener.empty() && to_upper(first_letter_of(run)) == 'M' &&
        raw.find_first_of(" ,\t\n\\&") != npos) {
      const Reading reading = reading_of(run.has_escapes ? with_plain_blanks(raw) : raw);
      // "M8 20 A2" is a screw.
      const bool goes_on = reading.loose_values > 0 && run.end < text_.size() &&
                           (text_[run.end] == '\\' || hole_at(text_, run.end) > 0 ||
                            is_continued(text_, run.end + 1, around.closer));
      run.arcs = reading.arcs + (reading.loose_values >= (goes_on ? 1 : 5) ? 1 : 0);
      if (!reading.has_error && reading.segments > 1 &&
          stands_alone(start, run.end, around, reading)) {
        finds_.push_back(run);
        return;
      }
    }
    const bool is_in_string = !around.opener.empty() || is_a_value_at(start);
    std::size_t arcs = 0;
    for (std::size_t at = run.begin; at < run.end; ++at) {
      arcs += to_upper(text_[at]) == 'A' && reads_as_arc(at + 1, is_in_string) ? 1 : 0;
    }
    run.kind = Kind::partial;
    run.arcs = std::max(run.arcs, arcs);
    if (run.arcs > 0) {
      finds_.push_back(run);
    }
  }

  // Though no quote comes just before: after a hole, a margin's bar, an escape, `d=`, or a key of
  // YAML.
  bool is_a_value_at(std::size_t start) const {
    const std::string_view before = text_.substr(0, start);
    if (!before.ends_with(':')) {
      return before.ends_with('}') || before.ends_with('|') || before.ends_with('\\') ||
             before.ends_with("d=");
    }
    std::size_t key = start - 1;
    while (key > 0 && (is_name_char(text_[key - 1]) || text_[key - 1] == ' ')) {
      --key;
    }
    return key == 0 || text_[key - 1] == '\n';
  }

  std::size_t after_blanks(std::size_t at) const {
    while ((at = skip_spaces(text_, at)) < text_.size()) {
      const std::size_t blank =
          text_.substr(at).starts_with("\\ ") ? 1 : escaped_blank_at(text_, at);
      if (blank == 0) {
        break;
      }
      at += blank;
    }
    return at;
  }

  char first_letter_of(const SourceFind& run) const { return text_[after_blanks(run.begin)]; }

  // Text that is joined on could repeat the last command, or lengthen its last number. Text before
  // it would move the start of a relative path.
  bool stands_alone(std::size_t start, std::size_t end, const Delimiters& around,
                    const Reading& reading) const {
    const std::size_t outside = skip_spaces_back(text_, start - around.opener.size());
    return text_.substr(end).starts_with(around.closer) &&
           (reading.last == 'Z' ||
            !is_followed_by_more(end + around.closer.size(), around.closer)) &&
           (reading.first == 'M' || !text_.substr(0, outside).ends_with('+'));
  }

  // Code may also join the next string later on. Only a smooth curve, or an arc with no letter,
  // would then be read otherwise.
  bool is_followed_by_more(std::size_t at, std::string_view closer) const {
    const std::size_t start = start_of_next_string(text_, at, closer);
    const std::size_t next = start == npos ? text_.size() : after_blanks(start);
    std::string_view values = text_.substr(std::min(next + 1, text_.size()));
    svg::skip_separator(values);
    const bool is_smooth = next < text_.size() && contains("sStT", text_.substr(next, 1)) &&
                           svg::take_number(values) &&
                           (svg::skip_separator(values), svg::take_number(values));
    return is_continued(text_, at, closer) || is_smooth || reads_as_arc(next, true);
  }

  // Seven values, each a number or a hole. An arc with no hole counts only in a string, since a
  // comment may quote one.
  bool reads_as_arc(std::size_t at, bool is_in_string) const {
    bool has_hole = false;
    bool has_plain_flag = false;
    for (std::size_t value = 0; value < 7; ++value) {
      const std::size_t previous = at;
      at = after_blanks(at);
      at = value > 0 && text_.substr(at).starts_with(',') ? after_blanks(at + 1) : at;
      if (at >= text_.size() || (value == 3 && at == previous)) {
        return false;
      }
      const std::size_t sign = text_[at] == '-' ? 1 : 0;
      std::string_view rest = text_.substr(at);
      if (const std::size_t hole = hole_at(text_, at + sign)) {
        has_hole = true;
        at += sign + hole;
      } else if (value == 3 || value == 4) {
        if (text_[at] != '0' && text_[at] != '1') {
          return false;
        }
        has_plain_flag = true;
        ++at;
      } else if (svg::take_number(rest)) {
        has_plain_flag = has_plain_flag || value == 2;
        at = text_.size() - rest.size();
      } else {
        // A joined string may end before its last values.
        return value >= 5 && has_hole && has_plain_flag;
      }
    }
    return has_plain_flag && (has_hole || is_in_string);
  }

  // The first that no backslash escapes.
  std::size_t position_of_closer(std::string_view closer, std::size_t from) {
    std::size_t at = has_item(missing_closers_, closer) ? npos : text_.find(closer, from);
    while (at != npos && text_[at - 1] == '\\') {
      at = text_.find(closer, at + 1);
    }
    if (at == npos && !has_item(missing_closers_, closer)) {
      missing_closers_.push_back(closer);
    }
    return at;
  }

  void look_for_url(std::size_t at) {
    for (const std::string_view type : {"data:image/svg+x", "data:image\\/svg+x"}) {
      if (at < resume_ + type.size() || !text_.substr(0, at).ends_with(type)) {
        continue;
      }
      const std::size_t begin = at - type.size();
      const std::size_t start = skip_spaces_back(text_, begin);
      const std::string_view closer =
          text_.substr(0, start).ends_with('(') ? ")" : delimiters_before(text_, start).closer;
      const std::size_t end =
          closer.empty() ? skip_while(text_, at, [](char c) { return !is_space(c) && c != '"'; })
                         : position_of_closer(closer, at);
      if (end != npos) {
        finds_.push_back({Kind::url, begin, end});
        resume_ = end;
      }
    }
  }

  std::string_view text_;
  std::size_t resume_ = 0; ///< all before it has been judged
  std::vector<std::string_view> missing_closers_;
  std::vector<SourceFind> finds_;
};

} // namespace

std::vector<SourceFind> scan_source(std::string_view text) {
  return Scanner(text).scan();
}

SourceFind* find_at(std::vector<SourceFind>& finds, std::size_t offset) {
  const auto found = std::partition_point(
      finds.begin(), finds.end(), [&](const SourceFind& find) { return find.end <= offset; });
  return found != finds.end() && found->begin <= offset ? &*found : nullptr;
}

std::size_t fill_rule_size(std::string_view data) {
  const std::size_t start = skip_spaces(data, 0);
  return data.substr(start).starts_with("F0") || data.substr(start).starts_with("F1") ? start + 2
                                                                                      : 0;
}

} // namespace svgnorm::rewrite
