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

// The radii run clockwise from the top left, and shrink together until they fit.
Path rounded_rectangle(const Box& box, std::array<Point, 4> radii) {
  const Point size = box.size();
  double share = 1;
  for (const auto& [side, taken] :
       {std::pair(size.x, radii[0].x + radii[1].x), std::pair(size.x, radii[2].x + radii[3].x),
        std::pair(size.y, radii[0].y + radii[3].y), std::pair(size.y, radii[1].y + radii[2].y)}) {
    share = taken > side ? std::min(share, side / taken) : share;
  }
  const std::array corners{box.low, Point{box.high.x, box.low.y}, box.high,
                           Point{box.low.x, box.high.y}};
  constexpr std::array inward{Point{1, 1}, Point{-1, 1}, Point{-1, -1}, Point{1, -1}};
  constexpr std::array spokes{Point{-1, 0}, Point{0, -1}, Point{1, 0}, Point{0, 1}};
  std::array<Curve, 4> turns;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const Point radius = radii[i] * share;
    const Point center = corners[i] + Point{inward[i].x * radius.x, inward[i].y * radius.y};
    turns[i] = radius.x > 0 && radius.y > 0
                   ? Curve::circular({}, spokes[i], pi / 2)
                         .mapped(Affine::translation(center) * Affine::scaling(radius.x, radius.y))
                   : Curve::line(corners[i], corners[i]);
  }
  Contour contour{turns[0].start(), {}, true};
  for (std::size_t i = 0; i < turns.size(); ++i) {
    for (const Curve& curve : {turns[i], Curve::line(turns[i].end(), turns[(i + 1) % 4].start())}) {
      if (!curve.is_point()) {
        contour.curves.push_back(curve);
      }
    }
  }
  return {contour};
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
      source_.drop_value(element_, formatted("the points {}", excerpt(text)));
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
  if (has_item(std::array{Keyword::inset, Keyword::rect, Keyword::xywh}, shape.keyword)) {
    const Point corner = box.low + (shape.keyword == Keyword::xywh ? point(0, 1) : point(3, 0));
    const Point opposite = shape.keyword == Keyword::xywh   ? corner + point(2, 3)
                           : shape.keyword == Keyword::rect ? box.low + point(1, 2)
                                                            : box.high - point(1, 2);
    std::array<Point, 4> radii{};
    for (std::size_t i = 0; i < radii.size() && shape.lengths.size() > 4; ++i) {
      radii.at(i) = point(4 + i, 8 + i);
    }
    return corner.x < opposite.x && corner.y < opposite.y
               ? rounded_rectangle({corner, opposite}, radii)
               : Path();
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
  const bool is_circle = shape.keyword == Keyword::circle;
  const auto radius = [&](const Length& given, double whole,
                          std::initializer_list<double> to_sides) {
    return given.unit == "closest"    ? std::min(to_sides)
           : given.unit == "farthest" ? std::max(to_sides)
                                      : source_.length(given, whole, style);
  };
  const Point near{std::abs(center.x), std::abs(center.y)};
  const Point far{std::abs(size.x - center.x), std::abs(size.y - center.y)};
  const Point radii = is_circle ? Point{1, 1} * radius(shape.lengths[0], diagonal_of(size),
                                                       {near.x, near.y, far.x, far.y})
                                : Point{radius(shape.lengths[0], size.x, {near.x, far.x}),
                                        radius(shape.lengths[1], size.y, {near.y, far.y})};
  return mapped({circular_contour({}, 1)},
                Affine::translation(box.low + center) * Affine::scaling(radii.x, radii.y));
}

} // namespace svgnorm::scene
