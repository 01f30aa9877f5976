#include "scene/printer.hpp"

#include "base/format.hpp"
#include "scene/markup.hpp"
#include "scene/paint_printer.hpp"
#include "scene/paint_reader.hpp"
#include "scene/path_printer.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

constexpr std::size_t base_size_limit = std::size_t{256} << 20;

bool is_licence(std::string_view comment) {
  const std::string text = lowercase(comment);
  const std::array words{"licen", "copyright", "(c)", "\u00A9",       "spdx", "creative commons",
                         "cc-by", "cc by",     "cc0", "public domain"};
  return text.starts_with('!') || std::any_of(words.begin(), words.end(), [&](const char* word) {
           return contains(text, word);
         });
}

class ScenePrinter {
public:
  ScenePrinter(SourceDocument& source, const Canvas& canvas, const PathOptions& options,
               Detail detail)
      : source_(source), document_(source.document), canvas_(canvas),
        allowance_(document_.text().size()), kept_(source, definitions_),
        paints_(definitions_, kept_, source.log),
        paths_(options, detail, allowance_, source.log.result) {}

  std::string print(const Nodes& nodes, const Space& space) {
    definitions_.claim("missing");
    if (const std::optional<std::string_view> id = document_.value(0, "id")) {
      definitions_.claim(std::string(*id));
    }
    claim_ids(nodes);
    std::string body;
    body.reserve(2 * document_.text().size());
    print(nodes, {space, {}, 1}, body);
    std::string out = root_tag();
    for (const std::string_view comment : comments_of(document_)) {
      if (is_licence(comment) && !contains(comment, "--") && !comment.ends_with('-')) {
        out += formatted("  <!--{}-->\n", comment);
      }
    }
    for (ElementId child = 1; child < document_.size(); child = document_.after(child)) {
      if (document_.tag(child) == Tag::descriptive) {
        out += formatted("  {}\n", kept_.description(child));
      }
    }
    if (!definitions_.markup().empty()) {
      out += formatted("  <defs>\n{}  </defs>\n", definitions_.markup());
    }
    return std::move(out.append(body).append("</svg>\n"));
  }

private:
  struct Level {
    const Space& space;
    Affine to_root;
    std::size_t depth; ///< 0 inside a definition, which is on one line

    Level deeper() const { return {space, to_root, depth == 0 ? 0 : depth + 1}; }
    void start_line(std::string& out) const {
      out.append(2 * std::min<std::size_t>(depth, 16), ' ');
    }
    void end_line(std::string& out) const { out.append(depth == 0 ? "" : "\n"); }
  };

  void claim_ids(const Nodes& nodes) {
    for (const Node& node : nodes) {
      if (node.label && !node.label->id.empty() && definitions_.claim(node.label->id)) {
        owns_its_id_.insert(node.label.get());
      }
      has_layers_ = has_layers_ || (node.label && !node.label->layer.empty());
      if (const auto* const group = std::get_if<Group>(&node.content)) {
        claim_ids(group->children);
      }
    }
  }

