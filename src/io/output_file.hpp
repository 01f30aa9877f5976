#pragma once

#include "io/descriptor.hpp"
#include "io/temporary_name.hpp"
#include "text/edits.hpp"

#include <sys/stat.h>

#include <optional>

namespace svgnorm {

/// Whether the data must be on disk before it replaces the old file, as it must when that is the
/// only copy.
enum class Durability { cached, synced };

/// A file that appears whole at commit(), or not at all. Throws InputError.
/// A link stays a link. Standard output ("-"), pipes and devices are written to directly.
class OutputFile {
public:
  explicit OutputFile(std::string path, Durability durability = Durability::cached);

  void write(std::string_view bytes);
  void write(std::string_view original, const EditList& edits);
  void commit();

private:
  void open_temporary(mode_t mode);
  void take_permissions(const struct stat& old);
  InputError failure() const;

  std::string path_;
  Durability durability_;
  Descriptor file_;
  std::optional<TemporaryName> temporary_;
};

void write_file(const std::string& path, std::string_view bytes);

} // namespace svgnorm
