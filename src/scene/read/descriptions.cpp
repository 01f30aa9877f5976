#include "scene/read/descriptions.hpp"

#include "scene/model/scene.hpp"
#include "support/format.hpp"
#include "support/url.hpp"
#include "svg/xml/content.hpp"

#include <set>
#include <utility>

namespace svgnorm::scene {
namespace {

// By local name, in Dublin Core, Creative Commons, XMP and FOAF, and as people write them by hand.
constexpr std::string_view credit_names =
    "title description creator author contributor publisher rights rightsHolder copyright license "
    "licence permits requires prohibits attributionName attributionURL Credit Owner UsageTerms "
    "WebStatement";
constexpr std::string_view containers =
    "xmpmeta RDF Description Work License Agent Person Organization Bag Seq Alt";
constexpr std::string_view within_credits = "li name";

bool has_whole_word(std::string_view text, std::string_view word, bool may_go_on) {
  const auto joins = [](char c) { return is_letter(c) || is_digit(c) || c == '#'; };
  for (std::size_t at = text.find(word); at != npos; at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !joins(text[at - 1])) &&
        (may_go_on || end == text.size() || !joins(text[end]))) {
      return true;
    }
  }
  return false;
}

// Markup that was commented out, and encoded data, may hold such a word by chance.
bool is_a_notice(std::string_view given) {
  const std::string text = lowercase(given);
  const auto has_any = [&](std::initializer_list<std::string_view> words, bool may_go_on) {
    return any_of(words,
                  [&](std::string_view word) { return has_whole_word(text, word, may_go_on); });
  };
  const bool is_code = contains(text, "</") || contains(text, "=\"") || contains(text, "='") ||
                       contains(text, "{\"");
  const bool is_prose = contains(trimmed(text), " ") || text.size() < 200;
  const bool has_a_local_path =
      contains(text, ":\\") || has_any({"file:", "/home/", "/users/"}, true);
  return !is_code && is_prose && !has_a_local_path &&
         (contains(text, "\u00A9") ||
          has_any({"licens", "licenc", "lizenz", "unlicense", "copyright", "(c)", "creativecommons",
                   "gpl", "lgpl", "agpl"},
                  true) ||
          has_any({"spdx", "creative commons", "cc-by", "cc by", "cc0", "public domain",
                   "rights reserved", "permission is hereby", "author", "authors", "created by",
                   "designed by", "drawn by"},
                  false) ||
          has_whole_word(given, "MIT", false));
}

bool is_on_the_web(std::string_view address) {
  return starts_ignoring_case(address, "http") || starts_ignoring_case(address, "mailto:");
}

bool is_a_path(std::string_view text) {
  return text.starts_with('/') || is_local_path(text);
}

class CreditCopier {
public:
  explicit CreditCopier(const Document& document) : document_(document) {}

  using Bindings = std::map<std::string_view, std::string_view>;

  /// Empty if it has no credit.
  std::string content_of(ElementId element, bool is_in_credit, const Bindings& bound) {
    const Nesting nesting(depth_, document_.start(element));
    std::string content;
    for (const auto& [gap, child] : gaps_in(document_, element)) {
      const std::string text = text_in(document_, gap);
      if (const std::string_view words = trimmed(text);
          !words.empty() && (is_in_credit ? !is_a_path(words) : is_a_notice(words))) {
        content += escaped_text(words);
      }
      if (child != no_element) {
        content += copy_of(child, is_in_credit, bound);
      }
    }
    return content;
  }

