"""What editors write for a picture becomes paths, and svgnorm says nothing of it."""
import json
import re
import subprocess
import unittest

from browser import BrowserCase, picture_in, pixels_that_differ
from support import ROOT, Case, numbers
from test_cuts import followed

SQUARE = 'x="20" y="20" width="50" height="50"'
HTML = 'xmlns="http://www.w3.org/1999/xhtml"'


def page(body, more=""):
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" '
            f'viewBox="0 0 100 100" {more}>{body}</svg>')


def filtered(steps, body=f'<rect {SQUARE} fill="#3a7"/>'):
    return (f'<filter id="f" x="-1" y="-1" width="3" height="3">{steps}</filter>'
            f'<g filter="url(#f)">{body}</g>')


def masked(mask, body=f'<rect {SQUARE} fill="#26a"/>'):
    return f'<mask id="m">{mask}</mask><g mask="url(#m)">{body}</g>'


def styled(style):
    return f'<path d="M20 20h50v30H50v30H20z" fill="#3a7" style="{style}"/>'


# As Canva and cairo write a group's opacity.
OPACITY_AS_A_MASK = masked(filtered(
    '<feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0" '
    'color-interpolation-filters="sRGB"/>', '<rect width="99" height="99" fill-opacity=".8"/>'))
INVERTED_LINES = masked('<rect width="99" height="99" fill="#fff"/>' + filtered(
    '<feColorMatrix type="saturate" values="1"/><feColorMatrix values="-1 0 0 0 1 0 -1 0 0 1 '
    '0 0 -1 0 1 0 0 0 1 0"/>', '<path d="M0 35h99M0 55h99" stroke="#fff" stroke-width="4"/>'))
FADE = '<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1"/></linearGradient>'
MULTIPLIED = ('<rect width="60" height="60" fill="#0ff"/>'
              f'<rect {SQUARE} fill="#ff0" style="mix-blend-mode:multiply"/>')

SAME_PICTURE = {
    "opacity as a mask": OPACITY_AS_A_MASK,
    "inverted lines": INVERTED_LINES,
    "two greys": masked('<rect width="45" height="99" fill="#fff"/>'
                        '<rect x="45" width="54" height="99" fill="#666"/>'),
    "fade": FADE + masked('<rect width="99" height="99" fill="url(#g)"/>',
                          f'<rect {SQUARE} fill="red" stroke="navy" stroke-width="9"/>'),
    "fade on a parallel gradient": FADE + masked('<rect width="99" height="99" fill="url(#g)"/>',
                                                 f'<rect {SQUARE} fill="url(#g)"/>'),
    "offset": filtered('<feOffset dx="20" dy="10"/>'),
    "hard shadow": styled("filter:drop-shadow(9px 9px 0 red)"),
    "inner shadow": filtered(
        '<feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" '
        'result="hard"/><feOffset dy="8"/><feComposite in2="hard" operator="arithmetic" k2="-1" '
        'k3="1"/><feColorMatrix values="0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 .5 0"/>'
        '<feBlend in2="SourceGraphic"/>'),
    "flood in the current colour": '<g color="green">' + filtered(
        '<feFlood flood-color="currentColor"/><feComposite in2="SourceAlpha" operator="in"/>')
    + "</g>",
    "inherited flood": filtered('<feFlood flood-color="inherit"/>').replace(
        "<filter", '<filter flood-color="teal"'),
    "two functions for alpha": filtered(
        '<feComponentTransfer><feFuncA type="linear" slope=".3"/><feFuncA type="linear" '
        'slope=".8"/></feComponentTransfer>'),
    "functions after a filter": '<filter id="f"><feOffset dx="2"/></filter>'
                                + styled("filter:url(#f) contrast(.6) drop-shadow(5px 4px #c5c)"),
    "functions after a flood": '<filter id="f"><feFlood flood-color="#a50"/></filter>'
                               + styled("filter:url(#f) contrast(.6) drop-shadow(5px 4px #c5c)"),
    "invalid amount": styled("filter:brightness(-1)"),
    "blend": MULTIPLIED,
    "blend out of a viewport": '<rect width="60" height="60" fill="#0ff"/><svg width="50">'
                               f'<rect {SQUARE} fill="#ff0" style="mix-blend-mode:multiply"/>'
                               '</svg>',
    **{transform: styled("transform:" + transform) for transform in (
        "translate3d(20px,10%,5px)", "rotateY(180deg);transform-origin:50px 50px",
        "rotateX(40deg) rotateY(30deg) translateZ(20px)", "perspective(99px) rotate3d(1,1,0,1rad)",
        "perspective(150px) rotateY(50deg) translateZ(20px);transform-origin:center",
        "matrix3d(1,.2,0,0,0,1,0,0,0,0,1,0,10,5,0,1)", "rotateY(50deg);transform-origin:9px 0 20px",
        "rotateY(50deg);rotate:x 40deg;scale:1 .8 2;translate:5px 6px 7px")},
    **{shape: styled("stroke:red;stroke-width:8;clip-path:" + shape) for shape in (
        "inset(9px round 15px)", "inset(4px 9px round 90px 5px)", "xywh(9px 9px 30px 50%)",
        "rect(9px 80% auto 5px round 10px 20px/30px)", "fill-box",
        "circle(farthest-side at right 30px bottom 40%)", "ellipse(closest-side 40px at 30% 40%)")},
    "has": "<style>g:has(circle) rect{fill:green}rect:has(+g>circle){fill:red}g:has(>a) *{fill:tan}"
           f'</style><rect width="9" height="9"/><g><circle r="1"/><rect {SQUARE}/></g>',
    "registered properties":
        '<style>@property --a{syntax:"*";inherits:false;initial-value:green}@property --b{syntax:'
        '"&lt;color>";inherits:true;initial-value:blue}g{--a:red;--b:gold}</style><g><rect '
        f'width="50" height="50" style="fill:var(--a)"/><rect {SQUARE} style="fill:var(--b)"/></g>'
        '<rect y="80" width="50" height="20" style="fill:var(--b,pink)"/>',
    "a value of the wrong type":
        '<style>@property --c{syntax:"&lt;color>";inherits:true;initial-value:teal}</style>'
        + styled("--c:12px;fill:var(--c)"),
    "no number for a length": '<path d="M9 50h80" pathLength="x" stroke="red" stroke-width="9" '
                              'stroke-dasharray="5"/>',
    "dash around a corner": f'<rect {SQUARE} fill="none" stroke="red" stroke-width="9" '
                            'stroke-dasharray="20 20" stroke-dashoffset="9" '
                            'stroke-linecap="square" stroke-linejoin="round"/>',
}


