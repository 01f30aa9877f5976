#include "scene/read/read.hpp"

#include "scene/context/error_budget.hpp"
#include "scene/model/parts.hpp"
#include "scene/read/elements.hpp"
#include "svg/document/analysis.hpp"
#include "svg/document/viewports.hpp"

#include <numeric>

namespace svgnorm::scene {
namespace {

constexpr Flag by_symbol{"split-by", "symbol"};

void require_drawing(const Document& document) {
  if (document.tag(0) != Tag::svg) {
    throw InputError(
        is_android(document.tag(0))
            ? phrase("an Android drawable cannot be flattened: leave out {} to convert its arcs",
                     Flag{"flatten"})
            : "only a file whose root is <svg> can be flattened",
        document.start(0));
  }
}

void note_what_is_not_followed(SourceDocument& source) {
  if (source.cascade.is_incomplete()) {
    source.log.drop(Leftover::external_reference, npos, "a style sheet");
  }
  if (source.references.has_script()) {
    source.log.drop(Leftover::script, npos);
  }
  if (!source.references.animations().empty()) {
    const ElementId target = source.references.animation_target(source.references.animations()[0]);
    source.log.drop(Leftover::animation, source.document.start(target));
  }
}

// Null if the pattern leads back to itself.
std::shared_ptr<Tile> tile_of(ReadState& state, ElementId pattern, const Affine& to_pixels) {
  if (state.walk.is_open(pattern) || !to_pixels.is_moderate()) {
    return nullptr;
  }
  std::shared_ptr<Tile>& tile = state.cache.tiles[{pattern, to_pixels.largest_scale()}];
  if (!tile) {
    const Visit visit(state.walk, pattern);
    tile = std::make_shared<Tile>(Tile{{}, state.canvas.to_pixels.inverse() * to_pixels});
    add_children(state, pattern, state.source.styles.in_place(pattern),
                 place_in(state.source, pattern, {{}, to_pixels, {}}), tile->nodes);
    state.scene.has_patterns = true;
  }
  return tile;
}

Scene read_scene(SourceDocument& source, const Canvas& canvas, const ReadPlan& plan,
                 const Picker* picker = nullptr) {
  const Document& document = source.document;
  Scene scene;
  ReadState state{source,
                  document,
                  canvas,
                  plan,
                  picker,
                  viewport_of(document, canvas.symbol),
                  scene,
                  Walk(document),
                  {KeptCopier(source, scene, canvas, plan), GeometryReader(source, plan.threads),
                   PaintReader(source,
                               [&state](ElementId pattern, const Affine& to_pixels) {
                                 return tile_of(state, pattern, to_pixels);
                               }),
                   document.value(0, "xmlns:shaper").has_value()}};
  read_page(state);
  return scene;
}

ReadPlan unscaled(const ReadPlan& plan) {
  ReadPlan trial;
  trial.text = plan.text;
  trial.fonts = plan.fonts;
  // For the colours in images.
  trial.keeps_only_paths = !plan.picks.empty() && plan.keeps_only_paths;
  return trial;
}

[[noreturn]] void refuse_sprite_sheet(const Document& document) {
  throw InputError(phrase("nothing is drawn: this is a sprite sheet, whose symbols are for other "
                          "files to use; {} gives a file for each",
                          by_symbol),
                   document.start(0));
}

bool is_sprite_sheet(const Document& document) {
  for (ElementId element = 1; element < document.size(); ++element) {
    const Tag tag = document.tag(element);
    const bool is_defined = document.tag(document.parent(element)) == Tag::defs &&
                            (takes_transform(tag) || tag == Tag::svg);
    if (tag == Tag::symbol || is_defined) {
      return !document.has(Tag::use) || document.has(Tag::symbol);
    }
  }
  return false;
}

} // namespace

DrawingReader::DrawingReader(const Document& document, const ReadPlan& plan, FlattenLog& log)
    : document_(document), plan_(plan), discarded_(log_for(document)) {
  require_drawing(document);
  source_ = std::make_unique<SourceDocument>(document, log, plan);
  source_->styles.keeps_live_paints = plan.keeps_variables;
  source_->styles.has_hairlines =
      plan.reads_hairlines && contains(document.text(), "-inkscape-stroke");
  note_what_is_not_followed(*source_);
  if (plan.picks.go_by(Pick::Kind::layer) || plan.picks.go_by(Pick::Kind::id)) {
    picker_ = std::make_unique<Picker>(document, plan.picks);
  }
}

DrawingReader::~DrawingReader() = default;

Scene DrawingReader::trial_scene(const ReadPlan& plan, const Extent& extent, const Picker* picker) {
  if (!trial_source_) {
    trial_source_ = std::make_unique<SourceDocument>(document_, discarded_, plan_);
  }
  return read_scene(*trial_source_, canvas_of(*trial_source_, plan, extent), plan, picker);
}

// For a root with no size: the origin, and all of the ink.
Extent DrawingReader::extent_of_content(ElementId symbol) {
  const Scene scene =
      trial_scene(unscaled(plan_), {.size = default_extent, .symbol = symbol}, nullptr);
  Box box{{}, {1, 1}};
  for (const Node& node : scene.nodes) {
    box.add(ink_bounds(node).value_or(Box{{}, default_extent}), {});
  }
  const Point size =
      scene.nodes.empty() ? default_extent : Point{std::ceil(box.high.x), std::ceil(box.high.y)};
  const Point low = tight_bounds(scene, plan_.ink_strokes).low;
  const auto share = [](double start, double side, const std::string& given) {
    constexpr double noise = 1e-3;
    return start < 0 && (given.empty() || given.ends_with('%')) ? std::floor(start + noise) / side
                                                                : 0;
  };
  return {
      size,
      {{share(low.x, size.x, scene.page.width), share(low.y, size.y, scene.page.height)}, {1, 1}}};
}

// For --no-crop. A side that the drawing passes by less than the tolerance stays.
Box DrawingReader::growth_to_hold_content(const Extent& extent) {
  ReadPlan unplaced = plan_;
  static_cast<arc::Accuracy&>(unplaced) = {}; // what is kept as written counts only by its box
  unplaced.detail = messages::Detail::none;
  unplaced.page.placing = {};
  unplaced.reads_unpicked = false;
  const Scene scene = trial_scene(unplaced, extent, picker_.get());
  const Box ink = tight_bounds(scene, plan_.ink_strokes);
  const double slack = tolerance_on(scene.page, plan_.tolerance);
  const Point size = scene.page.size;
  const Box shares{
      {ink.low.x < -slack ? ink.low.x / size.x : 0, ink.low.y < -slack ? ink.low.y / size.y : 0},
      {ink.high.x > size.x + slack ? ink.high.x / size.x : 1,
       ink.high.y > size.y + slack ? ink.high.y / size.y : 1}};
  return mapped(shares, extent.growth.from_unit_square());
}

Extent DrawingReader::extent_of(const Subject& subject) {
  Extent extent;
  if (const ElementId viewport = viewport_of(document_, subject.symbol);
      !has_own_size(*source_, viewport)) {
    if (const std::optional<Box> sheets = ViewBox::of(document_, 0).box) {
      extent.size = sheets->size();
    } else {
      source_->say(viewport, messages::no_size());
      extent = extent_of_content(subject.symbol);
    }
  }
  extent.symbol = subject.symbol;
  if (!plan_.page.crops) {
    extent.growth = growth_to_hold_content(extent);
  }
  extent.ink = subject.ink;
  return extent;
}

Scene DrawingReader::read(const Subject& subject) {
  const std::optional<Length> width = parse_length(document_.value_or_empty(0, "width"));
  if (subject.symbol == no_element && width && width->is_zero() && is_sprite_sheet(document_)) {
    refuse_sprite_sheet(document_);
  }
  const Canvas canvas = canvas_of(*source_, plan_, extent_of(subject));
  if (plan_.page.expects_a_square && canvas.page.size.x > canvas.page.size.y * 1.001) {
    source_->say(0, messages::wide_icon());
  }
  Scene scene = read_scene(*source_, canvas, plan_, picker_.get());
  scene.page.follows_content =
      !plan_.page.crops || !has_own_size(*source_, viewport_of(document_, subject.symbol));
  if (scene.nodes.empty() && subject.symbol == no_element && plan_.picks.empty() &&
      !source_->uses_a_hidden_symbol && is_sprite_sheet(document_)) {
    refuse_sprite_sheet(document_);
  }
  return scene;
}

Scene DrawingReader::peek(ElementId symbol) {
  ReadPlan plan = unscaled(plan_);
  plan.picks.only = plan_.picks.only;
  return trial_scene(plan, {.size = default_extent, .symbol = symbol}, picker_.get());
}

std::vector<ElementId> DrawingReader::subjects() const {
  const bool splits = plan_.split == SplitMode::symbol;
  if (!splits && !picker_) {
    return {no_element};
  }
  std::vector<ElementId> symbols = symbols_of(document_);
  if (splits && symbols.empty()) {
    throw InputError(phrase("{}: the drawing has no symbol with an id", by_symbol));
  }
  std::erase_if(symbols, [&](ElementId symbol) {
    const Picker::Verdict verdict = picker_ ? picker_->of(symbol, true) : Picker::Verdict{};
    return verdict.is_left_out || (!splits && verdict.rank == Marks::unpicked);
  });
  if (!splits && symbols.size() > 1) {
    throw InputError(phrase("{} names {} symbols, and each has a page of its own: add {}",
                            Flag{"only"}, symbols.size(), by_symbol));
  }
  return splits || !symbols.empty() ? symbols : std::vector{no_element};
}

Offer DrawingReader::offer(bool with_colors) {
  Offer offer = names_offered_by(document_);
  std::vector<ElementId> drawings = with_colors ? symbols_of(document_) : std::vector<ElementId>();
  for (std::size_t next = 0; with_colors && next <= drawings.size(); ++next) {
    const Extent extent{.size = default_extent,
                        .symbol = next == 0 ? no_element : drawings[next - 1]};
    try {
      offer.add({{}, colors_in(trial_scene(unscaled(plan_), extent, nullptr).nodes), {}});
    } catch (const InputError&) { // the root of a sprite sheet may have a size of zero
      if (next > 0 || drawings.empty()) {
        throw;
      }
    }
  }
  return offer;
}

InnerDrawing read_inner_drawing(const Document& document, const ReadPlan& plan, Point viewport,
                                FlattenLog& log) {
  require_drawing(document);
  SourceDocument source(document, log, plan);
  note_what_is_not_followed(source);
  const Canvas canvas = canvas_of(source, plan, {viewport});
  Scene scene = read_scene(source, canvas, plan);
  move_by(canvas.to_pixels, scene.nodes);
  const ViewBox own = ViewBox::of(document, 0);
  return {std::move(scene), canvas.pixels, mapped(own.box, canvas.to_pixels * canvas.from_user),
          std::string(own.aspect_ratio), source.has_fixed_size};
}

FlattenLog log_for(const Document& document) {
  return FlattenLog([&document](std::size_t offset) {
    ElementId first = 0;
    for (ElementId end = document.size(); end - first > 1;) {
      const ElementId middle = std::midpoint(first, end);
      (document.start(middle) <= offset ? first : end) = middle;
    }
    return describe(document, first);
  });
}

} // namespace svgnorm::scene
