#pragma once

#include "support/buffer.hpp"
#include "support/files/descriptor.hpp"

namespace svgnorm::support {

/// A file or standard input, read into memory. Throws InputError.
class InputFile {
public:
  /// "-" is standard input. At most `limit` bytes are held at once.
  InputFile(const std::string& path, std::size_t limit);

  /// Adds what can be read now, waiting if that is nothing. False at the end.
  bool read_more();
  /// Closes the file.
  void read_to_end();
  /// The same, but a large file is not copied. Another program may then change the bytes.
  void map_or_read();
  void require_intact() const;
  /// Ends with that check. Windows cannot replace a file that is open.
  void close();

  std::string_view bytes() const {
    return mapped_ ? mapped_->bytes() : buffer_.view().substr(0, held_);
  }
  /// Drops bytes from the front.
  void consume(std::size_t count);

  bool is_regular() const { return status_.kind == FileKind::regular; }
  bool is_large() const { return stated_size_ >= std::size_t{1} << 20; }
  /// Whether this is the file at that path, where "-" is standard output.
  bool is_at(const std::string& path) const;

  /// Call this before reading a file that `is_still_at` will be asked about, and do not map it.
  void watch();
  /// Whether the file at that path still holds the bytes that were read.
  bool is_still_at(const std::string& path) const;

private:
  Descriptor file_;
  std::size_t limit_;
  FileStatus status_;
  bool is_at_end_ = false;
  bool has_telling_times_ = false; ///< any later write will change them
  std::size_t stated_size_ = 0;
  std::unique_ptr<MappedFile> mapped_;
  Buffer buffer_;
  std::size_t held_ = 0;
};

/// Whether a regular file is at that path, and holds just these bytes.
bool has_bytes(const std::string& path, std::string_view bytes);

} // namespace svgnorm::support
