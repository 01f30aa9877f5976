#include "svg/document/document.hpp"

#include "support/format.hpp"

#include <array>

namespace svgnorm::svg {
namespace {

enum class Namespace : std::uint8_t { none, svg, xhtml, android, other };

// The resource files that may hold path data, themselves or in a drawable written inline.
constexpr std::string_view android_roots =
    "vector animated-vector objectAnimator animator set layer-list selector animated-selector "
    "level-list animation-list ripple inset rotate scale clip transition adaptive-icon "
    "pathInterpolator";

// What a file that is not SVG seems to be, such as "a PNG image". Empty if it may be SVG.
Phrase apparent_kind(std::string_view text) {
  using Signature = std::pair<std::string_view, std::string_view>;
  static constexpr std::array signatures{
      Signature{"\x89PNG", "a PNG image"},
      Signature{"\xFF\xD8\xFF", "a JPEG image"},
      Signature{"GIF8", "a GIF image"},
      Signature{"RIFF", "a WebP image or other RIFF file"},
      Signature{"%PDF", "a PDF or Illustrator document"},
      Signature{"%!PS", "a PostScript file"},
      Signature{"PK\x03\x04", "a ZIP archive"},
      Signature{"\x1F\x8B", "compressed twice"},
      Signature{"version https://git-lfs", "a Git LFS pointer (run git lfs pull)"},
      Signature{"data:", "a data URL"},
      Signature{"{", "JSON"},
      Signature{"<!doctype html", "an HTML page"},
      Signature{"<html", "an HTML page"}};

  text = trimmed(text.substr(byte_order_mark_size(text)));
  if (text.empty()) {
    return "empty";
  }
  for (const auto& [start, kind] : signatures) {
    if (starts_ignoring_case(text, start)) {
      return kind;
    }
  }
  if (text[0] == '<') {
    return {};
  }
  const std::string_view head = text.substr(0, 40);
  if (to_upper(head[0]) == 'M' && head.find_first_of("0123456789") < 5) {
    return phrase("bare path data (use {})", Flag{"path-data"});
  }
  return text.substr(0, 1000).find('\0') == npos ? "plain text" : "binary data";
}

[[noreturn]] void refuse_kind(const Phrase& kind) {
  throw InputError(kind == "empty" ? "not SVG: the file is empty"
                                   : phrase("not SVG: it seems to be {}", kind));
}

// A page may be XHTML, so only its parser can refuse it.
std::string_view if_markup(std::string_view text) {
  if (const Phrase kind = apparent_kind(text); !kind.empty() && !contains(kind.text(), "HTML")) {
    refuse_kind(kind);
  }
  return text;
}

// Resolves the namespace of each element, in document order.
class NamespaceScopes {
public:
  explicit NamespaceScopes(const XmlDocument& document)
      : document_(document), defaults_(document.size()) {}

  std::string_view android_prefix() const { return android_prefix_; }

  Namespace enter(ElementId element) {
    const std::string_view qualified = document_.name(element);
    Namespace& inherited = defaults_[element];
    inherited = element == 0 ? Namespace::none : defaults_[document_.parent(element)];
    if (document_.may_have_attribute(element, 'x')) {
      read_bindings(element);
    }
    const bool is_in_page = inherited == Namespace::xhtml && !document_.attribute(element, "xmlns");
    if (qualified == "svg" && (inherited == Namespace::none || is_in_page)) {
      inherited = Namespace::svg; // as in HTML, svg needs no xmlns
    }
    const std::size_t colon = qualified.find(':');
    return colon == npos ? inherited : bound_to(qualified.substr(0, colon), element);
  }

private:
  Namespace namespace_of(const Attribute& binding) const {
    const std::string_view uri = trimmed(document_.decoded(binding.value));
    if (uri.starts_with('&')) {
      throw InputError(
          formatted("the namespace {} is an entity that this file does not define", excerpt(uri)),
          binding.value.offset);
    }
    return uri == "http://www.w3.org/2000/svg"                   ? Namespace::svg
           : uri == "http://www.w3.org/1999/xhtml"               ? Namespace::xhtml
           : uri == "http://schemas.android.com/apk/res/android" ? Namespace::android
           : uri.empty()                                         ? Namespace::none
                                                                 : Namespace::other;
  }

