#include "support/gzip.hpp"

#include "support/errors.hpp"
#include "support/node/host.hpp"
#include "support/size_limit.hpp"

// Node.js has zlib already, so the module carries none.

namespace svgnorm {
namespace {

Buffer answer_of_size(int size) {
  if (size < 0) {
    throw std::bad_alloc();
  }
  Buffer answer(static_cast<std::size_t>(size));
  host_take_answer(answer.data());
  return answer;
}

} // namespace

Decompressed decompress(std::string_view bytes, std::size_t limit) {
  std::size_t used = 0;
  Buffer answer = answer_of_size(host_gunzip(bytes.data(), bytes.size(), limit, &used));
  if (used == 0 && answer.size() == 0) {
    refuse_size(limit, " when decompressed");
  }
  if (used == 0) {
    throw InputError(std::string(answer.view()));
  }
  return {std::move(answer), bytes.substr(used)};
}

Buffer compress(std::string_view bytes) {
  return answer_of_size(host_gzip(bytes.data(), bytes.size()));
}

} // namespace svgnorm
