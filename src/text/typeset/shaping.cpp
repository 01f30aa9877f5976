#include "support/format.hpp"
#include "text/typeset/line.hpp"
#include "text/typeset/text_block.hpp"
#include "text/typeset/typeset.hpp"
#include "text/unicode/unicode.hpp"

#include <utility>

namespace svgnorm::text {
namespace {

constexpr double small_capital_scale = 0.7;
constexpr double synthetic_slant = 0.25;
constexpr char32_t sharp_s = 0xDF;

bool shrinks_capitals(const svg::TextStyle& style) {
  return style.variants.has("all-small-caps") || style.variants.has("all-petite-caps");
}

bool wants_small_capitals(const svg::TextStyle& style) {
  return style.variants.has("small-caps") || style.variants.has("petite-caps") ||
         shrinks_capitals(style);
}

bool has_small_capitals(ChosenFont& font) {
  if (!font.has_small_capitals) {
    font.has_small_capitals = font.face->typeface().has_feature("smcp");
  }
  return font.has_small_capitals.value_or(false);
}

std::vector<svg::FontSetting> features_of(const TextSpan& span) {
  const svg::TextStyle& style = *span.style;
  std::vector<svg::FontSetting> features;
  if (!style.kerns) {
    features = {{"kern", 0}, {"vkrn", 0}};
  }
  const auto part_ligatures = [&] {
    features.insert(features.end(),
                    {{"liga", 0}, {"clig", 0}, {"calt", 0}, {"dlig", 0}, {"hlig", 0}});
  };
  if (style.is_hasty) {
    part_ligatures();
  }
  if (wants_small_capitals(style)) {
    features.insert(features.end(), {{"smcp", 1}, {"c2sc", shrinks_capitals(style) ? 1.0 : 0.0}});
  }
  style.variants.append_features(features);
  if (span.letter_spacing != 0) {
    part_ligatures();
  }
  append_all(features, style.features);
  return features;
}

// The capital of a sharp s is two letters.
std::vector<ShapedGlyph> shape_capitals(Font& font, ShapingRun run) {
  std::u32string capitals;
  std::vector<std::size_t> places;
  for (std::size_t at = run.begin; at < run.end; ++at) {
    capitals += run.context[at] == sharp_s ? U"SS" : run.context.substr(at, 1);
    places.resize(capitals.size(), at);
  }
  run.context = capitals;
  run.begin = 0;
  run.end = capitals.size();
  std::vector<ShapedGlyph> glyphs = font.shape(run);
  for (ShapedGlyph& glyph : glyphs) {
    glyph.cluster = places[glyph.cluster];
  }
  return glyphs;
}

// All that characters must share to be shaped together.
struct ShapingKey {
  ChosenFont* font = nullptr;
  Script script = 0;
  std::uint8_t level = 0;
  bool is_upright = false;
  bool is_shrunk = false;

  friend bool operator==(const ShapingKey&, const ShapingKey&) = default;
};

class LineShaper {
public:
  explicit LineShaper(Line& line) : line_(line), block_(line.block), text_(line.block.text) {}

  void run() {
    std::vector<TextRun> parts;
    for (const TextRun& run : block_.runs) {
      for (std::size_t at = run.begin; at < run.end; ++at) {
        if (line_.places[at].starts_chunk && !parts.empty()) {
          add_chunk(parts);
          parts.clear();
        }
        if (parts.empty() || at == run.begin) {
          parts.push_back({run.span, at, at});
        }
        ++parts.back().end;
      }
    }
    add_chunk(parts);
  }

private:
  void add_chunk(std::span<const TextRun> parts) {
    chunk_begin_ = parts.front().begin;
    chunk_end_ = parts.back().end;
    levels_ = levels_of(block_, parts);
    script_ = 0;
    for (std::size_t at = chunk_begin_; at < chunk_end_ && script_ == 0; ++at) {
      script_ = script_of(letter_ = text_[at]);
    }
    letter_ = script_ == 0 ? 0 : letter_;
    const std::size_t first = line_.clusters.size();
    for (auto part = parts.begin(); part != parts.end();) {
      TextRun joined = *part;
      while (++part != parts.end() && block_.joins_spans && is_set_alike(joined.span, part->span)) {
        joined.end = part->end;
      }
      add_part(joined);
    }
    line_up(std::span(line_.clusters).subspan(first));
  }

  void line_up(std::span<Cluster> clusters) {
    std::vector<std::uint8_t> levels;
    double width = 0;
    for (const Cluster& cluster : clusters) {
      levels.push_back(cluster.level);
      width += cluster.advance;
    }
    const bool runs_backwards = block_.spans[0].style->is_right_to_left;
    double pen = runs_backwards ? line_end_ - width : line_end_;
    line_end_ += runs_backwards ? -width : width;
    for (const std::size_t index : visual_order(levels)) {
      clusters[index].natural = pen;
      pen += clusters[index].advance;
    }
  }

  bool is_set_alike(std::size_t one, std::size_t other) const {
    const auto setting = [&](std::size_t index) {
      const TextSpan& span = block_.spans[index];
      const SpanFont& font = line_.fonts[index];
      return std::tie(font.chain, font.drop, font.position, font.path_span, span.size,
                      span.language, span.letter_spacing, span.word_spacing, span.length,
                      span.style->orientation, span.style->may_shrink_capitals);
    };
    return setting(one) == setting(other) &&
           features_of(block_.spans[one]) == features_of(block_.spans[other]);
  }

