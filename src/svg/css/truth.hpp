#pragma once

namespace svgnorm::svg {

/// Whether a rule or declaration applies, where that may depend on the pointer, the screen, the
/// time or the renderer.
struct Truth {
  bool possibly = true;
  bool certainly = true;
  bool at_rest = true; ///< in a browser, on a light screen, with nothing going on

  static constexpr Truth of(bool value) { return {value, value, value}; }
  static constexpr Truth maybe(bool when_at_rest = false) { return {true, false, when_at_rest}; }

  friend bool operator==(Truth, Truth) = default;
};

constexpr Truth operator&(Truth a, Truth b) {
  return {a.possibly && b.possibly, a.certainly && b.certainly, a.at_rest && b.at_rest};
}
constexpr Truth operator|(Truth a, Truth b) {
  return {a.possibly || b.possibly, a.certainly || b.certainly, a.at_rest || b.at_rest};
}
constexpr Truth operator~(Truth a) {
  return {!a.certainly, !a.possibly, !a.at_rest};
}

} // namespace svgnorm::svg
