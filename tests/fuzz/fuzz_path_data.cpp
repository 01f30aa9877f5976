#include "rewrite/rewrite.hpp"
#include "target.hpp"

void svgnorm::fuzz::run(std::string_view input) {
  for_each_value(input, [](std::string_view data) {
    const RewritePlan options = options_for(data);
    RewriteResult first;
    try {
      first = rewrite_path_lines(data, options);
    } catch (const InputError&) {
      return;
    }
    const std::string output = first.edits.applied_to(data);
    const RewriteResult second = rewrite_path_lines(output, options);
    require(second.edits.empty(), "a second run changes", output);
    require(second.messages.size() == first.messages.size(), "an error came or went in", output);
  });
}
