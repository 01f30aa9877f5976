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

constexpr Wording<1> kept{Code::kept,
                          warning,
                          "<> keeps its {}, which a program that reads only paths cannot draw: "
                          "{flag} gives the nearest picture in paths",
                          {"plain"}};

constexpr Wording<0> kept_text{Code::kept_text,
                               warning,
                               "<> is kept as text: {flag} turns it into paths",
                               {"text", "outline"}};

constexpr Wording<1> white_words{
    Code::text, warning,
    "<> is white, so its words, such as {}, give no line: give it a stroke or a colour"};
constexpr Wording<1> failed_text{Code::text, warning, "<> cannot be outlined, since {}"};

constexpr Wording<1> lost_image{Code::image, warning, "<> is left out, since {}"};

constexpr Wording<1> html_fallback{
    Code::html, warning,
    "<> gives way to the fallback beside it, which may lack words, since it has {}: export the "
    "drawing with SVG text in place of HTML labels"};
constexpr Wording<2> lost_html{Code::html, warning, "<> is left out, since it has {}: {}"};

constexpr Wording<2> kept_for_browsers{Code::kept, warning,
                                       "<> keeps {}, which simple renderers draw wrongly: {}"};
constexpr Wording<0> lost_shadow{Code::shadow,
                                 warning,
                                 "<> has a shadow, which is left out: {flag} alone keeps it",
                                 {"flatten"}};

constexpr Wording<1> lost_filter{
    Code::filter,
    warning,
    "<> has a filter with {}, so the filter is left out: {flag} alone keeps it",
    {"flatten"}};

constexpr Wording<0> lost_mask{Code::mask,
                               warning,
                               "<> has a soft mask, which becomes a hard edge where it is half "
                               "open, if it is so anywhere: {flag} alone keeps it",
                               {"flatten"}};
constexpr Wording<0> lost_clip_path{
    Code::mask,
    warning,
    "<> has a clip path that cannot be worked out, and is left out: {flag} alone keeps it",
    {"flatten"}};

constexpr Wording<0> lost_pattern{Code::pattern, warning,
                                  "<> has a pattern that becomes one solid colour"};

constexpr Wording<0> lost_animation{
    Code::animation, warning,
    "<> has an animation, which is left out: the result is the drawing without it"};
constexpr Wording<0> ended_animation{
    Code::animation, warning,
    "<> has an animation, which is left out: the result shows how it ends"};

constexpr Wording<0> lost_state_rule{Code::css_rule, warning,
                                     "<> has a CSS rule for a state such as :hover, or one that "
                                     "cannot be judged, which is left out"};
constexpr Wording<0> lost_conditional_rule{Code::css_rule, warning,
                                           "<> has a CSS rule under @media or another condition, "
                                           "which is left out: the result is for a light screen"};

constexpr Wording<0> lost_script{
    Code::script, warning,
    "scripts and event attributes are dropped, with whatever they would draw"};

constexpr Wording<0> lost_external_reference{
    Code::external, warning, "another file is never opened, so what it holds is missing"};

constexpr Wording<1> not_worked_out{
    Code::unknown, warning, "<> has {}, which is not worked out, so the picture may change"};

constexpr Wording<0> overflowing_text{
    Code::browser, warning,
    "<> has more lines than its frame holds, and all are drawn, though Inkscape hides the last: "
    "enlarge the frame, or delete them"};

constexpr Wording<0> lost_color{Code::color, warning,
                                "<> vanishes in the ink around it, since a merged shape has one "
                                "colour: make it white to cut a hole, or delete it"};

constexpr Wording<0> lost_faint_part{Code::faint, warning,
                                     "<> has a part that is less than half opaque, which is left "
                                     "out: raise its opacity to make it ink"};

constexpr Wording<0> lost_white_part{
    Code::white, warning, "<> is white and lies on no ink, so it is lost: white only cuts holes"};

constexpr Wording<0> lost_hairline{Code::hairline,
                                   warning,
                                   "<> has a stroke that is thinner than the tolerance, and its "
                                   "outline may be lost: use a smaller {flag}",
                                   {"tolerance"}};

constexpr Wording<0> lost_non_scaling_stroke{
    Code::non_scaling, warning, "<> has a non-scaling stroke, which now scales with the drawing"};

