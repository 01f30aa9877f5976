#pragma once

#include <set>
#include <string>

namespace svgnorm {

/// Makes text from a drawing safe as the name of a file, or a part of one, on any system.
class PartNamer {
public:
  /// Another one each time, also where case is ignored.
  std::string name_for(std::string_view text);

private:
  std::set<std::u32string> taken_;
};

} // namespace svgnorm
