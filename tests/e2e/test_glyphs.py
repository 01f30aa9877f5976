"""--for truetype, judged by FontForge after a real font builder, and merges that must scale."""
import json
import math
import random
import re
import subprocess
import unittest
from collections import Counter

import fontforge

from support import ROOT, Case, limited, numbers

TOOLS = ROOT / "tests/e2e/node_modules/.bin"
# Open, self-intersecting, wrong direction, missing extremes.
FAULTS = 0x2 | 0x4 | 0x8 | 0x20
BODIES = [
    '<circle cx="12" cy="12" r="9"/>',
    '<circle cx="7" cy="12" r="4"/><circle cx="17" cy="12" r="4"/>',
    '<ellipse cx="12" cy="12" rx="10" ry="4" transform="rotate(33 12 12)"/>',
    '<path d="M3 20C3 2 21 2 21 20M3 20c6-9 12-9 18 0"/>',
    '<path d="M4 4h8v8h-8zM12 12h8v8h-8z" fill="#000" stroke="none"/>',
    '<path d="M2 22L12 2L12.4 22M3 12a9 9 0 0 0 9 9"/>',
]


def icon(body, width=24):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 24" fill="none" '
            f'stroke="#000" stroke-width="2" stroke-linecap="round">{body}</svg>')


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">{body}</svg>'


def data_of(text):
    return re.search(' d="(.*?)"', text)[1]


class Glyphs(Case):
    def check_with_fontforge(self, sources):
        names = [f"u{0xE000 + index:X}-g{index}.svg" for index in range(len(sources))]
        for name, source in zip(names, sources):
            self.write(f"icons/{name}", source)
        self.svgnorm("--for", "truetype", "--strict", "icons", "-o", "glyphs", "--report", "r.json")
        self.svgnorm("--for", "truetype", "--check", "glyphs")
        for file in json.loads(self.read("r.json"))["files"]:
            self.assertLessEqual(file["max_error"], 1.5)
        for name in names:
            self.assertRegex(data_of(self.read(f"glyphs/{name}")), r"^[MLQZ\d -]+$")
        for command in (["svgicons2svgfont", "--height", "1000", "-o", "f.svg", *names],
                        ["svg2ttf", "f.svg", "f.ttf"]):
            subprocess.run([TOOLS / command[0], *command[1:]], cwd=self.folder / "glyphs",
                           check=True, capture_output=True)
        font = fontforge.open(str(self.folder / "glyphs/f.ttf"))
        self.assertEqual([source for index, source in enumerate(sources)
                          if font[0xE000 + index].validate(True) & FAULTS], [])

    def test_fontforge_finds_no_fault(self):
        self.check_with_fontforge([icon(body) for body in BODIES])

    def test_a_curve_that_leaves_a_line_in_a_cusp_does_not_cross_it(self):
        self.check_with_fontforge([
            page(f'<path d="M{100 + lean} 100L{100.4 + lean / 9} 400q0 -{size} {size} -{size}'
                 'V100Z"/>') for lean in (-1.3, -.7, .3, .9, 1.6) for size in (12, 40, 150)])

    def test_parting_turns_no_sliver_inside_out(self):
        chance = random.Random(1)

        def sliver():
            x, y, rise, bulge = (chance.uniform(*limits) for limits in
                                 ((100, 101), (100, 101), (1, 9), (1, 3)))
            return page(f'<path d="M{x} {y}q4 {-rise / 5 - bulge} 20 {-rise}zM300 300h99v99z"/>')

        self.check_with_fontforge([sliver() for _ in range(200)])

    def test_a_ring_keeps_the_bound_with_joins_that_can_be_implied(self):
        data = data_of(self.svgnorm("--for", "truetype", stdin=icon(BODIES[0])).out)
        for contour, radius in zip(sorted(data.split("Z")[:2], key=numbers), (1000 / 3, 1250 / 3)):
            points = [complex(x, y) for x, y in zip(*[iter(numbers(contour))] * 2)]
            self.assertEqual(len(points), 17)
            for i in range(0, 16, 2):
                for t in (step / 16 for step in range(16)):
                    at = (1 - t) ** 2 * points[i] + 2 * t * (1 - t) * points[i + 1] \
                        + t * t * points[i + 2]
                    self.assertLess(abs(abs(at - (500 + 500j)) - radius), 1.5)
                self.assertEqual(2 * points[i], points[i + 1] + points[i - 1 if i else 15])

    def test_a_wide_icon_has_the_height_and_weight_of_a_square_one(self):
        result = self.svgnorm("--for", "truetype", stdin=icon('<path d="M6 3v18"/>', 48)).out
        self.assertIn('viewBox="0 0 2000 1000"', result)
        square = self.svgnorm("--for", "truetype", stdin=icon('<path d="M6 3v18"/>')).out
        self.assertEqual(data_of(result), data_of(square))
        self.assertIn("--height", self.svgnorm("--for", "font", stdin=icon(BODIES[0], 48)).err)


