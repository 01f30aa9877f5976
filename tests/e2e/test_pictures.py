"""Every fixture looks the same afterwards, to two outside judges."""
import base64
import io
import re
import subprocess
import unittest

from PIL import Image, ImageChops

from browser import BrowserCase, pixels_that_differ
from support import TESTDATA

SIZE = 300
FIXTURES = sorted(TESTDATA.glob("*.svg"))
MODES = (["-t", "0.001"], ["-n"],
         ["--transforms", "--to", "quad", "-t", "0.001"])

# Where librsvg departs from the standard and from Chromium.
LIBRSVG_IS_WRONG = {
    "arc-degenerate",  # it draws no cap for an arc with equal ends
    "css-path-function",  # it does not know path()
    "transform-gradient-skewed",  # it takes the bounding box after the skew
}

# The only warnings that flattening may give.
WARNED_OF = {
    "animated-keyframes": "animation",
    "arc-before-bad-data": "bad path data",
    "left-filter": "keeps its filter",
    "left-followed-by-text": "is kept as text",
    "left-foreign-object": "keeps its HTML",
    "left-image": "keeps its picture",
    "left-text-and-use": "is kept as text",
    "linear-light": "keeps its mask",
    "transform-filter-moved": "keeps its filter",
    "transform-pattern": "keeps its pattern",
}

DRAW = """
const [source, size, done] = arguments;
const image = new Image();
image.onerror = () => done(null);
image.onload = () => {
  const canvas = Object.assign(document.createElement('canvas'),
                               {width: size, height: size});
  canvas.getContext('2d').drawImage(image, 0, 0, size, size);
  done(canvas.toDataURL().split(',')[1]);
};
image.src = 'data:image/svg+xml;base64,' + source;
"""


def on_white(png):
    image = Image.open(io.BytesIO(png)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)


def differing_pixels(a, b):
    """Those that differ by more than antialiasing explains."""
    red, green, blue, _ = ImageChops.difference(a, b).split()
    largest = ImageChops.lighter(red, ImageChops.lighter(green, blue))
    return sum(largest.histogram()[100:])


class Pictures(BrowserCase):
    def chromium(self, source):
        return on_white(base64.b64decode(self.browser.execute_async_script(
            DRAW, base64.b64encode(source).decode(), SIZE)))

    def librsvg(self, source):
        return on_white(subprocess.check_output(
            ["rsvg-convert", "-w", str(SIZE), "-h", str(SIZE)], input=source))

    def test_fixtures_look_the_same(self):
        for fixture in FIXTURES:
            results = [self.svgnorm(fixture, *mode).stdout for mode in MODES]
            judges = [self.chromium]
            if fixture.stem not in LIBRSVG_IS_WRONG:
                judges.append(self.librsvg)
            for judge in judges:
                before = judge(fixture.read_bytes())
                self.assertGreater(len(set(before.getdata())), 1, fixture)
                for mode, result in zip(MODES, results):
                    with self.subTest(fixture.name, mode=mode,
                                      judge=judge.__name__):
                        self.assertLessEqual(
                            differing_pixels(before, judge(result)), 4)

    def test_fixtures_look_the_same_when_flattened(self):
        names, pairs = [], []
        for fixture in FIXTURES:
            for mode in ("keep", "outline"):
                result = self.svgnorm(fixture, "--strokes", mode)
                self.svgnorm("--strokes", mode, "--check", stdin=result.out)
                warnings = re.findall("warning: (.*)", result.err)
                allowed = WARNED_OF.get(fixture.stem)
                self.assertEqual([text for text in warnings
                                  if not allowed or not re.search(allowed, text)], [], fixture.name)
                if not any(re.search("animation|non-scaling", text) for text in warnings):
                    names.append((fixture.name, mode))
                    pairs.append((fixture.read_text(), result.out))
        for name, count in zip(names, pixels_that_differ(self.browser, pairs)):
            self.assertLessEqual(count, 4, name)

    def test_only_the_named_fixtures_leave_something(self):
        for fixture in FIXTURES:
            out = self.svgnorm(fixture, "-n").stdout
            left = re.search(rb" transform=|<(rect|circle|ellipse|poly)", out)
            self.assertEqual(bool(left), fixture.name.startswith("left-"),
                             fixture.name)
            self.svgnorm("-n", "--check", stdin=out)

    def test_the_judges_see_a_wrong_picture(self):
        for name, attribute in (("transform-stroke", b"stroke-width"),
                                ("transform-gradient-box", b"gradientTransform")):
            source = (TESTDATA / f"{name}.svg").read_bytes()
            wrong = self.svgnorm("-n", stdin=source).stdout.replace(
                attribute, b"ignored")
            for judge in (self.chromium, self.librsvg):
                self.assertGreater(
                    differing_pixels(judge(source), judge(wrong)), 50)


if __name__ == "__main__":
    unittest.main()
