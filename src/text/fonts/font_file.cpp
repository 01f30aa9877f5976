#include "text/fonts/font_file.hpp"
#include "support/format.hpp"

namespace svgnorm::text {
namespace {

class MemoryReader : public FontReader {
public:
  explicit MemoryReader(std::shared_ptr<const std::string> bytes) : bytes_(std::move(bytes)) {}

  std::uint64_t size() const override { return bytes_->size(); }
  std::shared_ptr<const std::string> whole() const override { return bytes_; }

private:
  std::string read_within(std::uint64_t offset, std::size_t count) const override {
    return bytes_->substr(static_cast<std::size_t>(offset), count);
  }

  std::shared_ptr<const std::string> bytes_;
};

} // namespace

void require_font_size(std::uint64_t size) {
  if (size > largest_font) {
    throw FontError(formatted("is larger than the limit of {} MiB", largest_font >> 20));
  }
}

void FontReader::require_range(std::uint64_t offset, std::uint64_t count) const {
  if (offset + count > size()) {
    throw FontError(
        formatted("is cut off: it has {} bytes, and needs at least {}", size(), offset + count));
  }
}

std::string FontReader::read(std::uint64_t offset, std::uint64_t count) const {
  require_range(offset, count);
  require_font_size(count);
  return read_within(offset, static_cast<std::size_t>(count));
}

std::shared_ptr<const std::string> FontReader::whole() const {
  return std::make_shared<const std::string>(read(0, size()));
}

FontFile font_in_memory(std::string name, std::shared_ptr<const std::string> bytes) {
  return {std::move(name),
          [bytes = std::move(bytes)] { return std::make_unique<MemoryReader>(bytes); }, true};
}

std::uint32_t big_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  if (at > bytes.size() || size > bytes.size() - at) {
    throw FontError("is damaged: one of its tables is too short");
  }
  std::uint32_t number = 0;
  for (const char byte : bytes.substr(at, size)) {
    number = number << 8 | static_cast<unsigned char>(byte);
  }
  return number;
}

} // namespace svgnorm::text
