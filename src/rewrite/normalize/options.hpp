#pragma once

#include "arc/accuracy.hpp"

namespace svgnorm::rewrite {

struct NormalizeOptions : arc::Accuracy {
  bool shapes = false;
  bool transforms = false;
};

} // namespace svgnorm::rewrite
