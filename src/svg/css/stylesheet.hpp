#pragma once

#include "svg/css/declaration.hpp"
#include "svg/css/selector.hpp"
#include "svg/css/variables.hpp"

#include <map>

namespace svgnorm::svg {

struct StyleRule {
  std::shared_ptr<const SelectorList> selectors;
  std::vector<Declaration> declarations;
  Truth applies;         ///< by the conditions around it
  std::size_t layer = 0; ///< later layers win; a rule in none has the highest
};

/// The declarations of an animation.
struct Keyframes {
  std::vector<Declaration> all;
  std::vector<Declaration> first; ///< at 0%
  std::vector<Declaration> last;  ///< at 100%
};

/// The rules of all of a document's sheets, in order.
class Stylesheet {
public:
  explicit Stylesheet(DeclarationParser& parser) : parser_(parser) {}

  /// `css` must outlive the sheet.
  void add(std::string_view css, Truth applies);

  const std::vector<StyleRule>& rules() const { return rules_; }
  /// By the animation's name.
  const std::map<std::string, Keyframes>& keyframes() const { return keyframes_; }
  const RegisteredProperties& registered_properties() const { return registered_; }
  /// The @font-face rules, as written.
  const std::vector<std::string_view>& font_faces() const { return font_faces_; }
  bool has_nested_rules() const { return has_nested_rules_; }
  /// Some rules are in another file, or nest too deeply to be read.
  bool is_incomplete() const { return is_incomplete_; }

private:
  struct Context {
    Truth applies;
    std::shared_ptr<const SelectorList> selectors; ///< of the rule around
    std::string layer;
    int depth = 0;
  };

  void read_block(Tokens tokens, const Context& context);
  void read_style_rule(Tokens prelude, Tokens block, Context context);
  void read_at_rule(Tokens rule, Context context);
  void read_registration(std::string_view name, Tokens block);
  void read_keyframes(Tokens prelude, Tokens block);
  void add_rule(std::vector<Declaration> declarations, const Context& context);
  std::size_t layer_number(const std::string& name);

  DeclarationParser& parser_;
  std::vector<StyleRule> rules_;
  std::map<std::string, Keyframes> keyframes_;
  RegisteredProperties registered_;
  std::vector<std::string_view> font_faces_;
  std::vector<std::string> namespace_prefixes_;
  std::map<std::string, std::size_t> layers_;
  bool has_nested_rules_ = false;
  bool is_incomplete_ = false;
};

/// Whether a media query list holds. Only `all` is certain; at rest it is a light colour screen.
Truth media_applies(Tokens queries);

/// The declarations that the HTML standard's own sheet gives an element, for those that labels use.
/// Nothing for any other.
std::optional<std::string_view> html_defaults_for(std::string_view element);

/// Those that follow them, for a list inside so many others.
std::string_view html_defaults_for_inner_list(std::string_view element, std::size_t depth);
inline bool is_html_list(std::string_view element) {
  return has_word("ul ol menu", element);
}
/// The declaration that an attribute such as `color` stands for. Empty if there is none.
std::string html_hint_for(std::string_view element, std::string_view attribute,
                          std::string_view value);

} // namespace svgnorm::svg
