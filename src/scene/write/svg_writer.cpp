#include "scene/write/writers.hpp"

#include "scene/model/numbers.hpp"
#include "scene/write/paint_writer.hpp"
#include "support/format.hpp"
#include "svg/path/geometry_text.hpp"

#include <set>
#include <utility>

namespace svgnorm::scene {
namespace {

constexpr auto effect_names = std::to_array<Named<Leftover>>(
    {{"filter", Leftover::filter}, {"clip-path", Leftover::clip_path}, {"mask", Leftover::mask}});

struct Indent {
  std::size_t depth = 0; ///< 0 inside a definition, which is on one line

  Indent deeper() const { return {depth == 0 ? 0 : depth + 1}; }
  void start_line(std::string& out) const { out.append(2 * std::min<std::size_t>(depth, 16), ' '); }
  void end_line(std::string& out) const { out.append(depth == 0 ? "" : "\n"); }
  void add_line(std::string_view text, std::string& out) const {
    start_line(out);
    end_line(out.append(text));
  }
};

void append_transform(const Affine& map, std::string& out) {
  if (!map.is_identity()) {
    append_attribute(out, "transform", svg::transform_text(map));
  }
}

using Attributes = std::map<std::string, std::string>;

const Attributes& no_link() {
  return marks_in(nullptr).link;
}

const Attributes& link_of(const Node& node) {
  const auto* const shape = std::get_if<PathNode>(&node.content);
  const auto* const kept = std::get_if<KeptNode>(&node.content);
  return shape != nullptr  ? marks_in(shape->marks).link
         : kept != nullptr ? marks_in(kept->marks).link
                           : no_link();
}

// But for those that the tag from `start` on has already.
void append_attributes(const Attributes& attributes, std::size_t start, std::string& out) {
  for (const auto& [name, value] : attributes) {
    if (out.find(formatted(" {}=\"", name), start) == npos) {
      append_attribute(out, name, value);
    }
  }
}

void change_link(const Attributes& from, const Attributes& to, Indent indent, std::string& out) {
  if (from == to) {
    return;
  }
  if (!from.empty()) {
    indent.add_line("</a>", out);
  }
  if (!to.empty()) {
    std::string tag = "<a";
    append_attributes(to, tag.size(), tag);
    indent.add_line(tag + ">", out);
  }
}

class SvgWriter {
public:
  SvgWriter(const Scene& scene, Spelling spelling)
      : scene_(scene), data_(spelling), resource_ids_(scene.resources.size()),
        paints_(definitions_,
                [this](const Pattern& pattern) { return text_of(*pattern.content); }) {}

  std::string write() {
    definitions_.claim(std::string(missing_id));
    definitions_.claim(scene_.id);
    claim_ids(scene_.nodes);
    const std::string root_paints =
        scene_.root_paints ? paints_.put_on_root(*scene_.root_paints) : "";
    std::string body;
    body.reserve(2 * scene_.source_size + 128);
    write(scene_.nodes, {1}, body);
    add_font_faces(body);
    std::string out = root_tag(root_paints);
    for (const std::string& comment : scene_.licence_comments) {
      out += formatted("  <!--{}-->\n", comment_text(comment));
    }
    for (const std::string& description : scene_.descriptions) {
      out += formatted("  {}\n", description);
    }
    for (const std::string& view : scene_.views) {
      out += formatted("  {}\n", view);
    }
    if (!definitions_.markup().empty()) {
      out += formatted("  <defs>\n{}  </defs>\n", definitions_.markup());
    }
    return std::move(body.insert(0, out).append("</svg>\n"));
  }

private:
  // A face that no text names would only give its address away.
  void add_font_faces(const std::string& body) {
    if (!has_kept_words_ || scene_.font_faces.empty()) {
      return;
    }
    const std::string markup = lowercase(body + definitions_.markup());
    for (const auto& [family, rule] : scene_.font_faces) {
      // An escape may spell any character that is no letter.
      const std::size_t plain =
          skip_while(family, 0, [](char c) { return is_name_char(c) || c == ' '; });
      if (contains(markup, lowercase(family.substr(0, plain)))) {
        definitions_.add(formatted("<style>{}</style>", escaped_text(rule)));
      }
    }
  }

