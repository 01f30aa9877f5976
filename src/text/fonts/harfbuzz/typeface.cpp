#include "text/fonts/typeface.hpp"
#include "support/ascii.hpp"
#include "support/lists.hpp"
#include "text/fonts/harfbuzz/glyph_drawer.hpp"
#include "text/fonts/sfnt.hpp"
#include <hb-ot.h>
#include <unordered_map>

namespace svgnorm::text {
namespace {

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

hb_tag_t tag_of(std::string_view name) {
  return hb_tag_from_string(name.data(), static_cast<int>(name.size()));
}

hb_blob_t* blob_of(const std::string& bytes) {
  return hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()), HB_MEMORY_MODE_READONLY,
                        nullptr, nullptr);
}

std::string_view table_in(const Owned<hb_blob_t>& blob) {
  unsigned size = 0;
  const char* const data = hb_blob_get_data(blob.get(), &size);
  return {data, size};
}

Owned<hb_blob_t> table_of(hb_font_t* font, std::string_view tag) {
  return {hb_face_reference_table(hb_font_get_face(font), tag_of(tag)), hb_blob_destroy};
}

double in_ems(hb_position_t units) {
  return static_cast<double>(units) / units_per_em;
}

class HarfBuzzFont : public Font {
public:
  HarfBuzzFont(hb_face_t* face, std::span<const svg::FontSetting> variations)
      : font_(hb_font_create(face), hb_font_destroy),
        buffer_(hb_buffer_create(), hb_buffer_destroy) {
    hb_font_set_scale(font_.get(), units_per_em, units_per_em);
    std::vector<hb_variation_t> axes;
    for (const svg::FontSetting& setting : variations) {
      axes.push_back(
          {tag_of(setting.tag), static_cast<float>(std::clamp(setting.value, -1e6, 1e6))});
    }
    if (hb_ot_var_has_data(face) != 0) {
      hb_font_set_variations(font_.get(), axes.data(), static_cast<unsigned>(axes.size()));
    }
    hb_font_get_h_extents(font_.get(), &extents_);
    if (extents_.ascender == 0 && extents_.descender == 0) {
      read_other_extents();
    }
    has_vertical_metrics_ = !table_in(table_of(font_.get(), "vmtx")).empty();
    // HarfBuzz 6 cannot tell which glyphs a later COLR table paints.
    const Owned<hb_blob_t> colors = table_of(font_.get(), "COLR");
    has_painted_glyphs_ = table_in(colors).size() >= 2 && big_endian(table_in(colors), 0, 2) > 0;
  }

  FontMetrics metrics() override {
    FontMetrics metrics{in_ems(extents_.ascender), -in_ems(extents_.descender)};
    metrics.line_gap = in_ems(extents_.line_gap);
    hb_position_t height = 0;
    if (hb_ot_metrics_get_position(font_.get(), HB_OT_METRICS_TAG_UNDERLINE_SIZE, &height) != 0) {
      metrics.underline = in_ems(height);
    }
    hb_codepoint_t glyph = 0;
    if (hb_ot_metrics_get_position(font_.get(), HB_OT_METRICS_TAG_X_HEIGHT, &height) != 0 &&
        height > 0) {
      metrics.x_height = in_ems(height);
    } else if (hb_font_get_nominal_glyph(font_.get(), 'x', &glyph) != 0 &&
               !outline(glyph).path.empty()) {
      metrics.x_height = -outline(glyph).bounds.low.y;
    }
    if (hb_font_get_nominal_glyph(font_.get(), '0', &glyph) != 0) {
      metrics.zero_width = in_ems(hb_font_get_glyph_h_advance(font_.get(), glyph));
    }
    return metrics;
  }

