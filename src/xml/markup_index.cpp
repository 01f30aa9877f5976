#include "xml/markup_index.hpp"

#include "text/format.hpp"

#include <pugixml.hpp>

#include <optional>

// pugixml writes into what it parses, and its tree is large. So it gets the text one window at a
// time, in a copy that is reused. Start tags for the open elements go before the window, and a
// probe element after it. If the parser reaches the probe, the cut was outside any comment, tag or
// section, and the probe's ancestors are the open elements. If not, the window grows.

namespace svgnorm {
namespace {

constexpr std::string_view probe = "<_/>";

struct Window {
  std::size_t begin = 0;
  std::size_t end = 0;
  /// The middle of a very long attribute value, which is not copied. It is the rest of the value.
  std::size_t gap_begin = 0;
  std::size_t gap_size = 0;
};

[[noreturn]] void refuse_malformed(std::string_view text, std::string_view cause,
                                   std::size_t offset, std::string_view root_name) {
  if (const std::size_t zero = text.find('\0'); zero != npos) {
    throw MalformedXml("a zero byte; the file may be damaged or cut short", zero, root_name);
  }
  const std::string_view trimmed_text = text.substr(0, skip_spaces_back(text, text.size()));
  const bool fails_at_end = offset + 1 >= trimmed_text.size() || !trimmed_text.ends_with('>');
  if (fails_at_end && !contains(text, formatted("</{}>", root_name))) {
    throw MalformedXml(formatted("the file is cut short, before {}",
                                 root_name.empty() ? "its first element"
                                                   : formatted("</{}>", printable(root_name))),
                       trimmed_text.size(), root_name);
  }
  throw MalformedXml(lowercase(cause), offset, root_name);
}

std::uint32_t narrowed(std::size_t count) {
  if (count >= UINT32_MAX - 1) {
    throw InputError("too many elements or attributes, or too long a name");
  }
  return static_cast<std::uint32_t>(count);
}

class Indexer {
public:
  Indexer(std::string_view text, std::size_t window_size)
      : text_(text), window_size_(window_size) {}

  MarkupIndex run() {
    reserve(16, 32);
    do {
      parse_next_window();
      list_nodes();
      if (window_.begin == 0 && !is_last()) {
        reserve_for_the_rest();
      }
    } while (!is_last());
    if (fault_) {
      throw InputError(*fault_);
    }
    const auto by_parent = [](const auto& a, const auto& b) { return a.parent < b.parent; };
    if (!std::is_sorted(index_.texts.begin(), index_.texts.end(), by_parent)) {
      std::stable_sort(index_.texts.begin(), index_.texts.end(), by_parent);
    }
    return std::move(index_);
  }

private:
  bool is_last() const { return window_.end == text_.size(); }

  std::string_view name_of(ElementId element) const {
    return text_.substr(index_.elements[element].name_offset, index_.elements[element].name_size);
  }

  void reserve(std::size_t elements, std::size_t attributes) {
    index_.elements.reserve(elements);
    index_.attributes.reserve(attributes);
  }

  // Growing a list would touch its memory twice. Room that stays unused costs nothing.
  void reserve_for_the_rest() {
    const std::size_t windows = text_.size() / window_.end + 1;
    const std::size_t most = text_.size() / 64;
    reserve(std::min(most, 3 * windows * index_.elements.size()),
            std::min(most, 3 * windows * index_.attributes.size()));
  }

  void parse_next_window() {
    opening_.clear();
    for (const ElementId element : open_) {
      opening_.append("<").append(name_of(element)).append(">");
    }
    const std::size_t begin = window_.end;
    for (std::size_t size = window_size_ + 4 * opening_.size();; size *= 2) {
      const std::size_t least_end = begin + std::min(size, text_.size() - begin);
      const std::size_t end = std::min(text_.find('<', least_end), text_.size());
      if (end - least_end > window_size_ && end != text_.size()) {
        std::string_view gap = text_.substr(least_end, end - least_end);
        for (const char stop : {'"', '\'', '\0'}) {
          gap = gap.substr(0, gap.find(stop));
        }
        if (parse({begin, end, least_end, gap.size()}) && gap_ends_a_value()) {
          return;
        }
      }
      if (parse({begin, end, end, 0})) {
        return;
      }
    }
  }

