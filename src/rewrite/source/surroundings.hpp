#pragma once

#include "rewrite/path_site.hpp"

namespace svgnorm::rewrite {

/// What the words of a source file tell of the things that a path's new vertices could change. With
/// no parser, one mention counts for every path in the file; in JSON, for those on its line.
class Surroundings {
public:
  explicit Surroundings(std::string_view text);

  /// Call this in the order of the sites.
  void constrain(PathSite& site);

private:
  void read_scope_of(std::size_t offset);
  bool is_in_tag_with_id(const PathSite& site) const;

  std::string_view text_;
  bool is_json_;
  std::size_t scope_end_ = 0;
  ElementId scopes_ = 0;
  MarkedVertices marked_;
  bool animates_data_ = false;
  bool animates_css_ = false;
  bool has_text_on_a_path_ = false;
  bool is_android_ = false;
};

/// Whether a style sheet in the text gives paths a marker, which may be in any svg element there.
bool has_marker_rule(std::string_view text);

} // namespace svgnorm::rewrite