  std::vector<ShapedGlyph> shape(const ShapingRun& run) override {
    fill_buffer(run);
    std::vector<hb_feature_t> features;
    for (const svg::FontSetting& setting : run.features) {
      features.push_back({tag_of(setting.tag),
                          static_cast<std::uint32_t>(std::clamp(setting.value, 0.0, 1e6)),
                          HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
    }
    hb_shape(font_.get(), buffer_.get(), features.data(), static_cast<unsigned>(features.size()));
    if (hb_buffer_allocation_successful(buffer_.get()) == 0) {
      throw FontError("is damaged: shaping with it does not end");
    }
    unsigned count = 0;
    const hb_glyph_info_t* const infos = hb_buffer_get_glyph_infos(buffer_.get(), &count);
    const hb_glyph_position_t* const places = hb_buffer_get_glyph_positions(buffer_.get(), nullptr);
    std::vector<ShapedGlyph> glyphs;
    glyphs.reserve(count);
    for (unsigned i = 0; i < count; ++i) {
      const double drop = run.is_upright ? drop_to_ascent(infos[i].codepoint) : 0;
      glyphs.push_back({infos[i].codepoint,
                        infos[i].cluster,
                        run.is_upright ? -in_ems(places[i].y_advance) : in_ems(places[i].x_advance),
                        {in_ems(places[i].x_offset), drop - in_ems(places[i].y_offset)}});
    }
    return glyphs;
  }

  const GlyphOutline& outline(std::uint32_t glyph) override {
    const auto [entry, is_new] = outlines_.try_emplace(glyph);
    if (is_new) {
      GlyphOutline& drawn = entry->second = draw_glyph(font_.get(), glyph);
      drawn.has_color = drawn.has_color || has_painted_glyphs_;
    }
    return entry->second;
  }

private:
  // As FreeType does: the typographic ones of the OS/2 table, or else those for Windows.
  void read_other_extents() {
    constexpr std::size_t typographic = 68;
    constexpr std::size_t windows = 74;
    const Owned<hb_blob_t> blob = table_of(font_.get(), "OS/2");
    const std::string_view table = table_in(blob);
    const auto field = [&](std::size_t at) {
      const double units =
          table.size() < at + 2 ? 0 : static_cast<std::int16_t>(big_endian(table, at, 2));
      return static_cast<hb_position_t>(
          units * units_per_em / std::max(16U, hb_face_get_upem(hb_font_get_face(font_.get()))));
    };
    const bool has_typographic = field(typographic) != 0 || field(typographic + 2) != 0;
    extents_.ascender = field(has_typographic ? typographic : windows);
    extents_.descender = has_typographic ? field(typographic + 2) : -field(windows + 2);
    extents_.line_gap = has_typographic ? field(typographic + 4) : 0;
  }

  void fill_buffer(const ShapingRun& run) {
    hb_buffer_t* const buffer = buffer_.get();
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, reinterpret_cast<const hb_codepoint_t*>(run.context.data()),
                             static_cast<int>(run.context.size()), static_cast<unsigned>(run.begin),
                             static_cast<int>(run.end - run.begin));
    const hb_direction_t level = run.is_right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
    hb_buffer_set_direction(buffer, run.is_upright ? HB_DIRECTION_TTB : level);
    hb_buffer_set_script(buffer,
                         run.script == 0 ? HB_SCRIPT_COMMON : static_cast<hb_script_t>(run.script));
    // Never the machine's own, which would make the result depend on it.
    const std::string_view language = run.language.empty() ? "en" : run.language;
    hb_buffer_set_language(
        buffer, hb_language_from_string(language.data(), static_cast<int>(language.size())));
  }

  // Without vertical metrics Chromium hangs a glyph from the ascent, where HarfBuzz centres it.
  double drop_to_ascent(hb_codepoint_t glyph) const {
    hb_position_t x = 0;
    hb_position_t y = 0;
    hb_font_get_glyph_origin_for_direction(font_.get(), glyph, HB_DIRECTION_TTB, &x, &y);
    return has_vertical_metrics_ ? 0 : in_ems(extents_.ascender) - in_ems(y);
  }

  Owned<hb_font_t> font_;
  Owned<hb_buffer_t> buffer_;
  hb_font_extents_t extents_{};
  bool has_vertical_metrics_ = false;
  bool has_painted_glyphs_ = false;
  std::unordered_map<std::uint32_t, GlyphOutline> outlines_;
};

class HarfBuzzTypeface : public Typeface {
public:
  HarfBuzzTypeface(hb_face_t* face, std::shared_ptr<const std::string> bytes)
      : bytes_(std::move(bytes)), face_(face, hb_face_destroy),
        font_(hb_font_create(face), hb_font_destroy) {}

  bool has_glyphs() const { return hb_face_get_glyph_count(face_.get()) > 0; }

  bool has_character(char32_t code) const override {
    hb_codepoint_t glyph = 0;
    return hb_font_get_nominal_glyph(font_.get(), code, &glyph) != 0;
  }