  std::string root_tag() const {
    std::string tag = R"(<svg xmlns="http://www.w3.org/2000/svg")";
    if (has_layers_) {
      append_attribute(tag, "xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    }
    const auto add_unless_empty = [&](std::string_view name, std::string_view value) {
      if (!value.empty()) {
        append_attribute(tag, name, value);
      }
    };
    add_unless_empty("width", canvas_.width);
    add_unless_empty("height", canvas_.height);
    append_attribute(tag, "viewBox",
                     formatted("0 0 {} {}", significant_text(canvas_.size.x, 12),
                               significant_text(canvas_.size.y, 12)));
    add_unless_empty("preserveAspectRatio", canvas_.aspect_ratio);
    document_.for_each_attribute(0, [&](const Attribute& attribute) {
      if (attribute.name == "id" || attribute.name == "class" || attribute.name == "role" ||
          attribute.name.starts_with("aria-")) {
        append_attribute(tag, attribute.name, document_.value_or_empty(0, attribute.name));
      }
    });
    return tag + ">\n";
  }

  void append_label(const Node& node, std::string& out) const {
    if (node.label && owns_its_id_.contains(node.label.get())) {
      append_attribute(out, "id", node.label->id);
    }
    if (node.label && !node.label->layer.empty()) {
      out += R"( inkscape:groupmode="layer")";
      append_attribute(out, "inkscape:label", node.label->layer);
    }
  }

  std::string descriptions_of(const Node& node) {
    std::string markup;
    for (std::size_t i = 0; node.label && i < node.label->descriptions.size(); ++i) {
      markup += kept_.description(node.label->descriptions[i]);
    }
    return markup;
  }

  void print(const Nodes& nodes, const Level& level, std::string& out) {
    for (const Node& node : nodes) {
      std::visit([&](const auto& content) { print(content, node, level, out); }, node.content);
      if (const std::size_t limit = base_size_limit + 16 * document_.text().size();
          out.size() + definitions_.markup().size() > limit) {
        throw InputError(formatted("the result passes the limit of {} bytes", limit));
      }
    }
  }

  void print(const Drawn& drawn, const Node& node, const Level& level, std::string& out) {
    const std::string_view data = paths_.print(drawn, level.space, level.to_root,
                                               node.label ? std::string_view(node.label->id) : "");
    if (data.empty()) {
      return;
    }
    level.start_line(out);
    out += "<path";
    append_label(node, out);
    out.append(" d=\"").append(data).append("\"");
    paints_.append_paints(drawn, level.space.decimals(), out);
    const std::string descriptions = descriptions_of(node);
    out += descriptions.empty() ? "/>" : ">" + descriptions + "</path>";
    level.end_line(out);
  }

  void append_transform(const Affine& map, std::string& out) {
    if (!map.is_identity()) {
      append_attribute(out, "transform", transform_text(map));
      ++source_.log.result.counts.transforms_left;
    }
  }

  void print(const Kept& kept, const Node& node, const Level& level, std::string& out) {
    source_.log.keep(leftover_of(document_.tag(kept.element)), document_.start(kept.element));
    std::string attributes;
    append_label(node, attributes);
    append_transform(kept.to_space, attributes);
    append_opacity(attributes, "opacity", kept.opacity);
    level.start_line(out);
    const ContextPaints context = kept.context ? *kept.context : ContextPaints{};
    const auto text_of = [&](const Paint& paint) {
      return paints_.text_of(mapped(paint, kept.to_space.inverse()), level.space.decimals(),
                             document_.start(kept.element));
    };
    out += kept_.element(kept, attributes, {text_of(context.fill), text_of(context.stroke)});
    level.end_line(out);
  }

  // A mask's own region was applied to its content, so any round one that holds the content will
  // do.
  Box region_around(const Nodes& content, const Level& level) const {
    Box page;
    page.add(Box{{}, canvas_.size}, level.to_root.inverse());
    Box box;
    for (const Node& node : content) {
      const std::optional<Box> bounds = ink_bounds(node);
      box.add(bounds.value_or(page.grown(page.larger_side())), {});
    }
    const double step = times_power_of_ten(1, decimal_magnitude(page.larger_side() * 0.73));
    box = box.grown(0.137 * step);
    return {Point{std::floor(box.low.x / step), std::floor(box.low.y / step)} * step,
            Point{std::ceil(box.high.x / step), std::ceil(box.high.y / step)} * step};
  }

  std::string stencil_id(const Stencil& stencil, const Level& level) {
    std::string rest;
    if (stencil.kind != Stencil::Kind::clip) {
      rest = R"( maskUnits="userSpaceOnUse")";
      append_box(rest, region_around(stencil.content, level));
      rest += stencil.kind == Stencil::Kind::alpha_mask ? R"( mask-type="alpha")" : "";
      rest += stencil.is_in_linear_light ? R"( color-interpolation="linearRGB")" : "";
    }
    rest += ">";
    print(stencil.content, {level.space, level.to_root, 0}, rest);
    return stencil.kind == Stencil::Kind::clip
               ? definitions_.share("clipPath", "clip", rest + "</clipPath>")
               : definitions_.share("mask", "mask", rest + "</mask>");
  }

  void print(const Group& group, const Node& node, const Level& level, std::string& out) {
    std::string tag = "<g";
    append_label(node, tag);
    append_opacity(tag, "opacity", group.opacity);
    std::string css = !group.blend_mode.empty() ? "mix-blend-mode:" + lowercase(group.blend_mode)
                      : group.isolates && group.opacity == 1 ? "isolation:isolate"
                                                             : "";
    if (group.stencil) {
      const bool is_clip = group.stencil->kind == Stencil::Kind::clip;
      source_.log.keep(is_clip ? Leftover::clip_path : Leftover::mask, group.stencil->offset);
      append_attribute(tag, is_clip ? "clip-path" : "mask",
                       formatted("url(#{})", stencil_id(*group.stencil, level)));
    }
    if (group.effect) {
      source_.log.keep(leftover_of(group.effect->property), group.effect->offset);
      append_transform(group.effect->to_outer_space, tag);
      if (group.effect->color != nullptr) {
        append_attribute(tag, "color", group.effect->color->text);
      }
      append_attribute(tag, name_of(group.effect->property), kept_.value_of(*group.effect));
    }
    if (!css.empty()) {
      append_attribute(tag, "style", css);
    }
    level.start_line(out);
    out += tag + ">" + descriptions_of(node);
    level.end_line(out);
    if (group.effect) {
      print_inside(group, *group.effect, level.deeper(), out);
    } else {
      print(group.children, level.deeper(), out);
    }
    level.start_line(out);
    out += "</g>";
    level.end_line(out);
  }

  void print_inside(const Group& group, const KeptEffect& effect, const Level& level,
                    std::string& out) {
    const Space space = level.space.inside(effect);
    const Level inner{space, level.to_root * effect.to_outer_space, level.depth};
    if (effect.box) { // an unpainted path gives the group its old bounding box
      Drawn frame;
      frame.path = std::make_shared<const Path>(rectangle(*effect.box));
      print(frame, {}, inner, out);
    }
    print(group.children, inner, out);
  }

  SourceDocument& source_;
  const Document& document_;
  const Canvas& canvas_;
  PieceAllowance allowance_;
  Definitions definitions_;
  KeptWriter kept_;
  PaintPrinter paints_;
  PathPrinter paths_;
  std::set<const Label*> owns_its_id_;
  bool has_layers_ = false;
};

} // namespace

std::string print_scene(const Nodes& nodes, SourceDocument& source, const Canvas& canvas,
                        const Space& space, Detail detail) {
  return ScenePrinter(source, canvas, space.path_options(), detail).print(nodes, space);
}

} // namespace svgnorm
