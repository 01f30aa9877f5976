#pragma once

#include "scene/model/node.hpp"

#include <functional>
#include <map>
#include <string>
#include <unordered_set>

namespace svgnorm::scene {

/// The content of the result's `defs`, and the ids in use.
class Definitions {
public:
  /// False if it is taken.
  bool claim(const std::string& id) { return taken_.insert(id).second; }
  /// A free id, made from the content, so that drawings in one page do not take each other's.
  std::string new_id(std::string_view stem, std::string_view content);

  void add(std::string_view markup) { markup_.append("    ").append(markup).append("\n"); }
  /// Adds `<name id="..."` and then `rest`, unless the same is there. Returns the id.
  const std::string& share(std::string_view name, std::string_view stem, const std::string& rest);

  const std::string& markup() const { return markup_; }

private:
  std::unordered_set<std::string> taken_;

  std::map<std::pair<std::string_view, std::string>, std::string> shared_;
  std::string markup_;
};

/// Writes fills and strokes as presentation attributes, and their servers into the definitions.
class PaintWriter {
public:
  /// Gives what stands inside a pattern element.
  using PatternWriter = std::function<std::string(const Pattern&)>;

  PaintWriter(Definitions& definitions, PatternWriter content_of)
      : definitions_(definitions), content_of_(std::move(content_of)) {
    inherited_.fill.kind = Paint::Kind::initial;
  }

  /// Gives the root's attributes. The paths that follow leave out what they inherit from it.
  std::string put_on_root(const PathNode& paints);
  void append_paints(const PathNode& shape, std::string& out);
  std::string text_of(const Paint& paint);

private:
  void append_paint(std::string_view name, const Paint& paint, const Paint& inherited,
                    std::string& out);
  std::string gradient_id(const Gradient& gradient, const Affine& to_space);
  std::string pattern_id(const Pattern& pattern, const Affine& to_space);

  Definitions& definitions_;
  PatternWriter content_of_;
  PathNode inherited_;
};

/// Unless it is the usual one. From `least_opaque` on it counts as 1.
void append_opacity(std::string& out, std::string_view name, double opacity, double usual = 1);

} // namespace svgnorm::scene
