#include "svg/document/root_size.hpp"

#include "svg/css/length.hpp"

namespace svgnorm {

Point RootSize::viewport(Point fallback) const {
  const Point size = user_size(fallback);
  const double scale = width ? *width / size.x : height.value_or(size.y) / size.y;
  return {width.value_or(size.x * scale), height.value_or(size.y * scale)};
}

RootSize size_of_root(const Document& document, ElementId root) {
  if (document.tag(root) == Tag::svg) {
    return {ViewBox::of(document, root), to_user_units(document.value_or_empty(root, "width")),
            to_user_units(document.value_or_empty(root, "height"))};
  }
  // Android's dp counts as a pixel.
  const auto number = [&](std::string_view name) {
    const auto length = parse_length(document.value_or_empty(root, document.android_name(name)));
    return length ? length->number.to_double() : 0;
  };
  const Point size{number("viewportWidth"), number("viewportHeight")};
  return {{size.x > 0 && size.y > 0 ? std::optional(Box{{}, size}) : std::nullopt, ""},
          number("width"),
          number("height")};
}

} // namespace svgnorm
