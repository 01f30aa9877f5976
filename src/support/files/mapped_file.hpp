#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace svgnorm {

/// A file's pages as the system holds them, which spares a copy. Another program may change them at
/// any time, and those that it cuts off then read as zeros.
class MappedFile {
public:
  /// Null if the file cannot be mapped. The descriptor must outlive the result.
  static std::unique_ptr<MappedFile> of(int fd);

  MappedFile() = default;
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  virtual ~MappedFile() = default;

  virtual std::string_view bytes() const = 0;
  /// Whether the bytes have been the same all along.
  virtual bool is_intact() const = 0;
};

} // namespace svgnorm
