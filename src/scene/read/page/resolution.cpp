#include "scene/read/page/canvas.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

constexpr int css_dpi = 96;

/// One whose pixels are not those of CSS.
struct Editor {
  std::string_view name;
  int dpi = css_dpi;
  bool sizes_user_units = false; ///< also on a page that it gives in millimetres
};

// The last to save the file decides, and Inkscape keeps the comments of others.
std::optional<Editor> editor_of(const Document& document) {
  if (const std::optional<std::string_view> version = document.value(0, "inkscape:version")) {
    const bool is_old =
        version->size() >= 4 && version->starts_with("0.") && version->substr(2, 2) < "92";
    return is_old ? std::optional(Editor{"Inkscape before 0.92", 90, true}) : std::nullopt;
  }
  const std::vector<std::string_view> comments = comments_of(document);
  const bool is_named = any_of(comments, [](std::string_view comment) {
    return contains(comment, "Generator: Adobe Illustrator");
  });
  if (is_named || contains(namespace_at(document, 0, "i"), "ns.adobe.com/AdobeIllustrator")) {
    return Editor{"Illustrator", 72};
  }
  return std::nullopt;
}

} // namespace

Resolution resolution_of(SourceDocument& source, const PagePlan& plan, RootTraits root) {
  if (plan.unit.empty()) {
    return {};
  }
  const std::size_t offset = source.document.start(0);
  const auto note_no_effect = [&](std::string_view reason) {
    if (plan.dpi) {
      source.log.say(offset, messages::idle_option(Flag{"dpi"}, reason));
    }
  };
  if (plan.has_size()) {
    note_no_effect("the size of the result is given");
    return {};
  }
  if (plan.unit == "px") {
    if (!root.has_physical_size) {
      note_no_effect("the file's size is in pixels already");
    }
    return {root.has_physical_size ? plan.dpi.value_or(css_dpi) / css_dpi : 1};
  }
  const double per_inch = css_dpi / pixels_per(plan.unit).value_or(1);
  const std::optional<Editor> editor = editor_of(source.document);
  const bool has_own_pixels = editor && editor->sizes_user_units && !root.has_view_box;
  if (root.has_physical_size && !has_own_pixels) {
    note_no_effect("the file has a physical size");
    return {per_inch / css_dpi};
  }
  if (!plan.dpi && editor) {
    source.log.say(offset, messages::editors_dpi(editor->name, editor->dpi));
  } else if (!plan.dpi) {
    source.log.say(offset, messages::default_dpi());
  }
  const double dpi = plan.dpi.value_or(editor ? editor->dpi : css_dpi);
  return root.has_physical_size ? Resolution{per_inch / css_dpi, dpi / css_dpi}
                                : Resolution{per_inch / dpi};
}

} // namespace svgnorm::scene
