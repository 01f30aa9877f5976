#pragma once

#include <string_view>
#include <vector>

namespace svgnorm::svg {

/// The path data in some CSS. All are views into the text that was searched.
struct CssPaths {
  std::vector<std::string_view> in_path_functions;    ///< as written between the quotes
  std::vector<std::string_view> in_custom_properties; ///< any string
  std::vector<std::string_view> shape_arcs;           ///< the word `arc` in shape()
  std::vector<std::string_view> data_urls;
  bool has_path_of_variable = false;
};

CssPaths find_css_paths(std::string_view css);

} // namespace svgnorm::svg
