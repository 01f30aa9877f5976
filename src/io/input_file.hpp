#pragma once

#include "io/descriptor.hpp"
#include "text/buffer.hpp"

namespace svgnorm {

/// A file or standard input, read into memory. Throws InputError.
class InputFile {
public:
  /// "-" is standard input. At most `limit` bytes are held at once.
  InputFile(const std::string& path, std::size_t limit);

  /// Adds what can be read now, waiting if that is nothing. False at the end.
  bool read_more();
  void read_to_end();

  std::string_view bytes() const { return buffer_.view().substr(0, held_); }
  /// Drops bytes from the front.
  void consume(std::size_t count);

  bool is_regular() const { return is_regular_; }

private:
  Descriptor file_;
  std::size_t limit_;
  bool is_regular_ = false;
  bool is_at_end_ = false;
  std::size_t stated_size_ = 0;
  Buffer buffer_;
  std::size_t held_ = 0;
};

} // namespace svgnorm
