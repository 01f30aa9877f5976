#include "scene/read/kept/kept_copier.hpp"

#include "scene/model/numbers.hpp"
#include "scene/read/descriptions.hpp"
#include "support/format.hpp"
#include "support/url.hpp"
#include "svg/document/resources.hpp"
#include "svg/document/shape.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

bool may_run_code(std::string_view local_name, std::string_view value) {
  return starts_ignoring_case(local_name, "on") || equals_ignoring_case(local_name, "srcdoc") ||
         is_script_address(value);
}

} // namespace

bool is_script_address(std::string_view value) {
  std::string address;
  std::copy_if(
      value.begin(),
      value.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(value.size(), 4096)),
      std::back_inserter(address), [](char c) { return static_cast<unsigned char>(c) > ' '; });
  return starts_ignoring_case(address, "javascript:") ||
         starts_ignoring_case(address, "data:text/html");
}

std::string without_comments(std::string_view css) {
  if (!contains(css, "/*")) {
    return std::string(css);
  }
  std::string text;
  const char* copied = css.data();
  const TokenList list(css);
  for (const Token& token : list.tokens()) {
    text.append(token.raw.data() > copied && !text.empty() ? " " : "").append(token.raw);
    copied = token.raw.data() + token.raw.size();
  }
  return text;
}

void KeptCopier::count_bytes(const Markup& markup) {
  bytes_ += markup.text.size();
  require_size_within_limit(bytes_, document_.text().size());
}

void KeptCopier::copy(ElementId element, const ComputedStyle& style, const Surroundings& around,
                      KeptNode& kept) {
  const bool is_text =
      document_.tag(element) == Tag::text || document_.tag(element) == Tag::switch_group;
  std::string given;
  for (ElementId outer = element; outer != no_element && is_text; outer = document_.parent(outer)) {
    if (const std::optional<std::string_view> space = document_.value(outer, "xml:space")) {
      append_attribute(given, "xml:space", *space);
      break;
    }
  }
  kept.name = name_of_copy(element);
  write_rest(element, style, Role::drawn,
             {.tree_root = around.tree_root,
              .viewport = around.viewport,
              .around = &around,
              .kept = &kept},
             given, kept.rest);
  count_bytes(kept.rest);
  if (is_text && style.decoration) {
    for (const auto& [name, value] : *style.decoration) {
      add_declaration(name, value, kept.decoration);
    }
  }
}

Markup KeptCopier::filter_in(ElementId filter, const Box& region, Point viewport) {
  std::string given = R"( filterUnits="userSpaceOnUse")";
  append_box(given, region);
  return Markup()
      .append("url(#")
      .append(id_of_copy(filter, Role::resource, given, viewport))
      .append(")");
}

// The copy is listed before it is made, so that a loop of references ends.
Markup KeptCopier::id_of_copy(ElementId target, Role role, const std::string& given,
                              std::optional<Point> viewport) {
  if (target == no_element || target == 0 || is_animation(document_.tag(target)) ||
      TagSet{Tag::script, Tag::style, Tag::foreign}.contains(document_.tag(target))) {
    return Markup().append(missing_id);
  }
  const auto [entry, is_new] = copies_.try_emplace({target, role, given}, scene_.resources.size());
  if (is_new) {
    scene_.resources.push_back(
        {document_.tag(target) == Tag::filter, std::string(name_of_copy(target)), {}});
    const ElementId tree_root = role == Role::part ? target : no_element;
    const ComputedStyle style =
        source_.styles.of(target, source_.styles.in_place(document_.parent(target)), tree_root);
    Markup rest;
    write_rest(target, style, role,
               {.tree_root = tree_root,
                .viewport = viewport ? *viewport : source_.viewport_around(target),
                .knows_paints = role != Role::part && document_.tag(target) != Tag::clip_path},
               given, rest);
    count_bytes(rest);
    scene_.resources[entry->second].rest = std::move(rest);
  }
  return Markup().append(Markup::Slot::Kind::resource_id, entry->second);
}