class Pictures(BrowserCase):
    def test_the_picture_is_the_browsers_in_paths_alone(self):
        for mode in ("--plain", "--flatten"):
            results = {name: self.svgnorm(mode, stdin=page(body))
                       for name, body in SAME_PICTURE.items()}
            self.assertEqual({name: one.err for name, one in results.items() if one.err}, {})
            counts = pixels_that_differ(
                self.browser,
                [(page(SAME_PICTURE[name]), one.out) for name, one in results.items()])
            wrong = {name: count for name, count in zip(results, counts) if count > 12}
            self.assertEqual(wrong, {})
            for name, one in results.items():
                self.assertNotRegex(one.out, "filter|mask|clip" + "|blend" * (mode == "--plain"),
                                    name)

    def test_no_seam_shows_within_one_colour_or_between_greys(self):
        disc = '<circle cx="50" cy="50" r="20.1" fill="{}"/>'.format
        square = '<rect x="9" y="9" width="82" height="82" fill="{}"/>'.format
        for body in (f'<g opacity=".9">{square("#013")}{disc("#013")}</g>',
                     masked(square("#fff") + disc("#eee"), square("#013"))):
            result = self.svgnorm("--plain", stdin=page(body)).out
            middle = picture_in(self.browser, result, (100, 100)).crop((12, 12, 88, 88))
            self.assertGreater(middle.getchannel("A").getextrema()[0], 225, body)