  void add_part(const TextRun& part) {
    features_ = features_of(block_.spans[part.span]);
    std::vector<std::pair<ShapingKey, std::size_t>> items; // and where each ends
    for (std::size_t at = part.begin; at < part.end;) {
      const std::size_t end = end_of_cluster(std::u32string_view(text_).substr(0, part.end), at);
      const ShapingKey key = key_for(part.span, at, end);
      if (items.empty() || items.back().first != key) {
        items.emplace_back(key, end);
      }
      at = items.back().second = end;
    }
    std::size_t begin = part.begin;
    for (const auto& [key, end] : items) {
      add_item(key, {part.span, std::exchange(begin, end), end});
    }
  }

  ShapingKey key_for(std::size_t span, std::size_t at, std::size_t end) {
    const svg::TextStyle& style = *block_.spans[span].style;
    if (const Script own = script_of(text_[at]); own != 0) {
      script_ = own;
      letter_ = text_[at];
    }
    FontChain& chain = *line_.fonts[span].chain;
    if ((text_[at] == 0x2028 || text_[at] == 0x2029) &&
        !chain.primary()->face->has_character(text_[at])) { // which part lines elsewhere
      text_[at] = U' ';
    }
    const std::u32string_view cluster = std::u32string_view(text_).substr(at, end - at);
    ShapingKey key{chain.font_for(cluster, letter_), script_, levels_[at - chunk_begin_]};
    key.is_upright = block_.spans[0].style->writing_mode == svg::WritingMode::vertical &&
                     (style.orientation == svg::TextOrientation::upright ||
                      (style.orientation == svg::TextOrientation::mixed && is_upright(text_[at])));
    if (wants_small_capitals(style) && style.may_shrink_capitals &&
        !has_small_capitals(*key.font)) {
      key.is_shrunk =
          capital_of(text_[at]) != text_[at] || text_[at] == sharp_s || shrinks_capitals(style);
      text_[at] = capital_of(text_[at]);
      key.font = chain.font_for(cluster, letter_);
    }
    return key;
  }

  std::vector<ShapedGlyph> shape(const ShapingKey& key, const TextRun& item) const try {
    std::vector<svg::FontSetting> features = key.font->tuning.features;
    append_all(features, features_);
    ShapingRun run{std::u32string_view(text_).substr(chunk_begin_, chunk_end_ - chunk_begin_),
                   item.begin - chunk_begin_,
                   item.end - chunk_begin_,
                   key.script,
                   key.level % 2 == 1,
                   key.is_upright,
                   block_.spans[item.span].language,
                   features};
    return key.is_shrunk ? shape_capitals(*key.font->font, run) : key.font->font->shape(run);
  } catch (const FontError& error) {
    throw FontError(formatted("{} {}", key.font->name(), error.what()));
  }

  void add_item(const ShapingKey& key, const TextRun& item) {
    const TextSpan& span = block_.spans[item.span];
    const double size =
        span.size * key.font->tuning.scale * (key.is_shrunk ? small_capital_scale : 1);
    const Affine to_pen = glyph_to_pen(key, line_.fonts[item.span], size);
    const auto first = static_cast<std::ptrdiff_t>(line_.clusters.size());
    std::size_t last_begin = npos;
    for (const ShapedGlyph& glyph : shape(key, item)) {
      const std::size_t begin = chunk_begin_ + glyph.cluster;
      if (std::exchange(last_begin, begin) != begin) {
        line_.clusters.push_back({begin, item.end, run_, line_.glyphs.size(), 0, 0, key.level});
      }
      Cluster& cluster = line_.clusters.back();
      const Affine skew{
          1, 0, key.font->is_skewed ? -synthetic_slant : 0, 1, glyph.offset.x, glyph.offset.y};
      line_.glyphs.push_back(
          {key.font, glyph.id, Affine::translation({cluster.advance, 0}) * to_pen * skew, size});
      cluster.end_glyph = line_.glyphs.size();
      cluster.advance += glyph.advance * size;
    }
    if (key.level % 2 == 1 && !key.is_upright) {
      std::reverse(line_.clusters.begin() + first, line_.clusters.end());
    }
    for (auto cluster = line_.clusters.begin() + first; cluster != line_.clusters.end();
         ++cluster) {
      while (block_.runs[run_].end <= cluster->begin) {
        ++run_;
      }
      cluster->run = run_;
      cluster->end = cluster + 1 == line_.clusters.end() ? item.end : cluster[1].begin;
      const bool is_a_space = text_[cluster->begin] == ' ' || text_[cluster->begin] == 0xA0;
      const bool is_spaced = is_a_space || (cluster->advance != 0 && !is_cursive(key.script));
      cluster->advance +=
          (is_spaced ? span.letter_spacing : 0) + (is_a_space ? span.word_spacing : 0);
    }
  }

  static Affine glyph_to_pen(const ShapingKey& key, const SpanFont& font, double size) {
    if (!key.is_upright) {
      return {size, 0, 0, size, 0, font.drop};
    }
    const double middle =
        font.drop - size * (key.font->metrics.ascent - key.font->metrics.descent) / 2;
    return {0, -size, size, 0, 0, middle};
  }

  Line& line_;
  const TextBlock& block_;
  std::u32string text_; ///< with capitals where small ones are made of them
  std::size_t chunk_begin_ = 0;
  std::size_t chunk_end_ = 0;
  std::vector<std::uint8_t> levels_;
  Script script_ = 0;
  char32_t letter_ = 0; ///< the nearest with a script of its own
  std::size_t run_ = 0;
  std::vector<svg::FontSetting> features_;
  double line_end_ = 0;
};

} // namespace

void shape_line(Line& line) {
  LineShaper(line).run();
}

bool is_cursive(Script script) {
  const std::array tag{static_cast<char>(script >> 24), static_cast<char>(script >> 16),
                       static_cast<char>(script >> 8), static_cast<char>(script)};
  return has_word("Arab Mand Mong Nkoo Phag Rohg Syrc", {tag.data(), tag.size()});
}

} // namespace svgnorm::text