Markup KeptCopier::with_copied_targets(std::string_view given) {
  std::string line = without_comments(given);
  std::replace_if(line.begin(), line.end(), is_space, ' ');
  const std::string_view css = line;
  Markup out;
  std::size_t copied = 0;
  const TokenList list(contains(css, "(") ? css : "");
  for (const Token* const part : components_of(list.tokens())) {
    const std::string_view address = url_of(*part).value_or("");
    if (address.starts_with('#') || is_script_address(address)) {
      const std::string_view written = source_of({part, part->extent});
      const auto at = static_cast<std::size_t>(written.data() - css.data());
      out.append(escaped_value(css.substr(copied, at - copied))).append("url(#");
      const ElementId target = source_.references.with_address(address);
      const bool is_found =
          target != no_element && target != 0 &&
          (takes_transform(document_.tag(target)) || source_.is_available(target));
      out.append(id_of_copy(is_found ? target : no_element, Role::resource));
      out.append(")");
      copied = at + written.size();
    }
  }
  return out.append(escaped_value(css.substr(copied)));
}

std::string_view KeptCopier::name_of_copy(ElementId element) const {
  return document_.tag(element) == Tag::foreign ? document_.name(element)
                                                : document_.local_name(element);
}

void KeptCopier::bind(ElementId element, std::string_view prefix, Context& context,
                      Markup& out) const {
  if (prefix == "xml") {
    return;
  }
  const bool is_svg = prefix.empty() && document_.tag(element) != Tag::foreign;
  std::string_view uri = is_svg ? svg_namespace : namespace_at(document_, element, prefix);
  if (!prefix.empty() && (uri.empty() || uri.starts_with('&'))) { // it was never declared
    uri = prefix == "xlink" ? "http://www.w3.org/1999/xlink" : "urn:undeclared";
  }
  const auto bound = std::find_if(context.namespaces.rbegin(), context.namespaces.rend(),
                                  [&](const auto& entry) { return entry.first == prefix; });
  if (uri != (bound != context.namespaces.rend() ? bound->second
              : prefix.empty()                   ? svg_namespace
                                                 : "")) {
    context.namespaces.emplace_back(prefix, uri);
    append_attribute(out.text, prefix.empty() ? "xmlns" : formatted("xmlns:{}", prefix), uri);
  }
}

Markup KeptCopier::attribute_value(ElementId element, const Attribute& attribute,
                                   const ComputedStyle& style, const Context& context) {
  const Tag tag = document_.tag(element);
  const std::string value = normalized_value(document_, attribute.value);
  const std::string_view name = attribute.name;
  if (document_.local_name(element) == "a" && name.ends_with("href") &&
      is_local_path(trimmed(value))) {
    return {"#", {}};
  }
  if (tag == Tag::foreign) {
    return {escaped_value(value), {}};
  }
  if ((name == "href" || name.ends_with(":href")) && trimmed(value).starts_with('#') &&
      tag != Tag::a) {
    const Role role = tag == Tag::use || tag == Tag::text_path ? Role::part : Role::resource;
    return Markup().append("#").append(
        id_of_copy(source_.references.with_address(trimmed(value)), role));
  }
  if (name == "d" || name == "path") {
    return {escaped_value(converted_path_data(element, value)), {}};
  }
  // The result's viewport may not be the one that a percentage meant.
  const std::optional<Length> share =
      has_word("x y dx dy width height cx cy r rx ry fx fy x1 y1 x2 y2", name) ? parse_length(value)
                                                                               : std::nullopt;
  const bool is_number = name[0] == 'd' && document_.local_name(element).starts_with("fe");
  if (share && share->unit == "%" && !is_number && !context.is_in_box_units &&
      !region_follows_box(document_, element)) {
    const double length = source_.length(*share, percent_base(name, context.viewport), style);
    return {significant_text(length, 8), {}};
  }
  return {escaped_value(value), {}};
}

