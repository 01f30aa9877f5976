"""Outlined text, beside what Chromium draws and as a tool or a font gets it."""
import io
import re
import unittest

from fontTools.ttLib import TTFont

from browser import BrowserCase, pixels_that_differ
from font_files import CFF, FOLDER, SANS, SERIF, block_font, bytes_of, font_face, subset_of
from support import ROOT, Case
from text_samples import SAMPLES, drawing_of


class InABrowser(BrowserCase):
    def check(self, bodies):
        for name, body in bodies.items():
            self.write(f"in/{name}.svg", drawing_of(body))
        self.assertNotIn(
            "not worked out", self.svgnorm("--plain", "--strict", "in", "-o", "out").err
        )
        self.svgnorm("--plain", "--check", "out")
        pairs = [(self.read(f"in/{name}.svg"), self.read(f"out/{name}.svg")) for name in bodies]
        self.assertNotRegex(
            "".join(result for _, result in pairs), "<(?!/|svg|g|path|defs|linearGradient|stop)"
        )
        counts = dict(zip(bodies, pixels_that_differ(self.browser, pairs, size=600, slack=1)))
        self.assertEqual({name: count for name, count in counts.items() if count > 12}, {})

    def test_the_samples(self):
        self.check(SAMPLES)

    def test_embedded_fonts(self):
        text = (
            '<text x="10" y="60" font-family="Own">Wave<tspan x="10" dy="60"'
            ' font-weight="bold">Wave</tspan></text>'
        )
        self.check(
            {
                f"{path.stem}-{flavor}": font_face("Own", subset_of(path, "Wave", flavor)) + text
                for path in (SERIF, CFF)
                for flavor in (None, "woff", "woff2")
            }
        )

    def test_case_small_capitals_and_spans(self):
        start = '<text x="10" y="80" font-size="50" font-family="Noto Sans"'
        self.check({name: f'{start} {rest}</text>' for name, rest in {
            "words": 'style="text-transform:capitalize">"ab" a/b a.b it\'s',
            "sigma": 'style="text-transform:lowercase">ΟΔΟΣ ΣΟ',
            "greek": 'style="text-transform:uppercase" xml:lang="el">άλφα ή',
            "turkish": 'style="text-transform:uppercase" xml:lang="tr">istanbul',
            "sharp s": 'font-variant="small-caps" style="font-family:Liberation Sans">Straße',
            "no synthesis": 'font-variant="small-caps" style="font-family:Liberation Sans;'
            'font-synthesis:none">Hamb',
            "kerning": '>A<tspan fill="red">V</tspan>A<tspan fill="red">V</tspan>',
            "ligature": '>of<tspan fill="red">f</tspan>ice',
            "spaced": 'letter-spacing="5" style="font-variant-ligatures:common-ligatures">office',
            "separator": '>a&#x2028;b',
            "from the font": 'style="text-decoration:underline;'
            'text-decoration-thickness:from-font">Hamb',
            "origin": '><textPath href="#p">Hamb</textPath></text><path id="p" d="M20 90H280" '
                      'transform="rotate(10)" transform-origin="200 100"/><text>',
        }.items()})

    def test_spans_kern_and_join_where_they_are_not_scaled(self):
        self.check({"unscaled": '<text x="9" y="200" font-size="120" transform="scale(.33333333)">'
                                'A<tspan fill="red">V</tspan> of<tspan fill="red">f</tspan>'
                    'ice</text>'})

    def test_what_a_font_face_rule_says(self):
        def face(path, more=""):
            return font_face("Own", subset_of(path, "Wave"), more)

        flat = TTFont(io.BytesIO(subset_of(SERIF, "Wave")))
        flat["hhea"].ascent = flat["hhea"].descent = 0
        other = re.search(r"url\(.*?\)", face(SANS))[0]
        text = ('<text x="10" y="60" font-size="60" font-family="Own" '
                'dominant-baseline="central">Wave</text>')
        self.check({name: style + text for name, style in {
            "metrics": face(SERIF, "ascent-override:150%;descent-override:0%;"),
            "features": face(SERIF, "font-feature-settings:'kern' 0;"),
            "format": face(SERIF).replace("src:", f"src:{other} format('embedded-opentype'),"),
            "print": face(SERIF)
            + face(SANS).replace("@font", "@media print{@font").replace("</style", "}</style"),
            "no hhea": font_face("Own", bytes_of(flat)),
        }.items()})

    def test_the_judge_sees_a_small_shift(self):
        source = drawing_of(SAMPLES["latin"])
        moved = self.svgnorm("--plain", stdin=source.replace('x="10"', 'x="11"')).out
        self.assertGreater(
            pixels_that_differ(self.browser, [(source, moved)], size=600, slack=1)[0], 100
        )


