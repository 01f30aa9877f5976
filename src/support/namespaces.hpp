#pragma once

// All code uses these two, so their names need no prefix.
namespace svgnorm {

namespace support {}
namespace geometry {}
using namespace support;
using namespace geometry;

} // namespace svgnorm
