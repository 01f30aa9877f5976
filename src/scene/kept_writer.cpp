#include "scene/kept_writer.hpp"

#include "base/format.hpp"
#include "rewrite/rewrite.hpp"
#include "scene/builder.hpp"
#include "scene/markup.hpp"
#include "svg/shape.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

// The scene has worked these into groups and coordinates.
constexpr PropertySet of_the_scene{
    Property::opacity,        Property::clip_path, Property::mask,      Property::filter,
    Property::mix_blend_mode, Property::isolation, Property::transform, Property::transform_origin,
    Property::transform_box,  Property::translate, Property::rotate,    Property::scale,
    Property::offset_path,    Property::display};

bool is_script_address(std::string_view value) {
  std::string address;
  std::copy_if(
      value.begin(),
      value.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(value.size(), 4096)),
      std::back_inserter(address), [](char c) { return static_cast<unsigned char>(c) > ' '; });
  return starts_ignoring_case(address, "javascript:") ||
         starts_ignoring_case(address, "data:text/html");
}

bool may_run_code(std::string_view local_name, std::string_view value) {
  return starts_ignoring_case(local_name, "on") || equals_ignoring_case(local_name, "srcdoc") ||
         is_script_address(value);
}

std::string text_escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    out.append(c == '&'   ? "&amp;"
               : c == '<' ? "&lt;"
               : c == '>' ? "&gt;"
                          : std::string_view(&c, 1));
  }
  return out;
}

// The attribute that says whether the numbers of a resource, or of its content, are shares of a
// box.
bool has_box_units(const Document& document, ElementId element, bool for_content) {
  const Tag tag = document.tag(element);
  const std::string_view own = tag == Tag::gradient  ? "gradientUnits"
                               : tag == Tag::pattern ? "patternUnits"
                               : tag == Tag::mask    ? "maskUnits"
                               : tag == Tag::filter  ? "filterUnits"
                                                     : "";
  const std::string_view content = tag == Tag::pattern  ? "patternContentUnits"
                                   : tag == Tag::mask   ? "maskContentUnits"
                                   : tag == Tag::filter ? "primitiveUnits"
                                                        : "clipPathUnits";
  return for_content ? document.value(element, content) == "objectBoundingBox"
                     : !own.empty() && document.value(element, own) != "userSpaceOnUse";
}

} // namespace

std::string KeptWriter::element(const Kept& kept, std::string_view attributes,
                                const std::array<std::string, 2>& context_paints) {
  const Tag tag = document_.tag(kept.element);
  if (tag != Tag::image && !std::exchange(has_font_faces_, true)) {
    for (const std::string_view rule : source_.cascade.sheet().font_faces()) {
      definitions_.add(formatted("<style>{}</style>", text_escaped(rule)));
    }
  }
  std::string given(attributes);
  for (ElementId outer = kept.element; outer != no_element && tag == Tag::text;
       outer = document_.parent(outer)) {
    if (const std::optional<std::string_view> space = document_.value(outer, "xml:space")) {
      append_attribute(given, "xml:space", *space);
      break;
    }
  }
  std::string out;
  write(kept.element, *kept.style, Role::drawn,
        {.tree_root = kept.tree_root,
         .viewport = kept.viewport,
         .paints = {context_paints[0], context_paints[1]}},
        given, out);
  if (tag != Tag::text || !kept.style->decoration) {
    return out;
  }
  std::string css;
  for (const auto& [name, value] : *kept.style->decoration) {
    css += formatted("{}{}:{}", css.empty() ? "" : ";", name,
                     with_copied_targets(value, kept.viewport));
  }
  std::string group = "<g";
  append_attribute(group, "style", css);
  return formatted("{}>{}</g>", group, out);
}

std::string KeptWriter::description(ElementId element) {
  std::string out;
  write(element, source_.styles.in_place(0), Role::description,
        {.viewport = {}, .keeps_foreign = true, .is_styled = false}, "", out);
  return out;
}

std::string KeptWriter::rest_of_pattern(const Pattern& pattern) {
  const Style& style = source_.styles.in_place(pattern.content);
  const Context context{no_element, pattern.viewport};
  std::string out;
  if (const std::string css = style_text(pattern.content, style, Role::drawn, context);
      !css.empty()) {
    append_attribute(out, "style", css);
  }
  out += ">";
  write_content(pattern.content, style, context, out);
  return out + "</pattern>";
}

std::string KeptWriter::value_of(const KeptEffect& effect) {
  if (!effect.region) {
    return with_copied_targets(effect.value->text, effect.viewport);
  }
  std::string region = R"( filterUnits="userSpaceOnUse")";
  append_box(region, *effect.region);
  return formatted("url(#{})", copy_of(source_.references.with_address(effect.value->address),
                                       Role::resource, effect.viewport, region));
}

