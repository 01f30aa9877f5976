#include "cli/config/configuration.hpp"

#include "api/options/table.hpp"
#include "cli/convert_options.hpp"
#include "messages/json.hpp"

namespace svgnorm::cli {
namespace {

using Type = ConfigKey::Type;

Type type_of(const api::OptionInfo& option) {
  return option.value.empty()  ? Type::flag
         : option.value == "N" ? Type::number
         : has_word("D ANGLE SIZE", option.value) && option.long_name != "page"
             ? Type::number_or_text
         : has_word("PATH FILE", option.value) ? Type::path
                                               : Type::text;
}

Scope innermost_scope_of(std::string_view name) {
  if (has_word("check null jobs stats report preview quiet", name)) {
    return Scope::run;
  }
  const bool names_outputs = has_word("format split-by path-data", name);
  return (api::row_named(name) != nullptr && !names_outputs) || name == "strict" ? Scope::file
                                                                                 : Scope::output;
}

messages::Json schema_of(const ConfigKey& key) {
  messages::Json value{{"type", key.type == Type::flag     ? messages::Json("boolean")
                                : key.type == Type::number ? messages::Json("number")
                                : key.type == Type::number_or_text
                                    ? messages::Json::array({"number", "string"})
                                    : messages::Json("string")}};
  for_each_part(api::choices_for(key.info), "|",
                [&](std::string_view choice) { value["enum"].push_back(choice); });
  if (key.info.is_a_list) {
    const messages::Json list{{"type", "array"}, {"items", value}};
    value = {{"anyOf", messages::Json::array({value, list})}};
  }
  value["description"] = key.info.description;
  return value;
}

messages::Json reference_to(std::string_view name) {
  return {{"$ref", formatted("#/definitions/{}", name)}};
}

messages::Json table_schema(const std::vector<ConfigKey>& keys, Scope scope) {
  messages::Json table{{"type", "object"}, {"additionalProperties", false}};
  for (const ConfigKey& key : keys) {
    if (key.innermost >= scope) {
      table["properties"][std::string(key.info.long_name)] = reference_to(key.info.long_name);
    }
  }
  return table;
}

} // namespace

std::vector<ConfigKey> configuration_keys() {
  api::OptionParser parser;
  ConvertSettings settings;
  Asked asked;
  define(parser, settings, asked);
  std::vector<ConfigKey> keys{
      {{"", "input", "PATH", "a file or a folder to convert, or a list of them", "", true},
       Type::path,
       Scope::output}};
  for (const api::OptionInfo& option : parser.described().options) {
    if (!has_word("config help version generate", option.long_name)) {
      keys.push_back({option, type_of(option), innermost_scope_of(option.long_name)});
    }
  }
  return keys;
}

ConfigKey files_key() {
  return {{"", "files", "GLOB", "the inputs that this override is for", "", true},
          Type::text,
          Scope::file};
}

std::string configuration_schema() {
  const std::vector<ConfigKey> keys = configuration_keys();
  messages::Json change = table_schema(keys, Scope::file);
  change["properties"]["files"] = schema_of(files_key());
  change["required"] = messages::Json::array({"files"});
  messages::Json output = table_schema(keys, Scope::output);
  output["properties"]["overrides"] = {{"description", "other options for some of the inputs"},
                                       {"type", "array"},
                                       {"items", change}};
  messages::Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
                        {"title", "The configuration file of svgnorm"}};
  schema.update(table_schema(keys, Scope::run));
  schema["properties"]["outputs"] = {{"description", "what to build, by name"},
                                     {"type", "object"},
                                     {"additionalProperties", output}};
  for (const ConfigKey& key : keys) {
    schema["definitions"][std::string(key.info.long_name)] = schema_of(key);
  }
  return schema.dump(1) + "\n";
}

} // namespace svgnorm::cli
