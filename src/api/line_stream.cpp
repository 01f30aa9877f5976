#include "api/line_stream.hpp"

namespace svgnorm::api {
namespace {

// The size of the whole lines at the start of `bytes`. The first `searched` hold no line end.
std::size_t whole_lines_size(std::string_view bytes, std::size_t searched,
                             const svg::Encoding& encoding) {
  const std::string line_end = encoding.widened("\n");
  for (std::size_t end = bytes.size() / encoding.unit * encoding.unit; end > searched;
       end -= encoding.unit) {
    if (bytes.substr(end - encoding.unit, encoding.unit) == line_end) {
      return end;
    }
  }
  return 0;
}

} // namespace

Converted LineStream::convert_next(std::string_view held, bool is_at_end) {
  const std::string_view lines =
      held.substr(0, is_at_end ? npos : whole_lines_size(held, searched_, encoding_));
  searched_ = held.size() - lines.size();
  return convert_text(lines, encoding_, plan_, lines_before_);
}

} // namespace svgnorm::api
