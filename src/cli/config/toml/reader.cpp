#include "cli/config/configuration.hpp"

#include "support/files/input_file.hpp"
#include "support/files/paths.hpp"
#include "svg/xml/encoding.hpp"

#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace svgnorm::cli {
namespace {

using Entry = std::pair<const toml::key*, const toml::node*>;

// A table keeps its keys sorted by name.
std::vector<Entry> in_written_order(const toml::table& table) {
  std::vector<Entry> entries;
  for (const auto& [key, node] : table) {
    entries.emplace_back(&key, &node);
  }
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return a.first->source().begin < b.first->source().begin;
  });
  return entries;
}

std::string_view expected_for(const ConfigKey& key) {
  constexpr std::array names{"true or false", "a number", "a number or a string", "a string",
                             "a string"};
  return key.info.is_a_list ? "a string, or a list of strings"
                            : names.at(static_cast<std::size_t>(key.type));
}

std::string_view type_name_of(const toml::node& node) {
  return node.is_boolean()  ? "true or false"
         : node.is_number() ? "a number"
         : node.is_string() ? "a string"
         : node.is_array()  ? "a list"
         : node.is_table()  ? "a table"
                            : "a date or a time";
}

class Reader {
public:
  explicit Reader(std::string path) : path_(std::move(path)), keys_(configuration_keys()) {
    keys_.push_back(files_key());
  }

  Configuration read() const {
    const toml::table root = parse();
    Configuration file{layer_of(root, Scope::run), {}};
    if (const toml::node* const outputs = root.get("outputs")) {
      for (const auto& [name, node] : in_written_order(as_table(*outputs, "[outputs.NAME]"))) {
        file.outputs.push_back(output_of(name->str(), as_table(*node, "[outputs.NAME]")));
      }
    }
    return file;
  }

private:
  std::string place_of(const toml::source_region& source) const {
    return formatted("{}:{}:{}", printable(path_), std::max(source.begin.line, 1U),
                     std::max(source.begin.column, 1U));
  }

  toml::table parse() const try {
    InputFile file(path_, default_size_limit);
    file.read_to_end();
    return toml::parse(svg::SourceText(file.bytes(), svg::wide_encoding_of(file.bytes())).text());
  } catch (const toml::parse_error& error) {
    throw PlacedError(place_of(error.source()),
                      formatted("not valid TOML: {}{}", printable(error.description()),
                                contains(error.description(), "Error while parsing value") ||
                                        contains(error.description(), "parsing boolean")
                                    ? "; a word needs quotes, as in for = \"android\""
                                    : ""));
  } catch (const InputError& error) {
    throw PlacedError(printable(path_), error.what());
  }

  const toml::table& as_table(const toml::node& node, std::string_view header) const {
    if (!node.is_table()) {
      throw PlacedError(place_of(node.source()),
                        formatted("expected a table under {}, got {}", header, type_name_of(node)));
    }
    return *node.as_table();
  }

  Configuration::Output output_of(std::string_view name, const toml::table& table) const {
    constexpr std::string_view header = "[[outputs.NAME.overrides]]";
    Configuration::Output output{std::string(name), layer_of(table, Scope::output), {}};
    const toml::node* const overrides = table.get("overrides");
    if (overrides == nullptr) {
      return output;
    }
    if (!overrides->is_array()) {
      throw PlacedError(place_of(overrides->source()),
                        formatted("expected a list of tables, each under {}", header));
    }
    for (const toml::node& node : *overrides->as_array()) {
      const Layer& layer =
          output.overrides.emplace_back(layer_of(as_table(node, header), Scope::file));
      if (none_of(layer.options, [](const Given& given) { return given.name == "files"; })) {
        throw PlacedError(layer.place, "`files` is missing: name the inputs that this is for");
      }
    }
    return output;
  }

  const ConfigKey& key_named(const toml::key& written, Scope scope) const {
    const std::string_view name = written.str();
    const auto key =
        find_if(keys_, [&](const ConfigKey& one) { return one.info.long_name == name; });
    const auto refuse = [&](const std::string& text) {
      throw PlacedError(place_of(written.source()), text);
    };
    if (name == "overrides") {
      refuse("an override belongs to a named output: put it under [[outputs.NAME.overrides]]");
    }
    if (key == keys_.end()) {
      auto known = transformed(keys_, [](const ConfigKey& one) { return one.info; });
      known.push_back({"", scope == Scope::run ? "outputs" : "overrides", "", "", ""});
      const std::string_view meant = api::option_nearest_to(name, known);
      refuse(formatted("unknown key {}{}", excerpt(name),
                       meant.empty() ? "" : formatted("; did you mean `{}`?", meant)));
    }
    if (name == "files" && scope != Scope::file) {
      refuse("`files` is for an override; an output has `input`");
    }
    if (key->innermost < scope) {
      refuse(
          formatted(key->innermost == Scope::run
                        ? fmt::runtime("`{}` is for the whole run: put it before the first table")
                        : fmt::runtime("`{}` is for a whole output, and not for an override"),
                    name));
    }
    return *key;
  }

  Layer layer_of(const toml::table& table, Scope scope) const {
    Layer layer{{}, place_of(table.source())};
    for (const auto& [name, node] : in_written_order(table)) {
      if (scope != Scope::file && name->str() == (scope == Scope::run ? "outputs" : "overrides")) {
        continue;
      }
      const ConfigKey& key = key_named(*name, scope);
      if (!key.info.is_a_list || !node->is_array()) {
        layer.options.push_back(given_by(key, *node));
        continue;
      }
      for (const toml::node& item : *node->as_array()) {
        layer.options.push_back(given_by(key, item));
      }
    }
    return layer;
  }

  Given given_by(const ConfigKey& key, const toml::node& node) const {
    using Type = ConfigKey::Type;
    Given given{std::string(key.info.long_name), "", place_of(node.source())};
    if (node.is_boolean() && key.type == Type::flag) {
      const bool has_opposite = any_of(
          keys_, [&](const ConfigKey& one) { return one.info.long_name == "no-" + given.name; });
      const bool is_on = node.value_or(true);
      given.name.insert(0, !is_on && has_opposite ? "no-" : "");
      given.is_off = !is_on && !has_opposite;
    } else if (node.is_number() && (key.type == Type::number || key.type == Type::number_or_text)) {
      given.value = formatted("{}", node.value_or(0.0));
    } else if (node.is_string() && key.type >= Type::number_or_text) {
      given.value = node.value_or(std::string());
    } else {
      throw PlacedError(given.place, formatted("`{}`: expected {}, got {}", given.name,
                                               expected_for(key), type_name_of(node)));
    }
    if (key.type == Type::path) {
      given.value = path_for(given);
    }
    return given;
  }

  std::string path_for(const Given& given) const {
    const bool is_read = has_word("input font files-from", given.name);
    if (given.value.empty() || given.value.find('\0') != npos) {
      throw PlacedError(given.place, formatted("`{}`: expected a file name, got {}", given.name,
                                               excerpt(given.value)));
    }
    const std::string written = with_forward_slashes(given.value);
    const bool stays = root_size(written) > 0 || (written == "-" && !is_read);
    std::string path = stays ? written : joined(folder_of(path_), written);
    if (is_read && !exists(path)) {
      throw PlacedError(given.place, formatted("`{}`: there is no file or folder {}", given.name,
                                               printable(path)));
    }
    return path;
  }

  std::string path_;
  std::vector<ConfigKey> keys_;
};

} // namespace

Configuration read_configuration(const std::string& path) {
  return Reader(path).read();
}

} // namespace svgnorm::cli
