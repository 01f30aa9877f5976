"""Seeded sheets for a laser: its engravings are the picture, its lines were drawn, and none is
worked on loose. No message excuses a sheet. SHEETS sets how many."""
import os
import random
import unittest

from shapely import affinity
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union

from loose import count_loose, painted, pairs, paths_of, picture_of
from support import Case
from test_toolpaths import sheet

SEEDS = range(int(os.environ.get("SHEETS", 1000)))
NEAR = 0.06
PAPER = "#fff"
FONT = ('<defs><font horiz-adv-x="10"><font-face font-family="Blocks" units-per-em="10"/>'
        '<glyph unicode="O" d="M0 0H8V10H0ZM2 2V8H6V2Z"/>'
        '<glyph unicode="L" d="M0 0H8V2H2V10H0Z"/></font></defs>')
LETTERS = {"O": box(0, -10, 8, 0).difference(box(2, -8, 6, -2)),
           "L": box(0, -10, 8, 0).difference(box(2, -10, 8, -2))}


class RandomSheet:
    """Markup, with what the rules for a laser make of it."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.parts, self.fills, self.lines, self.strips = [], [], [], []
        if chance.random() < 0.5:
            self.add_shape('<rect x="2" y="2" width="96" height="76"', box(2, 2, 98, 78),
                           "none", "#f00", 0.1)
        for _ in range(chance.randint(3, 10)):
            x, y = 10 * chance.randint(1, 5), 10 * chance.randint(1, 3)
            width, height = 10 * chance.randint(1, 4), 10 * chance.randint(1, 4)
            chance.choice([self.part, self.part, self.edges, self.hole, self.line, self.art,
                           self.art, self.art, self.tick, self.strip])(x, y, width, height)
        self.add_shape('<rect x="94" y="74" width="2" height="2"', box(94, 74, 96, 76), "#000")
        self.markup = sheet(FONT + "".join(self.parts), 'font-family="Blocks" font-size="10"')

    def pen(self):
        return self.chance.choice(["#f00", "#f00", "#f00", "#00f", "#0f0"])

    def add_shape(self, start, area, fill, stroke="none", width=0, end="/>"):
        order = self.chance.choice(["normal", "stroke"])
        self.parts.append(f'{start} fill="{fill}" stroke="{stroke}" stroke-width="{width}" '
                          f'paint-order="{order}"{end}')
        is_ink = stroke == PAPER or (stroke == fill != "none" and width > 0.1)
        is_line = stroke != "none" and not is_ink
        paints = [] if fill == "none" else [(PAPER if is_line else fill, area)]
        if is_ink:
            paints.append((stroke, area.boundary.buffer(width / 2, 32, join_style=2)))
        self.fills += paints[::-1] if order == "stroke" else paints
        self.lines += [area.boundary] * is_line

    def add_line(self, *points):
        data = " ".join(f"{x} {y}" for x, y in points)
        self.parts.append(f'<path d="M{data}" fill="none" stroke="{self.pen()}" '
                          'stroke-width=".1"/>')
        self.lines.append(LineString(points))

    def part(self, x, y, width, height):
        x, y = (at + self.chance.choice([0, 0, 2, 4]) for at in (x, y))
        self.add_shape(f'<rect x="{x}" y="{y}" width="{width}" height="{height}"',
                       box(x, y, x + width, y + height), "none", self.pen(), 0.1)

    def edges(self, x, y, width, height):
        over = self.chance.choice([0, 0, 2])
        self.add_line((x - over, y), (x + width + over, y))
        self.add_line((x, y + height), (x + width, y + height))
        self.add_line((x, y - over), (x, y + height + over))
        self.add_line((x + width, y + height), (x + width, y))

    def hole(self, x, y, *_):
        radius = self.chance.choice([2, 7])
        self.add_shape(f'<circle cx="{x + 5}" cy="{y + 5}" r="{radius}"',
                       Point(x + 5, y + 5).buffer(radius, 64), "none", self.pen(), 0.1)

    def line(self, x, y, width, height):
        self.add_line((x - 1, y + 3), (x + width + 1, y + 3 + self.chance.choice([0, height])))

    def art(self, x, y, width, height):
        chance, end = self.chance, "/>"
        y += chance.choice([0, 0, 0.03])  # which leaves a sliver of the shape under it
        kind = chance.choice(["rect", "rect", "disc", "word"])
        if kind == "rect":
            start = f'<rect x="{x}" y="{y}" width="{width}" height="{height}"'
            area = box(x, y, x + width, y + height)
        elif kind == "disc":
            start, area = f'<circle cx="{x}" cy="{y}" r="6"', Point(x, y).buffer(6, 64)
        else:
            word = chance.choice(["O", "LO", "OLL"])
            start, end = f'<text x="{x + 1}" y="{y + 13}"', f">{word}</text>"
            area = unary_union([affinity.translate(LETTERS[letter], x + 1 + 10 * place, y + 13)
                                for place, letter in enumerate(word)])
        fill = chance.choice(["#000", "#000", PAPER, PAPER, "#a50"])
        stroke, pen_width = chance.choice([("none", 0), ("none", 0), (fill, 0.26), (fill, 1),
                                           (fill, 0.1), (PAPER, 0.8), (self.pen(), 0.1),
                                           (self.pen(), 0.5)])
        self.add_shape(start, area, fill, stroke, pen_width, end)

    def tick(self, x, y, *_):
        points = [(x + 1, y + 4), (x + 4, y + 8), (x + 12, y + 1)]
        self.parts.append(f'<path d="M{x + 1} {y + 4}l3 4l8 -7" fill="none" stroke="{PAPER}" '
                          'stroke-width="2"/>')
        self.fills.append((PAPER, LineString(points).buffer(1, cap_style=2, join_style=2)))

    def strip(self, x, y, width, _):
        self.parts.append(f'<rect x="{x}" y="{y + 7}" width="{width}" height=".02"/>')
        self.strips.append(LineString([(x, y + 7), (x + width, y + 7)]))


def faults_of(drawn, result):
    ours, true = picture_of(result), painted(drawn.fills)
    paths = paths_of(result)
    lines = unary_union([LineString(pairs(points))
                         for _, is_line, contours in paths if is_line for points in contours])
    allowed = unary_union(drawn.lines + drawn.strips).buffer(NEAR)
    areas = [(ours.get(colour, Polygon()), true.get(colour, Polygon())) for colour in ours | true]
    faults = {
        "white work": any(colour == PAPER for colour, _, _ in paths),
        "engraving": any(not a.symmetric_difference(b).buffer(-0.05).is_empty for a, b in areas),
        "new line": lines.difference(allowed).length > 0,
        "lost line": unary_union(drawn.lines).difference(lines.buffer(NEAR)).length > 0,
        "loose": count_loose(result) > 0}
    return [name for name, is_there in faults.items() if is_there]


class RandomSheets(Case):
    def jobs(self, seeds, *options):
        sheets = [RandomSheet(seed) for seed in seeds]
        for seed, drawn in zip(seeds, sheets):
            self.write(f"in/{seed}.svg", drawn.markup)
        self.said = self.svgnorm(*options, "in", "-o", "out").err
        return {seed: faults_of(drawn, self.read(f"out/{seed}.svg"))
                for seed, drawn in zip(seeds, sheets)}

    def test_each_job_is_what_was_drawn_in_a_safe_order(self):
        jobs = self.jobs(SEEDS, "--for", "laser")
        self.assertEqual({seed: faults for seed, faults in jobs.items() if faults}, {})
        self.assertNotIn("[order]", self.said)

    def test_the_oracle_and_the_check_see_loose_work_in_an_unsorted_job(self):
        jobs = self.jobs(range(60), "--for", "laser", "--sort", "none")
        unsafe = [seed for seed, faults in jobs.items() if "loose" in faults]
        self.assertGreater(len(unsafe), 20)
        for seed in unsafe:
            self.assertRegex(self.said, f"in/{seed}.svg:.*--sort inner finds a safe order")

    def test_the_oracle_sees_a_job_by_other_rules(self):
        found = {fault for faults in self.jobs(range(60), "--for", "cutter").values()
                 for fault in faults}
        self.assertLessEqual({"white work", "engraving", "new line"}, found)


if __name__ == "__main__":
    unittest.main()
