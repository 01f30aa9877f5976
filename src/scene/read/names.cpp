#include "scene/read/descriptions.hpp"
#include "scene/read/elements.hpp"
#include "scene/read/layers.hpp"
#include "support/format.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

std::string id_from(std::string_view label) {
  std::string id(label);
  std::replace_if(
      id.begin(), id.end(), [](char c) { return !is_ascii(c) || !is_name_char(c); }, '_');
  return is_letter(id[0]) ? id : "_" + id;
}

} // namespace

void attach_identity(ReadState& state, ElementId element, Nodes& out, std::size_t first) {
  const Document& document = state.document;
  const Tag tag = document.tag(element);
  Identity identity;
  if (const std::string_view id = document.value_or_empty(element, "id");
      state.source.references.with_id(id) == element) {
    identity.id = id;
  }
  if (is_inkscape_layer(document, element)) {
    identity.layer = name_of_inkscape_layer(document, element);
    identity.stays_if_empty = state.plan.keeps_empty_layers;
  } else if (tag == Tag::g && state.plan.takes_groups_for_layers) {
    if (!state.cache.layer_parent) {
      state.cache.layer_parent = parent_of_named_groups(document);
    }
    identity.layer = document.parent(element) == *state.cache.layer_parent
                         ? name_given_to(document, element)
                         : "";
  }
  if (identity.id.empty() && !identity.layer.empty() &&
      state.source.references.with_id(id_from(identity.layer)) == no_element) {
    identity.id = id_from(identity.layer);
  }
  const bool is_outlined =
      tag == Tag::text ? state.plan.outlines_text() : state.plan.keeps_only_paths;
  const bool is_kept =
      !is_outlined && (tag == Tag::text || tag == Tag::image || tag == Tag::embedded ||
                       is_kept_switch(state.source, element));
  for (const ElementId child : document.children(element)) {
    if (!is_kept && document.tag(child) == Tag::descriptive) {
      identity.descriptions.append(description_of(document, child));
    }
  }
  if (identity.id.empty() && identity.layer.empty() && identity.descriptions.empty()) {
    return;
  }
  identity.names_a_group = is_group(tag) && !is_kept;
  if (out.size() > first + 1 || out[first].identity ||
      (identity.names_a_group && !std::holds_alternative<Group>(out[first].content))) {
    wrap(out, first);
  }
  out[first].identity = std::make_shared<const Identity>(std::move(identity));
}

void describe_root(ReadState& state) {
  const Document& document = state.document;
  state.scene.id = document.value_or_empty(state.root, "id");
  std::string named_ids;
  std::map<std::string, std::string> kept = state.plan.kept_attributes.empty()
                                                ? std::map<std::string, std::string>()
                                                : kept_attributes_of(state, state.root);
  document.for_each_attribute(state.root, [&](const Attribute& attribute) {
    if (attribute.name == "id" || attribute.name == "class" || attribute.name == "role" ||
        attribute.name.starts_with("aria-")) {
      const std::string value = normalized_value(document, attribute.value);
      append_attribute(state.scene.attributes, attribute.name, value);
      named_ids += has_word("aria-labelledby aria-describedby", attribute.name) ? " " + value : "";
      kept.erase(std::string(attribute.name));
    }
  });
  for (const auto& [name, value] : kept) {
    append_attribute(state.scene.attributes, name, value);
  }
  // These say how the drawing sits in a page around it.
  std::string style;
  for (const auto& [name, value] : state.source.styles.others_of(
           state.root, state.source.styles.in_place(state.root), no_element)) {
    if (name == "vertical-align" || (name == "color-scheme" && state.plan.keeps_variables)) {
      style += formatted("{}{}:{}", style.empty() ? "" : ";", name, value->text);
    }
  }
  append_unless_empty(state.scene.attributes, "style", style);
  if (!state.source.licence_comments) {
    state.source.licence_comments = licence_comments_of(document);
  }
  state.scene.licence_comments = *state.source.licence_comments;
  for (const ElementId child : document.children(state.root)) {
    if (document.tag(child) == Tag::descriptive) {
      const std::string_view id = document.value_or_empty(child, "id");
      if (std::string copy = description_of(document, child, has_word(named_ids, id) ? id : "");
          !copy.empty()) {
        state.scene.descriptions.push_back(std::move(copy));
      }
    }
  }
  if (state.root == 0) {
    append_all(state.scene.descriptions, stray_credits_of(document));
  }
}

} // namespace svgnorm::scene
