"""--for android, judged by aapt2 and by an interpreter of Android's rules; and its own files."""
import math
import random
import re
import unittest

from android_drawable import as_svg, is_resource_name, link_messages, lint_faults
from browser import BrowserCase, pixels_that_differ
from support import TESTDATA, Case

STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
PEN = 'fill="none" stroke="teal"'


def page(body, size=24):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size} {size}">{body}</svg>'


def wobbly_ring(count, radius=40):
    turns = [2 * math.pi * i / count for i in range(count)]
    return "M" + "L".join(f"{50 + (radius + 6 * math.sin(40 * t)) * math.cos(t):.3f} "
                          f"{50 + (radius + 6 * math.sin(40 * t)) * math.sin(t):.3f}"
                          for t in turns) + "Z"


def dots(count):
    chance = random.Random(1)
    return "".join(f"M{chance.uniform(5, 95):.2f} {chance.uniform(5, 95):.2f}a1 1 0 1 0 .01 0z"
                   for _ in range(count))


DRAWINGS = {
    "no fill":
        page('<path d="M4 4h16v16H4z"/>'),
    "current colour":
        page('<circle cx="12" cy="12" r="8" fill="none" stroke="currentColor"/>'),
    "dashes":
        page(f'<path d="M2 12h20M2 4q9 9 20 0" {PEN} stroke-width="2" stroke-dasharray="4 4"/>'),
    "dots":
        page(
            f'<path d="M2 12h20" {PEN} stroke-width="2" stroke-linecap="round"'
            ' stroke-dasharray="0 4"/>'
        ),
    "ellipse":
        page(f'<radialGradient id="g">{STOPS}</radialGradient><rect y="9" width="24" height="6" '
             'fill="url(#g)"/>'),
    "skewed ellipse":
        page(f'<radialGradient id="g" r=".3" spreadMethod="reflect">{STOPS}</radialGradient>'
             '<rect y="4" width="14" height="9" fill="url(#g)" stroke="url(#g)" stroke-width="3" '
             'transform="skewX(30) rotate(10)"/>'),
    "focus":
        page(f'<radialGradient id="g" fx=".2" fy=".3">{STOPS}</radialGradient>'
             '<rect x="2" y="6" width="20" height="12" fill="url(#g)"/>'),
    "focus near the rim":
        page(f'<radialGradient id="g" fx=".05">{STOPS}</radialGradient>'
             '<circle cx="12" cy="12" r="11" fill="url(#g)"/>'),
    "gradient and solid stroke":
        page(f'<linearGradient id="g">{STOPS}</linearGradient>'
             '<rect x="4" y="4" width="16" height="16" fill="url(#g)" stroke="lime"/>'),
    "fading gradient":
        page('<linearGradient id="g"><stop/><stop offset="1" stop-color="#fff" stop-opacity="0"/>'
             '</linearGradient><rect width="24" height="24" fill="url(#g)"/>'),
    "faded fill and stroke":
        page('<rect x="4" y="4" width="16" height="16" fill="red" stroke="blue" '
             'stroke-width="4" opacity=".5"/>'),
    "faded group":
        page(
            '<g opacity=".5"><circle cx="9" cy="9" r="7"/><circle cx="15" cy="15" r="7"'
            ' fill="red"/></g>'
        ),
    "even odd":
        page('<path d="M12 2L18 21L2 9H22L6 21Z" fill-rule="evenodd"/>'),
    "names":
        page('<g id="@a"><path id="b" d="M1 1h9v9z"/><path id="?c" d="M9 9h9v9z"/></g>'),
    "blank":
        page(""),
    "long text":
        page(
            '<g font-size="9" font-family="DejaVu Serif">' +
            "".join(f'<text y="{y}">{"The quick brown fox jumps over the lazy dog. " * 4}</text>'
                    for y in (50, 150)) + "</g>", 200),
    "long fill":
        page(f'<path d="{wobbly_ring(9000)}{wobbly_ring(3000, 20)}" fill-rule="evenodd"/>', 100),
    "long faint fill":
        page(f'<path d="{dots(900)}" fill-opacity=".5"/>', 100),
    "long stroke":
        page(f'<path d="{wobbly_ring(9000)}" {PEN}/>', 100),
    "long faint stroke":
        page(f'<path d="{wobbly_ring(9000)}" {PEN} stroke-opacity=".5" stroke-width="2"/>', 100), }