class Merges(Case):
    def test_a_corner_smaller_than_the_grid_costs_no_contour_wherever_it_is(self):
        corners = ["m.3 0h11.7v12h-12v-11.7z", "h11.7l.3.3v11.7h-12z", "h12v11.7l-.3.3h-11.7z",
                   "h12v12h-11.7l-.3-.3z"]
        frames = [f"M{x} {y}{corner}M{x + 3} {y + 3}v6h6v-6z" for row, corner in enumerate(corners)
                  for y in (20 + 20 * row, 900 + 20 * row) for x in (20, 500, 970)]
        source = page(f'<path d="{"".join(frames)}"/>')
        data = data_of(self.svgnorm("--for", "truetype", "--strict", stdin=source).out)
        xs = [numbers(contour)[::2] for contour in data.split("M")[1:]]
        self.assertEqual(Counter(max(x) - min(x) for x in xs), {12: 24, 6: 24})

    def test_a_tiny_polygon_under_a_wide_pen_is_a_dot(self):
        corners = " ".join(f"{9 + .3 * math.cos(i * math.tau / 48):.3f} "
                           f"{9 + .3 * math.sin(i * math.tau / 48):.3f}" for i in range(48))
        source = page(f'<path d="M{corners}Z" fill="none" stroke="#000"/>')
        for options in (["--merge"], ["--strokes", "outline"]):
            data = data_of(self.svgnorm(*options, stdin=source).out)
            self.assertEqual(data.count("M"), 1)
            self.assertAlmostEqual(math.dist(numbers(data)[:2], (9, 9)), 0.8, delta=0.2)

    def test_shapes_that_touch_extrude_to_a_manifold(self):
        self.write("a.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" '
                   'viewBox="0 0 50 50"><path d="M2 2h9v9h-9zM11 11h9v9h-9zM30 2l9 9v-9l-9 9z'
                   'M2 40h20v5h-20zM12 40l5-9h-9z"/></svg>')
        self.svgnorm("--for", "cutter", "--merge", "a.svg", "-o", "b.svg")
        self.write("a.scad", 'linear_extrude(2) import("b.svg");')
        subprocess.run(["openscad", "-o", "a.stl", "a.scad"], cwd=self.folder, check=True,
                       capture_output=True)
        corners = re.findall("vertex (.*)", self.read("a.stl"))
        edges = Counter(frozenset((face[i], face[i - 1]))
                        for face in zip(*[iter(corners)] * 3) for i in range(3))
        self.assertEqual(set(edges.values()), {2})

    def test_hidden_crossings_do_not_count(self):
        chance = random.Random(1)
        line = " ".join(f"{500 + i / 100} {chance.uniform(400, 600):.2f}" for i in range(4000))
        source = page(f'<path d="M{line}" fill="none" stroke="#000" stroke-width="4" '
                      'stroke-linejoin="round"/>')
        self.assertEqual(data_of(self.svgnorm("--merge", stdin=source).out).count("M"), 1)

    def test_white_and_ink_in_turn_keep_their_order(self):
        rings = "".join(f'<rect x="{i}" y="{i}" width="{1000 - 2 * i}" height="{1000 - 2 * i}" '
                        f'fill="{"#fff" if i % 4 else "#000"}"/>' for i in range(0, 400, 2))
        data = data_of(self.svgnorm("--merge", stdin=page(rings)).out)
        self.assertEqual(sorted(min(numbers(part)) for part in data.split("Z")[:-1]),
                         list(range(0, 400, 2)))

    def test_millions_of_visible_crossings_are_refused_with_a_way_out(self):
        lines = "".join(f'<path d="M{i / 9} 0l9 999M0 {i / 9}l999 9"/>' for i in range(8000))
        self.write("a.svg", page(f'<g stroke="#000" stroke-width=".05">{lines}</g>'))
        self.refused(r"a.svg:1:\d+: error: at <path>, .*crossings; --flatten alone",
                     "--for", "font", "a.svg", preexec_fn=limited(AS=1 << 30))
        self.svgnorm("--flatten", "a.svg")


if __name__ == "__main__":
    unittest.main()
