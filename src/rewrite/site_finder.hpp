#pragma once

#include "rewrite/path_site.hpp"
#include "svg/document/references.hpp"

#include <list>

namespace svgnorm::rewrite {

/// Arcs in a place where they cannot be converted.
struct ArcsLeft {
  std::size_t offset = 0;
  std::size_t count = 0;
  std::string_view cause;
};

/// For paths that may morph into any other of the document.
inline constexpr ElementId shared_morph_group = no_element - 1;

/// Finds the path data in a document.
class SiteFinder {
public:
  /// `references` may be null unless has_keyframes says otherwise.
  SiteFinder(const Document& document, const References* references, int embedding_depth = 0);

  static bool has_keyframes(const Document& document) {
    return document.has(Tag::animate) || document.has(Tag::set) ||
           document.has(Tag::animate_motion);
  }

  /// Whether any site may have a morph group.
  bool may_morph() const {
    return has_keyframes(document_) || css_morph_group_ != no_element ||
           is_android(document_.tag(0));
  }

  /// Appends the sites of the element, and of as many after it as it takes for all later sites to
  /// lie after them, bar those in entities. Returns the element to go on with. The sites are valid
  /// as long as the finder and `changes` are.
  ElementId find(ElementId first, const OutlineChanges& changes, std::vector<PathSite>& sites);
  /// Those that the calls of `find` have met.
  std::vector<ArcsLeft> take_arcs_left();
  bool may_select_by_attribute() const { return may_select_by_attribute_; }

private:
  std::size_t count_arcs_in_markup(std::string_view markup) const;
  void leave(std::size_t offset, std::size_t count, std::string_view cause);
  void find_in_data_url(std::size_t offset, std::string_view url);
  void find_in_element(ElementId element, const OutlineChanges& changes);
  void find_in_hatch_path(ElementId element, const PathSite& site);
  void find_in_animation(ElementId animation);
  void find_in_android(ElementId element);
  void find_in_css(const RawText& raw, PathSite site);
  void find_in_entity(const EntityTable::Entity& entity);
  void add_attribute(ElementId element, std::string_view name, const PathSite& site);
  void add(const RawText& raw, std::string_view part, PathSite site);

  const Document& document_;
  const References* references_;
  ElementId css_morph_group_ = no_element;
  std::set<ElementId> morphs_from_its_value_;
  bool animates_android_paths_ = false; ///< from or to the data that they are written with
  int embedding_depth_;
  bool may_select_by_attribute_ = false;
  bool has_path_of_variable_ = false;
  std::vector<ArcsLeft> arcs_left_;
  std::vector<ArcsLeft> arcs_in_variables_;
  std::vector<PathSite> sites_; ///< the caller's, during `find`
  std::list<std::string> joined_lines_;
};

} // namespace svgnorm::rewrite
