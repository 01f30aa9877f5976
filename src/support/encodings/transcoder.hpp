#pragma once

#include <string>
#include <string_view>

namespace svgnorm {

/// Turns text of one encoding into another, with iconv or the code pages of Windows.
class Transcoder {
public:
  /// `input_unit` is the size of a code unit of `from`.
  Transcoder(const std::string& from, const std::string& to, std::size_t input_unit);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  bool is_open() const;
  bool met_bad_input() const { return met_bad_input_; }

  /// Takes from `input` until it is empty or `limit` bytes came out. A bad unit gives "?".
  void convert(std::string_view& input, std::size_t limit, std::string& output);
  /// Converts all of `input`, and leaves a stateful encoding in its initial state.
  std::string convert_all(std::string_view input);

private:
  void* handle_;
  std::size_t input_unit_;
  bool met_bad_input_ = false;
};

} // namespace svgnorm
