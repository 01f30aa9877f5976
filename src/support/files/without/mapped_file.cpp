#include "support/files/system.hpp"

// For a system on which every file is read.

namespace svgnorm::support {

std::unique_ptr<MappedFile> MappedFile::of(int /*fd*/) {
  return nullptr;
}

} // namespace svgnorm::support
