#pragma once

#include "api/convert.hpp"

namespace svgnorm::api {

/// Converts bare path data as it arrives.
class LineStream {
public:
  static constexpr std::size_t start_size = 4; ///< enough to tell the encoding

  LineStream(std::string_view start, const Plan& plan)
      : plan_(plan), encoding_(svg::wide_encoding_of(start)) {}

  /// Converts the whole lines at the start of `held`, or all of it at the end of the input. The
  /// next call takes what is left after the result's `source`, and more. Throws ConvertError.
  Converted convert_next(std::string_view held, bool is_at_end);

private:
  const Plan& plan_;
  svg::Encoding encoding_;
  std::size_t searched_ = 0;
  std::size_t lines_before_ = 0;
};

} // namespace svgnorm::api
