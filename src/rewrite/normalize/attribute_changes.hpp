#pragma once

#include <string>
#include <vector>

namespace svgnorm {

struct AttributeChange {
  std::string name;
  std::string value;
};
using AttributeChanges = std::vector<AttributeChange>;

} // namespace svgnorm
