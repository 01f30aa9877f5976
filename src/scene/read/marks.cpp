#include "scene/model/numbers.hpp"
#include "scene/read/scene_reader.hpp"
#include "scene/read/style/known_names.hpp"
#include "support/format.hpp"
#include "support/glob.hpp"
#include "svg/document/viewports.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm {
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
    if (node.label && node.label->stays_if_empty && outer.rank < node.label->rank) {
      auto ranked = std::make_shared<Label>(*node.label);
      ranked->rank = outer.rank;
      node.label = std::move(ranked);
    }
  });
}

bool can_be_kept(std::string_view name, std::string_view value) {
  return name == "class" ||
         (handling_of_attribute(name) != Handling::worked_out && name != "d" &&
          !name.ends_with(":href") && !has_word("inkscape:groupmode xml:space xml:base", name) &&
          !starts_ignoring_case(name, "on") && !is_script_address(value));
}

} // namespace

std::map<std::string, std::string> SceneReader::kept_attributes_of(ElementId element) {
  std::map<std::string, std::string> kept;
  const std::vector<std::string>& globs = plan_.kept_attributes;
  document_.for_each_attribute(element, [&](const Attribute& attribute) {
    const std::string_view name = attribute.name;
    const std::string prefix(name.substr(0, contains(name, ":") ? name.find(':') : 0));
    if (std::none_of(globs.begin(), globs.end(),
                     [&](const std::string& glob) { return fits_glob(glob, name); })) {
      if (!prefix.empty() && element != 0 &&
          (prefix == "shaper" ||
           (plan_.notes_lost_attributes && !has_word(editors_prefixes, prefix)))) {
        source_.log.say(document_.start(element),
                        messages::lost_attributes(Flag{"keep", printable(prefix) + ":*"}));
      }
    } else if (std::string value = normalized_value(document_, attribute.value);
               can_be_kept(name, value) && prefix != "xmlns") {
      kept.emplace(name, std::move(value));
      if (!prefix.empty() && prefix != "xml" && !scene_.namespaces.contains(prefix)) {
        const std::string_view uri = namespace_at(document_, element, prefix);
        scene_.namespaces[prefix] = uri.empty() ? "urn:undeclared" : uri;
      }
    } else if (name != "id" && std::count(globs.begin(), globs.end(), name) > 0) {
      source_.log.say(document_.start(element), messages::unkept_attribute(excerpt(name)));
    }
  });
  return kept;
}

bool SceneReader::keeps_link(ElementId element) {
  if (!plan_.keeps_links && plan_.notes_lost_links) {
    source_.log.say(document_.start(element), messages::lost_link());
  }
  return plan_.keeps_links;
}

std::map<std::string, std::string> SceneReader::link_of(ElementId element) {
  const std::optional<Attribute> href =
      document_.tag(element) == Tag::a ? document_.href(element) : std::nullopt;
  if (!href || !keeps_link(element)) {
    return {};
  }
  std::map<std::string, std::string> link{{"href", normalized_value(document_, href->value)}};
  if (is_script_address(link["href"])) {
    source_.log.say(document_.start(element), messages::script_link());
    return {};
  }
  for_each_part("target rel download hreflang type referrerpolicy aria-label", " ",
                [&](std::string_view name) {
                  if (document_.value(element, name)) {
                    link.emplace(name, normalized_value(document_, element, name));
                  }
                });
  return link;
}

void SceneReader::attach_marks(ElementId element, std::size_t rank, Nodes& out, std::size_t first) {
  Marks own{rank, {}, link_of(element)};
  if (!plan_.kept_attributes.empty() || plan_.notes_lost_attributes || has_shaper_attributes_) {
    own.attributes = kept_attributes_of(element);
  }
  if (!(own == Marks{})) {
    mark_all(std::span(out).subspan(first), own);
  }
}

void SceneReader::add_views() {
  for (ElementId element = 1; document_.has(Tag::other) && root_ == 0 && element < document_.size();
       ++element) {
    if (document_.tag(element) != Tag::other || document_.local_name(element) != "view" ||
        document_.value_or_empty(element, "id").empty() || !keeps_link(element)) {
      continue;
    }
    const ViewBox view = ViewBox::of(document_, element);
    std::string markup = "<view";
    append_attribute(markup, "id", normalized_value(document_, element, "id"));
    if (view.box) {
      Box box;
      box.add(*view.box, canvas_.from_user);
      append_attribute(markup, "viewBox", view_box_text(box));
    }
    if (!view.aspect_ratio.empty()) {
      append_attribute(markup, "preserveAspectRatio", view.aspect_ratio);
    }
    scene_.views.push_back(markup + "/>");
  }
}

} // namespace svgnorm
