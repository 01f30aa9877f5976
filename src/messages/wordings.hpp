#pragma once

#include "messages/wording.hpp"

// Every note, warning and refusal, by code. Each names the cause, and a way out where there is one.
// When flattening, `<>` at the start stands for the element's name.

namespace svgnorm::messages {

constexpr Severity note = Severity::note;
constexpr Severity warning = Severity::warning;
constexpr Severity refusal = Severity::error;

/// Its text, with the way to overrule it.
inline Phrase text_of_refusal(const Message& refused) {
  return phrase("{}; {} writes it all the same", refused.text,
                Flag{"allow", name_of(refused.code.value())});
}

constexpr Wording<1> uncomputable_segment{
    Code::arc_left, warning,
    "{} left as it is: its numbers are too large or too small to compute with"};
constexpr Wording<2> arcs_left{Code::arc_left, warning, "{} left: {}"};
constexpr Wording<1> selected_path_data{
    Code::arc_left, warning,
    "{} keeps its path data: CSS rules would match the new data differently"};

constexpr Wording<1> bad_path_kept{Code::bad_path, warning,
                                   "bad path data: {}; the rest is kept as written"};
constexpr Wording<1> bad_path_dropped{Code::bad_path, warning,
                                      "bad path data: {}; the rest is dropped"};

// Why a curve stays, in the order of HeldCurves::Cause. For an arc the code is `arc_left`.
constexpr auto held_curves = std::to_array<Wording<2>>({
    {Code::marker,
     warning,
     "{} keeps {}: its markers would multiply or turn; {flag} turns them into paths",
     {"flatten"}},
    {Code::animation,
     warning,
     "{} keeps {}: the frames between its keyframes would change; {flag} gives the picture at rest",
     {"flatten"}},
    {Code::kept_text,
     warning,
     "{} keeps {}: a browser would set the text along it elsewhere; {flag} turns the text into "
     "paths",
     {"plain"}},
});

constexpr Wording<1> unknown_scale{Code::tolerance, warning,
                                   "{}: the tolerance may not hold: an animation or a size that "
                                   "the file does not fix may enlarge it"};

constexpr Wording<3> left_as_it_is{Code::not_normalized, warning, "{} {}: {}"};
constexpr Wording<3> left_as_a_precaution{Code::not_normalized, note, "{} {}: {}"};

constexpr Wording<0> kept_image{Code::kept, warning, "an image is kept as it is"};
constexpr Wording<0> kept_foreign_object{Code::kept, warning, "a foreignObject is kept as it is"};
constexpr Wording<0> kept_filter{Code::kept, warning, "a filter is kept, with its transform"};
constexpr Wording<0> kept_pattern{Code::kept, warning, "a pattern is kept as it is"};
constexpr Wording<0> kept_mask{
    Code::kept, warning,
    "a mask is kept: it is not just opaque white and black, or it masks what is kept"};
constexpr Wording<0> kept_clip_path{
    Code::kept, warning, "a clip path is kept: it cuts or holds something that is not a path"};

constexpr Wording<0> kept_text{Code::kept_text,
                               warning,
                               "text is kept as text: {flag} turns it into paths",
                               {"text", "outline"}};
constexpr Wording<0> kept_failed_text{Code::kept_text, warning, "text is kept as text"};

constexpr Wording<0> dropped_text{
    Code::text, note, "text is left out, as {flag} asks", {"text", "drop"}};
constexpr Wording<1> white_words{
    Code::text, warning,
    "<> is white, so its words, such as {}, give no line: give it a stroke or a colour"};
constexpr Wording<0> misplaced_text{
    Code::text, warning, "<> is not drawn there by a browser, so its words are left out"};
constexpr Wording<0> text_path_without_path{
    Code::text, warning, "<> leads to no <path>, so its words are left out, as in Chromium"};
constexpr Wording<1> off_text_path{
    Code::text, note, "{} has no place on its textPath, and is left out, as in a browser"};
constexpr Wording<0> lost_text{Code::text, warning, "text is left out"};
constexpr Wording<1> failed_text{Code::text, warning, "text cannot be outlined, since {}"};

constexpr Wording<1> unreadable_image{Code::image, warning,
                                      "<> holds a drawing that cannot be read: {}"};
constexpr Wording<0> lost_image{Code::image, warning, "an image is left out"};

constexpr Wording<0> html_fallback{
    Code::html, note,
    "a foreignObject gives way to the fallback beside it, which may look different"};
constexpr Wording<1> html_words{Code::html, warning,
                                "a foreignObject is left out, with its words, such as {}: export "
                                "the drawing with SVG text in place of HTML labels"};
constexpr Wording<1> html_words_in_fallback{
    Code::html, warning,
    "a foreignObject gives way to the fallback beside it, which lacks some of its words, such as "
    "{}: export the drawing with SVG text in place of HTML labels"};
constexpr Wording<0> lost_foreign_object{Code::html, warning, "a foreignObject is left out"};

constexpr Wording<0> kept_blending{
    Code::kept, note,
    "<> has a blend mode, which stays: a program that reads only paths shows other colours"};
constexpr Wording<0> lost_shadow{Code::shadow, warning, "a shadow is left out"};

constexpr Wording<0> lost_filter{Code::filter, warning, "a filter is left out"};

constexpr Wording<0> lost_mask_mode{Code::mask, note,
                                    "<> has a mask-mode, which is lost from a mask that is kept"};
constexpr Wording<0> lost_mask{Code::mask, warning, "a soft mask is made hard, or left out"};
constexpr Wording<0> lost_clip_path{Code::mask, warning,
                                    "a clip path that cannot be worked out is left out"};

constexpr Wording<0> lost_pattern{Code::pattern, warning, "a pattern becomes one solid colour"};

constexpr Wording<0> lost_animation{Code::animation, warning,
                                    "animation is dropped: the result is the picture at rest"};

constexpr Wording<0> lost_state_rule{
    Code::css_rule, warning,
    "a CSS rule for a state such as :hover, or one that cannot be judged, is dropped"};
constexpr Wording<0> lost_conditional_rule{
    Code::css_rule, warning,
    "a CSS rule under @media or another condition is dropped: the result is for a light screen"};

constexpr Wording<0> lost_script{
    Code::script, warning,
    "scripts and event attributes are dropped, with whatever they would draw"};

constexpr Wording<2> external_font{Code::external, note,
                                   "the font {} is at {}, which is never opened"};
constexpr Wording<0> lost_external_reference{
    Code::external, warning, "another file is never opened, so what it holds is missing"};

constexpr Wording<2> unknown_effect{Code::unknown, note,
                                    "<> has the {} {}, a form that is not worked out"};
constexpr Wording<0> registered_property{
    Code::unknown, note,
    "an @property rule is not worked out: the picture may change where its variable is used"};
constexpr Wording<1> unknown_text_property{
    Code::unknown, warning, "<> has the property {}, which is not worked out for outlines"};
constexpr Wording<1> solid_decoration{Code::unknown, warning,
                                      "<> has a {} text-decoration, which is drawn solid"};
constexpr Wording<2> unknown_name{
    Code::unknown, note, "<> has the {} {}, which is not worked out: the picture may change"};
constexpr Wording<1> unknown_color{Code::unknown, note,
                                   "the colour {} is not worked out, and is kept as written"};
constexpr Wording<0> lost_unknown_value{Code::unknown, warning,
                                        "the picture may change: a value is not understood"};

constexpr Wording<0> outlined_dashes{
    Code::browser, note,
    "<> has dashes, which are outlined where SVG puts them; Chromium's drift along a curve, and "
    "its square dots stay upright"};
constexpr Wording<0> folded_stroke{
    Code::browser, note,
    "<> has a stroke wider than its curve is round, which is outlined as SVG says; Chromium may "
    "leave holes and notches in it"};
constexpr Wording<0> nested_filters{
    Code::browser, note,
    "<> has a filter around another, which a browser may now draw a little differently"};
constexpr Wording<1> invalid_path_length{
    Code::browser, note,
    "<> has the pathLength {}, which is no number and is passed over; Chromium may draw no gaps"};
constexpr Wording<0> hidden_root{
    Code::browser, note,
    "<> is hidden by its display, and is drawn all the same, as Chromium draws it in an image"};
constexpr Wording<0> html_in_clone{Code::browser, note,
                                   "<> is left out of a clone, as in Chromium"};
constexpr Wording<0> hidden_symbol{
    Code::browser, note, "<> is hidden by its display, as in Chromium; SVG says that it is drawn"};
constexpr Wording<0> reference_loop{
    Code::browser, note,
    "<> leads back to itself: the loop is cut where it closes, which a browser may do elsewhere"};
constexpr Wording<0> filter_on_html{
    Code::browser, note,
    "<> has a filter, which moves to a group: a browser may cut it off elsewhere"};
constexpr Wording<0> unwrapped_text{
    Code::browser, note,
    "<> asks for wrapping, and is set on one line, as in a browser: save it in Inkscape, which "
    "writes where each line goes"};
constexpr Wording<0> wrapped_text{
    Code::browser, note, "<> is wrapped, which a browser does not do; no line is justified"};
constexpr Wording<0> overflowing_text{Code::browser, note,
                                      "<> is wrapped, which a browser does not do; the lines that "
                                      "Inkscape hides below its frame are drawn too"};
constexpr Wording<0> span_writing_mode{
    Code::browser, note,
    "<> has a writing-mode of its own, which is passed over; Chromium may turn its letters"};
constexpr Wording<0> placed_cursive_letters{Code::browser, note,
                                            "<> gives its letters places one by one, in a script "
                                            "that joins them: a browser may give them other forms"};
constexpr Wording<0> tiny_text_path{
    Code::browser, note,
    "<> follows a curve in very small coordinates, which Chromium measures roughly"};
constexpr Wording<1> unlaid_label{Code::html, note,
                                  "<> cannot be laid out as a label, since it has {}"};
constexpr Wording<0> mean_background{Code::color, warning,
                                     "<> has a CSS gradient, which becomes its mean colour"};
constexpr Wording<0> recolored_blend{
    Code::color, note,
    "<> has a filter that is applied to each paint, so colours may differ a little in a gradient, "
    "or where a translucent paint lies on another"};
constexpr Wording<0> line_ends_in_text{Code::browser, note,
                                       "<> has line ends in its text, which become spaces, as in a "
                                       "browser; Inkscape may start new lines there"};
constexpr Wording<0> unplaced_line{
    Code::browser, note,
    "<> is a line of its own to Inkscape, but has no position, so it follows on, as in a browser"};
constexpr Wording<0> text_path_side{Code::browser, note,
                                    "<> has side=\"right\", which is passed over, as in Chromium"};
constexpr Wording<0> image_fit{Code::browser, note,
                               "<> is fitted as its drawing says, as in Chromium; SVG gives its "
                               "own preserveAspectRatio the say"};
constexpr Wording<0> percent_spacing{Code::browser, note,
                                     "<> has a spacing in percent, which is taken of the font's "
                                     "size; in Chromium it changes with the zoom"};
constexpr Wording<0> font_stretch{Code::browser, note,
                                  "<> has a font-stretch, which gets the nearest face, as CSS "
                                  "says; Chromium may keep the regular one"};
constexpr Wording<0> stretched_stroke{
    Code::browser, note,
    "<> is stretched to its textLength, and its stroke stays even; Chromium stretches that too"};
constexpr Wording<0> system_language{Code::browser, note,
                                     "systemLanguage is judged for a reader of English"};
constexpr Wording<0> switch_choice{
    Code::browser, note,
    "<> is passed over by its switch, as SVG says; Chromium chooses it, and draws nothing"};
constexpr Wording<0> dashes_at_corner{
    Code::browser, note,
    "<> has dashes that meet at its first corner, and are joined there; Chromium gives them caps"};
constexpr Wording<0> hidden_filter{
    Code::browser, note,
    "<> is hidden, so Chromium may leave out those of its steps that have a colour"};
constexpr Wording<0> hidden_resource{
    Code::browser, note, "<> is not used, since Chromium finds no resource that is hidden there"};

constexpr Wording<1> merged_blend_mode{Code::color, note,
                                       "<> has the blend mode {}, and is merged as if it had none"};
constexpr Wording<1> fixed_current_color{
    Code::color, note,
    "the colour {} takes currentColor as black, and no longer follows the page around the drawing"};
constexpr Wording<1> clipped_color{
    Code::color, note,
    "the colour {} lies outside sRGB, and becomes the colour that an sRGB screen shows"};
constexpr Wording<1> system_color{Code::color, note,
                                  "the colour {} depends on the system, and becomes a fixed one"};
constexpr Wording<0> lost_color{Code::color, warning,
                                "colours and shades are lost: all the ink is one path"};

constexpr Wording<0> lost_faint_part{Code::faint, warning,
                                     "a part that is less than half opaque is left out"};

constexpr Wording<0> fading_white{Code::white, note,
                                  "<> has a white gradient that fades, and cuts a whole hole"};
constexpr Wording<0> lost_white_part{Code::white, warning,
                                     "a white part over no ink is lost: white only cuts holes"};

constexpr Wording<0> lost_hairline{
    Code::hairline,
    warning,
    "a stroke is thinner than the tolerance, and its outline may be lost: use a smaller {flag}",
    {"tolerance"}};

constexpr Wording<0> non_scaling_mask{Code::non_scaling, note,
                                      "<> has a non-scaling stroke in a mask, which may keep the "
                                      "width that it has at the drawing's own size"};
constexpr Wording<0> non_scaling_markers{Code::non_scaling, note,
                                         "<> has markers on a non-scaling stroke: they keep the "
                                         "size that they have at the drawing's own"};
constexpr Wording<0> lost_non_scaling_stroke{Code::non_scaling, warning,
                                             "a non-scaling stroke now scales with the drawing"};

constexpr Wording<0> no_root_size{Code::size, warning,
                                  "the picture may change: the root has no size and no viewBox, so "
                                  "the result is as large as its content"};
constexpr Wording<0> wide_icon{Code::size,
                               note,
                               "the icon is wider than high, so its glyph is smaller than a square "
                               "one's: give {flag} for the same height",
                               {"height", "1000"}};
constexpr Wording<1> window_unit{
    Code::size, warning,
    "the picture may change: the unit {} depends on the window, for which the viewBox stands in"};
constexpr Wording<1> font_unit{
    Code::size, warning, "the picture may change: the unit {} depends on a font, and is estimated"};

constexpr Wording<1> size_by_font{
    Code::size, note, "<> has its size in {}, which is taken of a browser's default font"};
constexpr Wording<2> editors_dpi{
    Code::dpi,
    note,
    "{} wrote the file, so {} pixels count as an inch: choose with {flag}",
    {"dpi"}};
constexpr Wording<0> default_dpi{
    Code::dpi,
    warning,
    "the file has no physical size, so 96 pixels count as an inch: choose with {flag}",
    {"dpi"}};

constexpr Wording<0> blank_source{Code::blank, note,
                                  "the drawing paints nothing, so the result is blank"};
constexpr Wording<1> blank_result{Code::blank, note, "the result is blank: {}"};

constexpr Wording<3> missing_face{
    Code::font,
    note,
    "{} has no {} face here, so its letters are {}: give that face with {flag}",
    {"font"}};
constexpr Wording<3> missing_font{
    Code::font, warning, "the font {} {}, so {} stands in: give it with {flag}", {"font"}};

constexpr Wording<1> invalid_family{
    Code::font_choice, note,
    "<> has the font-family {}, which a browser drops as invalid: put the name in quotes"};
constexpr Wording<2> generic_family{Code::font_choice, note, "{} is {} here"};
constexpr Wording<2> fallback_font{Code::font_choice, note,
                                   "characters that {} lacks are set in {}"};
constexpr Wording<3> later_family{Code::font_choice, note,
                                  "the font {} {}, so {} stands in, which the drawing also names"};
constexpr Wording<1> similar_font{Code::font_choice, note, "{}"};

constexpr Wording<0> unknown_letters{
    Code::character, warning,
    "letters are lost, since the file is not in the encoding that it declares: save it as UTF-8"};
constexpr Wording<1> color_glyphs{Code::character, warning,
                                  "the font {} has colour glyphs, which are not drawn: only their "
                                  "plain outlines are, if they have any"};
constexpr Wording<3> missing_characters{Code::character,
                                        warning,
                                        "no font has {}{}, so a gap or the font's own sign stands "
                                        "there: give a font that has {} with {flag}",
                                        {"font"}};

constexpr Wording<2> picture_characters{Code::character,
                                        warning,
                                        "the font {} holds only pictures, so {} is not drawn: give "
                                        "a font that has its outline with {flag}",
                                        {"font"}};
constexpr Wording<1> svg_font{
    Code::browser, note, "the font {} is the drawing's own SVG font, which browsers no longer use"};
constexpr Wording<1> opened_outlines{
    Code::font,
    warning,
    "the font {} seems to have ordinary outlines, which {flag} cuts open: name a single-line font "
    "in the font-family, or with {flag}",
    {"text", "line"},
    {"css"}};
constexpr Wording<1> closed_single_lines{
    Code::character,
    warning,
    "the font {} is made of single lines, so letters are lost or closed: use {flag}",
    {"text", "line"}};
constexpr Wording<1> label_detail{Code::browser, note,
                                  "<> has {}, which a browser sets differently"};
constexpr Wording<0> shadow_layer{Code::shadow, warning,
                                  "<> is left out, since its filter shows only its shadow"};
constexpr Wording<0> replaced_by_filter{
    Code::filter, warning,
    "<> is left out with its filter, which paints something else in its place"};
constexpr Wording<1> damaged_glyphs{
    Code::damaged_font, warning,
    "the font {} is damaged: the glyphs that cannot be read are left out"};
constexpr Wording<1> blank_glyphs{
    Code::damaged_font, warning,
    "the font {} has no outlines for some letters, so they are left out: it may be damaged"};
constexpr Wording<1> unused_font{Code::damaged_font, warning, "{}; it is not used"};
constexpr Wording<1> wrong_checksum{
    Code::damaged_font, note, "the font {} has a wrong checksum, so its outlines may be damaged"};

constexpr Wording<0> huge_glyph{Code::unsound,
                                refusal,
                                "the glyph is over 32767 units across, which TrueType cannot hold: "
                                "give a smaller {flag}, or a {flag}",
                                {"height"},
                                {"width"}};
constexpr Wording<0> unchecked_shape{Code::unsound, note,
                                     "the shape is too large to be checked for overlaps"};
constexpr Wording<0> unsound_glyph{Code::unsound, refusal,
                                   "the glyph crosses or touches itself, where parts are too thin "
                                   "or too crowded to be parted on its grid"};
constexpr Wording<0> overlapping_shape{
    Code::unsound,
    warning,
    "the shape overlaps itself by more than the tolerance: use a smaller {flag}, and no {flag}",
    {"tolerance"},
    {"precision"}};

constexpr Wording<0> lost_by_page{
    Code::off_page,
    note,
    "<> has a part off the page, which is left out: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> opened_by_page{
    Code::off_page,
    note,
    "<> leaves the page, so its closed contour is cut open: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> reshaped_by_page{
    Code::off_page,
    note,
    "<> leaves the page, so its closed contour now follows the edge: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> shortened_by_page{
    Code::off_page,
    note,
    "<> leaves the page, and its line ends there: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> trimmed_by_page{
    Code::off_page,
    note,
    "<> leaves the page, and its fill is trimmed to the edge: keep all of it with {flag}",
    {"no-crop"}};

constexpr Wording<0> whole_off_page{Code::off_page, note,
                                    "<> is kept whole, and a part of it lies off the page"};

constexpr Wording<0> opened_by_clip{
    Code::tool_line, note, "<> is clipped, so a closed contour of it is cut open or left out"};
constexpr Wording<0> background{Code::tool_line, note,
                                "<> paints the background, which gives no line"};
constexpr Wording<0> page_fill{Code::tool_line, note,
                               "<> fills the whole page, so a line follows the page's edge"};
constexpr Wording<0> closed_by_fill{
    Code::tool_line, note,
    "<> is an open line with a fill, so a line closes it: give it fill=\"none\" to leave it open"};
constexpr Wording<0> zero_width{
    Code::tool_line, note, "<> has a stroke of width 0, which draws nothing: it gives no line"};

constexpr Wording<0> doubled_line{
    Code::doubled,
    note,
    "<> has a line that lies on another, so a tool follows it twice; {flag} follows it once",
    {"dedupe"}};
constexpr Wording<0> doubled_edge{
    Code::doubled,
    note,
    "<> has a line that lies on another, so a tool follows it twice; it is the edge of a fill, or "
    "of another colour or layer: {flag} welds them all into one outline",
    {"merge"}};

constexpr Wording<0> doubled_operations{
    Code::doubled, note,
    "<> has a line that lies on one of another operation, so a tool follows it twice: give both "
    "one layer, colour and width"};

constexpr Wording<1> loose_work{
    Code::order, note,
    "<> has a contour at {} that lies on a piece which earlier lines may have cut free, and no "
    "order of whole contours avoids that: break up the lines that cross there"};
constexpr Wording<1> unsorted_loose_work{
    Code::order,
    note,
    "<> has a contour at {} that lies on a piece which earlier lines may have cut free: {flag} "
    "finds a safe order",
    {"sort", "inner"}};
constexpr Wording<0> unchecked_order{
    Code::order, note, "the lines cross too often to check that no part is cut free too early"};

constexpr Wording<0> lost_fill{
    Code::tool_line,
    note,
    "<> has a stroke and a fill, and gives only its line: {flag} engraves the fill too",
    {"keep", "fill"}};
constexpr Wording<0> covered_engraving{Code::tool_line, note,
                                       "<> is hidden by a later fill, so it is not engraved"};
constexpr Wording<0> white_work{
    Code::tool_line, note,
    "<> is white and makes no hole in an engraving, so it becomes work for the laser"};
constexpr Wording<0> non_scaling_cut{
    Code::non_scaling, note,
    "<> has a non-scaling stroke or Inkscape's hairline, which gets a fixed width that a driver "
    "may not cut: give it the width that you want"};
constexpr Wording<0> thin_fill{Code::tool_line, note,
                               "<> is a fill that is thinner than the tolerance, so it becomes a "
                               "line, which a machine may cut"};
constexpr Wording<0> vanished_speck{
    Code::tool_line,
    note,
    "<> is too small for the tolerance, and gives no line: a smaller {flag} keeps it",
    {"tolerance"}};
constexpr Wording<0> translucent_engraving{
    Code::color, note,
    "<> is translucent and may lie on a fill of another colour: both are engraved there, in the "
    "order of their operations"};

constexpr Wording<2> dxf_layer_name{Code::dxf, note,
                                    "the layer {} is called {} in DXF, whose names differ in more "
                                    "than case, and have up to 31 of A-Z a-z 0-9 $ - _"};
constexpr Wording<0> dxf_paint{
    Code::dxf, warning,
    "<> has a gradient or an opacity, which DXF cannot hold: it gets one plain colour"};
constexpr Wording<0> dxf_fill{Code::dxf, note, "<> is filled, and DXF holds only its contours"};

constexpr Wording<1> idle_dpi{Code::ignored, note, "{flag} has no effect: {}", {"dpi"}};
constexpr Wording<1> trailing_bytes{Code::ignored, note, "ignored {} after the gzip data"};
constexpr Wording<2> idle_option{Code::ignored, note, "{} has no effect: {}"};

constexpr Wording<0> no_input{Code::files, warning, "found no SVG file to convert"};
constexpr Wording<1> folder_named_svg{
    Code::files, note, "{} is a folder, with a file for each input; drawings are not joined"};
constexpr Wording<3> other_format{
    Code::files, refusal, "{} would hold {}, though its name says .{}: choose another name"};

constexpr Wording<1> lost_source{
    Code::source,
    refusal,
    "the source is not replaced: {}; write the result elsewhere with {flag}",
    {"output"}};

constexpr Wording<1> fixed_variable{
    Code::keep,
    note,
    "<> has the paint {}, which is worked out and no longer follows the page around the drawing: "
    "{flag} leaves it as written",
    {"keep", "var"}};
constexpr Wording<0> lost_link{Code::keep,
                               note,
                               "<> is a link or a view, which is left out: {flag} keeps it",
                               {"keep", "link"}};
constexpr Wording<0> script_link{Code::script, warning,
                                 "<> is a link that runs a script, and is left out"};
constexpr Wording<1> lost_attributes{
    Code::keep, note,
    "<> has attributes that may steer a machine, and are left out: {} keeps them"};
constexpr Wording<1> unkept_attribute{
    Code::keep, note,
    "<> has the attribute {}, which cannot be kept: it is worked into the paths, or may run code"};
constexpr Wording<0> merged_attributes{
    Code::keep,
    warning,
    "<> differs from other shapes in a kept attribute or link, so the merged shape has none: part "
    "them first, with {flag} or {flag}",
    {"only"},
    {"split-by"}};

constexpr Wording<0> colorless{Code::parts, note,
                               "<> is no path, so it counts as having no colour"};
constexpr Wording<0> hidden_pick{
    Code::parts,
    warning,
    "<> is named by {flag}, but is hidden: show it first, or set its display with {flag}",
    {"only"},
    {"css"}};
constexpr Wording<0> hidden_part{Code::parts, note, "<> is a hidden layer, and gives no part"};
constexpr Wording<0> blank_symbol{Code::blank, note, "<> paints nothing, and gives no part"};
constexpr Wording<0> no_symbol_size{
    Code::size, warning, "<> has no size and no viewBox, so its page is as large as its content"};
constexpr Wording<1> fixed_value{
    Code::keep, note, "<> has a variable in its {}, which is worked out: only paints keep theirs"};
constexpr Wording<0> no_layers{Code::parts, note, "the drawing has no layers, so it is one part"};
constexpr Wording<0> unmeasured_ink{Code::size,
                                    note,
                                    "the size of some text or effect is not known, so the page is "
                                    "not trimmed: {flag} makes it known",
                                    {"plain"}};
constexpr Wording<0> picked_loose_work{Code::order,
                                       note,
                                       "<> lies on a piece which earlier lines may have cut free, "
                                       "in the order that {flag} gives: name what is cut last",
                                       {"only"}};
constexpr Wording<0> mixed_colors{
    Code::color, note, "<> is translucent, so what it lies on becomes the colour that shows there"};
constexpr Wording<0> mixed_gradient{Code::color, warning,
                                    "a gradient or a colour that is not known shows through "
                                    "another paint, and counts as its mean colour there"};
constexpr Wording<1> lost_blend_mode{Code::color, warning,
                                     "<> has the blend mode {}, and is drawn as if it had none"};
constexpr Wording<0> spread_opacity{Code::color,
                                    warning,
                                    "paths that may overlap share one opacity, which each now has "
                                    "by itself: {flag} keeps the picture",
                                    {"union", "color"}};

constexpr Wording<0> blanked_words{Code::text,
                                   warning,
                                   "<> is hidden, so blanks stand for its letters, and the words "
                                   "beside it may shift: {flag} keeps their places",
                                   {"text", "outline"}};

/// What `lost_source` says that the result loses.
namespace losses {

constexpr Wording<0> live_text{Code::source, refusal,
                               "<> would no longer be text that can be edited"};
constexpr Wording<0> hidden{Code::source, refusal, "<> is hidden, and would be lost"};
constexpr Wording<0> undrawn{Code::source, refusal, "<> is not drawn, and would be lost"};
constexpr Wording<0> off_page{Code::source, refusal, "<> lies off the page, and would be lost"};
constexpr Wording<0> ink_off_page{Code::source, refusal, "what lies off the page would be lost"};
constexpr Wording<0> out_of_sight{Code::source, refusal,
                                  "<> has a part that is out of sight, and would be lost"};
constexpr Wording<0> clipped{Code::source, refusal, "<> is clipped away, and would be lost"};
constexpr Wording<0> picked_out{
    Code::source, refusal, "<> would be lost, by {flag} or {flag}", {"only"}, {"without"}};
constexpr Wording<0> in_image{Code::source, refusal,
                              "<> holds a drawing, of which a part would be lost"};
constexpr Wording<0> editors_copy{
    Code::source, refusal, "<> holds the editor's own copy of the drawing, which would be lost"};
constexpr Wording<0> bindings{Code::source, refusal,
                              "it is a template, whose bindings would be lost"};
constexpr Wording<0> everything{Code::source, refusal, "nothing would be left"};

} // namespace losses

} // namespace svgnorm::messages
