#pragma once

#include "arc/accuracy.hpp"

namespace svgnorm {

struct NormalizeOptions : Accuracy {
  bool shapes = false;
  bool transforms = false;
};

} // namespace svgnorm