constexpr Wording<0> no_size{
    Code::size, warning,
    "<> has no size and no viewBox, so the page is as large as its content: give it a viewBox"};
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

constexpr Wording<1> blank_result{Code::blank, note, "the result is blank: {}"};

constexpr Wording<3> missing_face{
    Code::font,
    warning,
    "{} has no {} face here, so its letters are {}: give that face with {flag}",
    {"font"}};
constexpr Wording<3> missing_font{
    Code::font, warning, "the font {} {}, so {} stands in: give it with {flag}", {"font"}};

constexpr Wording<1> invalid_family{Code::font_choice, warning,
                                    "<> has the font-family {}, which a browser drops as invalid "
                                    "and an editor may not: put the name in quotes"};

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
constexpr Wording<1> label_detail{Code::browser, warning,
                                  "<> has {}, which a browser draws otherwise"};
constexpr Wording<1> replaced_by_filter{Code::filter,
                                        warning,
                                        "<> is left out with its filter, which has {} and paints "
                                        "something else in its place: {flag} alone keeps both",
                                        {"flatten"}};
constexpr Wording<1> damaged_glyphs{
    Code::damaged_font, warning,
    "the font {} is damaged, or has no outlines for some letters, so they are left out"};
constexpr Wording<1> unused_font{Code::damaged_font, warning, "{}; it is not used"};
constexpr Wording<1> wrong_checksum{
    Code::damaged_font, warning,
    "the font {} has a wrong checksum, so its outlines may be damaged"};

constexpr Wording<0> huge_glyph{Code::unsound,
                                refusal,
                                "the glyph is over 32767 units across, which TrueType cannot hold: "
                                "give a smaller {flag}, or a {flag}",
                                {"height"},
                                {"width"}};
constexpr Wording<0> unchecked_shape{Code::unsound,
                                     warning,
                                     "the shape is too large to be checked: use a larger {flag}",
                                     {"tolerance"}};
constexpr Wording<0> unsound_glyph{Code::unsound, refusal,
                                   "the glyph crosses or touches itself, where parts are too thin "
                                   "or too crowded to be parted on its grid"};
constexpr Wording<0> overlapping_shape{
    Code::unsound,
    warning,
    "the shape overlaps itself by more than the tolerance: use a smaller {flag}, and no {flag}",
    {"tolerance"},
    {"precision"}};

constexpr Wording<2> wrong_job{Code::unsound, refusal,
                               "<> does not come out right, which is a fault of svgnorm: {} at {}"};

constexpr Wording<0> lost_by_page{
    Code::off_page,
    warning,
    "<> has a part off the page, which is left out: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> opened_by_page{
    Code::off_page,
    refusal,
    "<> belongs to a part that leaves the page, and would be cut open: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> reshaped_by_page{
    Code::off_page,
    warning,
    "<> leaves the page, so its closed contour now follows the edge: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> shortened_by_page{
    Code::off_page,
    warning,
    "<> leaves the page, and its line ends there: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> trimmed_by_page{
    Code::off_page,
    warning,
    "<> leaves the page, and its fill is trimmed to the edge: keep all of it with {flag}",
    {"no-crop"}};
constexpr Wording<0> whole_off_page{
    Code::off_page,
    warning,
    "<> is kept whole, and a part of it lies off the page: make room with {flag}",
    {"margin"}};

constexpr Wording<0> opened_by_clip{Code::tool_line, warning,
                                    "<> is clipped, so a closed contour of it is cut open or left "
                                    "out: to cut all of it, release the clip"};
constexpr Wording<0> background{Code::tool_line, note,
                                "<> paints the background, which is taken for the material: to "
                                "work it, draw a rectangle of a fixed size"};
constexpr Wording<0> closed_by_fill{
    Code::tool_line, warning,
    "<> is an open line with a fill, so a line closes it: give it fill=\"none\" to leave it open"};
constexpr Wording<0> zero_width{
    Code::tool_line, warning,
    "<> has a stroke of width 0, which draws nothing: give it a width to get its line"};
