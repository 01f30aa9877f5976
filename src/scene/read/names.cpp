#include "scene/read/descriptions.hpp"
#include "scene/read/layers.hpp"
#include "scene/read/scene_reader.hpp"
#include "support/format.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm {
namespace {

std::string id_from(std::string_view label) {
  std::string id(label);
  std::replace_if(
      id.begin(), id.end(), [](char c) { return !is_ascii(c) || !is_name_char(c); }, '_');
  return is_letter(id[0]) ? id : "_" + id;
}

} // namespace

void SceneReader::attach_label(ElementId element, Nodes& out, std::size_t first) {
  const Tag tag = document_.tag(element);
  Label label;
  if (const std::string_view id = document_.value_or_empty(element, "id");
      source_.references.with_id(id) == element) {
    label.id = id;
  }
  if (is_inkscape_layer(document_, element)) {
    label.layer = normalized_value(document_, element, "inkscape:label");
    label.stays_if_empty = plan_.keeps_empty_layers;
  } else if (tag == Tag::g && plan_.takes_groups_for_layers) {
    if (!layer_parent_) {
      layer_parent_ = parent_of_named_groups(document_);
    }
    label.layer =
        document_.parent(element) == *layer_parent_ ? name_given_to(document_, element) : "";
  }
  if (label.id.empty() && !label.layer.empty() &&
      source_.references.with_id(id_from(label.layer)) == no_element) {
    label.id = id_from(label.layer);
  }
  const bool is_outlined = tag == Tag::text ? plan_.outlines_text() : plan_.keeps_only_paths;
  const bool is_kept = !is_outlined && (tag == Tag::text || tag == Tag::image ||
                                        tag == Tag::embedded || is_kept_switch(element));
  for (ElementId child = element + 1; !is_kept && child < document_.after(element);
       child = document_.after(child)) {
    if (document_.tag(child) == Tag::descriptive) {
      label.descriptions.append(description_of(document_, child));
    }
  }
  if (label.id.empty() && label.layer.empty() && label.descriptions.empty()) {
    return;
  }
  label.names_a_group = is_group(tag) && !is_kept;
  if (out.size() > first + 1 || out[first].label ||
      (label.names_a_group && !std::holds_alternative<Group>(out[first].content))) {
    wrap(out, first);
  }
  out[first].label = std::make_shared<const Label>(std::move(label));
}

void SceneReader::describe_root() {
  scene_.id = document_.value_or_empty(root_, "id");
  std::string named_ids;
  std::map<std::string, std::string> kept = plan_.kept_attributes.empty()
                                                ? std::map<std::string, std::string>()
                                                : kept_attributes_of(root_);
  document_.for_each_attribute(root_, [&](const Attribute& attribute) {
    if (attribute.name == "id" || attribute.name == "class" || attribute.name == "role" ||
        attribute.name.starts_with("aria-")) {
      const std::string value = normalized_value(document_, attribute.value);
      append_attribute(scene_.attributes, attribute.name, value);
      named_ids += has_word("aria-labelledby aria-describedby", attribute.name) ? " " + value : "";
      kept.erase(std::string(attribute.name));
    }
  });
  for (const auto& [name, value] : kept) {
    append_attribute(scene_.attributes, name, value);
  }
  // These say how the drawing sits in a page around it.
  std::string style;
  for (const auto& [name, value] :
       source_.styles.others_of(root_, source_.styles.in_place(root_), no_element)) {
    if (name == "vertical-align" || (name == "color-scheme" && plan_.keeps_variables)) {
      style += formatted("{}{}:{}", style.empty() ? "" : ";", name, value);
    }
  }
  if (!style.empty()) {
    append_attribute(scene_.attributes, "style", style);
  }
  if (!source_.licence_comments) {
    source_.licence_comments = licence_comments_of(document_);
  }
  scene_.licence_comments = *source_.licence_comments;
  for (ElementId child = root_ + 1; child < document_.after(root_);
       child = document_.after(child)) {
    if (document_.tag(child) == Tag::descriptive) {
      const std::string_view id = document_.value_or_empty(child, "id");
      if (std::string copy = description_of(document_, child, has_word(named_ids, id) ? id : "");
          !copy.empty()) {
        scene_.descriptions.push_back(std::move(copy));
      }
    }
  }
  for (std::string& credits :
       root_ == 0 ? stray_credits_of(document_) : std::vector<std::string>()) {
    scene_.descriptions.push_back(std::move(credits));
  }
}

} // namespace svgnorm