class Paints(Case):
    def paths(self, body, *options):
        result = self.svgnorm(*options, "--strict", stdin=page(body))
        return re.findall(r'<path d="[^"]*"(.*?)/>', result.out)

    def test_an_opacity_that_is_written_as_a_mask(self):
        self.assertEqual(self.paths(OPACITY_AS_A_MASK, "--plain"),
                         [' fill="#26a" fill-opacity="0.8"'])
        self.assertEqual(self.paths(OPACITY_AS_A_MASK, "--for", "font"), [' fill="#26a"'])
        job = self.svgnorm("--for", "laser", "--strict", stdin=page(OPACITY_AS_A_MASK)).out
        self.assertEqual(followed(job)[1:], (1, 0))
        self.assertIn('opacity="0.8"', job)

    def test_inverted_lines_leave_three_bars(self):
        for options in ("--plain", "--merge", "--for laser"):
            result = self.svgnorm(*options.split(), "--strict", stdin=page(INVERTED_LINES))
            self.assertEqual(result.out.count("Z"), 3, options)

    def test_blending_gives_the_mixed_colour_or_a_warning(self):
        self.assertIn(' fill="#0f0"', self.paths(MULTIPLIED, "--plain"))
        rings = FADE.replace("linear", "radial") + re.sub("#0ff|#ff0", "url(#g)", MULTIPLIED)
        result = self.svgnorm("--plain", stdin=page(rings))
        self.assertRegex(result.err, r"warning: <rect> keeps the blend mode multiply.*\[kept\]")
        self.assertIn("mix-blend-mode:multiply", result.out)

    def test_plain_names_every_paint(self):
        body = f'<rect {SQUARE} stroke="currentColor"/>'
        self.assertEqual(self.paths(body, "--plain"), [' fill="#000" stroke="#000"'])
        for options in (["--plain", "--keep", "var"], ["--flatten"]):
            self.assertEqual(self.paths(body, *options), [' stroke="currentColor"'])
        for options in (["--merge"], ["--for", "truetype"]):
            self.assertEqual(self.paths(f'<rect {SQUARE} fill="currentColor"/>', *options),
                             [' fill="currentColor"'])

    def test_flatten_keeps_a_filter_that_changes_the_current_colour(self):
        body = f'<rect {SQUARE} fill="currentColor" style="filter:{{}}"/>'
        self.assertEqual(self.paths(body.format("opacity(.5)"), "--flatten"),
                         [' fill="currentColor" fill-opacity="0.5"'])
        self.assertIn("keeps its filter",
                      self.svgnorm("--flatten", stdin=page(body.format("invert()"))).err)

    def test_a_machine_does_not_cut_a_shadow(self):
        result = self.svgnorm("--for", "cutter", stdin=page(SAME_PICTURE["hard shadow"]))
        self.assertEqual(followed(result.out), (220, 1, 0))
        self.assertIn("[shadow]", result.err)

    def test_a_blurred_shadow_goes_without_the_rest_of_its_filter(self):
        result = self.svgnorm("--plain",
                              stdin=page(styled("filter:invert() drop-shadow(2px 2px 3px)")))
        self.assertEqual(re.findall('fill="(.*?)"', result.out), ["#c58"])
        self.assertRegex(result.err, r"^\S+ warning: <path> has a shadow.*\[shadow\]\n$")

    def test_a_mask_of_greys_replaces_its_source_unless_it_hides_a_shape(self):
        greys = ('<rect width="40" height="99" fill="#fff"/>'
                 '<rect x="40" width="59" height="99" fill="#666"/><circle cx="70" cy="70" r="9"/>')
        discs = '<circle cx="20" cy="20" r="9"/><circle cx="70" cy="20" r="9" opacity=".5"/>'
        self.write("a.svg", page(masked(greys, discs)))
        self.svgnorm("--plain", "-i", "a.svg")
        self.write("b.svg", page(masked(greys, discs + '<circle cx="70" cy="70" r="5"/>')))
        self.refused("is clipped away", "--plain", "-i", "b.svg")

    def test_a_copy_has_no_id_and_no_words(self):
        result = self.svgnorm("--plain", stdin=page(
            '<g style="filter:drop-shadow(2px 2px red)"><text id="t" y="50" '
            'font-family="DejaVu Sans">Hi</text></g>'))
        self.assertEqual([result.out.count(part) for part in ("<path", 'id="t"', '"Hi"')],
                         [2, 1, 1])

    def test_a_filter_that_doubles_without_end_is_left_out(self):
        result = self.svgnorm("--plain", stdin=page(filtered(
            "<feMerge><feMergeNode/><feMergeNode/></feMerge>" * 60)))
        self.assertRegex(result.err, "warning: <g> has a filter with too many edges")
        self.assertEqual(result.out.count("<path"), 1)

    def test_a_gradients_mean_goes_by_length(self):
        body = ('<linearGradient id="g"><stop offset=".96"/>'
                + '<stop offset=".98" stop-color="#fff" stop-opacity="0"/>' * 3
                + f'</linearGradient><rect {SQUARE} fill="url(#g)"/>')
        self.assertEqual(self.paths(body, "--merge"), [""])
        [path] = json.loads(self.svgnorm("--format", "json", stdin=page(body)).out)["paths"]
        self.assertEqual(path["fill"]["color"], "#010101")


