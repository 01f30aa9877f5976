#pragma once

#include "scene/model/scene.hpp"
#include "scene/read/page/canvas.hpp"
#include "scene/read/source_document.hpp"
#include "scene/read/style/computed_style.hpp"
#include "svg/document/placement.hpp"

namespace svgnorm::scene {

/// Copies the parts of the source that cannot become paths. Each element gets its computed style
/// in a `style` attribute, and what it refers to is copied into the scene's resources. Scripts,
/// event attributes, animations, editors' data and all that is hidden are left out.
class KeptCopier {
public:
  KeptCopier(SourceDocument& source, Scene& scene, const Canvas& canvas, const ReadPlan& plan)
      : source_(source), document_(source.document), scene_(scene), canvas_(canvas), plan_(plan) {}

  /// Gives a fill or stroke that the scene can hold, and nothing for one that must be copied.
  using PaintSource = std::function<std::optional<Paint>(Property, const ComputedStyle&)>;

  struct Surroundings {
    ElementId tree_root;
    Point viewport;
    const PaintSource& paint_for;
  };

  /// Fills in the node's name, markup, paints and runs.
  void copy(ElementId element, const ComputedStyle& style, const Surroundings& around,
            KeptNode& kept);
  /// A value with its colour in a form that every renderer reads.
  std::string css_text(const Value& value, const ComputedStyle& style, ElementId element);
  /// A property's value, escaped, with its references leading to copies.
  Markup with_copied_targets(std::string_view given);
  /// A url() of a copy of the filter that has this region.
  Markup filter_in(ElementId filter, const Box& region, Point viewport);

private:
  enum class Role : std::uint8_t {
    part,     ///< inherits from the copy of its parent, or from a `use`
    resource, ///< takes along what it inherits
    drawn,    ///< the same, but the scene has its transform and effects
  };

  struct Context {
    ElementId tree_root = no_element;
    Point viewport;
    bool keeps_foreign = false;
    bool is_in_box_units = false;
    bool knows_paints = true; ///< false in a clip path, and where a `use` hands them down
    bool is_transparent = false;
    // Both are null inside a resource.
    const Surroundings* around = nullptr;
    KeptNode* kept = nullptr;
    /// Those that are bound in the output.
    std::vector<std::pair<std::string_view, std::string_view>> namespaces = {};
  };

  std::string_view name_of_copy(ElementId element) const;
  /// All that follows the name. `given` are attributes that replace the element's own.
  void write_rest(ElementId element, const ComputedStyle& style, Role role, Context context,
                  std::string_view given, Markup& out);
  void write_attributes(ElementId element, const ComputedStyle& style, Role role, Context& context,
                        std::string_view given, Markup& out);
  void write_content(ElementId element, const ComputedStyle& style, const Context& context,
                     Markup& out);
  void write_words(ElementId element, const ComputedStyle& style, std::string words,
                   const Context& context, Markup& out);
  void bind(ElementId element, std::string_view prefix, Context& context, Markup& out) const;
  Markup attribute_value(ElementId element, const Attribute& attribute, const ComputedStyle& style,
                         const Context& context);
  Markup id_of_copy(ElementId target, Role role, const std::string& given = "",
                    std::optional<Point> viewport = {});
  void count_bytes(const Markup& markup);

  /// Within the bound that holds for the rest. In kept_path_data.cpp.
  std::string converted_path_data(ElementId element, std::string data);

  // In kept_style.cpp.
  void write_style(ElementId element, const ComputedStyle& style, Role role, const Context& context,
                   Markup& out);
  void add_other_properties(ElementId element, const ComputedStyle& style, Role role,
                            const Context& context, Markup& css);
  void add_typed_properties(ElementId element, const ComputedStyle& style, Role role,
                            const Context& context, Markup& css);
  void add_declaration(std::string_view name, std::string_view value, Markup& css);

  SourceDocument& source_;
  const Document& document_;
  Scene& scene_;
  const Canvas& canvas_;
  const ReadPlan& plan_;
  std::optional<PlacementTable> placements_;
  std::map<std::tuple<ElementId, Role, std::string>, std::size_t> copies_;
  std::size_t bytes_ = 0;
  int depth_ = 0;
};

/// The same CSS with a space for each comment.
std::string without_comments(std::string_view css);

/// Whether following the address would run a script.
bool is_script_address(std::string_view value);

// Which parts of a kept element are copied: those that draw, and no others.

/// Whether a child of a kept element is of a kind that is drawn where it stands.
bool may_be_drawn(const Document& document, ElementId child, bool is_in_html);

/// Whether such a child is hidden, and takes no room.
bool is_left_out(const Document& document, ElementId child, const ComputedStyle& style,
                 bool knows_paints);

/// Whether characters that stand directly in the element are of the picture.
bool shows_words(const Document& document, ElementId element);

/// Whether such characters take their room, and leave no ink.
bool hides_words(Tag tag, const ComputedStyle& style);

/// For an attribute that is no style.
bool is_worth_keeping(const Document& document, ElementId element, const Attribute& attribute);

} // namespace svgnorm::scene
