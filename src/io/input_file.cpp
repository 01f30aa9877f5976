#include "io/input_file.hpp"

#include "text/size_limit.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>

namespace svgnorm {

InputFile::InputFile(const std::string& path, std::size_t limit)
    : file_(path == "-" ? Descriptor(STDIN_FILENO)
                        : Descriptor::opened(open(path.c_str(), O_RDONLY | O_CLOEXEC))),
      limit_(limit) {
  struct stat status {};
  if (!file_.is_open() || fstat(file_.get(), &status) != 0) {
    throw system_error("open");
  }
  is_regular_ = S_ISREG(status.st_mode);
  stated_size_ = is_regular_ ? static_cast<std::size_t>(status.st_size) : 0;
}

bool InputFile::read_more() {
  constexpr std::size_t least_room = std::size_t{1} << 16;
  if (is_at_end_) {
    return false;
  }
  if (held_ == buffer_.size()) {
    buffer_.resize(std::min(std::max(2 * held_, least_room), limit_ + 1));
  }
  ssize_t count = 0;
  while ((count = read(file_.get(), buffer_.data() + held_, buffer_.size() - held_)) < 0) {
    if (!should_retry(file_.get(), false)) {
      throw system_error("read");
    }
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
  struct stat own {};
  struct stat other {};
  return fstat(file_.get(), &own) == 0 &&
         (path == "-" ? fstat(STDOUT_FILENO, &other) : stat(path.c_str(), &other)) == 0 &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

void InputFile::consume(std::size_t count) {
  held_ -= count;
  std::memmove(buffer_.data(), buffer_.data() + count, held_);
}

} // namespace svgnorm