  void read_bindings(ElementId element) {
    if (const std::optional<Attribute> binding = document_.attribute(element, "xmlns")) {
      defaults_[element] = namespace_of(*binding);
    }
    document_.for_each_attribute(element, [&](const Attribute& binding) {
      if (!binding.name.starts_with("xmlns:")) {
        return;
      }
      // An editor's own namespace may be an entity from a DOCTYPE that was stripped.
      const bool is_known = !document_.decoded(binding.value).starts_with('&');
      const Namespace bound = is_known ? namespace_of(binding) : Namespace::other;
      const std::string_view prefix = binding.name.substr(6);
      bindings_[prefix].emplace_back(element, bound);
      android_prefix_ = element == 0 && bound == Namespace::android ? prefix : android_prefix_;
    });
  }

  Namespace bound_to(std::string_view prefix, ElementId element) {
    auto& scopes = bindings_[prefix];
    while (!scopes.empty() && document_.after(scopes.back().first) <= element) {
      scopes.pop_back();
    }
    const Tag tag_if_svg = svg_tag_named(document_.local_name(element));
    if (scopes.empty() && (has_outline(tag_if_svg) || tag_if_svg == Tag::svg)) {
      throw InputError(formatted("malformed XML: the prefix of {} is not declared",
                                 excerpt(document_.name(element))),
                       document_.start(element));
    }
    return scopes.empty() ? Namespace::other : scopes.back().second;
  }

  const XmlDocument& document_;
  std::vector<Namespace> defaults_;
  // For each prefix, the elements that bind it. Closed ones are dropped on lookup.
  std::unordered_map<std::string_view, std::vector<std::pair<ElementId, Namespace>>> bindings_;
  std::string_view android_prefix_;
};

} // namespace

Document::Document(std::string_view text, std::size_t threads) try
    : XmlDocument(if_markup(text), threads) {
  find_tags();
  const auto is_ours = [](Tag tag) {
    return tag != Tag::foreign && tag != Tag::style && tag != Tag::script;
  };
  if (none_of(tags_, is_ours)) {
    if (equals_ignoring_case(local_name(0), "html")) {
      refuse_kind("an HTML page, with no SVG in it");
    }
    throw InputError(local_name(0) == "svg"
                         ? "not SVG: the root's namespace is not http://www.w3.org/2000/svg"
                         : formatted("not SVG: the root element is {}", excerpt(name(0))),
                     start(0));
  }
} catch (const MalformedXml& error) {
  if (equals_ignoring_case(error.root_name, "html") || !apparent_kind(text).empty()) {
    throw InputError("not SVG: it seems to be an HTML page, and is not well-formed XML",
                     error.offset);
  }
}

void Document::find_tags() {
  NamespaceScopes scopes(*this);
  tags_.resize(size(), Tag::foreign);
  for (ElementId element = 0; element < size(); ++element) {
    const Namespace space = scopes.enter(element);
    const std::string_view local = local_name(element);
    Tag& tag = tags_[element];
    const bool is_drawable = element == 0 ? has_word(android_roots, local) : is_android(tags_[0]);
    // A page or a template names no namespace, and HTML takes no notice of case.
    const bool is_html = space == Namespace::xhtml || (space == Namespace::none && !is_drawable);
    const std::string html_name = is_html ? lowercase(local) : "";
    if (space == Namespace::svg || html_name == "style" || html_name == "script") {
      tag = svg_tag_named(is_html ? html_name : local);
    } else if (is_drawable && !scopes.android_prefix().empty()) {
      tag = local == "vector"  ? Tag::android_vector
            : local == "group" ? Tag::android_group
                               : Tag::android_other;
    } else if (html_name == "link") {
      for_each_attribute(element, [&](const Attribute& attribute) {
        has_stylesheet_link_ =
            has_stylesheet_link_ || (equals_ignoring_case(attribute.name, "rel") &&
                                     contains(lowercase(attribute.value.text), "stylesheet"));
      });
    }
    tags_seen_.insert(tag);
  }
  android_prefix_ = scopes.android_prefix();
}

std::optional<Attribute> Document::href(ElementId element) const {
  std::optional<Attribute> found = attribute(element, "href");
  for_each_attribute(element, [&](const Attribute& candidate) {
    if (!found && candidate.name.ends_with(":href")) {
      found = attribute(element, candidate.name);
    }
  });
  return found;
}

std::string Document::android_name(std::string_view local_name) const {
  return formatted("{}:{}", android_prefix_, local_name);
}

} // namespace svgnorm::svg
