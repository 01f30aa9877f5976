#pragma once

#include "svg/css/font_request.hpp"
#include <cstdint>
#include <string_view>

namespace svgnorm {

/// The keywords of font-variant and its longhands that are in force.
class FontVariants {
public:
  /// `words` are in lower case. False, with no change, if one is not of that property.
  bool set(std::string_view property, std::string_view words);
  /// The property's own keywords become those that `other` has.
  void take(std::string_view property, const FontVariants& other);
  bool has(std::string_view keyword) const;
  /// All but those for small capitals, which depend on the font.
  void append_features(std::vector<FontSetting>& features) const;

private:
  std::uint64_t rows_ = 0; ///< a bit for each row of the table
};

} // namespace svgnorm
