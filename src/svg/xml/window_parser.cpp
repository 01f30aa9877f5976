#include "svg/xml/window_parser.hpp"

#include <cstring>

namespace svgnorm::svg {
namespace {

constexpr std::string_view probe_tag = "<_/>";

pugi::xml_node last_inside(pugi::xml_node node) {
  while (!node.last_child().empty()) {
    node = node.last_child();
  }
  return node;
}

} // namespace

bool WindowParser::parse(std::string_view text, std::string_view opening, const Window& window) {
  window_ = window;
  opening_size_ = opening.size();
  const bool is_last = window.end == text.size();
  const std::size_t gap_end = window.gap_begin + window.gap_size;
  copy_.reserve(opening.size() + window.end - window.begin - window.gap_size + probe_tag.size());
  copy_.assign(opening)
      .append(text.substr(window.begin, window.gap_begin - window.begin))
      .append(text.substr(gap_end, window.end - gap_end))
      .append(is_last ? "" : probe_tag);
  result_ = tree_.load_buffer_inplace(copy_.data(), copy_.size(),
                                      pugi::parse_minimal | pugi::parse_cdata |
                                          pugi::parse_doctype | pugi::parse_pi,
                                      pugi::encoding_utf8);
  if (result_.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  probe_ = is_last ? pugi::xml_node() : last_inside(tree_);
  return is_last || probe_.name() == &copy_[copy_.size() - probe_tag.size() + 1];
}

// No "<" stands between the gap and the probe, so only the last tag before it can hold the gap.
bool WindowParser::gap_ends_a_value() const {
  const pugi::xml_node before = probe_.previous_sibling();
  const pugi::xml_node node = before.empty() ? probe_.parent() : before;
  const char* const gap = &copy_[opening_size_ + window_.gap_begin - window_.begin];
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (attribute.value() < gap && gap == attribute.value() + std::strlen(attribute.value())) {
      return true;
    }
  }
  return false;
}

} // namespace svgnorm::svg
