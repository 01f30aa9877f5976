"""The guide's recipes for stacked vinyl and for a print in several colours. LOGOS sets how many
seeded logos are tried."""
import json
import os
import random
import subprocess
import unittest
from collections import Counter

from shapely.geometry import LineString, MultiLineString, Point, Polygon, box

from areas import area_of, fills_of, rings_of
from loose import seen
from support import Case
from test_toolpaths import sheet

COLOURS = ["#f00", "#fff", "#00f", "#000"]
VINYL = ("--for", "cutter", "--merge", "--split-by", "color")
PRINT = ("--for", "cutter", "--union", "color", "--split-by", "color")
SEEDS = range(int(os.environ.get("LOGOS", 200)))


def random_logo(seed):
    """Its markup, and its colours with their areas. On a grid, many shapes touch."""
    chance, parts, paints = random.Random(seed), [], []
    for _ in range(chance.randint(3, 9)):
        x, y = 10 * chance.randint(3, 6), 10 * chance.randint(3, 5)
        size = chance.choice([5, 10, 20])
        colour, kind = chance.choice(COLOURS), chance.choice(["rect", "disc", "wedge", "bar"])
        corners = [(x, y - size), (x + size, y), (x - size, y)]
        markup, area = {
            "rect": (f'rect x="{x}" y="{y}" width="{size}" height="{size}" fill',
                     box(x, y, x + size, y + size)),
            "disc": (f'circle cx="{x}" cy="{y}" r="{size}" fill', Point(x, y).buffer(size, 128)),
            "wedge": (f'path d="M{" ".join(f"{a} {b}" for a, b in corners)}Z" fill',
                      Polygon(corners)),
            "bar": (f'path d="M{x} {y}l{size} 10" stroke-width="4" stroke',
                    LineString([(x, y), (x + size, y + 10)]).buffer(2, cap_style=2))}[kind]
        parts.append(f'<{markup}="{colour}"/>')
        paints.append((colour, area))
    return sheet("".join(parts), ""), paints


def is_closed_solid(stl):
    """Each edge belongs to just two faces, which run along it in opposite ways."""
    corners = [tuple(line.split()[1:]) for line in stl.splitlines() if "vertex" in line]
    edges = Counter((corners[face + i], corners[face + (i + 1) % 3])
                    for face in range(0, len(corners), 3) for i in range(3))
    return bool(edges) and all(count == 1 == edges[b, a] for (a, b), count in edges.items())


class Recipes(Case):
    def parts(self, drawings, recipe):
        """For each drawing, the files of its parts in the order of the report."""
        for number, drawing in enumerate(drawings):
            self.write(f"in/{number:04}.svg", drawing)
        self.said = self.svgnorm(*recipe, "in", "-o", "out", "--report", "r.json").err
        return [[part["output"] for part in file["parts"]]
                for file in json.loads(self.read("r.json"))["files"]]

    def stack(self, parts):
        return [(colour, area_of(path)) for part in parts
                for colour, path in fills_of(self.read(part))]

    def test_a_colour_gets_a_hole_where_a_lower_one_shows(self):
        [parts] = self.parts([sheet("".join(
            f'<circle cx="50" cy="40" r="{radius}" fill="{colour}"/>'
            for radius, colour in ((28, "red"), (20, "white"), (10, "red"))), "")], VINYL)
        self.assertEqual([(colour, len(area.interiors)) for colour, area in self.stack(parts)],
                         [("#f00", 0), ("#fff", 1)])
        self.assertEqual(self.said, "")

    def test_stacked_vinyl_shows_the_logo(self):
        logos = [random_logo(seed) for seed in SEEDS]
        for seed, parts in enumerate(self.parts([markup for markup, _ in logos], VINYL)):
            ours, true = seen(self.stack(parts)), seen(logos[seed][1])
            for colour in ours | true:
                wrong = ours.get(colour, Polygon()).symmetric_difference(
                    true.get(colour, Polygon()))
                self.assertTrue(wrong.buffer(-0.05).is_empty, (seed, colour))

    def test_a_thin_line_by_itself_gets_a_warning(self):
        disc = '<circle cx="50" cy="30" r="10" stroke="#000" stroke-width=".1"/>'
        frame = '<path id="f" d="M5 5H95V55H5Z" stroke="#000" fill="none" stroke-width=".1"/>'
        self.assertEqual(self.svgnorm(*VINYL[:3], stdin=sheet(disc, "")).err, "")
        self.assertRegex(self.svgnorm(*VINYL[:3], stdin=sheet(disc + frame, "")).err,
                         'warning: <path id="f"> .*two cuts')

    def is_solid_on_a_plate(self, part):
        self.write("a.scad", "translate([-9, -9, -1]) cube([999, 999, 1.5]);\n"
                   f'linear_extrude(2) import("{part}");')
        run = subprocess.run(["openscad", "-o", "a.stl", "a.scad"], cwd=self.folder,
                             capture_output=True, text=True)
        stl = self.read("a.stl")
        has_top = any(line.endswith(" 2") for line in stl.splitlines() if "vertex" in line)
        return "ERROR" not in run.stderr and has_top and is_closed_solid(stl)

    def test_each_colour_of_a_print_is_a_solid(self):
        checker = sheet('<path d="M10 10h40v40H10z" fill="blue"/>'
                        '<path d="M20 20h10v10H20zM30 30h10v10H30z" fill="red"/>', "")
        self.write("pinched.svg", self.svgnorm("--union", "color", "--only", "color:red",
                                               stdin=checker).out)
        self.assertFalse(self.is_solid_on_a_plate("pinched.svg"))
        logos = [random_logo(seed)[0] for seed in SEEDS[:len(SEEDS) // 10]]
        for parts in self.parts([checker, *logos], PRINT):
            for part in parts:
                self.assertTrue(self.is_solid_on_a_plate(part), part)

    def test_no_contour_crosses_itself_where_a_crescent_ends(self):
        moons = [sheet(f'<g transform="rotate({turn} 50 40)"><circle cx="50" cy="40" r="30"/>'
                       '<circle cx="51.99" cy="40" r="28" fill="#fff"/></g>', "")
                 for turn in range(0, 90, 3)]
        for recipe in (PRINT, VINYL):
            for part in sum(self.parts(moons, recipe), []):
                rings = MultiLineString(rings_of(self.read(part)))
                self.assertTrue(rings.is_simple, part)


if __name__ == "__main__":
    unittest.main()
