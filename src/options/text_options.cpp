#include "options/text_options.hpp"

namespace svgnorm {
namespace {

constexpr auto text_mode_names = std::to_array<Named<TextMode>>(
    {{"keep", TextMode::keep}, {"outline", TextMode::outline}, {"drop", TextMode::drop}});

} // namespace

void define_text(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Text");
  parser.choice("--text", text_mode_names,
                "what becomes of text (default: outline under --plain and --merge, else keep)",
                choices.text);
  parser.option("--font", "PATH",
                "a font file or folder, searched before the system's; may be repeated",
                [&](std::string_view text) { options.font_paths.emplace_back(text); });
  parser.flag("--no-system-fonts",
              "only those and the file's own fonts, for builds that must repeat",
              [&] { options.uses_system_fonts = false; });
}

void settle_text(const FlattenChoices& choices, FlattenOptions& flatten) {
  flatten.text =
      choices.text.value_or(flatten.keeps_only_paths() ? TextMode::outline : TextMode::keep);
  if (flatten.text == TextMode::keep && (flatten.merge || flatten.format != OutputFormat::svg)) {
    throw UsageError("a merged path and DXF cannot hold text: use --text outline or --text drop");
  }
}

} // namespace svgnorm