void KeptCopier::write_attributes(ElementId element, const ComputedStyle& style, Role role,
                                  Context& context, std::string_view given, Markup& out) {
  const bool is_foreign = document_.tag(element) == Tag::foreign;
  std::set<std::string_view> seen;
  for (const Attribute& attribute : document_.attributes(element)) {
    const std::string_view name = attribute.name;
    const std::string_view prefix = prefix_of(name);
    const std::string_view local = without_prefix(name);
    const std::optional<Property> property = property_named(name);
    const bool is_style = name == "style" || name == "class" ||
                          (!is_foreign && (property ? is_presentation_attribute(*property)
                                                    : is_other_presentation_attribute(name)));
    const bool is_replaced = name == "id" || (name == "transform" && role == Role::drawn) ||
                             contains(given, formatted(" {}=", name));
    if (is_style || !is_worth_keeping(document_, element, attribute) || is_replaced ||
        name.starts_with("xmlns") || may_run_code(local, document_.decoded(attribute.value)) ||
        !seen.insert(name).second) {
      continue;
    }
    if (!prefix.empty()) {
      bind(element, prefix, context, out);
    }
    out.append(" ").append(name).append("=\"");
    out.append(attribute_value(element, attribute, style, context)).append("\"");
  }
  write_style(element, style, role, context, out);
}

void KeptCopier::write_rest(ElementId element, const ComputedStyle& style, Role role,
                            Context context, std::string_view given, Markup& out) {
  const Nesting nesting(depth_, document_.start(element));
  const Tag tag = document_.tag(element);
  const std::string_view name = name_of_copy(element);
  out.append(given);
  bind(element, prefix_of(name), context, out);
  write_attributes(element, style, role, context, given, out);
  context.keeps_foreign = context.keeps_foreign || tag == Tag::embedded;
  context.is_transparent = context.is_transparent || (context.knows_paints && role != Role::drawn &&
                                                      style[Property::opacity].number == 0);
  context.is_in_box_units =
      context.is_in_box_units || is_viewport(tag) || content_follows_box(document_, element);
  const std::size_t tag_end = out.text.size();
  const std::size_t slots = out.slots.size();
  write_content(element, style, context, out.append(">"));
  if (out.text.size() == tag_end + 1 && out.slots.size() == slots) {
    out.text.insert(tag_end, 1, '/');
  } else {
    out.append("</").append(name).append(">");
  }
}

void KeptCopier::write_words(ElementId element, const ComputedStyle& style, std::string words,
                             const Context& context, Markup& out) {
  if (trimmed(words).empty()) {
    out.append(escaped_text(words));
    return;
  }
  if (!shows_words(document_, element)) {
    return;
  }
  const bool is_hidden = context.is_transparent ||
                         (context.knows_paints && hides_words(document_.tag(element), style));
  if (is_hidden) {
    source_.lose(element, messages::losses::hidden);
    words = blanked(words);
  }
  if (context.kept == nullptr || context.kept->kind != Leftover::text) {
    out.append(escaped_text(words));
    return;
  }
  bytes_ += words.size();
  out.append(Markup::Slot::Kind::run, context.kept->runs.size());
  context.kept->runs.push_back({std::move(words), document_.start(element), is_hidden});
}

void KeptCopier::write_content(ElementId element, const ComputedStyle& style,
                               const Context& context, Markup& out) {
  for (const auto& [gap, child] : gaps_in(document_, element)) {
    write_words(element, style, text_in(document_, gap), context, out);
    if (child == no_element) {
      break;
    }
    if (document_.tag(child) == Tag::descriptive) {
      const bool is_hidden =
          context.is_transparent || !style[Property::visibility].is(Keyword::visible);
      out.append(is_hidden ? "" : description_of(document_, child));
    } else if (may_be_drawn(document_, child, context.keeps_foreign)) {
      const ComputedStyle own = source_.styles.of(child, style, context.tree_root);
      if (is_left_out(document_, child, own, context.knows_paints)) {
        source_.lose(child, messages::losses::hidden);
      } else {
        out.append("<").append(name_of_copy(child));
        write_rest(child, own, Role::part, context, "", out);
      }
    }
  }
}

} // namespace svgnorm::scene