constexpr Wording<0> lost_fill{
    Code::tool_line,
    warning,
    "<> has a stroke and a fill, and gives only its line: {flag} keeps the fill too",
    {"keep", "fill"}};
constexpr Wording<0> thin_fill{Code::tool_line,
                               note,
                               "<> is a fill that is thinner than the tolerance, so it becomes a "
                               "line, which a machine may cut: a smaller {flag} keeps it a fill",
                               {"tolerance"}};
constexpr Wording<2> faceted_circle{
    Code::tool_line, note, "<> has a polygon of {} sides, which stays one: {} makes it a circle"};
constexpr Wording<0> white_line{Code::white, warning,
                                "<> is a white line that makes no hole in an engraving, so it is "
                                "left out: give it a colour to have it worked"};
constexpr Wording<0> thin_strip{Code::hairline,
                                warning,
                                "<> is a thin line, and its outline is two cuts side by side: to "
                                "cut along it once, leave out {flag}",
                                {"merge"}};
constexpr Wording<1> translucent_engraving{
    Code::color, warning,
    "<> is translucent or blends, and lies on an engraving of another colour: {}"};
constexpr Wording<0> unpicked_cover{Code::parts,
                                    note,
                                    "<> is not picked, but still cuts a hole in an engraving under "
                                    "it: {flag} takes it out of the drawing",
                                    {"without"}};
constexpr Wording<0> trimmed_pick{Code::parts,
                                  note,
                                  "the page is trimmed to what {flag} keeps, so this job may not "
                                  "line up with another pick's: {flag} gives parts that do",
                                  {"only"},
                                  {"split-by"}};

constexpr Wording<0> doubled_line{
    Code::doubled,
    note,
    "<> has a line that lies on another, so a tool follows it twice; {flag} follows it once",
    {"dedupe"}};
constexpr Wording<0> doubled_settings{
    Code::doubled, note,
    "<> has a line that lies on one of another colour or width, so the laser follows it twice: for "
    "one pass, give both the same"};
constexpr Wording<0> doubled_layers{
    Code::doubled, warning,
    "<> has a line that lies on one of another layer or named group, so it is cut twice: put both "
    "in one layer, unless they are two operations"};

constexpr Wording<0> unwelded{Code::doubled,
                              warning,
                              "<> lies among more engravings than can be welded, so any overlap is "
                              "engraved twice: use a larger {flag}",
                              {"tolerance"}};

constexpr Wording<2> loose_work{
    Code::order, warning,
    "<> has a contour at {} that lies on a piece which earlier lines may have cut free: {}"};
constexpr Wording<0> unchecked_order{Code::order, warning,
                                     "the lines cross too often to find an order in which no part "
                                     "is cut free too early: split the job"};

constexpr Wording<2> dxf_layer_name{
    Code::dxf, note,
    "the layer {} is called {} in DXF, where each layer and each line width needs a name of its "
    "own, with up to 31 of A-Z a-z 0-9 $ - _"};
constexpr Wording<0> dxf_paint{
    Code::dxf, warning,
    "<> has a gradient or an opacity, which DXF cannot hold: it gets one plain colour"};
constexpr Wording<1> dxf_width{Code::dxf,
                               warning,
                               "<> has a stroke {} wide, and DXF holds only its middle line: "
                               "{flag} engraves each stroke that is no hairline",
                               {"strokes", "outline"}};

constexpr Wording<1> grown_android_string{
    Code::android,
    refusal,
    "this path data would grow to {} bytes, and more than 32,767 crash an Android app: part the "
    "path, or give a larger {flag}",
    {"tolerance"}};

constexpr Wording<0> long_android_string{
    Code::android, refusal,
    "<> has so many long segments that it cannot be parted into strings of 32,767 bytes, and a "
    "longer one crashes an Android app: simplify it, or make it an opaque stroke"};
constexpr Wording<0> lost_crisp_edges{
    Code::android, warning,
    "<> has crisp edges, which Android smooths, so fine seams may show between it and the fills "
    "beside it: give each a thin stroke of its own colour"};
constexpr Wording<0> lost_focus{Code::android, warning,
                                "<> has a radial gradient that does not start at its centre, which "
                                "Android cannot draw: it gets one that does"};

