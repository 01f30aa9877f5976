#include "text/typeset/text_block.hpp"
#include "text/unicode/unicode.hpp"

namespace svgnorm::text {
namespace {

struct BidiControls {
  std::u32string opening;
  std::u32string closing;
};

// By CSS Writing Modes 3, section 2.4.2.
BidiControls controls_of(const svg::TextStyle& style) {
  constexpr char32_t pop = 0x202C;
  constexpr char32_t first_strong_isolate = 0x2068;
  constexpr char32_t pop_isolate = 0x2069;
  const char32_t side = style.is_right_to_left ? 1 : 0;
  const char32_t embedding = 0x202A + side;
  const char32_t overriding = 0x202D + side;
  const char32_t isolate = 0x2066 + side;
  switch (style.own.bidi) {
  case svg::BidiMode::embed: return {{embedding}, {pop}};
  case svg::BidiMode::override: return {{overriding}, {pop}};
  case svg::BidiMode::isolate: return {{isolate}, {pop_isolate}};
  case svg::BidiMode::isolate_override:
    return {{first_strong_isolate, overriding}, {pop, pop_isolate}};
  case svg::BidiMode::plaintext: return {{first_strong_isolate}, {pop_isolate}};
  case svg::BidiMode::normal: break;
  }
  return {};
}

// Those with a unicode-bidi, the outermost first.
std::vector<std::size_t> steering_spans(const TextBlock& block, std::size_t span) {
  std::vector<std::size_t> spans;
  for (; span != npos; span = block.spans[span].parent) {
    if (block.spans[span].style->own.bidi != svg::BidiMode::normal) {
      spans.insert(spans.begin(), span);
    }
  }
  return spans;
}

} // namespace

std::vector<std::uint8_t> levels_of(const TextBlock& block, std::span<const TextRun> parts) {
  const std::size_t begin = parts.front().begin;
  const bool is_right_to_left = block.spans[begin == 0 ? 0 : parts[0].span].style->is_right_to_left;
  std::u32string marked;
  std::vector<std::size_t> starts;
  std::vector<std::size_t> open;
  for (const TextRun& part : parts) {
    const std::vector<std::size_t> wanted = steering_spans(block, part.span);
    const auto shared = static_cast<std::size_t>(
        std::mismatch(open.begin(), open.end(), wanted.begin(), wanted.end()).first - open.begin());
    for (; open.size() > shared; open.pop_back()) {
      marked += controls_of(*block.spans[open.back()].style).closing;
    }
    while (open.size() < wanted.size()) {
      marked += controls_of(*block.spans[open.emplace_back(wanted[open.size()])].style).opening;
    }
    starts.push_back(marked.size());
    marked.append(block.text, part.begin, part.end - part.begin);
  }
  constexpr char32_t first_right_to_left = 0x590;
  std::vector<std::uint8_t> levels(parts.back().end - begin);
  if (is_right_to_left || *std::max_element(marked.begin(), marked.end()) >= first_right_to_left) {
    const std::vector<std::uint8_t> all = bidi_levels(marked, is_right_to_left);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      std::copy_n(&all[starts[i]], parts[i].end - parts[i].begin, &levels[parts[i].begin - begin]);
    }
  }
  return levels;
}

} // namespace svgnorm::text