class ForConsumers(Case):
    def convert(self, body, *options, **more):
        self.write("blocks.ttf", bytes_of(block_font()))
        return self.svgnorm(
            *options,
            "--font",
            "blocks.ttf",
            **more,
            stdin=(
                '<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="40mm" viewBox="0 0'
                f' 100 40" font-family="Blocks" font-size="10">{body}</svg>'
            ),
        )

    def contours(self, *arguments):
        return [
            contour.count("L") + 1
            for contour in re.findall("M[^Z]*Z", self.convert(*arguments).out)
        ]

    def test_a_tool_gets_overlapping_contours_united(self):
        cross = '<text x="10" y="20">x</text>'
        self.assertEqual(self.contours(cross, "--plain"), [4, 4])
        for target in ("laser", "plotter", "cad", "font", "truetype"):
            self.assertEqual(self.contours(cross, "--for", target), [12], target)
        touching = (
            '<text x="10" y="20" fill="none" stroke="red">a<tspan dx="-7" dy="2">a</tspan></text>'
        )
        self.assertEqual(self.contours(touching, "--for", "laser"), [8])
        struck = '<text x="10" y="20" text-decoration="line-through">aa</text>'
        self.assertEqual(len(self.contours(struck, "--for", "laser")), 1)

    def test_white_letters_that_a_plotter_loses_are_a_warning(self):
        sign = (
            '<rect x="1" y="1" width="50" height="30" {}/><text x="10" y="20" fill="#fff">a</text>'
        )
        self.assertEqual(self.contours(sign.format(""), "--for", "plotter", "--strict"), [4, 4])
        self.assertIn(
            'warning: <text> is white, so its words, such as "a"',
            self.convert(sign.format('stroke="red"'), "--for", "plotter").err,
        )

    def test_the_words_stay_and_stay_text(self):
        body = (
            '<text id="t" x="1" y="20"><title>T</title>a <tspan>x"&lt;</tspan><tspan x="1"'
            ' y="30">&amp;a</tspan></text>'
        )
        self.assertRegex(
            self.convert(body, "--plain").out,
            '<path id="t" aria-label="a x&quot;&lt; &amp;a" d="[^"]*" fill="#000">'
            "<title>T</title></path>",
        )
        self.assertIn(
            'aria-label="a x"',
            self.convert('<text y="9">a</text><text y="30">x</text>', "--merge").out,
        )

    def test_the_words_are_not_repeated_for_each_contour(self):
        body = '<text x="1" y="20" fill="none" stroke="red">aaa</text>'
        self.assertEqual(self.convert(body, "--for", "laser").out.count("aria-label"), 1)

    def test_the_manual_s_rule_reaches_a_span_that_names_its_own_font(self):
        [rule] = re.findall("--css '(.*font-family.*)'", (ROOT / "docs/text.md").read_text())
        body = '<text x="10" y="20" font-family="{0}"><tspan font-family="{0}">a</tspan></text>'
        self.assertEqual(self.convert(body.format("Other"), "--for", "plotter", "--css",
                                      re.sub('".*"', "Blocks", rule)).out,
                         self.convert(body.format("Blocks"), "--for", "plotter").out)

    def test_the_modes(self):
        body = '<path d="M1 1H5V5Z"/><text x="10" y="20">a</text>'
        for options in (["--flatten"], ["--for", "laser", "--text", "keep"]):
            result = self.convert(body, *options)
            self.assertIn(">a</text>", result.out)
            self.assertRegex(result.err, "warning: <text> is kept as text: --text outline")
        dropped = self.convert(body, "--text", "drop", "--strict")
        self.assertEqual(dropped.out.count("<path") + dropped.out.count("<text"), 1)
        self.assertNotIn("[text]", dropped.err)
        self.refused("cannot hold text", "--for", "font", "--text", "keep")

    def test_what_is_not_drawn_gets_a_warning(self):
        line = '<path id="p" d="M0 20H12" stroke="red"/>'
        for body, message in (
            ("<flowRoot><flowPara>a</flowPara></flowRoot>", "<flowRoot> .* is flowed text"),
            ('<text y="9" style="text-shadow:1px 1px">a</text>', "<text> has a shadow"),
            ('<text y="9" style="text-decoration:underline wavy">a</text>', ".*wavy"),
            ('<text y="9" style="inline-size:9px;text-align:justify">a a</text>', ".*justified"),
            ('<text y="9" font-family="Blocks 3">a</text>', ".*put the name in quotes"),
        ):
            self.assertRegex(self.convert(line + body, "--plain").err, "warning: " + message)

    def test_words_that_no_browser_draws_are_left_out_in_silence(self):
        line = '<path id="p" d="M0 20H12" stroke="red"/>'
        for body, words in (('<text y="9">a<tref href="#p"/></text>', ["a"]),
                            ('<text><textPath href="#q">a</textPath></text>', []),
                            ('<text><textPath href="#p">axx</textPath></text>', ["a"])):
            result = self.convert(line + body, "--plain")
            self.assertEqual((re.findall('aria-label="(.*?)"', result.out), result.err),
                             (words, ""))

    def test_ex_comes_from_the_font(self):
        result = self.convert('<rect width="2ex" height="1ex"/>', "--plain", "--strict")
        self.assertIn('d="M0 0L8 0L8 4L0 4Z"', result.out)


