"""Seeded sheets for a laser: none is worked on loose unannounced, and its fills are its picture.
SHEETS sets how many."""
import os
import random
import unittest

from shapely.geometry import Point, Polygon, box

from loose import count_loose, painted, picture_of
from support import Case
from test_toolpaths import sheet

SEEDS = range(int(os.environ.get("SHEETS", 1000)))


def random_sheet(seed):
    """Its markup, and its fills as colours and areas."""
    chance, parts, fills = random.Random(seed), [], []
    for _ in range(chance.randint(3, 10)):
        x, y = 10 * chance.randint(1, 5), 10 * chance.randint(1, 3)
        width, height = 10 * chance.randint(1, 4), 10 * chance.randint(1, 4)
        pen = f'stroke="{chance.choice(["#f00", "#f00", "#f00", "#00f", "#0f0"])}"'
        rect = f'<rect x="{x}" y="{y}" width="{width}" height="{height}"'
        kind = chance.choice(["part", "part", "edges", "hole", "line", "slant", "fill", "dot"])
        if kind == "part":
            parts.append(f"{rect} {pen}/>")
        elif kind == "edges":
            over = chance.choice([0, 0, 2])
            parts += [f'<path d="M{data}" {pen}/>' for data in (
                f"{x - over} {y}h{width + 2 * over}", f"{x} {y + height}h{width}",
                f"{x} {y - over}v{height + 2 * over}", f"{x + width} {y + height}v{-height}")]
        elif kind == "hole":
            parts.append(f'<circle cx="{x + 5}" cy="{y + 5}" r="{chance.choice([2, 7])}" {pen}/>')
        elif kind in ("line", "slant"):
            parts.append(f'<path d="M{x - 1} {y + 3}l{width + 2} {height * (kind == "slant")}" '
                         f"{pen}/>")
        else:
            colour = chance.choice(["#000", "#000", "#fff", "#fff", "#a50"])
            shape, area = ((rect, box(x, y, x + width, y + height)) if kind == "fill" else
                           (f'<circle cx="{x}" cy="{y}" r="6"', Point(x, y).buffer(6, 32)))
            fills.append((colour, area))
            parts.append(f'{shape} fill="{colour}"/>')
    if chance.random() < 0.5:
        parts.insert(0, '<rect x="2" y="2" width="96" height="76" stroke="#f00"/>')
    return sheet("".join(parts), 'fill="none" stroke-width=".1"'), fills


class RandomSheets(Case):
    def test_the_order_is_safe_and_the_fills_keep_their_picture(self):
        for seed in SEEDS:
            self.write(f"in/{seed}.svg", random_sheet(seed)[0])
        said = self.svgnorm("--for", "laser", "in", "-o", "out").err.splitlines()
        noted = {line.split(":")[0] for line in said if line.endswith("[order]")}
        self.assertLess(len(noted), len(SEEDS) / 20)
        for seed in SEEDS:
            result = self.read(f"out/{seed}.svg")
            if f"in/{seed}.svg" not in noted:
                self.assertEqual(count_loose(result), 0, seed)
            ours, true = picture_of(result), painted(random_sheet(seed)[1])
            for colour in ours | true:
                wrong = ours.get(colour, Polygon()).symmetric_difference(
                    true.get(colour, Polygon()))
                self.assertTrue(wrong.buffer(-0.05).is_empty, (seed, colour))

    def test_the_oracle_and_the_check_see_loose_work_in_an_unsorted_job(self):
        for seed in range(60):
            self.write(f"in/{seed}.svg", random_sheet(seed)[0])
        said = self.svgnorm("--for", "laser", "--sort", "none", "in", "-o", "out").err
        unsafe = [name for name in self.files("out") if count_loose(self.read(f"out/{name}"))]
        self.assertGreater(len(unsafe), 20)
        for name in unsafe:
            self.assertRegex(said, f"in/{name}:.*--sort inner finds a safe order")


if __name__ == "__main__":
    unittest.main()
