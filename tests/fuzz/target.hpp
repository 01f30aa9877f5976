#pragma once

#include "helpers/namespaces.hpp"
#include "rewrite/context/plan.hpp"

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>

namespace svgnorm::fuzz {

using namespace test;

/// Each target defines this.
void run(std::string_view input);

inline void require(bool holds, std::string_view what, std::string_view text = "") {
  if (!holds) {
    std::fputs((std::string(what) + "\n" + std::string(text) + "\n").c_str(), stderr);
    std::abort();
  }
}

/// The seeds are whole documents, so the small parsers are also given each quoted part.
inline void for_each_value(std::string_view input,
                           const std::function<void(std::string_view)>& visit) {
  for (std::size_t at = 0; at < input.size(); at = skip_past(input, at, "\"")) {
    visit(input.substr(at, input.find('"', at) - at));
  }
}

/// Chosen by the input's size, which leaves the seeds valid as they are.
inline RewritePlan options_for(std::string_view input) {
  const std::size_t bits = input.size();
  RewritePlan options;
  options.path.absolute = bits % 2 == 0;
  options.shapes = bits % 5 < 3;
  options.transforms = bits % 7 < 5;
  options.path.spelling = bits % 3 == 0 ? Spelling::compact : Spelling::plain;
  if (bits % 11 < 3) {
    options.path.method = {curve_names[bits % 11].value, fit_names[bits % 6].value};
    options.tolerance = Distance{0.01, Distance::Unit::share};
  }
  if (bits % 13 == 0) {
    options.path.precision = 3;
  }
  options.detail = bits % 17 == 0 && !options.tolerance ? Detail::geometry : Detail::none;
  return options;
}

} // namespace svgnorm::fuzz

// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers): libFuzzer's entry
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  svgnorm::fuzz::run({data, size});
  return 0;
}