class Glyphs(Case):
    def test_only_a_shape_that_vanishes_gets_a_warning(self):
        disc = '<circle cx="50" cy="50" r="40" fill="#fc3"/>'
        bar = '<rect id="bar" x="45" y="30" width="9" height="40"/>'
        specks = "".join(f'<circle cx="{i}" cy="2" r=".4" fill="red"/>' for i in range(99))
        for body in (disc + bar, disc + bar + specks, specks + disc + bar):
            self.assertRegex(self.svgnorm("--for", "font", stdin=page(body)).err,
                             r'^\S+ warning: <rect id="bar"> vanishes .*\[color\]\n$')
        for body in (bar + disc, disc + bar.replace('"40"', '"69"'), disc + specks,
                     disc + bar.replace("/>", ' fill="#fff"/>'),
                     MULTIPLIED.replace("multiply", "exclusion").replace("#0ff", "#08f"),
                     disc + bar.replace("/>", ' fill="#fc3"/>') + specks):
            self.assertEqual(self.svgnorm("--for", "font", stdin=page(body)).err, "", body)

    def test_a_merge_of_several_colours_does_not_replace_its_source(self):
        self.write("a.svg", page(f'<rect {SQUARE}/><circle r="9" cx="9" cy="9" fill="red"/>'))
        self.refused("its colours and shades would be lost", "--merge", "-i", "a.svg")

    def test_a_small_page_gives_its_proportions(self):
        ring = page('<circle cx="50" cy="50" r="30" fill="none" stroke="#000" stroke-width="5"/>')
        glyph = self.svgnorm("--for", "truetype", "--trim", "--page", "24x24", "--margin", "2",
                             "--size", "page", stdin=ring).out
        self.assertIn('viewBox="0 0 1000 1000"', glyph)
        points = numbers(re.search(' d="(.*?)"', glyph)[1])
        self.assertAlmostEqual(min(points), 1000 * 2 / 24, delta=1.5)
        self.assertAlmostEqual(max(points), 1000 * 22 / 24, delta=1.5)
        for option in ("--size", "--height"):
            self.refused(f"{option} is too coarse for a glyph", "--for", "truetype", option, "24",
                         stdin=ring)

    def test_a_glyph_that_no_font_can_hold_is_refused(self):
        hairs = page('<g fill="none" stroke="#000" stroke-width=".03"><circle cx="50" cy="50" '
                     'r="33"/><path d="M3 3L97 10L13 93Z"/></g>')
        wide = '<svg viewBox="0 0 900 20"><path d="M2 2h890v16H2z"/></svg>'
        for source in (hairs, wide):
            self.assertRegex(self.svgnorm("--for", "truetype", stdin=source, status=2).err,
                             r"error: .*\[unsound\]")


