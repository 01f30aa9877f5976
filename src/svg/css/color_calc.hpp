#pragma once

#include "svg/css/color_spaces.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

inline constexpr std::string_view channel_functions =
    "calc -webkit-calc min max clamp round mod rem abs sign hypot progress sin cos tan asin acos "
    "atan atan2 pow sqrt exp log";

/// A number with the powers of its units, as in the typed arithmetic of CSS Values 4.
struct ChannelValue {
  using Powers = std::array<int, 3>; ///< of per cent, degrees and pixels
  static constexpr Powers number{0, 0, 0};
  static constexpr Powers percentage{1, 0, 0};
  static constexpr Powers angle{0, 1, 0};
  static constexpr Powers length{0, 0, 1};

  double value = 0;
  Powers type = number;
};

/// Works out what stands for one channel of a colour. The caller bounds the nesting.
class ChannelCalculator {
public:
  /// In a relative colour, `alpha` and each letter of `keywords` name a channel of the origin.
  explicit ChannelCalculator(std::optional<SpaceColor> origin = {}, std::string_view keywords = {})
      : origin_(origin), keywords_(keywords) {}

  /// Nothing if it is invalid. Never NaN.
  std::optional<ChannelValue> read(const Token& token);

  /// False once it has met a unit that it cannot measure, such as `em`.
  bool is_known() const { return is_known_; }
  /// True once it has divided by a quantity with a unit.
  bool has_cancelled_units() const { return has_cancelled_units_; }

private:
  std::optional<ChannelValue> keyword(const Token& token) const;
  std::optional<ChannelValue> operand(const Token& token);
  std::optional<ChannelValue> product(const Components& parts, std::size_t& at);
  std::optional<ChannelValue> sum(Tokens tokens);
  std::optional<ChannelValue> call(const Token& function);

  std::optional<SpaceColor> origin_;
  std::string_view keywords_;
  bool is_known_ = true;
  bool has_cancelled_units_ = false;
};

} // namespace svgnorm::svg
