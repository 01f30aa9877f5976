#include "support/files/system.hpp"

// For a system on which every file is read.

namespace svgnorm::inline support {

std::unique_ptr<MappedFile> MappedFile::of(int /*fd*/) {
  return nullptr;
}

} // namespace svgnorm::inline support