class Animations(Case):
    def assert_ends_as(self, body, still):
        result = self.svgnorm("--plain", stdin=page(body))
        self.assertEqual(result.out, self.svgnorm("--plain", stdin=page(still)).out, body)
        has_ended = result.out != self.svgnorm("--plain", stdin=page(
            re.sub("<(set|animate)[^>]*>|@keyframes", "", body))).out
        self.assertEqual("how it ends" in result.err, has_ended, body)
        self.assertRegex(result.err, r"^\S+ warning: <rect> has an animation.*\[animation\]\n$")

    def test_css(self):
        frames = "@keyframes k{from{fill:red}50%{fill:tan}to{fill:green;opacity:1}}"
        for timing, end in (("k 1s forwards", 'fill="green"'),
                            ("1s 2 alternate both k", 'fill="red" opacity=".5"'),
                            ("1s both;animation-name:k", 'fill="green"'),
                            ("x 1s,k 1s;animation-fill-mode:none,forwards", 'fill="green"'),
                            ("k 1s", 'opacity=".5"'), ("k 1s infinite both", 'opacity=".5"'),
                            ("k 1s forwards;fill:blue!important", 'fill="blue"')):
            self.assert_ends_as(f"<style>{frames}rect{{opacity:.5;animation:{timing}}}</style>"
                                f"<rect {SQUARE}/>", f"<rect {SQUARE} {end}/>")

    def test_smil(self):
        frozen = 'dur="1s" fill="freeze"'
        for animations, end in (
                ('<set attributeName="fill" to="green"/>', 'fill="green"'),
                ('<set attributeName="fill" to="green" dur="1s"/>', 'fill="red"'),
                ('<set attributeName="fill" to="green" begin="click"/>', 'fill="red"'),
                (f'<animate attributeName="fill" values="tan;blue" begin="a.end+1s" {frozen}/>'
                 f'<animate id="a" attributeName="fill" to="green" {frozen}/>', 'fill="blue"'),
                (f'<animate id="a" attributeName="fill" to="tan" begin="0;a.end" {frozen}/>',
                 'fill="red"'),
                (f'<animate attributeName="fill" to="tan" repeatCount="indefinite" {frozen}/>',
                 'fill="red"'),
                (f'<animate attributeName="x" by="9" {frozen}/>',
                 'fill="red" transform="translate(9)"'),
                (f'<animate attributeName="x" from="0" to="9" repeatCount="3" accumulate="sum" '
                 f'{frozen}/>', 'fill="red" transform="translate(7)"'),
                (f'<animate attributeName="x" to="9" end=".5s" {frozen}/>', 'fill="red"'),
                (f'<animateMotion path="M0 0h9v9" keyPoints="0;.75" keyTimes="0;1" {frozen}/>',
                 'fill="red" transform="translate(9 4.5)"'),
                (f'<animateMotion path="M0 0h9v5" {frozen}/><animateTransform '
                 f'attributeName="transform" type="scale" from="0" to=".5" {frozen}/>',
                 'fill="red" transform="translate(9 5) scale(.5)"')):
            self.assert_ends_as(f'<rect {SQUARE} style="fill:red">{animations}</rect>',
                                f"<rect {SQUARE} {end}/>")

    def test_a_result_that_is_blank_says_so(self):
        growing = page('<circle r="0"><animate attributeName="r" to="9" dur="1s"/></circle>')
        self.assertIn("blank: it shows only while it is animated",
                      self.svgnorm("--plain", stdin=growing).err)

    def test_a_later_message_keeps_its_place(self):
        source = page(f'<rect {SQUARE}><set attributeName="fill" to="green"/></rect><path d="M!"/>')
        self.assertIn(f":1:{source.index('<path') + 1}: warning: bad path",
                      self.svgnorm("--plain", stdin=source).err)


class SavedFromAPage(Case):
    def assert_same_result(self, body, clean):
        results = [self.svgnorm("--plain", stdin=page(one, 'font-family="DejaVu Sans"'))
                   for one in (body, clean)]
        self.assertEqual((results[0].out, results[0].err), (results[1].out, ""))
        self.assertIn("aria-label", results[0].out)

    def test_the_entities_of_html(self):
        self.assert_same_result('<text y="20">1&nbsp;m&AElig;&zwnj;&rarr;&fjlig;&nosuch;</text>',
                                '<text y="20">1\xa0m\xc6\u200c\u2192fj&amp;nosuch;</text>')

    def test_their_table_is_the_standards(self):
        self.assertEqual(subprocess.check_output([ROOT / "scripts/html-entities"], text=True),
                         (ROOT / "src/svg/xml/html_entities.hpp").read_text())

    def test_tags_that_html_does_not_close(self):
        label = (f'<foreignObject width="99" height="99"><div {HTML}>{{}}</div>'
                 '</foreignObject>').format
        loose = label('a<br>b<br></br>c<hr title="x>y"><!--<br>-->')
        self.assert_same_result(loose, label("a<br/>b<br/>c<hr/>"))
        source = page(loose + '<path d="M0 0A10 10 0 0 1 10 10"/>')
        self.assertEqual(self.svgnorm(stdin=source).out,
                         source.replace("A10 10 0 0 1", "C5.519 0 10 4.481"))
        self.refused("malformed XML", "--plain", stdin=page("<g><br></g>"))


if __name__ == "__main__":
    unittest.main()