// The id comes first, so that a loop of references ends.
std::string KeptWriter::copy_of(ElementId target, Role role, Point viewport,
                                const std::string& attributes) {
  if (target == no_element || document_.tag(target) == Tag::script ||
      document_.tag(target) == Tag::style || is_animation(document_.tag(target)) ||
      document_.tag(target) == Tag::foreign || target == 0) {
    return "missing";
  }
  const auto [entry, is_new] = copies_.try_emplace({target, role, attributes});
  if (is_new) {
    entry->second = definitions_.new_id(document_.tag(target) == Tag::filter ? "filter" : "kept");
    std::string markup;
    const ElementId tree_root = role == Role::part ? target : no_element;
    const Style style =
        source_.styles.of(target, source_.styles.in_place(document_.parent(target)), tree_root);
    write(target, style, role, {tree_root, viewport},
          formatted(" id=\"{}\"{}", entry->second, attributes), markup);
    definitions_.add(markup);
  }
  return entry->second;
}

std::string KeptWriter::with_copied_targets(std::string_view css, Point viewport) {
  if (!contains(css, "(")) {
    return std::string(css);
  }
  const TokenList list(css);
  std::string out;
  std::size_t copied = 0;
  for (const Token* const part : components_of(list.tokens())) {
    const std::string_view address = url_of(*part).value_or("");
    if (address.starts_with('#') || is_script_address(address)) {
      const std::string_view written = source_of({part, part->extent});
      const auto at = static_cast<std::size_t>(written.data() - css.data());
      out += formatted("{}url(#{})", css.substr(copied, at - copied),
                       copy_of(source_.references.with_address(address), Role::resource, viewport));
      copied = at + written.size();
    }
  }
  return out.append(css.substr(copied));
}

std::string KeptWriter::style_text(ElementId element, const Style& style, Role role,
                                   const Context& context) {
  const bool takes_inherited = role != Role::part;
  std::string css;
  const auto add = [&](std::string_view name, std::string_view value) {
    css += formatted("{}{}:{}", css.empty() ? "" : ";", name,
                     with_copied_targets(value, context.viewport));
  };
  for (std::size_t i = 0;
       takes_inherited && style.inherited_others && i < style.inherited_others->size(); ++i) {
    add((*style.inherited_others)[i].name, (*style.inherited_others)[i].value);
  }
  const bool is_foreign = document_.tag(element) == Tag::foreign;
  for (const auto& [name, value] : source_.styles.others_of(element, style, context.tree_root)) {
    const bool is_of_use =
        is_foreign ? !name.starts_with("animation") && !name.starts_with("transition")
                   : is_other_inherited(name) || is_other_presentation_attribute(name) ||
                         name.starts_with("text-") || name == "inline-size";
    if (is_of_use && !(takes_inherited && is_other_inherited(name))) {
      add(name, takes_inherited && value == "inherit"
                    ? source_.styles.other_of_parent(element, name)
                    : value);
    }
  }
  const Tag tag = document_.tag(element);
  for (const PropertyInfo& info : all_properties()) {
    const Property property = info.property;
    // A filter or an image has no use for the paint of the elements around it.
    const bool is_passed_on = takes_inherited && is_inherited(property) &&
                              (property == Property::color ||
                               !TagSet{Tag::filter, Tag::gradient, Tag::image}.contains(tag) ||
                               (tag == Tag::image && property == Property::visibility));
    const bool is_set_around =
        style.decoration &&
        std::count(decoration_paints.begin(), decoration_paints.end(), property) > 0;
    const bool is_written = takes_inherited && is_inherited(property)
                                ? is_passed_on && (!style.is_initial(property) || is_set_around)
                                : style.declared.contains(property);
    if (!is_written || property == Property::animation_name ||
        (role == Role::drawn && of_the_scene.contains(property))) {
      continue;
    }
    if (const Value& value = style[property];
        value.is(Keyword::context_fill) || value.is(Keyword::context_stroke)) {
      css += formatted("{}{}:{}", css.empty() ? "" : ";", info.name,
                       context.paints[value.is(Keyword::context_fill) ? 0 : 1]);
      continue;
    }
    add(info.name, property == Property::font_size &&
                           (takes_inherited || is_foreign || !contains(style[property].text, "%"))
                       ? significant_text(style.font_size, 7) + "px"
                       : style[property].text);
  }
  return css;
}

void KeptWriter::bind(ElementId element, std::string_view prefix, Context& context,
                      std::string& out) const {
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
    append_attribute(out, prefix.empty() ? "xmlns" : formatted("xmlns:{}", prefix), uri);
  }
}

