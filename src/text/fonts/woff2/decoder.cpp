#include "text/fonts/sfnt.hpp"
#include <brotli/decode.h>
#include <woff2/decode.h>

namespace svgnorm::text {
namespace {

// WOFF2 has no checksum, so a stream that ends early can be the only sign of damage, and the woff2
// library does not look for it.
bool ends_early(std::string_view stream) {
  constexpr std::size_t most_padding = 3;
  const std::unique_ptr<BrotliDecoderState, decltype(&BrotliDecoderDestroyInstance)> decoder(
      BrotliDecoderCreateInstance(nullptr, nullptr, nullptr), &BrotliDecoderDestroyInstance);
  if (!decoder) {
    throw std::bad_alloc();
  }
  const auto* next = reinterpret_cast<const std::uint8_t*>(stream.data());
  std::size_t unread = stream.size();
  std::size_t no_room = 0;
  while (BrotliDecoderDecompressStream(decoder.get(), &unread, &next, &no_room, nullptr, nullptr) ==
         BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT) {
    std::size_t all = 0;
    BrotliDecoderTakeOutput(decoder.get(), &all);
  }
  return unread > most_padding;
}

} // namespace

std::string unpacked_woff2(std::string_view bytes, std::size_t tables_start) {
  std::string font;
  woff2::WOFF2StringOut out(&font);
  out.SetMaxSize(largest_font);
  if (!woff2::ConvertWOFF2ToTTF(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                                &out)) {
    throw FontError("is damaged: its WOFF2 data cannot be decompressed");
  }
  if (ends_early(bytes.substr(tables_start, big_endian(bytes, 20, 4)))) {
    throw FontError("is damaged: its WOFF2 data ends before its stated length");
  }
  font.resize(out.Size());
  return font;
}

} // namespace svgnorm::text