def drawable(data):
    return (
        '<vector xmlns:android="http://schemas.android.com/apk/res/android"'
        ' android:viewportWidth="24" '
        f'android:viewportHeight="24"><path android:pathData="{data}"/></vector>')


class Drawables(BrowserCase):
    def test_each_links_and_looks_as_its_source_does(self):
        for name, text in DRAWINGS.items():
            self.write(f"in/{name}.svg", text)
        self.assertEqual(
            self.svgnorm("--for", "android", "in", "-o", "res/drawable", "--allow", "blank").err,
            "")
        self.assertEqual(link_messages(self.folder / "res"), "")
        results = [self.read(f"res/drawable/{name.replace(' ', '_')}.xml") for name in DRAWINGS]
        self.assertEqual([fault for result in results for fault in lint_faults(result)], [])
        pairs = list(zip(DRAWINGS.values(), map(as_svg, results)))
        counts = pixels_that_differ(self.browser, pairs)
        self.assertEqual({name: count for name, count in zip(DRAWINGS, counts) if count}, {})

    def test_it_draws_what_plain_draws(self):
        for options in ["--for", "android", "-o", "res/drawable"], ["--plain", "-o", "plain"]:
            self.svgnorm(TESTDATA, "--compact", *options, status=None)
        self.assertEqual(link_messages(self.folder / "res"), "")
        names = self.files("plain")
        self.assertGreater(len(names), 30)
        results = [self.read(f"res/drawable/{name[:-4].replace('-', '_')}.xml") for name in names]
        self.assertEqual([fault for result in results for fault in lint_faults(result)], [])
        square = [[
            re.sub("<svg", '<svg preserveAspectRatio="none"',
                   re.sub(r' preserveAspectRatio="[^"]*"', "", text))
            for text in (self.read(f"plain/{name}"), as_svg(result))]
                  for name, result in zip(names, results)]
        self.assertEqual(
            {
                name: count
                for name, count in zip(names, pixels_that_differ(self.browser, square)) if count},
            {})