class NamedAndPicturedFonts(Case):
    def outlined(self, attributes, words="Ha"):
        return self.svgnorm("--plain", "--no-system-fonts", "--font", "fonts",
                            stdin=drawing_of(f'<text y="80" {attributes}>{words}</text>'))

    def test_a_named_instance_and_an_angle(self):
        self.write("fonts/inter.ttf",
                   next(FOLDER.glob("truetype/inter-vf/Inter.var.ttf")).read_bytes())
        family = TTFont(self.folder / "fonts/inter.ttf")["name"].getBestFamilyName()
        for named, settings in ((f'font-family="{family}-Black"', "'wght' 900"),
                                ('font-style="oblique 8deg"', "'slnt' -8")):
            result = self.outlined(named).out
            self.assertEqual(result,
                             self.outlined(f'style="font-variation-settings:{settings}"').out)
            self.assertNotEqual(result, self.outlined("").out)

    def test_a_character_that_is_only_a_picture(self):
        pictures = block_font("Pictures")
        for table in pictures["cmap"].tables:
            table.cmap[0x2705] = table.cmap[ord("a")]
        pictures.recalcBBoxes = False
        del pictures["glyf"], pictures["loca"]
        self.write("fonts/pictures.ttf", bytes_of(pictures))
        self.write("fonts/sans.ttf", SANS.read_bytes())
        result = self.outlined("", "a\u2705")
        self.assertRegex(result.err, 'warning: the font "Pictures" holds only pictures, so U.2705')
        self.assertNotIn("no font has", result.err)


if __name__ == "__main__":
    unittest.main()