  void claim_ids(const Nodes& nodes) {
    for (const Node& node : nodes) {
      if (node.identity && !node.identity->id.empty() && definitions_.claim(node.identity->id)) {
        owns_its_id_.insert(node.identity.get());
      }
      has_layers_ = has_layers_ || is_layer(node);
      if (const auto* const group = std::get_if<Group>(&node.content)) {
        claim_ids(group->children);
      }
    }
  }

  std::string root_tag(std::string_view paints) const {
    const Page& page = scene_.page;
    std::string tag;
    tag.reserve(256);
    tag += R"(<svg xmlns="http://www.w3.org/2000/svg")";
    if (has_layers_) {
      append_attribute(tag, "xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    }
    for (const auto& [prefix, uri] : scene_.namespaces) {
      if (!has_layers_ || prefix != "inkscape") {
        append_attribute(tag, "xmlns:" + prefix, uri);
      }
    }
    append_unless_empty(tag, "width", page.width);
    append_unless_empty(tag, "height", page.height);
    append_attribute(tag, "viewBox",
                     formatted("0 0 {} {}", significant_text(page.size.x, 12),
                               significant_text(page.size.y, 12)));
    append_unless_empty(tag, "preserveAspectRatio", page.aspect_ratio);
    return std::move(tag.append(paints).append(scene_.attributes).append(">\n"));
  }

  std::string id_of_resource(std::size_t index) {
    const KeptResource& resource = scene_.resources[index];
    const std::string_view stem = resource.is_filter ? "filter" : "kept";
    std::string& id = resource_ids_[index];
    if (id.empty() && !open_resources_.insert(index).second) { // in a loop the id must come first
      std::string all;
      for (const std::size_t open : open_resources_) {
        all += scene_.resources[open].rest.text;
      }
      id = definitions_.new_id(stem, all);
    } else if (id.empty()) {
      const Nesting nesting(depth_, npos);
      const std::string rest = text_of(resource.rest);
      if (id.empty()) {
        id = definitions_.share(resource.name, stem, rest);
      } else {
        definitions_.add(formatted("<{} id=\"{}\"{}", resource.name, id, rest));
      }
      open_resources_.erase(index);
    }
    return id;
  }

  std::string text_of(const Markup& markup, const KeptNode* kept = nullptr) {
    std::string text;
    std::size_t copied = 0;
    for (const Markup::Slot& slot : markup.slots) {
      text.append(markup.text, copied, slot.at - copied);
      copied = slot.at;
      text += slot.kind == Markup::Slot::Kind::resource_id ? id_of_resource(slot.index)
              : slot.kind == Markup::Slot::Kind::run
                  ? escaped_text(kept->runs[slot.index].text)
                  : escaped_value(paints_.text_of(kept->paints[slot.index]));
    }
    return std::move(text.append(markup.text, copied));
  }

  const std::string& text_of(const Tile& tile) {
    const auto [entry, is_new] = tiles_.try_emplace(&tile);
    if (is_new) {
      write(tile.nodes, {}, entry->second);
    }
    return entry->second;
  }

  void append_label(const Identity* label, std::string& out) const {
    if (label != nullptr && owns_its_id_.contains(label)) {
      append_attribute(out, "id", label->id);
    }
    if (label != nullptr && !label->layer.empty()) {
      out += R"( inkscape:groupmode="layer")";
      append_attribute(out, "inkscape:label", label->layer);
    }
  }

  void write(const Nodes& nodes, Indent indent, std::string& out) {
    const Attributes* open_link = &no_link();
    for (const Node& node : nodes) {
      change_link(*std::exchange(open_link, &link_of(node)), link_of(node), indent, out);
      std::visit(
          [&](const auto& content) {
            write(content, node.identity.get(), open_link->empty() ? indent : indent.deeper(), out);
          },
          node.content);
      require_size_within_limit(out.size() + definitions_.markup().size(), scene_.source_size);
    }
    change_link(*open_link, no_link(), indent, out);
  }

  void write(const PathNode& shape, const Identity* label, Indent indent, std::string& out) {
    if (shape.path->empty()) {
      return;
    }
    indent.start_line(out);
    const std::size_t start = out.size();
    out += "<path";
    append_label(label, out);
    if (shape.words) {
      append_attribute(out, "aria-label", shape.words->text);
    }
    out.append(" d=\"")
        .append(svg::spell_plain_data(*shape.path, shape.decimals, data_))
        .append("\"");
    paints_.append_paints(shape, out);
    append_attributes(marks_in(shape.marks).attributes, start, out);
    if (label == nullptr || label->descriptions.empty()) {
      out += "/>";
    } else {
      out.append(">").append(label->descriptions).append("</path>");
    }
    indent.end_line(out);
  }

  void write(const KeptNode& kept, const Identity* label, Indent indent, std::string& out) {
    has_kept_words_ = has_kept_words_ || kept.kind != Leftover::image;
    std::string element = "<" + kept.name;
    append_label(label, element);
    append_transform(kept.to_space, element);
    append_opacity(element, "opacity", kept.opacity);
    const std::string rest = text_of(kept.rest, &kept);
    Attributes added = marks_in(kept.marks).attributes;
    std::erase_if(added, [&](const auto& entry) {
      return rest.find(formatted(" {}=\"", entry.first)) < rest.find('>');
    });
    append_attributes(added, 0, element);
    element += rest;
    if (!kept.decoration.empty()) {
      element = formatted("<g style=\"{}\">{}</g>", text_of(kept.decoration), element);
    }
    indent.add_line(element, out);
  }

  void append_reference(const ClipOrMask& mask, std::string& tag) {
    const bool is_clip = mask.kind == ClipOrMask::Kind::clip;
    std::string rest;
    if (!is_clip) {
      rest = R"( maskUnits="userSpaceOnUse")";
      append_box(rest, mask.region);
      rest += mask.kind == ClipOrMask::Kind::alpha_mask ? R"( mask-type="alpha")" : "";
      rest += mask.is_in_linear_light ? R"( color-interpolation="linearRGB")" : "";
    }
    rest += ">";
    write(mask.content, {}, rest);
    const std::string& id = is_clip ? definitions_.share("clipPath", "clip", rest + "</clipPath>")
                                    : definitions_.share("mask", "mask", rest + "</mask>");
    append_attribute(tag, is_clip ? "clip-path" : "mask", formatted("url(#{})", id));
  }

  void append_effect(const KeptEffect& effect, std::string& tag) {
    append_transform(effect.to_outer_space, tag);
    append_unless_empty(tag, "color", effect.color);
    append_unless_empty(tag, "style",
                        effect.mask_mode.empty() ? "" : "mask-mode:" + effect.mask_mode);
    tag += formatted(" {}=\"{}\"", name_in(effect_names, effect.kind), text_of(effect.value));
  }

  void write(const Group& group, const Identity* label, Indent indent, std::string& out) {
    std::string tag = "<g";
    append_label(label, tag);
    append_opacity(tag, "opacity", group.opacity);
    if (group.clip_or_mask) {
      append_reference(*group.clip_or_mask, tag);
    }
    if (group.effect) {
      append_effect(*group.effect, tag);
    }
    if (!group.blend_mode.empty()) {
      append_attribute(tag, "style", "mix-blend-mode:" + group.blend_mode);
    } else if (group.isolates && group.opacity == 1) {
      append_attribute(tag, "style", "isolation:isolate");
    }
    indent.add_line(tag + ">" + (label != nullptr ? label->descriptions : ""), out);
    if (group.effect && group.effect->frame) {
      write(*group.effect->frame, nullptr, indent.deeper(), out);
    }
    write(group.children, indent.deeper(), out);
    indent.add_line("</g>", out);
  }

  const Scene& scene_;
  svg::PathWriter data_;
  std::vector<std::string> resource_ids_; ///< empty until one is written
  std::set<std::size_t> open_resources_;
  Definitions definitions_;
  PaintWriter paints_;
  std::set<const Identity*> owns_its_id_;
  std::map<const Tile*, std::string> tiles_;
  bool has_layers_ = false;
  bool has_kept_words_ = false;
  int depth_ = 0;
};

} // namespace

std::string write_svg(const Scene& scene, Spelling spelling) {
  return SvgWriter(scene, spelling).write();
}

} // namespace svgnorm::scene