  std::string copy_of(ElementId element, bool is_in_credit, Bindings bound) {
    const std::string_view name = document_.name(element);
    const std::string_view local = document_.local_name(element);
    const bool is_credit =
        has_word(credit_names, local) || (is_in_credit && has_word(within_credits, local));
    if (!is_credit && !has_word(containers, local)) {
      return "";
    }
    std::string tag = formatted("<{}", name);
    bind(element, prefix_of(name), bound, tag);
    bool says_anything = false;
    std::set<std::string_view> seen;
    for (const Attribute& attribute : document_.attributes(element)) {
      const std::string_view own = without_prefix(attribute.name);
      const std::string value = normalized_value(document_, attribute.value);
      const bool is_address = has_word("resource about href", own) && is_on_the_web(value);
      const bool is_short_credit = has_word(credit_names, own) && !is_a_path(value);
      const bool is_syntax = has_word("lang parseType", own) || (own == "about" && value.empty());
      if ((is_address || is_short_credit || is_syntax) && !attribute.name.starts_with("xmlns") &&
          seen.insert(own).second) {
        if (contains(attribute.name, ":")) {
          bind(element, prefix_of(attribute.name), bound, tag);
        }
        append_attribute(tag, attribute.name, value);
        says_anything = says_anything || is_short_credit ||
                        (is_address && (is_credit || is_in_credit || local == "License"));
      }
    }
    const std::string content = content_of(element, is_in_credit || is_credit, bound);
    return !content.empty() ? formatted("{}>{}</{}>", tag, content, name)
           : says_anything  ? tag + "/>"
                            : "";
  }

private:
  void bind(ElementId element, std::string_view prefix, Bindings& bound, std::string& tag) const {
    std::string_view uri = namespace_at(document_, element, prefix);
    uri = uri.starts_with('&') || (uri.empty() && !prefix.empty()) ? "urn:undeclared" : uri;
    if (prefix != "xml" && !uri.empty() && std::exchange(bound[prefix], uri) != uri) {
      append_attribute(tag, prefix.empty() ? "xmlns" : formatted("xmlns:{}", prefix), uri);
    }
  }

  const Document& document_;
  int depth_ = 0;
};

// Those of HTML inside it count. Other markup there is an editor's.
void append_words(const Document& document, ElementId element, int& depth, std::string& out) {
  const Nesting nesting(depth, document.start(element));
  for (const auto& [gap, child] : gaps_in(document, element)) {
    out += escaped_text(text_in(document, gap));
    if (child != no_element && document.tag(child) == Tag::foreign && is_html(document, child)) {
      append_words(document, child, depth, out);
    }
  }
}

} // namespace

bool is_html(const Document& document, ElementId element) {
  return namespace_at(document, element, prefix_of(document.name(element))) == xhtml_namespace;
}

std::string description_of(const Document& document, ElementId element, std::string_view id) {
  const std::string_view name = document.local_name(element);
  std::string content;
  if (int depth = 0; name != "metadata") {
    append_words(document, element, depth, content);
  } else if ((content = CreditCopier(document).content_of(element, false, {{"", svg_namespace}}))
                 .empty()) {
    return "";
  }
  std::string tag = formatted("<{}", name);
  append_unless_empty(tag, "id", id);
  for (const std::string_view language : {"lang", "xml:lang"}) {
    if (document.value(element, language)) {
      append_attribute(tag, language, normalized_value(document, element, language));
    }
  }
  return content.empty() ? tag + "/>" : formatted("{}>{}</{}>", tag, content, name);
}

std::vector<std::string> stray_credits_of(const Document& document) {
  std::vector<std::string> found;
  for (ElementId element = 1; element < document.size();) {
    std::string copy;
    if (document.tag(element) == Tag::foreign && document.local_name(element) == "RDF") {
      copy = CreditCopier(document).copy_of(element, false, {{"", svg_namespace}});
      copy = copy.empty() ? copy : formatted("<metadata>{}</metadata>", copy);
    } else if (document.tag(element) == Tag::descriptive && document.parent(element) != 0 &&
               document.local_name(element) == "metadata") {
      copy = description_of(document, element);
    }
    if (!copy.empty()) {
      found.push_back(std::move(copy));
    }
    element = document.tag(element) == Tag::defs ? element + 1 : document.after(element);
  }
  return found;
}

std::vector<std::string> licence_comments_of(const Document& document) {
  std::vector<std::string> licences;
  std::vector<std::string_view> comments = comments_of(document);
  for (ElementId sheet = 0; document.has(Tag::style) && sheet < document.size(); ++sheet) {
    for (const RawText& run : document.tag(sheet) == Tag::style ? document.character_data(sheet)
                                                                : std::vector<RawText>()) {
      const std::string_view css = document.decoded(run);
      for (std::size_t at = skip_past(css, 0, "/*"); at < css.size();
           at = skip_past(css, at, "/*")) {
        comments.push_back(css.substr(at, css.find("*/", at) - at));
        at += comments.back().size();
      }
    }
  }
  for (const std::string_view comment : comments) {
    // An exclamation mark is the minifiers' sign for a comment that must stay.
    if ((comment.starts_with('!') || is_a_notice(comment)) && !contains(comment, "--") &&
        !comment.ends_with('-')) {
      licences.emplace_back(comment);
    }
  }
  return licences;
}

} // namespace svgnorm::scene
