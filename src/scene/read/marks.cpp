#include "scene/model/numbers.hpp"
#include "scene/read/descriptions.hpp"
#include "scene/read/elements.hpp"
#include "scene/read/style/known_names.hpp"
#include "support/format.hpp"
#include "support/glob.hpp"
#include "svg/document/viewports.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

constexpr std::string_view editors_prefixes =
    "xml xmlns xlink svg inkscape sodipodi serif sketch i a x graph v vectornator bx figma osb "
    "krita ooo xodm";

// What the node has itself wins, but classes add up.
Marks within(Marks inner, const Marks& outer) {
  inner.rank = std::min(inner.rank, outer.rank);
  inner.link = inner.link.empty() ? outer.link : inner.link;
  for (const auto& [name, value] : outer.attributes) {
    if (const auto [entry, is_new] = inner.attributes.try_emplace(name, value);
        !is_new && name == "class") {
      entry->second = formatted("{} {}", value, entry->second);
    }
  }
  return inner;
}

void mark_all(std::span<Node> nodes, const Marks& outer) {
  std::map<SharedMarks, SharedMarks> made;
  const auto mark = [&](Node&, auto& content) {
    SharedMarks& both = made[content.marks];
    content.marks = both =
        both ? both : std::make_shared<const Marks>(within(marks_in(content.marks), outer));
  };
  for_each_painted(nodes, mark);
  for_each_painted<KeptNode>(nodes, mark);
  for_each_painted<Group>(nodes, [&](Node& node, const Group&) {
    if (node.identity && node.identity->stays_if_empty && outer.rank < node.identity->rank) {
      auto ranked = std::make_shared<Identity>(*node.identity);
      ranked->rank = outer.rank;
      node.identity = std::move(ranked);
    }
  });
}

bool can_be_kept(std::string_view name, std::string_view value) {
  return name == "class" ||
         (!is_worked_into_paths(name) && name != "d" && !name.ends_with(":href") &&
          !has_word("inkscape:groupmode xml:space xml:base", name) &&
          !starts_ignoring_case(name, "on") && !is_script_address(value));
}

bool keeps_link(ReadState& state, ElementId element) {
  if (!state.plan.keeps_links) {
    state.source.lose(element, messages::losses::link);
  }
  return state.plan.keeps_links;
}

std::map<std::string, std::string> link_of(ReadState& state, ElementId element) {
  const Document& document = state.document;
  const std::optional<Attribute> href =
      document.tag(element) == Tag::a ? document.href(element) : std::nullopt;
  if (!href || !keeps_link(state, element)) {
    return {};
  }
  std::map<std::string, std::string> link{{"href", normalized_value(document, href->value)}};
  if (is_script_address(link["href"])) {
    return {};
  }
  for_each_part("target rel download hreflang type referrerpolicy aria-label", " ",
                [&](std::string_view name) {
                  if (document.value(element, name)) {
                    link.emplace(name, normalized_value(document, element, name));
                  }
                });
  return link;
}

} // namespace

std::map<std::string, std::string> kept_attributes_of(ReadState& state, ElementId element) {
  const Document& document = state.document;
  std::map<std::string, std::string> kept;
  const std::vector<std::string>& globs = state.plan.kept_attributes;
  document.for_each_attribute(element, [&](const Attribute& attribute) {
    const std::string_view name = attribute.name;
    const std::string prefix(prefix_of(name));
    if (none_of(globs, [&](const std::string& glob) { return fits_glob(glob, name); })) {
      if (!prefix.empty() && element != 0 &&
          (prefix == "shaper" ||
           (state.plan.notes_lost_attributes && !has_word(editors_prefixes, prefix)))) {
        state.source.say(element,
                         messages::lost_attributes(Flag{"keep", printable(prefix) + ":*"}));
      }
    } else if (std::string value = normalized_value(document, attribute.value);
               can_be_kept(name, value) && prefix != "xmlns") {
      kept.emplace(name, std::move(value));
      if (!prefix.empty() && prefix != "xml" && !state.scene.namespaces.contains(prefix)) {
        const std::string_view uri = namespace_at(document, element, prefix);
        state.scene.namespaces[prefix] = uri.empty() ? "urn:undeclared" : uri;
      }
    } else if (name != "id" && has_item(globs, name)) {
      state.source.say(element, messages::unkept(formatted("the attribute {}", excerpt(name)),
                                                 "it is worked into the paths, or may run code"));
    }
  });
  return kept;
}

void attach_marks(ReadState& state, ElementId element, std::size_t rank, Nodes& out,
                  std::size_t first) {
  Marks own{rank, {}, link_of(state, element)};
  if (!state.plan.kept_attributes.empty() || state.plan.notes_lost_attributes ||
      state.cache.has_shaper_attributes) {
    own.attributes = kept_attributes_of(state, element);
  }
  if (!(own == Marks{})) {
    mark_all(std::span(out).subspan(first), own);
  }
}

void add_views(ReadState& state) {
  const Document& document = state.document;
  for (ElementId element = 1;
       document.has(Tag::other) && state.root == 0 && element < document.size(); ++element) {
    if (document.tag(element) != Tag::other || document.local_name(element) != "view" ||
        document.value_or_empty(element, "id").empty() || !keeps_link(state, element)) {
      continue;
    }
    const ViewBox view = ViewBox::of(document, element);
    std::string markup = "<view";
    append_attribute(markup, "id", normalized_value(document, element, "id"));
    if (view.box) {
      append_attribute(markup, "viewBox", view_box_text(mapped(*view.box, state.canvas.from_user)));
    }
    append_unless_empty(markup, "preserveAspectRatio", view.aspect_ratio);
    state.scene.views.push_back(markup + "/>");
  }
}

} // namespace svgnorm::scene