  bool has_feature(std::string_view tag) const override {
    unsigned count =
        hb_ot_layout_table_get_feature_tags(face_.get(), HB_OT_TAG_GSUB, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_ot_layout_table_get_feature_tags(face_.get(), HB_OT_TAG_GSUB, 0, &count, tags.data());
    return has_item(tags, tag_of(tag));
  }

  bool has_axis(std::string_view tag) const override {
    hb_ot_var_axis_info_t axis{};
    return hb_ot_var_find_axis_info(face_.get(), tag_of(tag), &axis) != 0;
  }

  std::unique_ptr<Font> font(std::span<const svg::FontSetting> variations) const override {
    return std::make_unique<HarfBuzzFont>(face_.get(), variations);
  }

private:
  std::shared_ptr<const std::string> bytes_;
  Owned<hb_face_t> face_;
  Owned<hb_font_t> font_;
};

// Far above any real font. It keeps a small file from costing much.
constexpr unsigned most_names = 64;

std::string font_name(hb_face_t* face, hb_ot_name_id_t id, hb_language_t language) {
  std::array<char, 512> text{};
  auto size = static_cast<unsigned>(text.size());
  hb_ot_name_get_utf8(face, id, language, &size, text.data());
  return {text.data(), size};
}

void read_names(hb_face_t* face, FaceInfo& info) {
  unsigned count = 0;
  const hb_ot_name_entry_t* const entries = hb_ot_name_list_names(face, &count);
  for (const hb_ot_name_entry_t& entry : std::span(entries, count)) {
    const hb_ot_name_id_t id = entry.name_id;
    const bool is_family =
        id == HB_OT_NAME_ID_FONT_FAMILY || id == HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY;
    std::vector<std::string>& names = is_family ? info.families : info.own_names;
    if ((!is_family && id != HB_OT_NAME_ID_FULL_NAME && id != HB_OT_NAME_ID_POSTSCRIPT_NAME) ||
        names.size() == most_names) {
      continue;
    }
    const std::string name = font_name(face, id, entry.language);
    if (is_family && (info.family.empty() || entry.language == hb_language_from_string("en", 2))) {
      info.family = name;
    }
    if (!name.empty() && !has_item(names, lowercase(name))) {
      names.push_back(lowercase(name));
    }
  }
}

void read_axes(hb_face_t* face, FaceInfo& info) {
  std::array<hb_ot_var_axis_info_t, most_names> axes{};
  unsigned count = most_names;
  hb_ot_var_get_axis_infos(face, 0, &count, axes.data());
  std::vector<std::string> tags(count, "    ");
  for (unsigned axis = 0; axis < count; ++axis) {
    std::string& tag = tags[axis];
    hb_tag_to_string(axes[axis].tag, tag.data());
    const Interval range{axes[axis].min_value, axes[axis].max_value};
    if (tag == "wght" || tag == "wdth") {
      (tag == "wght" ? info.weight : info.width) = range;
    } else if ((tag == "ital" || tag == "slnt") && range.low < range.high) {
      info.slant_axis = tag;
    }
  }
  for (unsigned instance = 0;
       instance < std::min(hb_ot_var_get_named_instance_count(face), most_names); ++instance) {
    std::array<float, most_names> place{};
    hb_ot_var_named_instance_get_design_coords(face, instance, &count, place.data());
    const hb_ot_name_id_t style = hb_ot_var_named_instance_get_subfamily_name_id(face, instance);
    info.instances.push_back(
        {squeezed_name(info.family + font_name(face, style, HB_LANGUAGE_INVALID)),
         list_of(count, [&](std::size_t axis) {
           return svg::FontSetting{tags[axis], place[axis]};
         })});
  }
}

} // namespace

void read_names_and_axes(const std::string& name, const std::string& fvar, FaceInfo& face) {
  std::array tables{&name, &fvar};
  const auto table_for = [](hb_face_t*, hb_tag_t tag, void* both) {
    const auto [names, axes] = *static_cast<decltype(tables)*>(both);
    return tag == tag_of("name")   ? blob_of(*names)
           : tag == tag_of("fvar") ? blob_of(*axes)
                                   : nullptr;
  };
  const Owned<hb_face_t> partial(hb_face_create_for_tables(table_for, &tables, nullptr),
                                 hb_face_destroy);
  read_names(partial.get(), face);
  read_axes(partial.get(), face);
}

bool can_shape_text() {
  return true;
}

Script script_of(char32_t code) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
  const bool is_shared =
      script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
  if (script == HB_SCRIPT_KATAKANA) { // OpenType has one tag for both
    return HB_SCRIPT_HIRAGANA;
  }
  return is_shared ? 0 : static_cast<Script>(script);
}

bool is_mark(char32_t code) {
  const hb_unicode_general_category_t category =
      hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
  return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
         category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
         category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

std::unique_ptr<const Typeface> Typeface::of(const std::shared_ptr<const std::string>& file,
                                             unsigned index) {
  const Owned<hb_blob_t> blob(blob_of(*file), hb_blob_destroy);
  auto typeface = std::make_unique<HarfBuzzTypeface>(hb_face_create(blob.get(), index), file);
  if (!typeface->has_glyphs()) {
    throw FontError("is damaged: it has no glyphs");
  }
  return typeface;
}

std::unique_ptr<const Typeface> Typeface::of_character_map(std::string table) {
  auto bytes = std::make_shared<std::string>(std::move(table));
  hb_face_t* const face = hb_face_create_for_tables(
      [](hb_face_t*, hb_tag_t tag, void* data) {
        return tag == tag_of("cmap") ? blob_of(*static_cast<const std::string*>(data)) : nullptr;
      },
      bytes.get(), nullptr);
  return std::make_unique<HarfBuzzTypeface>(face, std::move(bytes));
}

} // namespace svgnorm::text
