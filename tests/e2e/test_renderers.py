"""Simple renderers draw the result of --plain as Chromium draws the source.

DRAWINGS=folder also counts how many of its files each renderer gets right.
"""
import os
import re
import unittest
from pathlib import Path

from browser import BrowserCase, picture_in
from pictures import ALLOWED_PIXELS, wrong_pixels
from random_effects import Compositor
from renderers import RENDERERS

SIDE = 300
SAMPLES = 3


def page(body, root='viewBox="0 0 100 100"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>'


def shaded(kind, attributes, more=""):
    return page(f'<{kind} id="g" {attributes}><stop stop-color="gold"/><stop offset="1" '
                f'stop-color="navy"/></{kind}><path d="M9 9h82v82H9z" fill="url(#g)" {more}/>')


PEN = 'stroke="navy" stroke-width="8"'
# At least one of the renderers gets each of these sources wrong.
SOURCES = {
    "current colour": page('<path d="M9 50h82" stroke="currentColor" stroke-width="9"/>'),
    "blend mode": page('<path d="M9 9h60v60H9z" fill="#0ff"/><circle cx="60" cy="60" r="30" '
                       'fill="#ff0" style="mix-blend-mode:multiply"/>'),
    "group opacity": page('<g opacity=".5"><path d="M9 9h60v60H9z" fill="red"/>'
                          f'<circle cx="60" cy="60" r="30" fill="gold" {PEN}/></g>'),
    "translucent stroke": page(f'<path d="M20 20h60v60z" fill="red" {PEN} stroke-opacity=".4"/>'),
    "faded gradient": shaded("linearGradient", "", 'fill-opacity=".4"'),
    "linear light": shaded("linearGradient", 'color-interpolation="linearRGB"'),
    "reflected gradient": shaded("linearGradient", 'x1=".4" x2=".6" spreadMethod="reflect"'),
    "repeated rings": shaded("radialGradient", 'r=".3" spreadMethod="reflect"'),
    "rings from a circle": shaded("radialGradient",
                                  'fr=".1" r=".25" cy=".47" spreadMethod="reflect"'),
    "inner circle": shaded("radialGradient", 'fr=".3" cy=".47"'),
    "dotted line": page(f'<path d="M9 50h82" {PEN} stroke-dasharray="0 12" '
                        'stroke-linecap="round"/>'),
    "dashes before the start": page(f'<path d="M9 50h82" {PEN} stroke-dasharray="9 20" '
                                    'stroke-dashoffset="-7"/>'),
    "dot": page(f'<path d="M9 9zM30 30h50v50z" fill="gold" {PEN} stroke-linecap="round" '
                'stroke-linejoin="round"/>'),
    "dot once it is rounded": page(f'<path d="M9 9h.0001zM30 30h50v50z" fill="gold" {PEN} '
                                   'stroke-linecap="round" stroke-linejoin="round"/>'),
    "translucent dot on a line": page(f'<path d="M50 46zM9 50h82" {PEN} stroke-opacity=".4" '
                                      'stroke-linecap="round"/>'),
    "nanometres": page('<path d="M9e6 5e7h8e7" stroke="red" stroke-width="4e6"/>',
                       'width="100mm" height="100mm" viewBox="0 0 1e8 1e8"'),
    "a sign in the words": page('<text x="5" y="60" font-size="40" font-family="DejaVu Sans">'
                                'a&gt;b</text>'),
}


class Renderers(BrowserCase):
    def in_chromium(self, text, size):
        """It draws a line of under a pixel too faintly, so it gets more pixels."""
        return picture_in(self.browser, text, (2 * size[0], 2 * size[1])).reduce(2)

    def wrong_renderers(self, source, result, size=(SIDE * SAMPLES,) * 2):
        wanted = self.in_chromium(source, size)
        return [name for name, draw in RENDERERS.items()
                if wrong_pixels(wanted, draw(result, size), SAMPLES) > ALLOWED_PIXELS]

    def plain(self, source):
        return self.svgnorm("--plain", "--strict", stdin=source).stdout

    def test_what_they_cannot_read_is_written_otherwise(self):
        for name, source in SOURCES.items():
            with self.subTest(name):
                self.assertEqual(self.wrong_renderers(source, self.plain(source)), [])

    def test_filters_masks_and_blending(self):
        sources = [Compositor(seed).document() for seed in range(10)]
        for source in sources:
            if "feGaussianBlur" not in source and "fx=" not in source:
                self.assertEqual(self.wrong_renderers(source, self.plain(source)), [], source)

    def test_a_focus_is_lost_only_on_nanosvg_or_gets_a_warning(self):
        inside = shaded("radialGradient", 'fx=".4" fy=".4" r=".3" spreadMethod="reflect"')
        self.assertEqual(self.wrong_renderers(inside, self.plain(inside)), ["NanoSVG"])
        self.assertRegex(self.svgnorm("--plain", stdin=inside.replace('".4"', '".1"')).err,
                         "warning: <path> keeps a gradient whose focus is outside")

    def test_a_dot_does_not_cost_its_lines_their_stroke(self):
        self.assertIn(b'd="M9 50L91 50" fill="none" stroke=',
                      self.plain(SOURCES["translucent dot on a line"]))

    def test_they_need_it(self):
        source = SOURCES["blend mode"]
        self.assertEqual(self.wrong_renderers(source, source.encode()), list(RENDERERS))

    @unittest.skipUnless("DRAWINGS" in os.environ, "no folder is given")
    def test_a_folder(self):
        """A file that Chromium itself then draws otherwise, as with a photo, is left out."""
        verdicts = []
        for file in sorted(Path(os.environ["DRAWINGS"]).resolve().rglob("*.svg")):
            source, result = file.read_bytes(), self.svgnorm("--plain", file).stdout
            sides = [float(side) for side in re.search(rb'viewBox="0 0 (.*?)"', result)[1].split()]
            size = tuple(max(1, round(side * SIDE * SAMPLES / max(sides))) for side in sides)
            if wrong_pixels(self.in_chromium(source, size), self.in_chromium(result, size),
                            SAMPLES) > ALLOWED_PIXELS:
                print(f"{file}: left out")
                continue
            verdicts.append(self.wrong_renderers(source, result, size))
            if verdicts[-1]:
                print(f"{file}: wrong in {', '.join(verdicts[-1])}")
        right = {name: sum(name not in wrong for wrong in verdicts) for name in RENDERERS}
        print(f"right, of {len(verdicts)}: {right}")
        self.assertGreaterEqual(min(right.values()), .97 * len(verdicts))


if __name__ == "__main__":
    unittest.main()
