#include "svg/css/component_values.hpp"
#include "target.hpp"

// The tokens must cover all but the comments, in order, and their blocks must nest.
void svgnorm::fuzz::run(std::string_view input) {
  const TokenList list(input);
  const Tokens tokens = list.tokens();
  std::size_t covered = 0;
  std::vector<std::size_t> block_ends{tokens.size()};
  const auto pass_comments = [&] {
    while (input.substr(covered).starts_with("/*")) {
      covered = skip_past(input, covered + 2, "*/");
    }
  };
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    pass_comments();
    require(!token.raw.empty() && token.raw.data() == input.data() + covered, "a gap in", input);
    covered += token.raw.size();
    while (block_ends.back() == at) {
      block_ends.pop_back();
    }
    require(at + token.extent <= block_ends.back(), "blocks overlap in", input);
    block_ends.push_back(at + token.extent);
  }
  pass_comments();
  require(covered == input.size(), "the end is lost of", input);
}