class Options(Case):
    def test_every_name_suits_a_resource(self):
        names = {
            "Arrows/LeftUp-2": "arrows_left_up_2",
            "3d": "ic_3d",
            "switch": "ic_switch",
            "a.b c": "a_b_c",
            "caf\xe9": "cafu00e9",
            "---": "ic_"}
        for name in names:
            self.write(f"in/{name}.svg", DRAWINGS["no fill"])
        self.svgnorm("--for", "android", "in", "-o", "res/drawable")
        self.assertEqual(self.files("res/drawable"),
                         sorted(f"{name}.xml" for name in names.values()))
        self.assertTrue(all(map(is_resource_name, self.files("res/drawable"))))
        self.write("in/a-b-c.svg", DRAWINGS["no fill"])
        self.refused("would both be written to out/a_b_c.xml", "--for", "android", "in", "-o",
                     "out")
        self.refused("call it ic_3d.xml", "--for", "android", "in/3d.svg", "-o",
                     "res/drawable/3d.xml")

    def test_a_drawable_of_one_s_own_is_not_replaced(self):
        self.write("a.svg", DRAWINGS["no fill"])
        words = "--for", "android", "a.svg", "-o", "res/drawable"
        for _ in range(2):
            self.svgnorm(*words)
        self.write("res/drawable/a.xml", drawable("M0 0"))
        self.refused("which svgnorm did not write", *words)
        self.assertEqual(self.read("res/drawable/a.xml"), drawable("M0 0"))
        self.svgnorm(*words, "--allow", "files")
        self.assertIn("M4 4", self.read("res/drawable/a.xml"))

    def test_so_does_the_name_of_a_part(self):
        self.write("Set.svg", page('<symbol id="Up-1"><path d="M0 0h9v9z"/></symbol>'
                                   '<symbol id="up.1"><path d="M0 0h5v5z"/></symbol>'))
        self.svgnorm("--for", "android", "--split-by", "symbol", "Set.svg", "-o", "out")
        self.assertEqual(self.files("out"), ["set_up_1.xml", "set_up_1_2.xml"])

    def test_the_size_is_in_dp(self):
        result = self.svgnorm("--format", "android", "--size", "48", "--merge",
                              stdin=DRAWINGS["dashes"])
        self.assertIn('android:width="48dp" android:height="48dp"', result.out)

    def test_what_a_drawable_cannot_hold_is_refused(self):
        self.write("a.svg", DRAWINGS["no fill"])
        messages = {"--keep var": "holds no attributes", "--text keep": "hold only paths",
                    "--to arc": "no arcs", "--join": "machine's job", "-i": "cannot replace",
                    "-o b.svg": "would hold XML"}
        for options, message in messages.items():
            self.refused(message, "--for", "android", "a.svg", *options.split())

    def test_what_android_cannot_draw_gets_a_warning(self):
        for body, message in ((f'<radialGradient id="g" fx=".2">{STOPS}</radialGradient>'
                               '<circle r="9" fill="url(#g)" opacity=".5"/>',
                               "does not start at its centre"),
                              ('<g shape-rendering="crispEdges"><path d="M0 0h9v9z"/>'
                               '<path d="M0 0v9h12z" fill="red"/></g>', "seams")):
            self.assertRegex(
                self.svgnorm("--for", "android", stdin=page(body)).err,
                rf"{message}.*\[android\]\n$")

    def test_a_path_that_cannot_be_parted_is_refused(self):
        star = "L".join(f"{50 + 45 * math.cos(3 * i):.3f} {50 + 45 * math.sin(3 * i):.3f}"
                        for i in range(9000))
        self.refused(r"cannot be parted.*\[android\]", "--for", "android",
                     stdin=page(f'<path d="M{star}"/>', 100))


class OwnFiles(Case):
    def converted(self, data, *options):
        result = self.svgnorm(*options, stdin=drawable(data))
        self.assertEqual(result.err, "")
        return re.search('pathData="(.*?)"', result.out)[1]

    def test_a_reference_is_left_in_silence(self):
        for data in "@string/shape_bell", "?attr/shape":
            self.assertEqual(self.converted(data), data)

    def test_with_no_move_the_path_starts_at_the_origin(self):
        self.assertEqual(self.converted("A10 10 0 0 1 10 10"), "C5.519 0 10 4.481 10 10")

    def test_numbers_suit_its_lint(self):
        self.assertEqual(self.converted("M.5 6C1 22 0.4 21.1 0.5.9L4 5e-4L1.50 2", "-n"),
                         "M0.5 6C1 22 0.4 21.1 0.5 0.9L4 0.0005L1.50 2")
        self.assertEqual(self.converted("M0 0a1 1 0 0 0 1-1", "--compact"),
                         "M0 0c0.5519 0 1-0.4481 1-1")

    def test_a_string_gets_shorter_before_it_is_refused(self):
        ring = "M4,5a1.5,1.5 0,1 0,3 0a1.5,1.5 0,1 0,-3 0z"
        self.assertIn(" -", self.converted(ring * 100))
        tight = self.converted(ring * 270)
        self.assertTrue(" -" not in tight and len(tight) <= 32767, len(tight))
        self.refused(r"would grow to \d+ bytes.*\[android\]", stdin=drawable(ring * 320))


if __name__ == "__main__":
    unittest.main()
