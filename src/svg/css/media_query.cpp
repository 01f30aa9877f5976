#include "svg/css/media_query.hpp"

namespace svgnorm {
namespace {

bool feature_holds_at_rest(const Token& block) {
  const Components parts = components_of(block.contents());
  if (parts.size() != 3 || !parts[1]->is(':')) {
    return parts.size() == 1 && parts[0]->is_ident("color");
  }
  // A drawing may be shown at any size: it counts as large.
  return parts[2]->is_ident("light") || parts[2]->is_ident("no-preference") ||
         (parts[0]->is_ident("forced-colors") && parts[2]->is_ident("none")) ||
         parts[0]->is_ident("min-width") || parts[0]->is_ident("min-height");
}

Truth query_applies(Tokens query) {
  Truth result;
  bool is_negated = false;
  bool is_alternative = false;
  for (const Token* const part : components_of(query)) {
    if (part->is_ident("not")) {
      is_negated = true;
    } else if (part->is_ident("or")) {
      is_alternative = true;
    } else if (!part->is_ident("and") && !part->is_ident("only") && !part->is_ident("all")) {
      const Truth term =
          Truth::maybe(part->is('(') ? feature_holds_at_rest(*part) : part->is_ident("screen"));
      result = is_alternative ? result | term : result & term;
    }
  }
  return is_negated ? ~result : result;
}

} // namespace

Truth media_applies(Tokens queries) {
  Truth result = Truth::of(false);
  for (const Tokens query : split_at_commas(queries)) {
    result = result | query_applies(query);
  }
  return result;
}

} // namespace svgnorm
