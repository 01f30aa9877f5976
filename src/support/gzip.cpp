#include "support/gzip.hpp"

#include "support/errors.hpp"
#include "support/format.hpp"

#define ZLIB_CONST
#include <zlib.h>

namespace svgnorm::support {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;

// Runs one step of zlib on as much input and output as its 32-bit counts allow.
template <typename Step>
int advance(z_stream& stream, std::string_view& input, Buffer& output, std::size_t& filled,
            Step step) {
  constexpr std::size_t most = std::size_t{1} << 30;
  const std::size_t offered = std::min(input.size(), most);
  const std::size_t room = std::min(output.size() - filled, most);
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(offered);
  stream.next_out = reinterpret_cast<Bytef*>(output.data() + filled);
  stream.avail_out = static_cast<uInt>(room);
  const int status = step(&stream, offered == input.size() ? Z_FINISH : Z_NO_FLUSH);
  input.remove_prefix(offered - stream.avail_in);
  filled += room - stream.avail_out;
  if (status == Z_MEM_ERROR) {
    throw std::bad_alloc();
  }
  return status;
}

// Returns the size of the result. If `output` is too small for it, it is overwritten as it fills.
// Leaves in `bytes` what follows the gzip data.
std::size_t inflate_all(std::string_view& bytes, std::size_t limit, Buffer& output) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
  std::size_t overwritten = 0;
  std::size_t filled = 0;
  // Files joined with cat are one gzip file.
  for (bool is_whole = false; !is_whole || is_gzip(bytes);) {
    if (filled == output.size()) {
      overwritten += std::exchange(filled, 0);
    }
    const int status = advance(stream, bytes, output, filled, inflate);
    if (overwritten + filled > limit) {
      refuse_size(limit, " when decompressed");
    }
    is_whole = status == Z_STREAM_END;
    if (is_whole) {
      inflateReset(&stream);
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      throw InputError(
          formatted("damaged gzip data: {}", stream.msg != nullptr ? stream.msg : "?"));
    } else if (bytes.empty() && filled < output.size()) {
      throw InputError("damaged gzip data: the file is cut short");
    }
  }
  return overwritten + filled;
}

} // namespace

Decompressed decompress(std::string_view bytes, std::size_t limit) {
  std::string_view rest = bytes;
  // What outgrows the guess is only counted at first, so a bomb is refused in little memory.
  Buffer output(std::min(16 * bytes.size() + 4096, limit + 1));
  const std::size_t size = inflate_all(rest, limit, output);
  if (size > output.size()) {
    output = Buffer(size + 1);
    inflate_all(bytes, limit, output);
  }
  output.resize(size);
  return {std::move(output), rest};
}

Buffer compress(std::string_view bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, deflateEnd);
  Buffer output(deflateBound(&stream, static_cast<uLong>(bytes.size())));
  std::size_t filled = 0;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    status = advance(stream, bytes, output, filled, deflate);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError("cannot compress the result");
    }
  }
  output.resize(filled);
  return output;
}

} // namespace svgnorm::support