constexpr Wording<1> trailing_bytes{Code::ignored, note, "ignored {} after the gzip data"};
constexpr Wording<2> idle_option{Code::ignored, note, "{} has no effect: {}"};

constexpr Wording<0> no_input{Code::files, warning, "found no SVG file to convert"};
constexpr Wording<0> idle_override{Code::files, warning,
                                   "this override matches no input of its output"};
constexpr Wording<1> bad_resource_name{Code::files, refusal,
                                       "Android takes no resource of this name: call it {}.xml"};
constexpr Wording<1> foreign_drawable{
    Code::files, refusal,
    "its result would replace {}, which svgnorm did not write: rename one of them"};
constexpr Wording<1> folder_named_svg{
    Code::files, note, "{} is a folder, with a file for each input; drawings are not joined"};
constexpr Wording<3> other_format{
    Code::files, refusal, "{} would hold {}, though its name says .{}: choose another name"};

constexpr Wording<1> lost_source{
    Code::source,
    refusal,
    "the source is not replaced: {}; write the result elsewhere with {flag}",
    {"output"}};

constexpr Wording<1> lost_attributes{
    Code::keep, warning,
    "<> has attributes that may steer a machine, and are left out: {} keeps them"};
constexpr Wording<2> unkept{Code::keep, warning, "<> has {}, which cannot be kept: {}"};
constexpr Wording<0> merged_attributes{
    Code::keep,
    warning,
    "<> differs from other shapes in a kept attribute or link, so the merged shape has none: part "
    "them first, with {flag} or {flag}",
    {"only"},
    {"split-by"}};

constexpr Wording<0> colorless{Code::parts, note,
                               "<> is no path, so it counts as having no colour"};
constexpr Wording<3> unmatched_pick{Code::parts, warning, "{} {} matches nothing; {}"};
constexpr Wording<0> hidden_pick{
    Code::parts,
    warning,
    "<> is named by {flag}, but is hidden: show it first, or set its display with {flag}",
    {"only"},
    {"css"}};
constexpr Wording<0> hidden_part{Code::parts, note, "<> is a hidden layer, and gives no part"};
constexpr Wording<0> blank_symbol{Code::blank, note, "<> paints nothing, and gives no part"};
constexpr Wording<0> no_layers{Code::parts, note, "the drawing has no layers, so it is one part"};
constexpr Wording<0> unmeasured_ink{Code::size,
                                    warning,
                                    "the size of some text or effect is not known, so the page is "
                                    "not trimmed: {flag} makes it known",
                                    {"plain"}};
constexpr Wording<0> picked_loose_work{Code::order,
                                       warning,
                                       "<> lies on a piece which earlier lines may have cut free, "
                                       "in the order that {flag} gives: name the cuts last",
                                       {"only"}};
constexpr Wording<0> nearest_colors{
    Code::color,
    warning,
    "<> mixes two gradients that cross, or a colour that follows the page, so it gets only the "
    "nearest colours: {flag} alone keeps the picture",
    {"flatten"}};
constexpr Wording<1> lost_blend_mode{
    Code::color, warning,
    "<> has the blend mode {}, which cannot be worked out here, and is drawn as if it had none"};
constexpr Wording<0> spread_opacity{Code::color, warning,
                                    "<> fades paths that overlap, and each now fades by itself, "
                                    "since their colours cannot be worked out"};

constexpr Wording<0> blanked_words{Code::text,
                                   warning,
                                   "<> is hidden, so blanks stand for its letters, and the words "
                                   "beside it may shift: {flag} keeps their places",
                                   {"text", "outline"}};

/// What `lost_source` says that the result loses.
namespace losses {

constexpr Wording<0> live_text{Code::source, refusal,
                               "<> would no longer be text that can be edited"};
constexpr Wording<0> words{Code::source, refusal, "<> holds words, which would be lost"};
constexpr Wording<0> link{Code::source,
                          refusal,
                          "<> is a link or a view, which would be lost without {flag}",
                          {"keep", "link"}};
constexpr Wording<0> variable{
    Code::source,
    refusal,
    "<> has a paint that follows the page around it, which would be lost without {flag}",
    {"keep", "var"}};
constexpr Wording<0> colors{Code::source, refusal, "its colours and shades would be lost"};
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
