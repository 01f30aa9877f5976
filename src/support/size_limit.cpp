#include "support/size_limit.hpp"

#include "messages/diagnostic.hpp"
#include "support/format.hpp"

namespace svgnorm {

void refuse_size(std::size_t limit, std::string_view when) {
  throw InputError(
      formatted("larger than the limit of {} bytes{}: raise it with --max-size", limit, when));
}

} // namespace svgnorm
