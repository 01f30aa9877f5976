#include "cli/file_names.hpp"

#include "support/files/paths.hpp"
#include "support/resource_name.hpp"

namespace svgnorm::cli {
namespace {

// docs/other-files.md lists them.
constexpr std::string_view source_endings =
    ".js .mjs .cjs .jsx .ts .mts .cts .tsx .vue .svelte .astro .mdx .md "
    ".html .htm .xhtml .xml .xaml .axaml .css .scss .sass .less .styl "
    ".json .json5 .jsonc .yaml .yml "
    ".cshtml .razor .php .erb .ejs .hbs .njk .twig .liquid .jinja .pug "
    ".c .h .cc .cpp .hpp .cs .dart .elm .go .java .kt .py .qml .rb .rs .swift";

std::string_view without_svg_ending(std::string_view name) {
  for (const std::string_view ending : {".gz", ".svgz", ".svg"}) {
    name.remove_suffix(ends_ignoring_case(name, ending) ? ending.size() : 0);
  }
  return name;
}

} // namespace

api::InputKind kind_of_input(std::string_view name, bool is_included) {
  if (without_svg_ending(name) != name) {
    return api::InputKind::document;
  }
  return name == "-"                                                ? api::InputKind::unnamed
         : is_included || has_word(source_endings, ending_of(name)) ? api::InputKind::source
                                                                    : api::InputKind::document;
}

std::string output_name_for(const ConvertSettings& settings, const std::string& relative) {
  if (settings.format() == scene::OutputFormat::android) { // whose folders hold no folders
    return android_resource_name(without_svg_ending(relative)) + ".xml";
  }
  return settings.writes_svg() && !settings.plan.splits()
             ? relative
             : formatted("{}.{}", without_svg_ending(relative), lowercase(settings.format_name()));
}

std::string part_path(const ConvertSettings& settings, const std::string& whole,
                      std::string_view name) {
  const std::size_t dot = whole.rfind('.');
  return whole.empty() ? ""
                       : formatted("{}{}{}{}", whole.substr(0, dot), part_separator(settings), name,
                                   whole.substr(dot));
}

} // namespace svgnorm::cli
