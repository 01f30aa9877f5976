#pragma once

#include "scene/definitions.hpp"
#include "scene/scene.hpp"
#include "scene/source_document.hpp"

namespace svgnorm {

/// Copies the parts of the source that cannot become paths. Each element gets its computed style
/// in a `style` attribute, and what it refers to is copied into the definitions. Scripts, event
/// attributes, animations and editors' data are left out.
class KeptWriter {
public:
  KeptWriter(SourceDocument& source, Definitions& definitions)
      : source_(source), document_(source.document), definitions_(definitions) {}

  /// `attributes` are added to its start tag.
  std::string element(const Kept& kept, std::string_view attributes,
                      const std::array<std::string, 2>& context_paints);
  /// A title, desc or metadata element.
  std::string description(ElementId element);
  /// The style attribute of a pattern, and all that follows it.
  std::string rest_of_pattern(const Pattern& pattern);
  /// The effect's value, with its references leading to copies.
  std::string value_of(const KeptEffect& effect);

private:
  enum class Role : std::uint8_t {
    part,     ///< inherits from the copy of its parent, or from a `use`
    resource, ///< takes along what it inherits
    drawn,    ///< the same, but the scene has its transform and effects
    description,
  };

  struct Context {
    ElementId tree_root = no_element;
    Point viewport;
    bool keeps_foreign = false;
    bool is_in_box_units = false;
    bool is_styled = true;
    std::array<std::string_view, 2> paints{"none", "none"}; ///< context-fill and context-stroke
    std::vector<std::pair<std::string_view, std::string_view>> namespaces =
        {}; ///< bound in the output
  };

  void write(ElementId element, const Style& style, Role role, Context context,
             std::string_view attributes, std::string& out);
  void write_attributes(ElementId element, const Style& style, Role role, Context& context,
                        std::string_view given, std::string& out);
  void write_content(ElementId element, const Style& style, const Context& context,
                     std::string& out);
  void bind(ElementId element, std::string_view prefix, Context& context, std::string& out) const;
  std::string attribute_value(ElementId element, const Attribute& attribute, const Style& style,
                              const Context& context);
  std::string style_text(ElementId element, const Style& style, Role role, const Context& context);
  std::string with_copied_targets(std::string_view css, Point viewport);
  std::string copy_of(ElementId target, Role role, Point viewport,
                      const std::string& attributes = "");

  SourceDocument& source_;
  const Document& document_;
  Definitions& definitions_;
  std::map<std::tuple<ElementId, Role, std::string>, std::string> copies_;
  bool has_font_faces_ = false;
  int depth_ = 0;
};

} // namespace svgnorm
