#include "support/files/input_file.hpp"

#include "support/errors.hpp"

#include <chrono>
#include <cmath>
#include <cstring>

namespace svgnorm::support {

InputFile::InputFile(const std::string& path, std::size_t limit)
    : file_(path == "-" ? Descriptor::borrowed(standard_input)
                        : Descriptor::owned(open_for_reading(path))),
      limit_(limit), status_(file_.is_open() ? status_of(file_.get()) : FileStatus{}) {
  if (status_.kind == FileKind::missing) {
    throw system_error("open");
  }
  stated_size_ =
      is_regular() ? static_cast<std::size_t>(std::min<std::uint64_t>(status_.size, npos)) : 0;
}

bool InputFile::read_more() {
  constexpr std::size_t least_room = std::size_t{1} << 16;
  if (is_at_end_) {
    return false;
  }
  if (held_ == buffer_.size()) {
    buffer_.resize(std::min(std::max(2 * held_, least_room), limit_ + 1));
  }
  const std::ptrdiff_t count =
      read_some(file_.get(), buffer_.data() + held_, buffer_.size() - held_);
  if (count < 0) {
    throw system_error("read");
  }
  held_ += static_cast<std::size_t>(count);
  if (held_ > limit_) {
    refuse_size(limit_);
  }
  is_at_end_ = count == 0;
  return !is_at_end_;
}

void InputFile::read_to_end() {
  if (stated_size_ > limit_) {
    refuse_size(limit_);
  }
  if (stated_size_ > 0 && buffer_.size() == 0) {
    // With a byte to spare, a read of just the stated size shows the end without a second call.
    buffer_ = Buffer(stated_size_ + 1);
    is_at_end_ = !read_more() || held_ == stated_size_;
  }
  while (read_more()) {
  }
  file_.close();
}

void InputFile::map_or_read() {
  if (is_large() && stated_size_ <= limit_ && held_ == 0) {
    mapped_ = MappedFile::of(file_.get());
  }
  if (!mapped_) {
    read_to_end();
  }
}

void InputFile::require_intact() const {
  if (mapped_ && !mapped_->is_intact()) {
    throw InputError("the file was changed while it was being read");
  }
}

bool InputFile::is_at(const std::string& path) const {
  const FileStatus other = path == "-" ? status_of(standard_output) : status_of(path);
  return is_regular() && other.is_same_save(status_); // some systems give files no sure identity
}

// A write in the same tick as the last leaves the times as they are. Git calls that "racily clean".
void InputFile::watch() {
  const bool has_whole_seconds = std::fmod(status_.written_at, 1000) == 0; // as on FAT
  const double longest_tick = has_whole_seconds ? 2050 : 50;
  const std::chrono::duration<double, std::milli> now =
      std::chrono::system_clock::now().time_since_epoch();
  has_telling_times_ =
      now.count() - std::max(status_.written_at, status_.changed_at) > longest_tick;
}

bool InputFile::is_still_at(const std::string& path) const {
  return (has_telling_times_ && looks_unchanged(path, status_)) || has_bytes(path, bytes());
}

void InputFile::close() {
  require_intact();
  mapped_.reset();
  file_.close();
}

void InputFile::consume(std::size_t count) {
  held_ -= count;
  std::memmove(buffer_.data(), buffer_.data() + count, held_);
}

bool has_bytes(const std::string& path, std::string_view bytes) try {
  if (const FileStatus status = status_of(path);
      path == "-" || status.kind != FileKind::regular || status.size != bytes.size()) {
    return false;
  }
  InputFile file(path, bytes.size());
  file.read_to_end();
  return file.bytes() == bytes;
} catch (const InputError&) {
  return false;
}

} // namespace svgnorm::support
