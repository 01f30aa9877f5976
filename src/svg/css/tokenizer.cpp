#include "svg/css/tokenizer.hpp"

#include "support/utf8.hpp"

namespace svgnorm::svg {
namespace {

constexpr bool is_newline(char c) {
  return c == '\n' || c == '\r' || c == '\f';
}

constexpr bool is_name_start(char c) {
  return is_letter(c) || c == '_' || !is_ascii(c);
}

class Scanner {
public:
  Scanner(std::string_view css, std::list<std::string>& unescaped)
      : css_(css), unescaped_(unescaped) {}

  bool next(Token& token) {
    while (css_.substr(at_).starts_with("/*")) {
      at_ = skip_past(css_, at_ + 2, "*/");
    }
    if (at_ == css_.size()) {
      return false;
    }
    const std::size_t start = at_;
    token = {};
    token.type = read(token);
    token.raw = css_.substr(start, at_ - start);
    return true;
  }

private:
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < css_.size() ? css_[at_ + ahead] : '\0';
  }

  bool starts_escape(std::size_t ahead = 0) const {
    return peek(ahead) == '\\' && !is_newline(peek(ahead + 1));
  }

  bool starts_identifier(std::size_t ahead = 0) const {
    ahead += peek(ahead) == '-' ? 1 : 0;
    return is_name_start(peek(ahead)) || peek(ahead) == '-' || starts_escape(ahead);
  }

  bool starts_numeric() const {
    const std::size_t sign = peek() == '+' || peek() == '-' ? 1 : 0;
    return is_digit(peek(sign)) || (peek(sign) == '.' && is_digit(peek(sign + 1)));
  }

  TokenType read(Token& token) {
    const char c = peek();
    if (is_space(c)) {
      at_ = skip_spaces(css_, at_);
      return TokenType::whitespace;
    }
    if (c == '"' || c == '\'') {
      return read_string(token);
    }
    if (starts_numeric()) {
      return read_numeric(token);
    }
    if (css_.substr(at_).starts_with("<!--") || css_.substr(at_).starts_with("-->")) {
      at_ += c == '<' ? 4 : 3;
      return TokenType::html_comment_mark;
    }
    if (starts_identifier()) {
      return read_ident_like(token);
    }
    ++at_;
    if ((c == '#' && (is_name_char(peek()) || starts_escape())) ||
        (c == '@' && starts_identifier())) {
      token.is_identifier = starts_identifier();
      token.text = read_name();
      return c == '#' ? TokenType::hash : TokenType::at_keyword;
    }
    return TokenType::delim;
  }

  void skip_one_space() { at_ += peek() == '\r' && peek(1) == '\n' ? 2 : is_space(peek()) ? 1 : 0; }

  // After the backslash.
  void read_escape(std::string& out) {
    constexpr unsigned replacement = 0xFFFD;
    if (at_ < css_.size() && hex_value(peek()) < 0) {
      out += css_[at_++];
      return;
    }
    unsigned code = 0;
    for (int count = 0; count < 6 && hex_value(peek()) >= 0; ++count) {
      code = code * 16 + static_cast<unsigned>(hex_value(css_[at_++]));
    }
    skip_one_space();
    const bool is_scalar = code != 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    append_utf8(is_scalar ? code : replacement, out);
  }

  // A run of characters and escapes. Only in a string may a backslash join lines.
  template <typename Test>
  std::string_view read_run(const Test& belongs, bool is_in_string = false) {
    const std::size_t start = at_;
    at_ = skip_while(css_, at_, [&](char c) { return c != '\\' && belongs(c); });
    if (peek() != '\\') {
      return css_.substr(start, at_ - start);
    }
    std::string& out = unescaped_.emplace_back(css_.substr(start, at_ - start));
    while (at_ < css_.size()) {
      if (is_in_string && peek() == '\\' && (!starts_escape() || at_ + 1 == css_.size())) {
        ++at_;
        skip_one_space();
      } else if (starts_escape()) {
        ++at_;
        read_escape(out);
      } else if (peek() != '\\' && belongs(peek())) {
        out += css_[at_++];
      } else {
        break;
      }
    }
    return out;
  }

  std::string_view read_name() { return read_run(is_name_char); }

  TokenType read_string(Token& token) {
    const char quote = css_[at_++];
    token.text = read_run([&](char c) { return c != quote && !is_newline(c); }, true);
    if (is_newline(peek())) {
      return TokenType::bad_string;
    }
    at_ = std::min(at_ + 1, css_.size());
    return TokenType::string;
  }

  TokenType read_numeric(Token& token) {
    const std::size_t start = at_;
    at_ = skip_while(css_, at_ + (is_digit(peek()) || peek() == '.' ? 0 : 1), is_digit);
    if (peek() == '.' && is_digit(peek(1))) {
      at_ = skip_while(css_, at_ + 1, is_digit);
    }
    const std::size_t exponent = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if (to_lower(peek()) == 'e' && is_digit(peek(exponent))) {
      at_ = skip_while(css_, at_ + exponent, is_digit);
    }
    // CSS clamps what is out of range.
    std::string_view digits = css_.substr(start, at_ - start);
    token.number = take_number(digits).value_or(Decimal{css_[start] == '-' ? -1 : 1, 300});
    if (starts_identifier()) {
      token.text = read_name();
      return TokenType::dimension;
    }
    if (peek() == '%') {
      token.text = css_.substr(at_++, 1);
      return TokenType::percentage;
    }
    return TokenType::number;
  }

  TokenType read_ident_like(Token& token) {
    token.text = read_name();
    if (peek() != '(') {
      return TokenType::ident;
    }
    ++at_;
    const std::size_t argument = skip_spaces(css_, at_) - at_;
    if (!equals_ignoring_case(token.text, "url") || peek(argument) == '"' ||
        peek(argument) == '\'') {
      return TokenType::function;
    }
    at_ += argument;
    token.text = read_run([](char c) {
      return !is_ascii(c) || (c > ' ' && c != 0x7F && !contains("\"'()", {&c, 1}));
    });
    at_ = skip_spaces(css_, at_);
    const bool is_good = at_ == css_.size() || peek() == ')';
    while (at_ < css_.size() && peek() != ')') {
      at_ += starts_escape() ? 2 : 1;
    }
    at_ = std::min(at_ + 1, css_.size());
    return is_good ? TokenType::url : TokenType::bad_url;
  }

  std::string_view css_;
  std::list<std::string>& unescaped_;
  std::size_t at_ = 0;
};

char closer_of(const Token& token) {
  return token.type == TokenType::function || token.is('(') ? ')'
         : token.is('[')                                    ? ']'
         : token.is('{')                                    ? '}'
                                                            : '\0';
}

} // namespace

TokenList::TokenList(std::string_view css) {
  Scanner scanner(css, unescaped_);
  std::vector<std::size_t> open;
  for (Token token; scanner.next(token);) {
    tokens_.push_back(token);
    if (!open.empty() && token.is(closer_of(tokens_[open.back()]))) {
      tokens_[open.back()].extent = tokens_.size() - open.back();
      tokens_[open.back()].is_closed = true;
      open.pop_back();
    } else if (closer_of(token) != '\0') {
      open.push_back(tokens_.size() - 1);
    }
  }
  for (const std::size_t index : open) {
    tokens_[index].extent = tokens_.size() - index;
  }
}

} // namespace svgnorm::svg
