#include "svg/xml/markup_index.hpp"

#include "support/format.hpp"
#include "support/threads/parallel.hpp"
#include "svg/xml/window_parser.hpp"

#include <atomic>
#include <optional>

namespace svgnorm::svg {
namespace {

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
  Indexer(std::string_view text, const IndexOptions& options)
      : text_(text), window_size_(options.window_size), threads_(options.threads) {}

  MarkupIndex run() {
    reserve(16, 32);
    // Each try ahead must be earned by twice as many steady windows, so wrong guesses cost little.
    std::size_t steady_windows = 0;
    std::size_t steady_windows_needed = 1;
    do {
      parse_next_window();
      steady_windows = list_window(parser_) ? steady_windows + 1 : 0;
      if (parser_.window().begin == 0 && !is_done()) {
        reserve_for_the_rest();
      }
      if (threads_ > 1 && steady_windows == steady_windows_needed) {
        index_steady_windows();
        steady_windows = 0;
        steady_windows_needed *= 2;
      }
    } while (!is_done());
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
  bool is_done() const { return listed_ == text_.size(); }

  std::string_view name_of(ElementId element) const {
    return text_.substr(index_.elements[element].name_offset, index_.elements[element].name_size);
  }

  void reserve(std::size_t elements, std::size_t attributes) {
    index_.elements.reserve(elements);
    index_.attributes.reserve(attributes);
  }

  // Growing a list would touch its memory twice. Room that stays unused costs nothing.
  void reserve_for_the_rest() {
    const std::size_t windows = text_.size() / listed_ + 1;
    const std::size_t most = text_.size() / 64;
    reserve(std::min(most, 3 * windows * index_.elements.size()),
            std::min(most, 3 * windows * index_.attributes.size()));
  }

  std::size_t least_window_size() const { return window_size_ + 4 * opening_.size(); }

  std::size_t cut_at_or_after(std::size_t offset) const {
    return std::min(text_.find('<', offset), text_.size());
  }

  // The window grows until its end is a safe cut.
  void parse_next_window() {
    for (std::size_t size = least_window_size();; size *= 2) {
      const std::size_t least_end = listed_ + std::min(size, text_.size() - listed_);
      const std::size_t end = cut_at_or_after(least_end);
      if (end - least_end > window_size_ && end != text_.size()) {
        std::string_view gap = text_.substr(least_end, end - least_end);
        for (const char stop : {'"', '\'', '\0'}) {
          gap = gap.substr(0, gap.find(stop));
        }
        if (parser_.parse(text_, opening_, {listed_, end, least_end, gap.size()}) &&
            parser_.gap_ends_a_value()) {
          return;
        }
      }
      if (parser_.parse(text_, opening_, {listed_, end, end, 0})) {
        if (end == text_.size()) {
          require_well_formed();
        }
        return;
      }
    }
  }

  void require_well_formed() const {
    const pugi::xml_parse_result& result = parser_.result();
    const bool has_root = !index_.elements.empty();
    if (!result && !(has_root && result.status == pugi::status_no_document_element)) {
      refuse_malformed(text_, result.description(), parser_.error_offset(),
                       has_root ? name_of(0) : parser_.tree().document_element().name());
    }
  }

  // A window is steady if it ends inside the same tags as it began, as those of a large drawing
  // mostly do. On that guess the next ones are parsed side by side, and dropped once it fails.
  void index_steady_windows() {
    struct Slot {
      Window window;
      WindowParser parser;
      bool is_cut_safely = false;
    };
    const std::size_t size = least_window_size();
    const std::size_t threads = std::min(threads_, (text_.size() - listed_) / (8 * size));
    if (threads <= 1) {
      return;
    }
    std::vector<Slot> slots(slots_for(threads));
    const std::string opening = opening_;
    std::size_t taken = listed_;
    std::atomic<bool> is_steady = true;
    const auto take = [&](std::size_t slot) {
      const std::size_t end = cut_at_or_after(taken + size);
      slots[slot].window = {taken, end, end, 0};
      const bool is_ordinary = end != text_.size() && end - taken <= size + window_size_;
      taken = end;
      return is_steady && is_ordinary;
    };
    const auto work = [&](std::size_t slot) {
      slots[slot].is_cut_safely = slots[slot].parser.parse(text_, opening, slots[slot].window);
    };
    const auto deliver = [&](std::size_t slot) {
      is_steady = is_steady && slots[slot].is_cut_safely && list_window(slots[slot].parser);
    };
    run_in_stages({take, work, deliver}, threads);
  }

  // Returns whether the window was steady.
  bool list_window(const WindowParser& parser) {
    list_nodes(parser);
    listed_ = parser.window().end;
    std::string opening;
    for (const ElementId element : open_) {
      opening.append("<").append(name_of(element)).append(">");
    }
    opening.swap(opening_);
    return opening == opening_;
  }

  // Without recursion, since pugixml loads any depth.
  void list_nodes(const WindowParser& parser) {
    pugi::xml_node outer = parser.tree().root();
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
      } else if (next == parser.probe()) {
        return;
      } else if (next.type() == pugi::node_element) {
        add_element(parser, next);
        outer = next;
        next = next.first_child();
      } else {
        add_other(parser, next);
        next = next.next_sibling();
      }
    }
  }

  void add_element(const WindowParser& parser, pugi::xml_node node) {
    const MarkupIndex::Text name = parser.located(node.name());
    MarkupIndex::Element element{.name_offset = name.offset,
                                 .name_size = narrowed(name.size),
                                 .parent = open_.empty() ? no_element : open_.back(),
                                 .first_attribute = narrowed(index_.attributes.size())};
    for (auto raw = node.first_attribute(); !raw.empty(); raw = raw.next_attribute()) {
      const MarkupIndex::Text key = parser.located(raw.name());
      const MarkupIndex::Text value = parser.located(raw.value());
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

  void add_other(const WindowParser& parser, pugi::xml_node node) {
    if (node.type() == pugi::node_pi) {
      index_.has_stylesheet_instruction =
          index_.has_stylesheet_instruction ||
          (open_.empty() && std::string_view(node.name()) == "xml-stylesheet");
    } else if (*node.value() == '\0') {
      return;
    } else if (node.type() == pugi::node_doctype) {
      index_.doctype = parser.located(node.value());
    } else if (!open_.empty()) {
      const MarkupIndex::Text text = parser.located(node.value());
      index_.texts.push_back(
          {text.offset, text.size, open_.back(), node.type() == pugi::node_cdata});
    }
  }

  std::string_view text_;
  std::size_t window_size_;
  std::size_t threads_;
  MarkupIndex index_;
  std::vector<ElementId> open_;
  std::optional<InputError> fault_;
  std::size_t listed_ = 0; ///< where the next window begins
  std::string opening_;    ///< the start tags of `open_`
  WindowParser parser_;
};

} // namespace

MarkupIndex index_markup(std::string_view text, const IndexOptions& options) {
  return Indexer(text, options).run();
}

} // namespace svgnorm::svg