  bool parse(const Window& window) {
    window_ = window;
    const std::size_t gap_end = window.gap_begin + window.gap_size;
    copy_.assign(opening_)
        .append(text_.substr(window.begin, window.gap_begin - window.begin))
        .append(text_.substr(gap_end, window.end - gap_end))
        .append(is_last() ? "" : probe);
    const pugi::xml_parse_result result = tree_.load_buffer_inplace(
        copy_.data(), copy_.size(),
        pugi::parse_minimal | pugi::parse_cdata | pugi::parse_doctype | pugi::parse_pi,
        pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) {
      throw std::bad_alloc();
    }
    if (!is_last()) {
      probe_ = last_inside(tree_);
      return probe_.name() == &copy_[copy_.size() - probe.size() + 1];
    }
    probe_ = {};
    const bool has_root = !index_.elements.empty();
    if (!result && !(has_root && result.status == pugi::status_no_document_element)) {
      refuse_malformed(text_, result.description(), offset_of(copy_.data() + result.offset),
                       has_root ? name_of(0) : tree_.document_element().name());
    }
    return true;
  }

  static pugi::xml_node last_inside(pugi::xml_node node) {
    while (!node.last_child().empty()) {
      node = node.last_child();
    }
    return node;
  }

  // No "<" stands between the gap and the probe, so only the last tag before it can hold the gap.
  bool gap_ends_a_value() const {
    const pugi::xml_node before = probe_.previous_sibling();
    const pugi::xml_node node = before.empty() ? probe_.parent() : before;
    const char* const gap = &copy_[opening_.size() + window_.gap_begin - window_.begin];
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (attribute.value() < gap && gap == attribute.value() + std::strlen(attribute.value())) {
        return true;
      }
    }
    return false;
  }

  std::size_t offset_of(const char* pointer) const {
    const std::size_t offset =
        window_.begin + static_cast<std::size_t>(pointer - copy_.data()) - opening_.size();
    return offset < window_.gap_begin ? offset : offset + window_.gap_size;
  }

  MarkupIndex::Text located(const char* text) const {
    return {offset_of(text), offset_of(text + std::strlen(text)) - offset_of(text)};
  }

  // Without recursion, since pugixml loads any depth.
  void list_nodes() {
    pugi::xml_node outer = tree_.root();
    for (std::size_t i = 0; i < open_.size(); ++i) {
      outer = outer.first_child();
    }
    for (pugi::xml_node next = outer.first_child();;) {
      if (next.empty()) {
        if (open_.empty()) {
          return;
        }
        index_.elements[open_.back()].after = narrowed(index_.elements.size());
        open_.pop_back();
        next = outer.next_sibling();
        outer = outer.parent();
      } else if (next == probe_) {
        return;
      } else if (next.type() == pugi::node_element) {
        add_element(next);
        outer = next;
        next = next.first_child();
      } else {
        add_other(next);
        next = next.next_sibling();
      }
    }
  }

  void add_element(pugi::xml_node node) {
    const MarkupIndex::Text name = located(node.name());
    MarkupIndex::Element element{.name_offset = name.offset,
                                 .name_size = narrowed(name.size),
                                 .parent = open_.empty() ? no_element : open_.back(),
                                 .first_attribute = narrowed(index_.attributes.size())};
    for (auto raw = node.first_attribute(); !raw.empty(); raw = raw.next_attribute()) {
      const MarkupIndex::Text key = located(raw.name());
      const MarkupIndex::Text value = located(raw.value());
      index_.attributes.push_back(
          {key.offset, value.size, narrowed(key.size), narrowed(value.offset - key.offset)});
      element.initials |= initial_bit(raw.name()[0]);
      ++element.attribute_count;
    }
    // These wait until the parser is through, since what it finds comes first.
    if (!fault_ && open_.empty() && !index_.elements.empty()) {
      fault_.emplace("malformed XML: a second root element; were two files joined?",
                     name.offset - 1);
    } else if (!fault_ && open_.size() == max_nesting_depth) {
      fault_.emplace(formatted("elements nest more than {} deep", max_nesting_depth),
                     name.offset - 1);
    }
    open_.push_back(narrowed(index_.elements.size()));
    index_.elements.push_back(element);
  }

  void add_other(pugi::xml_node node) {
    if (node.type() == pugi::node_pi) {
      index_.has_stylesheet_instruction =
          index_.has_stylesheet_instruction ||
          (open_.empty() && std::string_view(node.name()) == "xml-stylesheet");
    } else if (*node.value() == '\0') {
      return;
    } else if (node.type() == pugi::node_doctype) {
      index_.doctype = located(node.value());
    } else if (!open_.empty()) {
      const MarkupIndex::Text text = located(node.value());
      index_.texts.push_back(
          {text.offset, text.size, open_.back(), node.type() == pugi::node_cdata});
    }
  }

  std::string_view text_;
  std::size_t window_size_;
  MarkupIndex index_;
  std::vector<ElementId> open_;
  std::optional<InputError> fault_;
  Window window_;
  std::string opening_;
  std::string copy_;
  pugi::xml_document tree_;
  pugi::xml_node probe_;
};

} // namespace

MarkupIndex index_markup(std::string_view text, std::size_t window_size) {
  return Indexer(text, window_size).run();
}

} // namespace svgnorm
