#include "fonts/woff.hpp"
#include <woff2/decode.h>

namespace svgnorm {

std::string unpacked_woff2(std::string_view bytes) {
  std::string font;
  woff2::WOFF2StringOut out(&font);
  out.SetMaxSize(largest_font);
  if (!woff2::ConvertWOFF2ToTTF(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                                &out)) {
    throw FontError("is damaged: its WOFF2 data cannot be decompressed");
  }
  font.resize(out.Size());
  return font;
}

} // namespace svgnorm
