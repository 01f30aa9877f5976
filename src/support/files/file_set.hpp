#pragma once

#include <span>
#include <string>

namespace svgnorm {

struct FileContent {
  std::string path;
  std::string_view bytes;
};

/// No file takes its name until all are written. A link stays a link. Throws InputError.
void write_all_or_none(std::span<const FileContent> files);

} // namespace svgnorm
