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
      : definitions_(definitions), content_of_(std::move(content_of)) {}

  void append_paints(const PathNode& shape, std::string& out);
  std::string text_of(const Paint& paint);

private:
  std::string gradient_id(const Gradient& gradient, const Affine& to_space);
  std::string pattern_id(const Pattern& pattern, const Affine& to_space);

  Definitions& definitions_;
  PatternWriter content_of_;
};

/// Unless it is 1, to within what eight bits can show.
void append_opacity(std::string& out, std::string_view name, double opacity);

} // namespace svgnorm::scene
