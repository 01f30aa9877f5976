#pragma once

#include <optional>
#include <string>
#include <vector>

namespace svgnorm::svg {

/// An OpenType feature or variation axis, with its value.
struct FontSetting {
  std::string tag;
  double value = 1;

  friend bool operator==(const FontSetting&, const FontSetting&) = default;
};

struct FamilyName {
  std::string name; ///< in lower case, if it is generic
  bool is_generic = false;

  friend bool operator==(const FamilyName&, const FamilyName&) = default;
};

/// All that decides which fonts draw some text.
struct FontRequest {
  std::vector<FamilyName> families; ///< empty for the default
  double weight = 400;
  double width = 100; ///< in percent
  bool is_slanted = false;
  std::optional<double> slant = {}; ///< in degrees, where `oblique` gives them
  bool may_embolden = true;
  bool may_slant = true;
  bool has_optical_size = true;
  std::vector<FontSetting> variations;

  friend bool operator==(const FontRequest&, const FontRequest&) = default;
};

} // namespace svgnorm::svg
