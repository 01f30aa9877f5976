#include "cli/survey.hpp"
#include "io/input_file.hpp"
#include "io/paths.hpp"
#include "options/values.hpp"

namespace svgnorm {

void require_picks_to_match(const std::vector<Job>& jobs, ConvertOptions options) {
  if (!options.flatten) {
    return;
  }
  constexpr std::size_t enough_to_list = 1000;
  FlattenOptions& flatten = *options.flatten;
  flatten.surveys = true;
  Offer listed;
  for (const Job& job : jobs) {
    if (!job.error.empty() || !is_regular_file(job.input)) { // a pipe can be read only once
      continue;
    }
    Offer offer;
    try {
      InputFile input(job.input, options.max_size);
      input.read_to_end();
      offer = convert(input.bytes(), options).offer;
    } catch (const std::runtime_error&) { // which its own job will tell
      continue;
    }
    const auto is_found = [&](const Pick& pick) { return offer.fault_of({&pick, 1}, "").empty(); };
    std::erase_if(flatten.only, is_found);
    std::erase_if(flatten.without, is_found);
    if (!flatten.has_picks()) {
      return;
    }
    if (listed.layers.size() + listed.colors.size() + listed.ids.size() < enough_to_list) {
      listed.add(offer);
    }
  }
  throw UsageError(flatten.fault_with(listed));
}

} // namespace svgnorm
