#include "support/ascii.hpp"
#include "svg/css/font_values.hpp"
#include <array>
#include <cstdint>

namespace svgnorm::svg {
namespace {

struct VariantRow {
  std::string_view longhand;
  std::string_view keyword;
  std::string_view features;
};

// By CSS Fonts 4, section 6.
constexpr auto variant_rows = std::to_array<VariantRow>({
    {"ligatures", "none", "-liga -clig -dlig -hlig -calt"},
    {"ligatures", "common-ligatures", "+liga +clig"},
    {"ligatures", "no-common-ligatures", "-liga -clig"},
    {"ligatures", "discretionary-ligatures", "+dlig"},
    {"ligatures", "no-discretionary-ligatures", "-dlig"},
    {"ligatures", "historical-ligatures", "+hlig"},
    {"ligatures", "no-historical-ligatures", "-hlig"},
    {"ligatures", "contextual", "+calt"},
    {"ligatures", "no-contextual", "-calt"},
    {"caps", "small-caps", ""},
    {"caps", "all-small-caps", ""},
    {"caps", "petite-caps", ""},
    {"caps", "all-petite-caps", ""},
    {"caps", "unicase", "+unic"},
    {"caps", "titling-caps", "+titl"},
    {"numeric", "lining-nums", "+lnum"},
    {"numeric", "oldstyle-nums", "+onum"},
    {"numeric", "proportional-nums", "+pnum"},
    {"numeric", "tabular-nums", "+tnum"},
    {"numeric", "diagonal-fractions", "+frac"},
    {"numeric", "stacked-fractions", "+afrc"},
    {"numeric", "ordinal", "+ordn"},
    {"numeric", "slashed-zero", "+zero"},
    {"position", "sub", "+subs"},
    {"position", "super", "+sups"},
    {"alternates", "historical-forms", "+hist"},
    {"east-asian", "jis78", "+jp78"},
    {"east-asian", "jis83", "+jp83"},
    {"east-asian", "jis90", "+jp90"},
    {"east-asian", "jis04", "+jp04"},
    {"east-asian", "simplified", "+smpl"},
    {"east-asian", "traditional", "+trad"},
    {"east-asian", "full-width", "+fwid"},
    {"east-asian", "proportional-width", "+pwid"},
    {"east-asian", "ruby", "+ruby"},
});

template <typename Test>
std::uint64_t rows_where(const Test& test) {
  std::uint64_t rows = 0;
  for (std::size_t row = 0; row < variant_rows.size(); ++row) {
    rows |= test(variant_rows[row]) ? std::uint64_t{1} << row : 0;
  }
  return rows;
}

std::uint64_t rows_of(std::string_view property) {
  return rows_where([&](const VariantRow& row) {
    return property == "font-variant" || property.ends_with(row.longhand);
  });
}

std::uint64_t rows_with(std::string_view keyword) {
  return rows_where([&](const VariantRow& row) { return row.keyword == keyword; });
}

} // namespace

bool FontVariants::set(std::string_view property, std::string_view words) {
  const std::uint64_t own = rows_of(property);
  std::uint64_t chosen = 0;
  bool is_valid = own != 0;
  for_each_part(words, spaces, [&](std::string_view word) {
    chosen |= rows_with(word) & own;
    is_valid = is_valid && (word == "normal" || (rows_with(word) & own) != 0);
  });
  rows_ = is_valid ? (rows_ & ~own) | chosen : rows_;
  return is_valid;
}

void FontVariants::take(std::string_view property, const FontVariants& other) {
  rows_ = (rows_ & ~rows_of(property)) | (other.rows_ & rows_of(property));
}

bool FontVariants::has(std::string_view keyword) const {
  return rows_ != 0 && (rows_ & rows_with(keyword)) != 0;
}

void FontVariants::append_features(std::vector<FontSetting>& features) const {
  for (std::size_t row = 0; rows_ >> row != 0; ++row) {
    if ((rows_ >> row & 1) != 0) {
      for_each_part(variant_rows[row].features, " ", [&](std::string_view feature) {
        features.push_back({std::string(feature.substr(1)), feature[0] == '+' ? 1.0 : 0.0});
      });
    }
  }
}

} // namespace svgnorm::svg
