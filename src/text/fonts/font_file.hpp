#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

namespace svgnorm::text {

/// A font cannot be used. The text completes a sentence that starts with the font's name.
struct FontError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Of one font file, also once it is unpacked.
inline constexpr std::size_t largest_font = std::size_t{256} << 20;

/// Throws FontError past that limit.
void require_font_size(std::uint64_t size);

/// An open font file. Finding a font reads only a little of each.
class FontReader {
public:
  virtual ~FontReader() = default;

  virtual std::uint64_t size() const = 0;
  /// Throws FontError, also if the file ends before those bytes do.
  std::string read(std::uint64_t offset, std::uint64_t count) const;
  void require_range(std::uint64_t offset, std::uint64_t count) const;
  /// Throws FontError.
  virtual std::shared_ptr<const std::string> whole() const;

private:
  virtual std::string read_within(std::uint64_t offset, std::size_t count) const = 0;
};

struct FontFile {
  std::string name;                                  ///< for messages
  std::function<std::unique_ptr<FontReader>()> open; ///< throws FontError
  bool is_named = false; ///< the user chose this very file, and not a folder that holds it
};

FontFile font_in_memory(std::string name, std::shared_ptr<const std::string> bytes);

/// An unsigned number of `size` bytes, the highest first. Throws FontError past the end.
std::uint32_t big_endian(std::string_view bytes, std::size_t at, std::size_t size);

} // namespace svgnorm::text
