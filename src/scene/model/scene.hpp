#pragma once

#include "scene/model/node.hpp"
#include "support/phrase.hpp"

namespace svgnorm::scene {

/// The result's root. Its viewBox starts at 0 0.
struct Page {
  Point size;                 ///< in user units
  double pixels_per_unit = 1; ///< 96 to the inch
  bool is_resized = false;
  bool follows_content = false; ///< for its size, which leaves out text that is kept
  std::string_view unit;        ///< what a user unit is, if --units says
  std::string width;            ///< as attributes; empty to leave one out
  std::string height;
  std::string aspect_ratio;

  Box source;         ///< where the source's page lies
  Affine from_source; ///< from that page as a square of side 1
  /// Where the drawing ends, if it is placed. A margin shows nothing that the source's page hid.
  std::optional<Box> crop;
  Phrase misfit; ///< the error, if the drawing is too large for --page

  double millimetre() const { return 96 / 25.4 / pixels_per_unit; }
  Box box() const { return {{}, size}; }
  Box frame() const { return crop.value_or(box()); }
};

/// An element that kept markup refers to.
struct KeptResource {
  bool is_filter = false;
  std::string name;
  Markup rest; ///< all that follows the name, less its id
};

struct FontFace {
  std::string family;
  std::string rule;
};

/// A whole drawing, as a value that needs nothing of its source.
struct Scene {
  Page page;
  Nodes nodes;
  bool has_patterns = false;

  bool has_glyphs = false;
  std::vector<KeptResource> resources;
  std::vector<FontFace> font_faces; ///< for the text that is kept

  // What the root says of itself.
  std::string id;
  std::string attributes; ///< finished text, with the id
  /// With no path. A page's CSS can change these for all the paths that have the same.
  std::optional<PathNode> root_paints;
  std::vector<std::string> licence_comments;
  std::vector<std::string> descriptions;         ///< finished elements
  std::vector<std::string> views;                ///< finished elements
  std::map<std::string, std::string> namespaces; ///< of kept attributes, by prefix

  std::size_t source_size = 0; ///< in bytes; the limits grow with it
};

/// How deep elements, clones, markers, clip paths and masks may nest in one another.
inline constexpr int max_scene_depth = 500;

/// Counts one level of nesting for as long as it lives. Throws InputError past the limit.
class Nesting {
public:
  Nesting(int& depth, std::size_t offset);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

private:
  int& depth_;
};

/// Throws InputError if a result of `size` bytes is too large for a source of that size.
void require_size_within_limit(std::size_t size, std::size_t source_size);

} // namespace svgnorm::scene
