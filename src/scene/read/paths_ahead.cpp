#include "scene/read/paths_ahead.hpp"

#include "support/threads/parallel.hpp"

namespace svgnorm {

ParsedPath ParsedPath::of(std::string_view data) {
  ParsedPath parsed;
  parsed.path = std::make_shared<const Path>(read_path_data(data, parsed.error));
  return parsed;
}

ParsedPath PathsAhead::parse(ElementId element) {
  constexpr std::size_t worth_a_thread = 1 << 16;
  const std::string_view data = document_.value_or_empty(element, "d");
  if (has_threads && threads_ > 1) {
    bytes_in_order_ =
        std::exchange(last_asked_, element) < element ? bytes_in_order_ + data.size() : 0;
    if (bytes_in_order_ > worth_a_thread && !ready_.contains(element)) {
      parse_from(element);
    }
    if (auto ready = ready_.extract(element)) {
      return std::move(ready.mapped());
    }
  }
  return ParsedPath::of(data);
}

// It takes only data that stands as it is meant, since decoding may fail, and is not for threads.
void PathsAhead::parse_from(ElementId first) {
  constexpr std::size_t farthest = 1 << 21;
  const std::size_t end = document_.start(first) + std::min(bytes_in_order_, farthest);
  std::vector<std::pair<std::string_view, ParsedPath*>> wanted;
  ready_.clear();
  for (ElementId element = first; element < document_.size() && document_.start(element) < end;
       ++element) {
    bool is_wanted = document_.tag(element) == Tag::path;
    document_.for_each_attribute(element, [&](const Attribute& attribute) {
      if (is_wanted && attribute.name == "d" && !contains(attribute.value.text, "&")) {
        wanted.emplace_back(trimmed(attribute.value.text), &ready_[element]);
        is_wanted = false;
      }
    });
  }
  // The next look ahead must be earned, if this one does not serve the element that began it.
  bytes_in_order_ = ready_.contains(first) ? bytes_in_order_ : 0;
  run_in_parallel(wanted.size(), threads_, [&](std::size_t index) {
    *wanted[index].second = ParsedPath::of(wanted[index].first);
  });
}

} // namespace svgnorm
