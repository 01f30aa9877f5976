#include "svg/css/length.hpp"
#include "target.hpp"

void svgnorm::fuzz::run(std::string_view input) {
  for_each_value(input, [](std::string_view text) {
    for (const Length& length : parse_lengths(text).value_or(std::vector<Length>{})) {
      require(std::isfinite(to_user_units(length, {100, 16}).value_or(0)), "not finite:", text);
      for (const Spelling spelling : {Spelling::plain, Spelling::compact}) {
        const std::optional<Length> again = parse_length(to_text(length.number, spelling));
        require(again && again->number == length.number, "not read back:", text);
      }
    }
  });
}
