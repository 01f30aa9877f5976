#include "support/files/descriptor.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/files/temporary_name.hpp"
#include "support/format.hpp"

#include <cerrno>

namespace svgnorm::support {
namespace {

class Staging {
public:
  Staging() = default;
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  ~Staging() {
    for (std::size_t i = 0; i < files_.size() && renamed_ < files_.size(); ++i) {
      if (i >= renamed_ || files_[i].is_new) {
        remove_file((i < renamed_ ? files_[i].target : files_[i].temporary).c_str());
      }
    }
  }

  void add(const FileContent& content) {
    const std::string target =
        is_link(content.path) ? real_path(content.path).value_or(content.path) : content.path;
    const FileKind kind = kind_of(target);
    if (kind != FileKind::missing && kind != FileKind::regular) {
      throw InputError(formatted("cannot write {}: something else than a file has that name",
                                 printable(target)));
    }
    const std::string folder(folder_of(target));
    Descriptor file;
    const auto create = [&](const char* name) {
      file = Descriptor::owned(create_file(name, kind == FileKind::regular ? &target : nullptr));
      return file.is_open();
    };
    files_.push_back({create_temporary(folder,
                                       [&](const char* name) {
                                         return create(name) ||
                                                (errno == ENOENT && make_folders(folder) &&
                                                 create(name));
                                       }),
                      target, kind == FileKind::missing});
    if (!write_all(file.get(), content.bytes) || !file.close()) {
      throw system_error(formatted("write {}", printable(target)));
    }
  }

  // The new ones go first, since they can be taken back, and only their names are untried.
  void commit() {
    std::stable_partition(files_.begin(), files_.end(),
                          [](const Staged& file) { return file.is_new; });
    for (; renamed_ < files_.size(); ++renamed_) {
      if (!replace_file(files_[renamed_].temporary, files_[renamed_].target)) {
        throw system_error(formatted("write {}", printable(files_[renamed_].target)));
      }
    }
  }

private:
  struct Staged {
    std::string temporary;
    std::string target;
    bool is_new;
  };

  std::vector<Staged> files_;
  std::size_t renamed_ = 0;
};

} // namespace

void write_all_or_none(std::span<const FileContent> files) {
  const CreatingScope scope;
  Staging staging;
  for (const FileContent& file : files) {
    staging.add(file);
  }
  staging.commit();
}

} // namespace svgnorm::support
