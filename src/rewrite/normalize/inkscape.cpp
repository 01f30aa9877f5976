#include "rewrite/normalize/inkscape.hpp"

#include "rewrite/path/rewriter.hpp"
#include "support/format.hpp"

namespace svgnorm::rewrite {
namespace {

constexpr std::string_view shape_parameters =
    "type cx cy rx ry start end open arc-type sides r1 r2 arg1 arg2 expansion revolution radius "
    "argument t0";
constexpr std::string_view inkscape_shape_parameters =
    "flatsided rounded randomized radius original";

// Nothing for data with arcs, whose new nodes would change what an effect makes of it.
std::optional<std::string> mapped_data(std::string_view data, const Affine& map) {
  const PathExtent extent = extent_of(data, map);
  if (extent.has_error || !extent.is_in_range || !extent_of(data).is_in_range ||
      contains(command_sequence(data), "A")) {
    return std::nullopt;
  }
  arc::PathOptions options;
  options.absolute = true;
  PieceAllowance allowance(data.size());
  EditList edits;
  PathRewriter(options, allowance).rewrite({.data = data, .transform = map}, edits);
  return edits.applied_to(data);
}

} // namespace

class InkscapeData::Planner {
public:
  Planner(const InkscapeData& data, ElementId path, const Affine& map)
      : data_(data), document_(data.analysis_.document), path_(path), map_(map),
        scale_(map.mean_scale()) {}

  ElementChanges plan() {
    const std::string_view type = document_.value_or_empty(path_, sodipodi("type"));
    const bool has_effect = document_.value(path_, inkscape("path-effect")) ||
                            document_.value(path_, inkscape("original-d"));
    if (has_effect ? type.empty() && move_effect() : type.empty() || move_shape(type)) {
      return std::move(changes_);
    }
    changes_ = {{}, {}, {inkscape("path-effect"), inkscape("original-d")}};
    for_each_part(shape_parameters, " ",
                  [&](std::string_view name) { changes_.removed.push_back(sodipodi(name)); });
    for_each_part(inkscape_shape_parameters, " ",
                  [&](std::string_view name) { changes_.removed.push_back(inkscape(name)); });
    return std::move(changes_);
  }

private:
  std::string sodipodi(std::string_view name) const { return data_.sodipodi_ + std::string(name); }
  std::string inkscape(std::string_view name) const { return data_.inkscape_ + std::string(name); }

  double number(const std::string& name) const {
    return to_user_units(document_.value_or_empty(path_, name)).value_or(NAN);
  }

  bool write(const std::string& name, double value) {
    if (std::isfinite(value)) {
      changes_.written.emplace_back(name, to_text(Decimal::significant(value, 9)));
    }
    return std::isfinite(value);
  }

  bool scale(const std::string& name, double factor) { return write(name, number(name) * factor); }
  bool turn(const std::string& name) {
    return write(name, number(name) + maths::atan2(map_.b, map_.a));
  }

  bool move_center() {
    const Point center = map_.map({number(sodipodi("cx")), number(sodipodi("cy"))});
    return write(sodipodi("cx"), center.x) && write(sodipodi("cy"), center.y);
  }

  bool move_data(const std::string& name) {
    const std::optional<std::string_view> data = document_.value(path_, name);
    const std::optional<std::string> moved = data ? mapped_data(*data, map_) : std::nullopt;
    changes_.written.emplace_back(name, moved.value_or(""));
    return moved.has_value();
  }

  bool move_shape(std::string_view type) {
    if (type == "arc") {
      return map_.is_upright() && move_center() && scale(sodipodi("rx"), map_.a) &&
             scale(sodipodi("ry"), map_.d);
    }
    if (!map_.is_even() || map_.determinant() < 0) {
      return false;
    }
    if (type == "star") { // its random numbers are seeded by its position
      return !(std::abs(number(inkscape("randomized"))) > 0) && move_center() &&
             scale(sodipodi("r1"), scale_) && scale(sodipodi("r2"), scale_) &&
             turn(sodipodi("arg1")) && turn(sodipodi("arg2"));
    }
    if (type == "spiral") {
      return move_center() && scale(sodipodi("radius"), scale_) && turn(sodipodi("argument"));
    }
    // An offset is worked out to a fixed precision, so only its place may change.
    return type == "inkscape:offset" && map_.is_translation() && move_data(inkscape("original"));
  }

  // These two effects have no sizes or positions of their own.
  bool move_effect() {
    bool follows = true;
    for_each_part(document_.value_or_empty(path_, inkscape("path-effect")), ";",
                  [&](std::string_view address) {
                    const ElementId effect = data_.analysis_.references.with_address(address);
                    const std::string_view kind =
                        effect == no_element ? "" : document_.value_or_empty(effect, "effect");
                    follows = follows && (kind == "bspline" || (kind == "spiro" && map_.is_even()));
                  });
    return follows && move_data(inkscape("original-d"));
  }

  const InkscapeData& data_;
  const Document& document_;
  ElementId path_;
  Affine map_;
  double scale_;
  ElementChanges changes_;
};

InkscapeData::InkscapeData(const Analysis& analysis) : analysis_(analysis) {
  const Document& document = analysis.document;
  for (ElementId element = 0; element < document.size(); ++element) {
    if (!document.may_have_attribute(element, 'x')) {
      continue;
    }
    document.for_each_attribute(element, [&](const Attribute& binding) {
      const std::string_view uri =
          binding.name.starts_with("xmlns:") ? document.decoded(binding.value) : "";
      if (uri.ends_with("/sodipodi-0.dtd") || uri.ends_with("/namespaces/inkscape")) {
        (uri.ends_with("dtd") ? sodipodi_ : inkscape_) = formatted("{}:", binding.name.substr(6));
      }
    });
  }
  if (sodipodi_.empty() && inkscape_.empty()) {
    return;
  }
  sodipodi_ = sodipodi_.empty() ? "sodipodi:" : sodipodi_;
  inkscape_ = inkscape_.empty() ? "inkscape:" : inkscape_;
  const std::string type = sodipodi_ + "type";
  const std::string effect = inkscape_ + "path-effect";
  for (ElementId element = 0; element < document.size(); ++element) {
    const bool is_linked_offset =
        document.value(element, type) == "inkscape:offset" && document.href(element);
    is_generated_.push_back(
        is_linked_offset || (element != 0 && is_generated_[document.parent(element)]) ||
        document.value(element, type) == "inkscape:box3d" ||
        (document.tag(element) != Tag::path && !document.value_or_empty(element, effect).empty()));
  }
}

ElementChanges InkscapeData::plan(ElementId path, const Affine& map) const {
  return is_generated_.empty() ? ElementChanges{} : Planner(*this, path, map).plan();
}

void InkscapeData::require_editable(ElementId element) const {
  if (!is_generated_.empty() && is_generated_[element]) {
    throw Obstacle("Inkscape redraws it from a path effect, a 3D box or a linked path",
                   Obstacle::Report::note);
  }
}

} // namespace svgnorm::rewrite
