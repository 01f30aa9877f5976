#include "support/encodings/transcoder.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

namespace svgnorm {

Transcoder::Transcoder(const std::string& from, const std::string& to, std::size_t input_unit)
    : handle_(iconv_open(to.c_str(), from.c_str())), input_unit_(input_unit) {}

Transcoder::~Transcoder() {
  if (is_open()) {
    iconv_close(static_cast<iconv_t>(handle_));
  }
}

bool Transcoder::is_open() const {
  return reinterpret_cast<std::intptr_t>(handle_) != -1;
}

void Transcoder::convert(std::string_view& input, std::size_t limit, std::string& output) {
  std::array<char, 8192> block;
  while (!input.empty() && limit > 0) {
    char* out = block.data();
    std::size_t room = std::min(limit, block.size());
    // iconv converts far ahead of a small output, so the input is rationed too.
    std::size_t offered = std::min(input.size(), 4 * room + 16);
    const bool offers_all = offered == input.size();
    char* in = const_cast<char*>(input.data());
    const bool stopped =
        iconv(static_cast<iconv_t>(handle_), &in, &offered, &out, &room) == SIZE_MAX;
    const bool is_bad = stopped && (errno == EILSEQ || (errno == EINVAL && offers_all));
    auto taken = static_cast<std::size_t>(in - input.data());
    if (is_bad && room > 0) {
      met_bad_input_ = true;
      *out++ = '?';
      taken = std::min(taken + input_unit_, input.size());
    }
    if (taken == 0 && out == block.data()) {
      return;
    }
    input.remove_prefix(taken);
    limit -= static_cast<std::size_t>(out - block.data());
    output.append(block.data(), out);
  }
}

std::string Transcoder::convert_all(std::string_view input) {
  std::string output;
  convert(input, SIZE_MAX, output);
  std::array<char, 16> reset;
  char* out = reset.data();
  std::size_t room = reset.size();
  iconv(static_cast<iconv_t>(handle_), nullptr, nullptr, &out, &room);
  return output.append(reset.data(), out);
}

} // namespace svgnorm
