#include "rewrite/source/data_url.hpp"

#include "support/ascii.hpp"
#include "support/url.hpp"

namespace svgnorm::rewrite {
namespace {

std::string with_each(char letter, std::string_view spelling, std::string_view text) {
  std::string result;
  for (const char& c : text) {
    result += c == letter ? spelling : std::string_view(&c, 1);
  }
  return result;
}

} // namespace

DataUrl::DataUrl(std::string_view url, std::size_t offset) {
  const std::size_t start = skip_past(url, 0, ",");
  content_ = url.substr(start);
  content_offset_ = offset + start;
  is_base64_ = ends_ignoring_case(url.substr(0, start), ";base64,");
  if (is_base64_) {
    content_ = trimmed(content_.substr(0, content_.find('#')));
    content_offset_ = offset + static_cast<std::size_t>(content_.data() - url.data());
    decoded_.text = base64_decoded(percent_decoded(content_));
    return;
  }
  decoded_.text = percent_decoded(content_, [&](std::size_t raw, std::size_t decoded) {
    decoded_.references.push_back({raw, raw + 3, decoded, decoded + 1});
  });
}

std::size_t DataUrl::input_offset(std::size_t position) const {
  return position == npos ? npos
                          : content_offset_ + (is_base64_ ? 0 : decoded_.raw_offset(position));
}

bool DataUrl::can_change() const {
  const auto is_known = [this](const char& c) {
    const std::string_view rest = content_.substr(static_cast<std::size_t>(&c - content_.data()));
    return is_letter(c) || is_digit(c) || is_space(c) || contains("+/=%", {&c, 1}) ||
           rest.starts_with("\\/");
  };
  const std::string_view whole = trimmed(text());
  return !is_base64_ ||
         (all_of(content_, is_known) && (whole.ends_with("svg>") || whole.ends_with("-->")));
}

std::string DataUrl::in_base64(std::string_view bytes) const {
  std::string spelled = base64_encoded(bytes);
  if (contains(content_, "%")) {
    return with_each('+', "%2B", with_each('/', "%2F", with_each('=', "%3D", spelled)));
  }
  return contains(content_, "\\/") ? with_each('/', "\\/", spelled) : spelled;
}

void DataUrl::carry_edits(const EditList& edits, EditList& input_edits) const {
  if (is_base64_) {
    input_edits.replace(content_offset_, content_.size(), in_base64(edits.applied_to(text())));
    return;
  }
  // A URL with no bare space may stand where one would end it.
  const std::string_view start = content_.substr(0, decoded_.raw_offset((*edits.begin()).end()));
  const std::string_view space = contains(trimmed(start), " ") ? " " : "%20";
  for (const Edit edit : edits) {
    const std::size_t begin = input_offset(edit.offset);
    input_edits.replace(begin, input_offset(edit.end()) - begin, with_each(' ', space, edit.text));
  }
}

} // namespace svgnorm::rewrite
