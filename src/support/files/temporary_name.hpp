#pragma once

#include <functional>
#include <string>

#include "support/files/system.hpp"

namespace svgnorm::support {

/// For the handler of an interruption: removes every TemporaryName's file, and stops any thread
/// that would make another. The process must then end.
void remove_temporary_files();

/// An interruption waits until it is gone, on whatever thread that is handled. They do not nest.
class CreatingScope {
public:
  CreatingScope();
  CreatingScope(const CreatingScope&) = delete;
  CreatingScope& operator=(const CreatingScope&) = delete;
  ~CreatingScope();

private:
  Uninterrupted uninterrupted_; ///< or the handler could wait for its own thread
};

/// Has `create` make a hidden file, as for a TemporaryName, and leaves its removal to the caller.
std::string create_temporary(const std::string& folder,
                             const std::function<bool(const char*)>& create);

/// A hidden file name in a folder. Its file is removed unless it is renamed.
class TemporaryName {
public:
  /// `create` makes the file, and returns false with errno set if it cannot. `folder` is empty or
  /// ends in a slash. Throws InputError.
  TemporaryName(const std::string& folder, const std::function<bool(const char*)>& create);
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  void rename_to(const std::string& target);

private:
  std::string path_;
  std::size_t slot_ = 0;
  bool exists_ = false;
};

/// No more than this many may be alive at once.
inline constexpr std::size_t max_temporary_names = 1024;

} // namespace svgnorm::support