std::string KeptWriter::attribute_value(ElementId element, const Attribute& attribute,
                                        const Style& style, const Context& context) {
  const Tag tag = document_.tag(element);
  const std::string_view value = document_.decoded(attribute.value);
  const std::string_view name = attribute.name;
  if (tag == Tag::foreign) {
    return std::string(value);
  }
  if ((name == "href" || name.ends_with(":href")) && trimmed(value).starts_with('#') &&
      tag != Tag::a && context.is_styled) {
    const Role role = tag == Tag::use || tag == Tag::text_path ? Role::part : Role::resource;
    return formatted(
        "#{}", copy_of(source_.references.with_address(trimmed(value)), role, context.viewport));
  }
  if (name == "d" || name == "path") {
    std::string data(value);
    std::replace_if(data.begin(), data.end(), is_space, ' ');
    RewriteOptions options;
    options.path.step = pi / 8; // text along it shifts with every error of length
    const RewriteResult result = rewrite_path_lines(data, options);
    source_.log.result.counts.arcs += result.counts.arcs;
    return result.edits.applied_to(data);
  }
  // The result's viewport may not be the one that a percentage meant.
  const std::optional<Length> share =
      has_word("x y dx dy width height cx cy r rx ry fx fy x1 y1 x2 y2", name) ? parse_length(value)
                                                                               : std::nullopt;
  const bool is_number = name[0] == 'd' && document_.local_name(element).starts_with("fe");
  if (share && share->unit == "%" && !is_number && !context.is_in_box_units &&
      !has_box_units(document_, element, false)) {
    return significant_text(source_.length(*share, percent_base(name, context.viewport), style), 8);
  }
  return std::string(value);
}

void KeptWriter::write_attributes(ElementId element, const Style& style, Role role,
                                  Context& context, std::string_view given, std::string& out) {
  const bool is_foreign = document_.tag(element) == Tag::foreign;
  std::set<std::string_view> seen;
  for (const Attribute& attribute : document_.attributes(element)) {
    const std::string_view name = attribute.name;
    const std::string_view prefix = name.substr(0, contains(name, ":") ? name.find(':') : 0);
    const std::string_view local = name.substr(name.find(':') + 1);
    const std::optional<Property> property = property_named(name);
    const bool is_style = name == "style" || name == "class" ||
                          (!is_foreign && (property ? is_presentation_attribute(*property)
                                                    : is_other_presentation_attribute(name)));
    const bool is_editors = !is_foreign && !prefix.empty() && prefix != "xml" && local != "href";
    const bool is_replaced = name == "id" || (name == "transform" && role == Role::drawn) ||
                             contains(given, formatted(" {}=", name));
    if (is_style || is_editors || is_replaced || name.starts_with("xmlns") ||
        may_run_code(local, document_.decoded(attribute.value)) || !seen.insert(name).second) {
      continue;
    }
    if (!prefix.empty()) {
      bind(element, prefix, context, out);
    }
    append_attribute(out, name, attribute_value(element, attribute, style, context));
  }
  if (const std::string css = context.is_styled ? style_text(element, style, role, context) : "";
      !css.empty()) {
    append_attribute(out, "style", css);
  }
}

void KeptWriter::write(ElementId element, const Style& style, Role role, Context context,
                       std::string_view attributes, std::string& out) {
  if (++depth_ > max_scene_depth) {
    throw InputError(
        formatted("elements and their references nest more than {} deep, the limit for flattening",
                  max_scene_depth),
        document_.start(element));
  }
  const Tag tag = document_.tag(element);
  const std::string_view name =
      tag == Tag::foreign ? document_.name(element) : document_.local_name(element);
  out.append("<").append(name).append(attributes);
  bind(element, name.substr(0, contains(name, ":") ? name.find(':') : 0), context, out);
  write_attributes(element, style, role, context, attributes, out);
  context.keeps_foreign = context.keeps_foreign || tag == Tag::embedded || tag == Tag::descriptive;
  context.is_in_box_units =
      context.is_in_box_units || is_viewport(tag) || has_box_units(document_, element, true);
  const std::size_t tag_end = out.size();
  out += ">";
  write_content(element, style, context, out);
  if (out.size() == tag_end + 1) {
    out.insert(tag_end, 1, '/');
  } else {
    out.append("</").append(name).append(">");
  }
  --depth_;
}

void KeptWriter::write_content(ElementId element, const Style& style, const Context& context,
                               std::string& out) {
  ElementId child = element + 1;
  for (const std::string_view gap : gaps_in(document_, element)) {
    out += text_escaped(text_in(document_, gap));
    if (child == document_.after(element)) {
      break;
    }
    const Tag tag = document_.tag(child);
    const bool is_left_out =
        tag == Tag::script || tag == Tag::style || is_animation(tag) ||
        (tag == Tag::foreign &&
         (!context.keeps_foreign ||
          has_word("script link base meta", lowercase(document_.local_name(child)))));
    if (!is_left_out) {
      write(child, context.is_styled ? source_.styles.of(child, style, context.tree_root) : style,
            Role::part, context, "", out);
    }
    child = document_.after(child);
  }
}

} // namespace svgnorm
