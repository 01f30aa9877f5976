#pragma once

#include "support/edits.hpp"
#include "support/files/input_file.hpp"
#include "support/files/temporary_name.hpp"

#include <optional>
#include <span>
#include <string>

namespace svgnorm::support {

/// What the caller knows of the place that an output takes.
enum class Replaces {
  anything,
  nothing,   ///< which saves a look
  only_copy, ///< so the data must be on disk first
};

/// A file that appears whole at commit(), or not at all. Throws InputError.
/// A link stays a link. Standard output ("-"), pipes and devices are written to directly.
class OutputFile {
public:
  explicit OutputFile(std::string path, Replaces replaces = Replaces::anything);

  void write(std::string_view bytes);
  void write(std::string_view original, const EditList& edits);
  /// Fails if the output would replace `source`, and that has changed since it was read.
  void commit(const InputFile* source = nullptr);

private:
  bool open_unnamed();
  void copy_to_temporary();
  void open_temporary(const std::string* model);
  InputError failure() const;

  std::string path_;
  Replaces replaces_;
  std::optional<TemporaryName> temporary_;
  Descriptor file_; ///< closed before its name is removed
  bool is_unnamed_ = false;
};

/// Whether it is known that nobody sees what an OutputFile writes there before its commit().
bool can_take_back(const std::string& path);

void write_file(const std::string& path, std::string_view bytes);

struct FileContent {
  std::string path;
  std::string_view bytes;
};

/// No file takes its name until all are written. A link stays a link. Throws InputError.
void write_all_or_none(std::span<const FileContent> files);

} // namespace svgnorm::support
