#include "scene/read/geometry_reader.hpp"

#include "support/format.hpp"
#include "support/threads/parallel.hpp"
#include "svg/document/shape.hpp"

namespace svgnorm::scene {
namespace {

// Short numbers are the quicker to add, to print and to read again.
Decimal without_trailing_zeros(Decimal number) {
  auto digits = static_cast<std::int64_t>(number.digits);
  for (; number.exponent < 0 && digits % 10 == 0; ++number.exponent) {
    digits /= 10;
  }
  return {digits, number.exponent};
}

class RestingGeometry : public GeometrySource {
public:
  RestingGeometry(SourceDocument& source, ElementId element, const ComputedStyle& style,
                  Point viewport)
      : source_(source), element_(element), style_(style), viewport_(viewport) {}

  std::optional<Decimal> length(std::string_view name) override {
    const std::optional<double> value = source_.length(element_, name, style_, viewport_);
    return value && std::isfinite(*value)
               ? std::optional(without_trailing_zeros(Decimal::significant(*value, 15)))
               : std::nullopt;
  }

  // A browser draws nothing if anything but a last lone number is wrong.
  std::vector<Decimal> points() override {
    const std::string_view text = source_.document.value_or_empty(element_, "points");
    std::optional<std::vector<Decimal>> numbers = parse_numbers(text);
    if (!numbers) {
      source_.drop_value(element_, formatted("points {}", excerpt(text)));
    }
    return std::move(numbers).value_or(std::vector<Decimal>());
  }

  void meet_negative(std::string_view /*name*/) override {}

private:
  SourceDocument& source_;
  ElementId element_;
  const ComputedStyle& style_;
  Point viewport_;
};

} // namespace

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

std::shared_ptr<const Path> GeometryReader::announced(ElementId element, ParsedPath parsed) {
  if (parsed.error) {
    source_.log.findings.messages.push_back(
        messages::bad_path_dropped(parsed.error->text).at(source_.document.start(element)));
  }
  return std::move(parsed.path);
}

std::shared_ptr<const Path> GeometryReader::outline_of(ElementId element,
                                                       const ComputedStyle& style, Point viewport) {
  const Document& document = source_.document;
  if (document.tag(element) != Tag::path) {
    RestingGeometry geometry(source_, element, style, viewport);
    ++source_.log.findings.counts.shapes;
    return announced(element, ParsedPath::of(equivalent_path(
                                  read_shape(document.tag(element), geometry), Spelling::plain)));
  }
  if (style.declared.contains(Property::d)) {
    return announced(element, ParsedPath::of(style[Property::d].address));
  }
  if (!document.has(Tag::use) && !document.has(Tag::marker)) {
    return announced(element, paths_.parse(element));
  }
  std::shared_ptr<const Path>& known = of_clones_[element];
  return known ? known : known = announced(element, paths_.parse(element));
}

Path GeometryReader::basic_shape(const Value& shape, const Box& box, const ComputedStyle& style) {
  const Point size = box.size();
  const auto point = [&](std::size_t x, std::size_t y) {
    return Point{source_.length(shape.lengths[x], size.x, style),
                 source_.length(shape.lengths[y], size.y, style)};
  };
  if (shape.keyword == Keyword::inset) {
    const Box inset{box.low + point(3, 0), box.high - point(1, 2)};
    return inset.low.x < inset.high.x && inset.low.y < inset.high.y ? rectangle(inset) : Path();
  }
  if (shape.keyword == Keyword::path) {
    std::optional<SyntaxError> error;
    return mapped(read_path_data(shape.address, error), Affine::translation(box.low));
  }
  if (shape.keyword == Keyword::polygon) {
    std::vector<Point> corners;
    for (std::size_t i = 0; i < shape.lengths.size(); i += 2) {
      corners.push_back(box.low + point(i, i + 1));
    }
    return polygon(corners);
  }
  const std::size_t count = shape.lengths.size();
  const Point center = point(count - 2, count - 1);
  Point radii{std::min(std::abs(center.x), std::abs(size.x - center.x)),
              std::min(std::abs(center.y), std::abs(size.y - center.y))};
  const bool is_given = shape.lengths[0].unit != "closest";
  if (shape.keyword == Keyword::circle) {
    radii.x = radii.y = is_given ? source_.length(shape.lengths[0], diagonal_of(size), style)
                                 : std::min(radii.x, radii.y);
  } else if (is_given) {
    radii = point(0, 1);
  }
  const Path unit{{{1, 0}, {Curve::circular({}, {1, 0}, 2 * pi)}, true}};
  return mapped(unit, Affine::translation(box.low + center) * Affine::scaling(radii.x, radii.y));
}

} // namespace svgnorm::scene
