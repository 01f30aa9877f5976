#pragma once

// A test uses every name without its prefix.

namespace svgnorm {

namespace arc {}
namespace messages {}
namespace svg {}
namespace text {}
namespace rewrite {}
namespace scene {}
namespace api {}

namespace test {
using namespace arc;
using namespace messages;
using namespace svg;
using namespace text;
using namespace rewrite;
using namespace scene;
using namespace api;
} // namespace test

} // namespace svgnorm
