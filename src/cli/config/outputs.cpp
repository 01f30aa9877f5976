#include "cli/config/configuration.hpp"

#include "api/options/table.hpp"
#include "cli/convert_options.hpp"
#include "support/files/paths.hpp"
#include "support/glob.hpp"

namespace svgnorm::cli {
namespace {

bool takes_the_place_of(const Given& later, const Given& earlier,
                        const api::OptionParser& options) {
  if (later.name == earlier.name) {
    const api::OptionInfo* const option = options.option_named(later.name);
    return option == nullptr || !option->is_a_list;
  }
  return !later.is_off &&
         (later.name == "no-" + earlier.name || earlier.name == "no-" + later.name ||
          (earlier.name == "in-place" && has_word("output check", later.name)));
}

// Each layer wins over those before it, but lists add up.
std::vector<Given> stacked(const std::vector<const Layer*>& layers,
                           const api::OptionParser& options) {
  std::vector<Given> all;
  for (const Layer* const layer : layers) {
    std::erase_if(all, [&](const Given& earlier) {
      return any_of(layer->options, [&](const Given& later) {
        return takes_the_place_of(later, earlier, options);
      });
    });
    append_all(all, layer->options);
  }
  std::erase_if(all, [](const Given& given) { return given.is_off || given.name == "files"; });
  return all;
}

// At the last key that the error names, and in the file's own words for its keys.
[[noreturn]] void refuse_keys(const Phrase& reason, const std::vector<Given>& all,
                              std::string place) {
  const std::string text = reason.with_flags_as([&](Flag flag) {
    const auto given = find_if(all, [&](const Given& one) { return one.name == flag.name; });
    if (given != all.end() && given->place.empty()) {
      return Phrase(flag).text();
    }
    place = given != all.end() ? given->place : place;
    return api::in_words_of(api::FrontEnd::configuration, flag);
  });
  throw PlacedError(std::move(place), text);
}

// What the settings of every output and override are made from.
class Recipe {
public:
  Recipe(std::string path, Layer flags)
      : path_(std::move(path)), file_(read_configuration(path_)), flags_(std::move(flags)) {
    if (file_.outputs.empty()) { // the top then describes the only one
      file_.outputs.push_back({"", {{}, file_.top.place}, {}});
    }
  }

  const std::vector<Configuration::Output>& outputs() const { return file_.outputs; }

  ConvertSettings settings_for(std::size_t index, std::span<const std::size_t> overrides) {
    const Configuration::Output& output = file_.outputs[index];
    std::vector<const Layer*> layers{&file_.top, &output.layer};
    for (const std::size_t one : overrides) {
      layers.push_back(&output.overrides[one]);
    }
    const std::string& table = layers.back()->place;
    layers.push_back(&flags_);

    api::OptionParser parser;
    ConvertSettings settings;
    Asked asked;
    define(parser, settings, asked);
    asked.conversion.front_end = api::FrontEnd::configuration;
    settings.name = output.name;
    settings.place = table;
    settings.base_folder = folder_of(path_);
    const std::vector<Given> all = stacked(layers, parser);
    for (const Given& given : all) {
      settings.place =
          given.name == "output" && !given.place.empty() ? given.place : settings.place;
      try {
        given.name == "input" ? settings.inputs.push_back(given.value)
                              : parser.give(given.name, given.value);
      } catch (const UsageError& error) {
        refuse_keys(error.reason, {given}, given.place);
      }
    }
    if (settings.inputs.empty() && !settings.files_from) {
      throw PlacedError(table, "`input` is missing: name a file or a folder to convert");
    }
    const auto writes = [](const Layer* layer) {
      return any_of(layer->options, [](const Given& given) {
        return has_word("output in-place check", given.name);
      });
    };
    if (none_of(layers, writes)) {
      throw PlacedError(table, "`output` is missing: name a folder, or set `in-place = true`");
    }
    try {
      settle(settings, std::move(asked.conversion), fonts_);
    } catch (const PhrasedError& error) {
      refuse_keys(error.reason, all, table);
    }
    return settings;
  }

private:
  std::string path_;
  Configuration file_;
  Layer flags_;
  FontShelf fonts_;
};

Override override_of(const Layer& layer) {
  Override change;
  for (const Given& given : layer.options) {
    if (given.name == "files") {
      append_all(change.globs, without_braces(given.value));
      change.place = given.place;
    }
  }
  return change;
}

void require_known_names(const std::vector<std::string>& chosen, const Build& build,
                         std::string_view path) {
  std::string known;
  for (const Output& output : build.outputs) {
    known += output.settings.name.empty()
                 ? ""
                 : formatted("{} {}", known.empty() ? "" : ",", printable(output.settings.name));
  }
  for (const std::string& name : chosen) {
    if (none_of(build.outputs,
                [&](const Output& output) { return output.settings.name == name; })) {
      throw UsageError(formatted("{} has no output called {}: {}", printable(path), excerpt(name),
                                 known.empty() ? "it names its own inputs, so give no argument"
                                               : "choose among" + known));
    }
  }
}

} // namespace

Build build_of(const std::string& path, const Layer& flags,
               const std::vector<std::string>& chosen) {
  const auto recipe = std::make_shared<Recipe>(path, flags);
  Build build;
  for (std::size_t index = 0; index < recipe->outputs().size(); ++index) {
    const Configuration::Output& written = recipe->outputs()[index];
    const Output& output = build.outputs.emplace_back(
        Output{recipe->settings_for(index, {}), chosen.empty() || has_item(chosen, written.name),
               transformed(written.overrides, override_of),
               [recipe, index](std::span<const std::size_t> overrides) {
                 return recipe->settings_for(index, overrides);
               }});
    // So that a mistake shows now, and not when a file first matches.
    for (std::size_t one = 0; one < written.overrides.size(); ++one) {
      if (output.with_overrides({&one, 1}).format() != output.settings.format()) {
        throw PlacedError(written.overrides[one].place,
                          "an override cannot change the format: make it an output of its own");
      }
    }
  }
  require_known_names(chosen, build, path);
  return build;
}

} // namespace svgnorm::cli
