#pragma once

#include "rewrite/path_site.hpp"
#include "svg/references.hpp"

#include <list>

namespace svgnorm {

/// Finds the path data in a document.
class SiteFinder {
public:
  /// `references` may be null unless has_keyframes says otherwise.
  SiteFinder(const Document& document, const References* references);

  static bool has_keyframes(const Document& document) {
    return document.has(Tag::animate) || document.has(Tag::set) ||
           document.has(Tag::animate_motion);
  }

  /// In `root` and below. The sites are valid as long as the finder and `changes` are.
  std::vector<PathSite> find(ElementId root, const OutlineChanges& changes);

private:
  void find_in_element(ElementId element, const OutlineChanges& changes);
  void find_in_animation(ElementId animation);
  void find_in_android(ElementId element);
  void find_in_css(const RawText& raw, PathSite site);
  void find_in_entity(const EntityTable::Entity& entity);
  void add_attribute(ElementId element, std::string_view name, const PathSite& site);
  void add(const RawText& raw, std::string_view part, PathSite site);

  const Document& document_;
  const References* references_;
  ElementId css_morph_group_ = no_element;
  bool animates_android_paths_ = false;
  std::vector<PathSite> sites_;
  std::list<std::string> joined_lines_;
};

} // namespace svgnorm
