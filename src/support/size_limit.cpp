#include "support/size_limit.hpp"

#include "support/errors.hpp"
#include "support/format.hpp"

namespace svgnorm {

void refuse_size(std::size_t limit, std::string_view when) {
  throw InputError(phrase("larger than the limit of {} bytes{}: raise it with {}", limit, when,
                          Flag{"max-size"}));
}

} // namespace svgnorm
